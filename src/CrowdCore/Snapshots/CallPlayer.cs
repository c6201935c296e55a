using System.Runtime.InteropServices;
using CrowdCore.Numerics;
using CrowdCore.Snapshots.Format;

namespace CrowdCore.Snapshots;

/// <summary>Makes a recorded call again, through the same checks as a host's.</summary>
internal static unsafe class CallPlayer
{
    public static void Play(Record record, World world)
    {
        ReadOnlySpan<ulong> handles = record.GetHandlesBytes().As<ulong>();
        ReadOnlySpan<double> numbers = record.GetNumbersBytes().As<double>();
        switch (record.Kind)
        {
            case RecordKind.Restore: world.Restore(record.GetBlobBytes().As<byte>()); break;
            case RecordKind.Spawn or RecordKind.Write: PlayBatch(record, world); break;
            case RecordKind.Remove: world.Remove(record.GetHandlesBytes().As<AgentId>()); break;
            case RecordKind.AddFloor: world.AddFloor(OutlineOf(record)); break;
            case RecordKind.AddObstacle: world.AddObstacle(OutlineOf(record)); break;
            case RecordKind.AddWall: world.AddWall(OutlineOf(record), numbers[0]); break;
            case RecordKind.RemoveShape: world.RemoveShape(new ShapeId(handles[0])); break;
            case RecordKind.AddExit: world.AddExit(OutlineOf(record), record.Text ?? ""); break;
            case RecordKind.RemoveExit: world.RemoveExit(new ExitId(handles[0])); break;
            case RecordKind.AddSource: world.AddSource(SourceOf(record, handles, numbers)); break;
            case RecordKind.RemoveSource: world.RemoveSource(new SourceId(handles[0])); break;
            case RecordKind.AddMesh:
                world.AddMesh(MeshOf(numbers, MemoryMarshal.Cast<byte, int>(record.GetBlobBytes().As<byte>())));
                break;
            case RecordKind.MoveShape:
                world.MoveShape(new ShapeId(handles[0]), numbers[0], numbers[1], numbers[2]);
                break;
            case RecordKind.AddArea: world.AddArea(OutlineOf(record), (int)numbers[0]); break;
            case RecordKind.SetAreaCost: world.SetAreaCost((int)numbers[0], numbers[1], (int)numbers[2]); break;
            case RecordKind.AddDoor: world.AddDoor(OutlineOf(record)); break;
            case RecordKind.SetDoorOpen: world.SetDoorOpen(new ShapeId(handles[0]), numbers[0] != 0); break;
            case RecordKind.AddLink: world.AddLink(LinkOf(numbers)); break;
            case RecordKind.RemoveLink: world.RemoveLink(new LinkId(handles[0])); break;
            case RecordKind.FinishLinks: world.FinishLinks(record.GetHandlesBytes().As<AgentId>()); break;
            case RecordKind.AddRoute: world.AddRoute(RouteOf(numbers)); break;
            case RecordKind.RemoveRoute: world.RemoveRoute(new RouteId(handles[0])); break;
            case RecordKind.SetPlanningBudget: world.SetPlanningBudget((int)numbers[0]); break;
            case RecordKind.SetAreaSpeed: world.SetAreaSpeed((int)numbers[0], numbers[1]); break;
            case RecordKind.AddAlarm: world.AddAlarm(AlarmOf(numbers)); break;
            case RecordKind.AddGauge: world.AddGauge(GaugeOf(record, numbers)); break;
            case RecordKind.RemoveGauge: world.RemoveGauge(new GaugeId(handles[0])); break;
            case RecordKind.LoadBehavior: world.LoadBehavior(record.Text ?? ""); break;
            case RecordKind.SetSignal: world.SetSignal((int)numbers[0], numbers[1]); break;
            case RecordKind.ResetGauge: world.ResetGauge(new GaugeId(handles[0])); break;
            case RecordKind.AddPlan: world.AddPlan(record.Text ?? "", numbers[0]); break;
            case RecordKind.SetDoorwayWidth: world.SetDoorwayWidth(numbers[0]); break;
            case RecordKind.AddHazard: world.AddHazard(HazardOf(numbers)); break;
            case RecordKind.SpreadHazard: world.SpreadHazard(new HazardId(handles[0]), numbers[0]); break;
            case RecordKind.RemoveHazard: world.RemoveHazard(new HazardId(handles[0])); break;
            case RecordKind.AddSign:
                world.AddSign(PointOf(numbers), numbers.Length > 3 ? PointOf(numbers[3..]) : null);
                break;
            case RecordKind.RemoveSign: world.RemoveSign(new SignId(handles[0])); break;
            case RecordKind.Appraise:
                world.Appraise(record.GetHandlesBytes().As<AgentId>(), AppraisalOf(numbers));
                break;
            case RecordKind.AddIncident: world.AddIncident(IncidentOf(numbers)); break;
            case RecordKind.RemoveIncident: world.RemoveIncident(new IncidentId(handles[0])); break;
            case RecordKind.ScheduleDoor:
                world.ScheduleDoor(new ShapeId(handles[0]), numbers[0] != 0, numbers[1]);
                break;
            case RecordKind.AddAsset:
                world.Add(
                AssetFile.Read(record.GetBlobBytes().As<byte>().ToArray()).Single()); break;
            case RecordKind.RequestMotion:
                world.RequestMotion(
                    new(handles[0]), MemoryMarshal.Cast<byte, Animation.Demand>(record.GetBlobBytes().As<byte>()));
                break;
            case RecordKind.CancelMotions: world.CancelMotions(record.GetHandlesBytes().As<AgentId>()); break;
            case RecordKind.SetSynthesisBudget: world.SetSynthesisBudget((int)numbers[0]); break;
            default: PlayDailyLife(record, world, handles, numbers); break;
        }
    }

