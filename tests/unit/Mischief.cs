using System.Text;
using CrowdCore.Numerics;
using static CrowdCore.Tests.Support;

namespace CrowdCore.Tests;

/// <summary>A host that makes every kind of call at random. Each new call that changes a world belongs here.</summary>
internal sealed partial class Mischief(World world, Random random)
{
    private readonly List<ShapeId> _shapes = [];
    private readonly List<SourceId> _sources = [];
    private readonly List<LinkId> _links = [];
    private readonly List<RouteId> _routes = [];

    public static World Busy(Random random)
    {
        World world = random.Next(4) == 0 ? new World() : Levels.Cluttered(random, new WorldOptions
        {
            Seed = (ulong)random.Next(),
            TimeStep = random.Between(0.05, 0.2),
        });
        new Mischief(world, random).Act(80);
        return world;
    }

    public void Act(int calls)
    {
        for (int call = 0; call < calls; call++)
        {
            try
            {
                ActOnce();
            }
            catch (CrowdCoreException)
            {
                // Refusals are part of the test: they must leave no trace.
            }
            world.Step(random.Next(3));
        }
    }

    private Outline Patch()
    {
        Double2 corner = random.InSquare(0, 19);
        return Rectangle(corner.X, corner.Y, corner.X + random.Between(0.2, 3), corner.Y + random.Between(0.2, 3));
    }

    private Point[] Points(int count) => world.Scatter(count, Rectangle(0, 0, 20, 20), 0.3, (ulong)random.Next());

    private T Pick<T>(IEnumerable<T> items) => items.ElementAtOrDefault(random.Next(items.Count()))!;

    private ExitId AnyExit() => Pick(world.ListExits().Select(exit => exit.Exit).Append(ExitId.Nearest));

    private bool IsOnLink(AgentId agent)
    {
        Span<ulong> link = [0];
        world.Read([agent], Field.Link, link);
        return link[0] != 0;
    }

    private void WriteSetting(AgentId[] agents)
    {
        FieldInfo info = Pick(FieldInfo.All.Where(Population.FieldDraws.CanDraw));
        double[] values = Array.ConvertAll(agents, _ => random.Between(Math.Max(info.Min, 0), Math.Min(info.Max, 2)));
        world.Write(agents, info.Type == DataType.F64 ? FieldValues.Each(info.Field, values)
            : FieldValues.Each(info.Field, Array.ConvertAll(values, value => (int)Math.Round(value))));
    }

    private void GiveRoles(AgentId[] agents) => world.Draw(
        agents,
        [.. new[] { Field.Role, Field.KnownRoutes, Field.Tells, Field.Impatience, Field.ReactionTime }
            .Select(field => new FieldDraw(field, Distribution.Uniform, 0, 0, 0, field == Field.Role ? 4 : 2))],
        (ulong)random.Next());

    private Appraisal AnyAppraisal() => new()
    {
        Goal = random.Between(-1, 1),
        Bearing = (Bearing)random.Next(6),
        Standard = random.Between(-1, 1),
        IsOwnDeed = random.Next(2) == 0,
        Attitude = random.Between(-1, 1),
    };

