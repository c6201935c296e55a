using System.Buffers;
using System.Buffers.Text;
using System.Text;

namespace CrowdCore.Cli;

/// <summary>Writes positions in the Jülich text layout. Agents are numbered from 1 as they first appear.</summary>
internal sealed class TrajectoryWriter
{
    private const int MaxLineBytes = 128;
    private readonly Stream _stream;
    private readonly World _world;
    private readonly int _frameSteps;
    private readonly Dictionary<AgentId, int> _numbers = [];
    private readonly ArrayBufferWriter<byte> _frame = new();
    private long _steps = -1;

    public TrajectoryWriter(Stream stream, World world, int frameSteps)
    {
        (_stream, _world, _frameSteps) = (stream, world, frameSteps);

        // No user's text goes here: readers search the whole header for the frame rate and the unit.
        stream.Write(Encoding.UTF8.GetBytes(
            $"# CrowdCore trajectories\n# framerate: {1 / (world.TimeStep * frameSteps):0.0########} fps\n"
            + "# id frame x/m y/m z/m\n"));
    }

    public void WriteFrameIfDue()
    {
        // Counted here, because a replayed rollback sets the world's own count back.
        if (++_steps % _frameSteps != 0)
            return;

        // Slots are given out in order, so the first agents are numbered as the scenario lists them.
        AgentId[] agents = _world.Agents.ToArray();
        Array.Sort(Array.ConvertAll(agents, agent => agent.Value), agents);
        double[] positions = new double[2 * agents.Length], elevations = new double[agents.Length];
        _world.Read(agents, Field.Position, positions);
        _world.Read(agents, Field.Elevation, elevations);
        int[] away = new int[agents.Length];
        _world.Read(agents, Field.Away, away);
        _frame.ResetWrittenCount();
        for (int i = 0; i < agents.Length; i++)
        {
            _numbers.TryAdd(agents[i], _numbers.Count + 1);
            if (away[i] != 0)
                continue;
            Span<byte> line = _frame.GetSpan(MaxLineBytes);
            int length = Whole(line, _numbers[agents[i]], '\t');
            length += Whole(line[length..], _steps / _frameSteps, '\t');
            length += Metres(line[length..], positions[2 * i], '\t');
            length += Metres(line[length..], positions[2 * i + 1], '\t');
            _frame.Advance(length + Metres(line[length..], elevations[i], '\n'));
        }
        _stream.Write(_frame.WrittenSpan);
    }

    private static int Whole(Span<byte> text, long value, char end, StandardFormat format = default)
    {
        Utf8Formatter.TryFormat(value, text, out int length, format);
        text[length] = (byte)end;
        return length + 1;
    }

    // To 0.1 mm, through integers: formatting doubles would take longer than the simulation.
    private static int Metres(Span<byte> text, double value, char end)
    {
        long units = (long)Math.Round(value * 10_000);
        text[0] = (byte)'-';
        int length = units < 0 ? 1 : 0;
        length += Whole(text[length..], Math.Abs(units) / 10_000, '.');
        return length + Whole(text[length..], Math.Abs(units) % 10_000, end, new StandardFormat('D', 4));
    }
}
