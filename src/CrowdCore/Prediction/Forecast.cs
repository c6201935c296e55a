using System.Runtime.InteropServices;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Prediction;

/// <summary>The stages of a forecast in their order, and what the last one came to.</summary>
internal sealed class Forecast(NativeHeap heap, PredictorOptions options, ReadOnlySpan<float> model)
{
    public const int MaxAlternatives = 256;

    // Of all people's paths together; it keeps a forecast within some hundred megabytes.
    private const long MaxPoints = 1 << 24;

    private readonly Rollout _rollout = new(heap, (float)options.Radius);
    private readonly Spread _spread = new(heap);
    private readonly NativeList<PersonEstimate> _people = new(heap);
    private readonly NativeList<int> _chosen = new(heap);
    private readonly NativeList<float> _shares = new(heap);

    public Intentions Intentions { get; } = new(heap, model);

    public Destinations Destinations { get; } = new(heap, options.Radius);

    public FloorPlan? Floor { get; set; }

    public PathSet Paths => _rollout.Paths;

    public Timeline Timeline => Paths.Timeline;

    /// <summary>How many the host asked for. No fewer than the model's own are ever simulated.</summary>
    public int Alternatives { get; private set; }

    /// <summary>For how many people there is room.</summary>
    public int Room { get; private set; }

    public ReadOnlySpan<PersonEstimate> People => _people.Span;

    /// <summary>The weights of the alternatives that the host asked for, person by person.</summary>
    public ReadOnlySpan<float> Shares => _shares.Span;

    /// <summary>Refuses, or else makes sure of all the memory that <see cref="Run"/> needs.</summary>
    public void Reserve(int people, Timeline timeline, int alternatives)
    {
        int paths = PathsFor(alternatives);
        long each = (long)(paths + Wide.MaxLanes) * (Math.Max(timeline.LastNode, timeline.Steps) + 1);
        if (people * each > MaxPoints)
            throw Require.Invalid(
                $"{people} people, {alternatives} alternatives and {timeline.Ticks} steps are too many at once");
        int room = Math.Max(people, (int)Math.Min(options.Capacity, MaxPoints / each));
        Intentions.Reserve(room, paths, timeline);
        Destinations.Reserve();
        _rollout.Reserve(room, paths, timeline);
        _spread.Reserve(room, timeline);
        _people.Reserve(room);
        _chosen.Reserve(room * alternatives);
        _shares.Reserve(room * alternatives);
        Room = room;
    }

    public void Run(TrackTable tracks, Timeline timeline, int alternatives, double delay)
    {
        Alternatives = alternatives;
        Intentions.Perceive(tracks.All, tracks.Time, options.Noise, Floor?.Origin);
        Intentions.Lay(tracks, Floor, PathsFor(alternatives), timeline, delay);
        _spread.Before(Intentions);
        Destinations.Bend(Intentions, tracks.All, Floor);
        _rollout.Run(Intentions, Floor);
        _people.Resize(Paths.People);
        _chosen.Resize(Paths.People * alternatives);
        _shares.Resize(Paths.People * alternatives);
        for (int person = 0; person < Paths.People; person++)
        {
            Reweigh(person);
            Choose(person);
            _people[person] = Estimate(person);
        }
        _spread.After(Intentions, Paths);
    }

    public Matrix2 CovarianceOf(int person, int step) => _spread.CovarianceOf(Intentions, person, step);

    /// <summary>The simulated path behind one of the host's alternatives.</summary>
    public int PathOf(int person, int alternative) => _chosen[person * Alternatives + alternative];

    /// <summary>Writes x and y after each step.</summary>
    public void Write(PathSet paths, int person, int path, Span<double> points)
    {
        (Timeline timeline, Double2 origin) = (paths.Timeline, Intentions.Origin);
        if (timeline.TicksPerStep > 1)
        {
            WriteLongSteps(paths, person, path, points);
            return;
        }
        (double share, int ticks) = (1.0 / timeline.TicksPerNode, timeline.TicksPerNode);
        Span<Double2> pairs = MemoryMarshal.Cast<double, Double2>(points[..(2 * timeline.Steps)]);
        Double2 last = paths.PointOf(person, path, 0);
        for (int node = 1, step = 0; step < pairs.Length; node++)
        {
            Double2 next = paths.PointOf(person, path, node);
            for (int left = ticks - 1; left > 0 && step < pairs.Length; left--)
                pairs[step++] = next - (next - last) * share * left + origin;
            if (step < pairs.Length)
                pairs[step++] = next + origin;
            last = next;
        }
    }

    /// <summary>A long step lags at a corner, so that the straight line to it does not cut through.</summary>
    private void WriteLongSteps(PathSet paths, int person, int path, Span<double> points)
    {
        int triangle = Intentions.Walkers[person].Start.Triangle;
        for (int step = 0, shown = 0; step < paths.Timeline.Steps; step++)
        {
            int node = (step + 1) * paths.Timeline.TicksPerStep;
            while (node > shown
                && Floor?.Reaches(ref triangle, paths[person, path, shown], paths[person, path, node]) == false)
                node--;
            (points[2 * step], points[2 * step + 1]) = paths[person, path, shown = node] + Intentions.Origin;
        }
    }

    private static int PathsFor(int alternatives) => 1 + Math.Max(alternatives, Course.Alternatives);

    // People know where the walls are, so a path that had to be forced round one was less likely to be meant.
    private void Reweigh(int person)
    {
        Span<float> weights = Intentions.WeightsOf(person);
        float sum = 0;
        for (int path = 1; path < weights.Length; path++)
            sum += weights[path] /= 1 + _rollout.DetourOf(person, path);
        foreach (ref float weight in weights)
            weight /= sum;
    }

    private void Choose(int person)
    {
        Span<int> chosen = _chosen.Span.Slice(person * Alternatives, Alternatives);
        Span<float> shares = _shares.Span.Slice(person * Alternatives, Alternatives);
        if (Alternatives is > 0 and < Course.Alternatives)
        {
            Shortlist.Choose(Paths, person, Intentions.WeightsOf(person), chosen, shares);
            return;
        }
        for (int nth = 0; nth < Alternatives; nth++)
            (chosen[nth], shares[nth]) = (nth + 1, Intentions.WeightsOf(person)[nth + 1]);
    }

    private PersonEstimate Estimate(int person)
    {
        Walker walker = Intentions.Walkers[person];
        Double2 place = walker.Start.Point + Intentions.Origin, velocity = Intentions.Motions[person].Velocity;
        return new PersonEstimate(
            walker.Id, Intentions.Walkers[Intentions.Cues.GroupOf(person)].Id, place.X, place.Y, velocity.X, velocity.Y,
            walker.UnseenFor, walker.DestinationProbability, walker.Destination,
            Floor is not null && walker.Start.Triangle == Geometry.HalfEdge.None);
    }
}