    private string Behavior(string name)
    {
        string Point() => Points(1)[0] is var at ? FormattableString.Invariant($"[{at.X}, {at.Y}]") : "";
        return $$"""
            {
              "zones": [{ "name": "@", "rectangle": [0, 0, {{random.Next(5, 20)}}, 20] }],
              "signals": [{ "name": "@", "changes": [[0.5, 1], [1, 0]], "period": 2 }],
              "classes": [{ "name": "@", "behavior": "@", "fields": { "aggression": { "min": 0, "max": 2 } },
                "concerns": { "goals": { "g": { "need": "fear", "parts": { "h": 1 } } } } }],
              "objects": [{ "name": "@", "at": {{Point()}}, "affords": { "succeeds": { "h": 1 }, "to": "@.f" } },
                { "name": "@ till", "slots": [{{Point()}}], "line": [{{Point()}}, {{Point()}}] }],
              "behaviors": [{ "name": "@", "variables": ["v"], "states": [
                { "name": "a", "go": { "flow": [{ "around": [9, 9] }, { "towards": "mark", "density": [2, 0] }] },
                  "next": [{ "if": { "signal": "@" }, "to": "b" }, { "if": { "rate": 1 }, "to": "c" }] },
                { "name": "b", "go": { "object": "@ till" }, "fields": { "priority": 1, "trail": 1, "claims_doors": 1 },
                  "next": { "if": { "any": ["arrived", { "after": { "min": 0, "max": 3 } }] }, "to": "d" } },
                { "name": "c", "do": [{ "teleport": "@" }, { "add": "v" }], "go": { "follow": "@" },
                  "next": { "if": { "people_in": "@", "at_least": 5 }, "to": "d" } },
                { "name": "d", "go": { "zone": "@" }, "next": [{ "if": { "chance": 0.6 }, "to": "a" },
                  { "if": { "sees": "anybody", "within": 3, "where": { "field": "state_time" } }, "to": "e" }] },
                { "name": "e", "go": { "chase": "anybody", "within": 5 }, "appraise": { "goal": -1, "standard": -1 },
                  "do": { "tell": "anybody", "within": 2, "do": { "harm": 0.5 }, "to": "f" },
                  "next": { "if": { "after": 1 }, "choose": "@" } },
                { "name": "f", "go": { "flee": "@", "within": 5, "shelters": [{{Point()}}] },
                  "gestures": { "any": "wave" }, "do": { "incident": { "duration": 1, "attraction": 0.5 } },
                  "next": { "if": { "after": 1 }, "to": "a" } }
              ] }]
            }
            """.Replace("@", name, StringComparison.Ordinal);
    }

