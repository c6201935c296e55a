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
            case RecordKind.AddSource: world.AddSource(SourceOf(record, handles[0], numbers)); break;
            case RecordKind.RemoveSource: world.RemoveSource(new SourceId(handles[0])); break;
        }
    }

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

    private static SourceOptions SourceOf(Record record, ulong exit, ReadOnlySpan<double> numbers) =>
        new(OutlineOf(record))
        {
            Exit = new ExitId(exit),
            Rate = numbers[0],
            Count = (long)numbers[1],
            StartTime = numbers[2],
            Goal = double.IsNaN(numbers[3]) ? null
            : new Point(numbers[3], numbers[4], double.IsNaN(numbers[5]) ? null : numbers[5]),
            Fields = [.. numbers[6..].ToArray().Chunk(6).Select(
            draw => new FieldDraw((Field)draw[0], (Distribution)draw[1], draw[2], draw[3], draw[4], draw[5]))],
        };
}