    private static void PlayDailyLife(
        Record record, World world, ReadOnlySpan<ulong> handles, ReadOnlySpan<double> numbers)
    {
        ReadOnlySpan<AgentId> agents = MemoryMarshal.Cast<ulong, AgentId>(handles);
        switch (record.Kind)
        {
            case RecordKind.AddObject: world.AddObject((int)numbers[0], PointOf(numbers[2..]), numbers[1]); break;
            case RecordKind.MoveObject: world.MoveObject(new(handles[0]), PointOf(numbers[1..]), numbers[0]); break;
            case RecordKind.RemoveObject: world.RemoveObject(new(handles[0])); break;
            case RecordKind.SetObjectOwner: world.SetObjectOwner(new(handles[0]), agents[1]); break;
            case RecordKind.SetObjectProperty:
                world.SetObjectProperty(new(handles[0]), (int)numbers[0], numbers[1]);
                break;
            case RecordKind.SetClock: world.SetClock(numbers[0], numbers[1]); break;
            case RecordKind.AddAppointment: world.AddAppointment(AppointmentOf(agents[0], numbers)); break;
            case RecordKind.RemoveAppointment: world.RemoveAppointment(new(handles[0])); break;
            case RecordKind.Order:
                ReadOnlySpan<ulong> subjects = MemoryMarshal.Cast<byte, ulong>(record.GetBlobBytes().As<byte>());
                world.Order(agents, (int)numbers[0], (int)numbers[1], (int)numbers[2], subjects[0], subjects[1]);
                break;
            case RecordKind.FinishActions: world.FinishActions(agents); break;
            case RecordKind.CancelTasks: world.CancelTasks(agents); break;
            case RecordKind.Settle: world.Settle(agents); break;
            case RecordKind.AddSituation:
                world.AddSituation((int)numbers[0], numbers.Length > 1 ? PointOf(numbers[1..]) : null);
                break;
            case RecordKind.RemoveSituation: world.RemoveSituation(new(handles[0])); break;
            case RecordKind.JoinSituation: world.JoinSituation(new(handles[0]), agents[1..]); break;
            case RecordKind.LeaveSituation: world.LeaveSituation(new(handles[0]), agents[1..]); break;
        }
    }

    private static AppointmentOptions AppointmentOf(AgentId agent, ReadOnlySpan<double> numbers) =>
        new((int)numbers[0], numbers[1])
        {
            Agent = agent,
            Class = (int)numbers[2],
            Team = (int)numbers[3],
            Duration = numbers[4],
            Zone = (int)numbers[5],
            Days = (int)numbers[6],
            Priority = (int)numbers[7],
            Spread = numbers[8],
            IsDeparture = numbers[9] != 0,
        };

    private static void PlayBatch(Record record, World world)
    {
        ReadOnlySpan<AgentId> agents = record.GetHandlesBytes().As<AgentId>();
        int count = record.Kind == RecordKind.Spawn ? (int)record.GetNumbersBytes().As<double>()[0] : agents.Length;
        Require.InRange(record.ValuesLength, 0, FieldInfo.All.Count, "the number of fields");
        var values = new FieldValues[record.ValuesLength];
        fixed (byte* buffer = record.ByteBuffer.ToArraySegment(0, 0).Array)
        {
            for (int i = 0; i < values.Length; i++)
            {
                Values stored = record.Values(i)!.Value;
                ArraySegment<byte> data = stored.GetDataBytes()!.Value;
                int size = FieldInfo.Of((Field)stored.Field).SizeAs((DataType)stored.Type);
                if (data.Count != (long)size * (stored.IsShared ? Math.Min(count, 1) : count))
                    throw new InvalidOperationException();
                values[i] =
                    new((Field)stored.Field, (DataType)stored.Type, buffer + data.Offset, stored.IsShared ? 0 : size);
            }
            if (record.Kind == RecordKind.Spawn)
                world.Spawn(count, values, default);
            else
                world.Write(agents, values);
        }
    }

