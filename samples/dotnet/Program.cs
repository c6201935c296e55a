// Two people swap ends of a corridor.
using CrowdCore;

using var world = new World();
world.AddFloor(Outline.FromWkt("POLYGON ((0 0, 10 0, 10 2, 0 2, 0 0))"));
AgentId[] people = world.Spawn(
    2, FieldValues.Each(Field.Position, [1.0, 1, 9, 1]), FieldValues.Each(Field.Goal, [9.0, 1, 1, 1]));
world.Step(150);
double[] now = new double[4];
world.Read(people, Field.Position, now);
Console.WriteLine(FormattableString.Invariant(
    $"After 15 s they stand at ({now[0]:F1}, {now[1]:F1}) and ({now[2]:F1}, {now[3]:F1})."));
