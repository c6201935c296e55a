using System.Text.Json;

namespace CrowdCore.Cli;

/// <summary>The counts and times of a run.</summary>
internal sealed class RunSummary
{
    private readonly World _world;
    private readonly Dictionary<ulong, (long Count, double LastTime)> _exits = [];
    private readonly Dictionary<EventKind, long> _events = [];
    private int[] _states = [];
    private long _exited;
    private int _arrived, _walking, _unreachable;
    private double? _lastFinishTime;
    private TimeSpan _stepTime;

    public RunSummary(World world)
    {
        _world = world;
        CountStates();
    }

    public long Steps { get; private set; }

    public bool IsFinished => _world.RunState == RunState.Finished;

    /// <summary>When the last left or arrived, if everybody has.</summary>
    public double? CompletionTime =>
        _world.RunState != RunState.UnderWay && _unreachable == 0 ? _lastFinishTime ?? 0 : null;

    /// <summary>Those who have a destination, and have not got there.</summary>
    public int Left => _walking + _unreachable;

    public double FinishedShare => _world.PendingAgents < 0 ? 0
        : (double)(_exited + _arrived) / Math.Max(Agents + _world.PendingAgents, 1);

    public long Agents => _exited + _world.AgentCount;

    private double MillisecondsPerStep => _stepTime.TotalMilliseconds / Math.Max(Steps, 1);

    public void AfterStep(TimeSpan took)
    {
        (Steps, _stepTime) = (Steps + 1, _stepTime + took);
        foreach (WorldEvent happened in _world.Events)
        {
            _events[happened.Kind] = _events.GetValueOrDefault(happened.Kind) + 1;
            if (happened.Kind is EventKind.Arrived or EventKind.Exited)
                _lastFinishTime = _world.Time;
            if (happened.Kind != EventKind.Exited)
                continue;
            _exited++;
            _exits[happened.Subject] = (_exits.GetValueOrDefault(happened.Subject).Count + 1, _world.Time);
        }
        CountStates();
    }

    public void WriteJson(Stream stream, string name, string ending)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true });
        json.WriteStartObject();
        json.WriteString("name", name);
        json.WriteString("ending", ending);
        json.WriteNumber("seed", _world.Seed);
        json.WriteNumber("time_step", _world.TimeStep);
        json.WriteNumber("steps", _world.StepCount);
        json.WriteRounded("time", _world.Time);
        json.WriteNumber("agents", Agents);
        json.WriteNumber("exited", _exited);
        json.WriteNumber("arrived", _arrived);
        json.WriteNumber("walking", _walking);
        json.WriteNumber("unreachable", _unreachable);
        json.WriteNumber("pushes", _events.GetValueOrDefault(EventKind.Pushed));
        json.WriteNumber("falls", _events.GetValueOrDefault(EventKind.Fell));
        json.WriteNumber("panics", _events.GetValueOrDefault(EventKind.Panicked));
        json.WriteNumber("deaths", _events.GetValueOrDefault(EventKind.Died));
        json.WriteRounded("last_finish_time", _lastFinishTime);
        json.WriteStartArray("exits");
        foreach ((ExitId exit, string exitName) in _world.ListExits())
        {
            (long count, double lastTime) = _exits.GetValueOrDefault(exit.Value);
            json.WriteStartObject();
            json.WriteString("name", exitName);
            json.WriteNumber("exited", count);
            json.WriteRounded("last_time", count == 0 ? null : lastTime);
            json.WriteEndObject();
        }
        json.WriteEndArray();
        json.WriteString("state_hash", $"{_world.StateHash():x16}");
        json.WriteString("crowdcore_version", Snapshots.SnapshotWriter.Release);
        json.WriteString("isa", World.Isa);
        json.WriteNumber("workers", _world.Workers);
        json.WriteNumber("milliseconds_per_step", Math.Round(MillisecondsPerStep, 4));
        RunGauges.WriteJson(json, _world);
        json.WriteEndObject();
    }

    public override string ToString() =>
        $"after {_world.Time:0.###} s, of {Agents} agents {_exited} have left, {_arrived} are at their goals, "
        + $"{_walking} are still walking and {_unreachable} have no path"
        + (_events.TryGetValue(EventKind.Died, out long deaths) ? $"; {deaths} died" : "")
        + $" ({MillisecondsPerStep:0.###} ms per step, {World.Isa})";

    private void CountStates()
    {
        int count = _world.AgentCount;
        if (_states.Length < count)
            _states = new int[2 * count];
        _world.Read(_world.Agents, Field.TravelState, _states);
        ReadOnlySpan<int> states = _states.AsSpan(0, count);
        _arrived = states.Count((int)TravelState.Arrived);
        _walking = states.Count((int)TravelState.Walking);
        _unreachable = states.Count((int)TravelState.Unreachable);
    }
}