    private static Outline OutlineOf(Record record)
    {
        Drawing drawing = record.Drawing!.Value;
        Double2[][] strokes = Outline.Split(drawing.GetPointsBytes().As<double>(), drawing.GetSizesBytes().As<int>());
        var polygons = new List<Double2[][]>();
        int next = 0;
        foreach (int rings in drawing.GetRingCountsBytes().As<int>())
        {
            Require.InRange(rings, 1, strokes.Length - next, "the number of rings");
            polygons.Add(strokes[next..(next += rings)]);
        }
        return new Outline(polygons, [.. strokes[next..]], drawing.Elevation);
    }

    private static Point PointOf(ReadOnlySpan<double> triple) =>
        new(triple[0], triple[1], double.IsNaN(triple[2]) ? null : triple[2]);

    private static SurfaceMesh MeshOf(ReadOnlySpan<double> vertices, ReadOnlySpan<int> counted)
    {
        ReadOnlySpan<int> sizes = counted.Slice(2, counted[0]), areas = counted.Slice(2 + sizes.Length, sizes.Length);
        ReadOnlySpan<int> rest = counted[(2 + 2 * sizes.Length)..];
        return new SurfaceMesh(vertices, rest[..counted[1]], sizes, areas) { Barriers = rest[counted[1]..].ToArray() };
    }

    private static LinkOptions LinkOf(ReadOnlySpan<double> numbers) => new(PointOf(numbers[4..]), PointOf(numbers[7..]))
    {
        IsOneWay = numbers[0] != 0,
        IsHostCrossed = numbers[1] != 0,
        Speed = numbers[2],
        Area = (int)numbers[3],
    };

    private static AlarmOptions AlarmOf(ReadOnlySpan<double> numbers) => new()
    {
        Distance = numbers[0],
        MustBeSeen = numbers[1] != 0,
        Start = numbers[2],
        Duration = numbers[3],
        Center = numbers.Length > 4 ? PointOf(numbers[4..]) : null,
    };

    private static HazardOptions HazardOf(ReadOnlySpan<double> numbers) =>
        new(PointOf(numbers[3..])) { Distance = numbers[0], Speed = numbers[1], Start = numbers[2] };

    private static Appraisal AppraisalOf(ReadOnlySpan<double> numbers) => new()
    {
        Goal = numbers[0],
        Bearing = (Bearing)numbers[1],
        Standard = numbers[2],
        IsOwnDeed = numbers[3] != 0,
        Attitude = numbers[4],
    };

    private static IncidentOptions IncidentOf(ReadOnlySpan<double> numbers) => new(PointOf(numbers[14..]))
    {
        Appraisal = AppraisalOf(numbers),
        Distance = numbers[5],
        MustBeSeen = numbers[6] != 0,
        Start = numbers[7],
        Duration = numbers[8],
        Kind = (int)numbers[9],
        Attraction = numbers[10],
        ArrivalDistance = numbers[11],
        Blast = numbers[12],
        Harm = numbers[13],
    };

    private static GaugeOptions GaugeOf(Record record, ReadOnlySpan<double> numbers) =>
        new((GaugeKind)numbers[0], record.Drawing is null ? null : OutlineOf(record))
        {
            Name = record.Text ?? "",
            CellSize = numbers[1],
            IsOnEveryFloor = numbers[2] != 0,
        };

    private static RouteOptions RouteOf(ReadOnlySpan<double> numbers) =>
        new([.. numbers[2..].ToArray().Chunk(3).Select(triple => PointOf(triple))])
        {
            IsLoop = numbers[0] != 0,
            Reach = numbers[1],
        };

    private static SourceOptions SourceOf(Record record, ReadOnlySpan<ulong> handles, ReadOnlySpan<double> numbers) =>
        new(OutlineOf(record))
        {
            Exit = new ExitId(handles[0]),
            Route = new RouteId(handles[1]),
            Rate = numbers[0],
            Count = (long)numbers[1],
            Start = numbers[2],
            Goal = double.IsNaN(numbers[3]) ? null : PointOf(numbers[3..]),
            Fields = [.. numbers[6..].ToArray().Chunk(6).Select(
            draw => new FieldDraw((Field)draw[0], (Distribution)draw[1], draw[2], draw[3], draw[4], draw[5]))],
        };
}
