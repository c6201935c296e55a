namespace CrowdCore;

/// <summary>
/// Named sets of fields, for <see cref="World.Draw"/> and for sources. docs/models.md gives their origins.
/// </summary>
public static class Presets
{
    private static readonly (string Name, FieldDraw[] Draws)[] Table =
    [
        ("calm", [.. Hidac(), Set(Field.Panic, 0), Default(Field.Calming)]),
        ("panic", [.. Hidac(), Set(Field.Panic, 1), Set(Field.Calming, 0)]),
        ("social_force_calm",
        [
            Model(SteeringModel.SocialForce), Speeds(Field.Speed, 1.54), Set(Field.MaxSpeed, 2.5),
            Default(Field.Radius), Default(Field.RelaxationTime), Default(Field.ForceStrength),
            Default(Field.ForceRange), Default(Field.RearWeight), Default(Field.Balance),
        ]),
        ("social_force_panic",
        [
            Model(SteeringModel.SocialForce), Set(Field.Speed, 5), Set(Field.MaxSpeed, 10),
            new(Field.Radius, Distribution.Uniform, 0, 0, 0.25, 0.35), Set(Field.RelaxationTime, 0.5),
            Set(Field.ForceStrength, 25), Set(Field.ForceRange, 0.08), Set(Field.RearWeight, 1), Set(Field.Balance, 0),
        ]),
        ("zanlungo", [
            Model(SteeringModel.SocialForce), Set(Field.ForceLaw, (int)ForceLaw.Zanlungo),
            Set(Field.RelaxationTime, 0.66),
            Set(Field.ForceStrength, 1.13), Set(Field.ForceRange, 0.71),
        ]),
        ("design", [Model(SteeringModel.Pedvo), Set(Field.StrideBuffer, 1.85)]),
        ("adult",
        [
            Speeds(Field.Speed, 1.24), Speeds(Field.UpSpeed, 0.7), Speeds(Field.DownSpeed, 0.7),
            Speeds(Field.PanicSpeed, 1.7),
        ]),
        ("crutches", Ability(0.94, 0.22, 0.22)),
        ("walking_stick", Ability(0.81, 0.32, 0.34)),
        ("electric_wheelchair", Ability(0.89, 0.1, 0.1)),
        ("manual_wheelchair", Ability(0.69, 0.1, 0.1)),
        ("ordinary", [.. Enumerable.Range(0, 5).Select(nth => Trait(Field.Openness + nth, 0.5))]),
        .. Poles(Field.Openness, "curious", "conventional"),
        .. Poles(Field.Conscientiousness, "orderly", "careless"),
        .. Poles(Field.Extroversion, "extroverted", "introverted"),
        .. Poles(Field.Agreeableness, "agreeable", "disagreeable"),
        .. Poles(Field.Neuroticism, "anxious", "stable"),
    ];

    /// <summary>Every preset's name.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. Table.Select(preset => preset.Name)];

    /// <summary>One preset's draws.</summary>
    public static IReadOnlyList<FieldDraw> Of(string name) => Array.AsReadOnly(
        Array.Find(Table, preset => preset.Name == name).Draws
        ?? throw Require.Invalid($"there is no preset \"{name}\"; there are {string.Join(", ", Names)}"));

    private static FieldDraw Set(Field field, double value) => new(field, Distribution.Constant, value);

    private static FieldDraw Default(Field field) => Set(field, FieldInfo.Of(field).Default);

    private static FieldDraw Model(SteeringModel model) => Set(Field.Model, (int)model);

    private static FieldDraw Speeds(Field field, double mean) =>
        new(field, Distribution.Normal, mean, 0.2, mean - 0.5, mean + 0.5);

    private static FieldDraw Trait(Field field, double mean) =>
        new(field, Distribution.Normal, mean, 0.1, Math.Max(mean - 0.3, 0), Math.Min(mean + 0.3, 1));

    private static (string, FieldDraw[])[] Poles(Field trait, string high, string low) =>
        [(high, [Trait(trait, 0.9)]), (low, [Trait(trait, 0.1)])];

    private static FieldDraw[] Hidac() =>
    [
        Model(SteeringModel.Hidac), Speeds(Field.Speed, 1.45), Speeds(Field.PanicSpeed, 1.7), Set(Field.MaxSpeed, 2.5),
    ];

    // Panic does not make them faster, and the spread of speeds on stairs is not known.
    private static FieldDraw[] Ability(double level, double down, double up) =>
        [Speeds(Field.Speed, level), Set(Field.PanicSpeed, level), Set(Field.DownSpeed, down), Set(Field.UpSpeed, up)];
}
