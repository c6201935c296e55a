using CrowdCore.Mind;

namespace CrowdCore.Behavior;

/// <summary>
/// Behaviour as it was loaded and is saved: its JSON, and what its names and points were found to mean.
/// </summary>
internal sealed record Fragment(string Text, ulong[] Bindings);

/// <summary>
/// What a fragment puts in the world when it is first loaded. From then on that is state, which can change.
/// </summary>
internal sealed class Arrivals
{
    public List<Thing> Things { get; } = [];
    public List<Situation> Situations { get; } = [];
    public List<Appointment> Appointments { get; } = [];
    public (double Time, double Speed)? Clock { get; set; }

    /// <summary>The slots and points of lines that have been checked, which bounds the work.</summary>
    public long Sites { get; set; }
}

/// <summary>To a state, or with zero out of the behaviour.</summary>
internal record Transition(Condition Condition, int To, Deed[] Deeds)
{
    /// <summary>The one to take now, if any. It changes nothing.</summary>
    public virtual Transition? Try(Scene scene, int row) => Condition.Holds(scene, row) ? this : null;
}

internal sealed class State
{
    public Deed[] Deeds { get; set; } = [];
    public Loan Loan { get; set; } = Loan.None;

    /// <summary>Null to leave the agent's destination as it is.</summary>
    public Destination? Destination { get; set; }

    /// <summary>The first that holds is taken.</summary>
    public Transition[] Transitions { get; set; } = [];

    /// <summary>Made on entering, and at each turn for as long as it lasts.</summary>
    public Deed[] Appraisals { get; set; } = [];

    public GestureTable? Gestures { get; set; }

    public bool NeedsUpkeep => Appraisals.Length > 0 || Destination is Pursuit or ToThing or ToSituation;
}

/// <summary>All the behaviour of a world, ready to run. Loading more makes a new one, with the same numbers.</summary>
internal sealed class Script
{
    /// <summary>The first moves, which everybody has.</summary>
    public const int UsualMoves = 4;

    public Script()
    {
        foreach (Move move in Move.Usual())
            Moves.Add(move.Name, move, null);
    }

    public List<Fragment> Fragments { get; } = [];
    public Named<PaintedLayer> Layers { get; } = new("layer");
    public Named<Zone> Zones { get; } = new("zone");
    public Named<Signal> Signals { get; } = new("signal");
    public Named<FieldDraw[]> Classes { get; } = new("class or role");
    public Named<string> Teams { get; } = new("team");
    public Named<State> States { get; } = new("behaviour or state");
    public Named<ThingKind> Objects { get; } = new("object");
    public Named<string> Tags { get; } = new("object or use");
    public Named<string> Properties { get; } = new("property");
    public Named<Activity> Actions { get; } = new("action");
    public Named<Need> Needs { get; } = new("need");
    public Named<Reaction> Reactions { get; } = new("reaction");
    public Named<Move> Moves { get; } = new("move");
    public Named<string> ClipLabels { get; } = new("label of clips");
    public Named<SituationKind> Situations { get; } = new("situation");
    public Named<string> ConcernNames { get; } = new("goal, standard or preference");

    /// <summary>By the number of a class.</summary>
    public Dictionary<int, Concerns> ConcernsOf { get; } = [];

    /// <summary>In the order of the classes.</summary>
    public List<Routine> Routines { get; } = [];

    /// <summary>By their text; and all that they can be suppressed by.</summary>
    public Dictionary<string, Weight> Weights { get; } = [];
    public HashSet<string> WeightNames { get; } = [.. WeightReader.Kinds];

    /// <summary>Whether any part needs to find people nearby before the steering stage does.</summary>
    public bool LooksAround { get; set; }

    /// <summary>Whether any part starts incidents, any state needs upkeep, and any action several objects.</summary>
    public bool CausesIncidents { get; set; }
    public bool NeedsUpkeep { get; set; }
    public bool UsesSeveral { get; set; }

    /// <summary>A field of each layer that it reads or writes.</summary>
    public List<Field> FieldsUsed { get; } = [];

    /// <summary>How many of its parts make random choices.</summary>
    public int RandomParts { get; set; }

    /// <summary>What a candidate is known by, if it is a move of this name or a clip with this label.</summary>
    public int? LabelOf(string name) => Moves.Find(name) + 1 ?? ClipLabels.Find(name) + 1 + Limits.Names;

    public State? StateOf(int number) => States.Numbered(number);

    public Named Names(NameKind kind) => kind switch
    {
        NameKind.State => States,
        NameKind.Class => Classes,
        NameKind.Signal => Signals,
        NameKind.Action => Actions,
        NameKind.ObjectType => Objects,
        NameKind.Situation => Situations,
        NameKind.Zone => Zones,
        NameKind.Team => Teams,
        NameKind.Need => Needs,
        NameKind.Reaction => Reactions,
        NameKind.Move => Moves,
        NameKind.Property => Properties,
        _ => throw Require.Invalid($"there is no kind of name with id {(int)kind}"),
    };
}
