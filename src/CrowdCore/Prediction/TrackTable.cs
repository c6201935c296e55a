using CrowdCore.Numerics;
using CrowdCore.Storage;
using static System.FormattableString;

namespace CrowdCore.Prediction;

/// <summary>The live tracks by rising id, so that the order of detections cannot change a forecast.</summary>
internal sealed class TrackTable
{
    public const int MaxTracks = 4096;

    // Seconds since 1970 fit; milliseconds and nanoseconds since then are caught.
    private const double MaxTime = 1e11;

    // Sums of time steps are off by less than this, s.
    private const double TimeRounding = 1e-6;

    private readonly NativeList<Track> _tracks;
    private readonly NativeList<ulong> _ids;
    private readonly double _maxGap;

    public TrackTable(NativeHeap heap, int capacity, double maxGap)
    {
        (_tracks, _ids, _maxGap) = (new(heap), new(heap), maxGap);
        _tracks.Reserve(capacity);
        _ids.Reserve(capacity);
    }

    /// <summary>Of the latest detections.</summary>
    public double Time { get; private set; } = double.NegativeInfinity;

    public Span<Track> All => _tracks.Span;

    public void Observe(double time, ReadOnlySpan<Detection> detections)
    {
        _tracks.Reserve(CountAfter(time, detections));
        int kept = 0;
        foreach (ref Track track in All)
        {
            if (IsLive(track, time) || _ids.Span.BinarySearch(track.Id) >= 0)
                _tracks[kept++] = track;
        }
        _tracks.Resize(kept);
        foreach (Detection detection in detections)
        {
            int at = IndexOf(detection.Id);
            if (at < 0)
            {
                _tracks.Resize(_tracks.Count + 1);
                All[(at = ~at)..^1].CopyTo(All[(at + 1)..]);
                _tracks[at] = new Track(detection.Id);
            }
            _tracks[at].Add(time, new Double2(detection.X, detection.Y));
        }
        Time = time;
    }

    public ref Track Named(ulong id)
    {
        int at = IndexOf(id);
        if (at < 0)
            throw new CrowdCoreException(Status.StaleHandle, $"there is no track {id}");
        return ref _tracks[at];
    }

    public void Forget(ulong id)
    {
        if (IndexOf(id) is >= 0 and var at)
            _tracks.RemoveAt(at);
    }

    public void Clear()
    {
        _tracks.Clear();
        Time = double.NegativeInfinity;
    }

    /// <summary>Refuses bad detections, lists their ids, and returns how many tracks there would be.</summary>
    private int CountAfter(double time, ReadOnlySpan<Detection> detections)
    {
        Require.InRange(time, -MaxTime, MaxTime, "time, in seconds,");
        if (time < Time)
            throw Require.Invalid(Invariant($"time {time} is out of order: detections of time {Time} came before"));
        Require.InRange(detections.Length, 0, MaxTracks, "the number of detections");
        _ids.Resize(detections.Length);
        int count = detections.Length;
        for (int nth = 0; nth < detections.Length; nth++)
        {
            (ulong id, double x, double y) = detections[nth];
            if (!(Math.Abs(x) <= Limits.Coordinate && Math.Abs(y) <= Limits.Coordinate))
                throw Require.Invalid(Invariant(
                    $"id {id} is at ({x}, {y}) at time {time}; x and y must be numbers within {Limits.Coordinate} m"));
            _ids[nth] = id;
        }
        _ids.Span.Sort(static (a, b) => a.CompareTo(b));
        for (int nth = 1; nth < _ids.Count; nth++)
        {
            if (_ids[nth] == _ids[nth - 1])
                throw Duplicate(_ids[nth], time);
        }
        foreach (ref Track track in All)
        {
            bool isDetected = _ids.Span.BinarySearch(track.Id) >= 0;
            if (isDetected && track.LastSeen == time)
                throw Duplicate(track.Id, time);
            count += !isDetected && IsLive(track, time) ? 1 : 0;
        }
        Require.InRange(count, 0, MaxTracks, "the number of tracks");
        return count;
    }

    private static CrowdCoreException Duplicate(ulong id, double time) =>
        Require.Invalid(Invariant($"id {id} is a duplicate: it is detected twice at time {time}"));

    private bool IsLive(in Track track, double time) => time - track.LastSeen <= _maxGap + TimeRounding;

    /// <summary>Or the complement of where it belongs.</summary>
    private int IndexOf(ulong id)
    {
        (int low, int high) = (0, _tracks.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = _tracks[middle].Id < id ? (middle + 1, high) : (low, middle);
        }
        return low < _tracks.Count && _tracks[low].Id == id ? low : ~low;
    }
}