    private void ActOnce()
    {
        AgentId[] some = [.. world.Agents.ToArray().Where(_ => random.Next(3) == 0)];
        int count = random.Next(20);
        Action[] calls =
        [
            () => world.Spawn(count, Each(Field.Position, Points(count))),
            () => world.Spawn(count, Each(Field.Position, Points(count)), Each(Field.Goal, Points(count))),
            () => world.Spawn(count, Each(Field.Position, Points(count)), FieldValues.All(AnyExit())),
            () => world.Write(some, Each(Field.Goal, Points(some.Length))),
            () => world.Write(some, Each(Field.Position, Points(some.Length))),
            () => world.Write(some, FieldValues.All(Field.PreferredVelocity, 1, random.NextDouble())),
            () => world.Write(
                some, FieldValues.All(Field.UpdateInterval, 1 + count % 7),
                FieldValues.All(Field.SleepAfter, count % 2)),
            () => world.Write(
                some, FieldValues.Each(Field.Radius, Array.ConvertAll(some, _ => random.NextSingle() / 2))),
            () => world.Remove(world.Agents[..Math.Min(3, world.AgentCount)]),
            () => _shapes.Add(world.AddObstacle(Patch())),
            () => _shapes.Add(world.AddWall(Patch(), 0.05)),
            () => _shapes.Add(world.AddFloor(
                Outline.FromWkt("POLYGON ((-2 0, 25 0, 25 25, -2 25, -2 0), (22 1, 23 1, 23 2, 22 1))"))),
            () => world.RemoveShape(Pick(_shapes)),
            () => world.AddExit(Patch(), new StringBuilder().Append('é', random.Next(4)).ToString()),
            () => world.RemoveExit(AnyExit()),
            () => _sources.Add(world.AddSource(new SourceOptions(Patch())
            {
                Rate = 3,
                Count = count,
                Goal = count % 2 == 0 ? Points(1)[0] : null,
                Exit = count % 2 == 0 ? default : AnyExit(),
                Fields = [new FieldDraw(Field.Speed, Distribution.Normal, 1.3, 0.2, 1, 2)],
            })),
            () => world.RemoveSource(Pick(_sources)),
            () => world.MoveShape(Pick(_shapes), random.Between(-1, 1), random.Between(-1, 1), count),
            () => _shapes.Add(world.AddMesh(
                SurfaceMesh.Ramp(Points(1)[0], new Point(-6, count, 3), random.Between(0.3, 3), count % 3))),
            () => _shapes.Add(world.AddArea(Patch(), count % 3)),
            () => world.SetAreaCost(count % 3, count < 5 ? double.PositiveInfinity : count, count % 2),
            () => _shapes.Add(world.AddDoor(Patch())),
            () => world.SetDoorOpen(Pick(world.ListDoors()), count < 5),
            () => _links.Add(world.AddLink(new LinkOptions(Points(1)[0], Points(1)[0])
            {
                IsOneWay = count % 2 == 0,
                IsHostCrossed = count % 3 == 0,
                Speed = count,
            })),
            () => world.RemoveLink(Pick(_links)),
            () => world.FinishLinks([.. world.Agents.ToArray().Where(IsOnLink)]),
            () => _routes.Add(world.AddRoute(new RouteOptions(Points(count % 4)) { IsLoop = count < 9 })),
            () => world.RemoveRoute(Pick(_routes)),
            () => world.Write(some, FieldValues.All(Pick(_routes))),
            () => world.Write(some, FieldValues.Following(Pick(world.Agents.ToArray()))),
            () => world.SetPlanningBudget(10 * count),
            () => world.Draw(some, Presets.Of(Pick(Presets.Names)), (ulong)count),
            () => world.Draw(some,
                [.. Presets.Of(Pick(Presets.Names.Take(4))), new(Field.Fallen, Distribution.Segment, 1, 0, 0, 0.1)]),
            () => world.AddAlarm(new AlarmOptions
            {
                Center = count < 5 ? null : Points(1)[0],
                MustBeSeen = count % 2 == 0,
                Start = world.Time + count / 4,
                Duration = count % 3,
            }),
            () => world.SetAreaSpeed(count % 3, count / 10.0),
            () => world.AddGauge(new GaugeOptions((GaugeKind)(2 + count % 2), count < 5 ? null : Patch())
            {
                Name = new string('g', count % 3),
            }),
            () => world.AddGauge(new GaugeOptions(GaugeKind.Line, Outline.FromLines([count, 0, 10, 20]))),
            () => world.ResetGauge(Pick(world.ListGauges()).Gauge),
            () => world.RemoveGauge(Pick(world.ListGauges()).Gauge),
            () => world.AddPlan(
                new Maze(2, 1 + count % 2) { Seed = (ulong)count, Hazards = count % 2 }.ToPlan(), count % 3 * 4),
            () => world.SetDoorwayWidth(count / 4.0),
            () => world.AddHazard(
                new HazardOptions(Points(1)[0]) { Distance = count % 3, Speed = count % 4, Start = count }),
            () => world.SpreadHazard(Pick(world.ListHazards()), count),
            () => world.RemoveHazard(Pick(world.ListHazards())),
            () => world.AddSign(Points(1)[0], count < 9 ? null : Points(1)[0]),
            () => world.RemoveSign(Pick(world.ListSigns())),
            () => world.ScheduleDoor(Pick(world.ListDoors()), count < 9, world.Time + count / 5.0),
            () => GiveRoles(some),
            () => GiveRoles(some),
            () => world.Draw(some, Presets.Of("ordinary"), (ulong)count),
            () => world.Appraise(some, AnyAppraisal()),
            () => world.AddIncident(new IncidentOptions(Points(1)[0])
            {
                Appraisal = AnyAppraisal(),
                Attraction = random.Between(-1, 1),
                Blast = count % 3,
                Harm = count % 2,
                MustBeSeen = count < 5,
                Start = world.Time + count % 2,
                Duration = count % 4,
            }),
            () => world.RemoveIncident(Pick(world.ListIncidents())),
            () => world.LoadBehavior(Behavior($"b{count}")),
            () => world.SetSignal(1 + count % 3, count % 2),
            () => world.Write(
                some, FieldValues.All(Field.State, random.Next(world.ListNames(NameKind.State).Count + 1))),
            () => world.Write(some, FieldValues.All(Field.PopulationClass, count % 3)),
            () => world.Write(some,
                FieldValues.Each(Field.Guardian, Array.ConvertAll(some, _ => Pick(world.Agents.ToArray()).Value))),
            () => WriteSetting(some),
            () => WriteSetting(some),
            () => WriteSetting(some),
            .. DailyLife(some, count),
        ];
        Pick(calls)();
    }
}
