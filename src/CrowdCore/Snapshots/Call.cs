using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CrowdCore.Numerics;
using CrowdCore.Snapshots.Format;
using Google.FlatBuffers;

namespace CrowdCore.Snapshots;

/// <summary>A record on its way into a recording. <see cref="CallPlayer"/> reads it back.</summary>
internal readonly ref struct Call(RecordKind kind)
{
    public ReadOnlySpan<ulong> Handles { get; init; }

    public ReadOnlySpan<double> Numbers { get; init; }

    public string? Text { get; init; }

    public ReadOnlySpan<byte> Blob { get; init; }

    public Outline? Outline { get; init; }

    public ReadOnlySpan<FieldValues> Values { get; init; }

    /// <summary>How many agents the values are for.</summary>
    public int Agents { get; init; }

    public ReadOnlySpan<ulong> Digests { get; init; }

    public string? DigestNames { get; init; }

    public static double[] Triple(Point point) => [point.X, point.Y, point.Elevation ?? double.NaN];

    public static Call AddAppointment(AppointmentOptions entry) => new(RecordKind.AddAppointment)
    {
        Handles = new[] { entry.Agent.Value },
        Numbers = (double[])
        [
            entry.Action, entry.Start, entry.Class, entry.Team, entry.Duration, entry.Zone, entry.Days, entry.Priority,
            entry.Spread, entry.IsDeparture ? 1 : 0,
        ],
    };

    public static Call AddSource(SourceOptions source) => new(RecordKind.AddSource)
    {
        Outline = source.Region,
        Handles = new[] { source.Exit.Value, source.Route.Value },
        Numbers = (double[])
        [
            source.Rate, source.Count, source.Start,
            .. Triple(source.Goal ?? new Point(double.NaN, double.NaN)),
            .. source.Fields.SelectMany(draw =>
                new[] { (int)draw.Field, (int)draw.Distribution, draw.Mean, draw.Deviation, draw.Min, draw.Max }),
        ],
    };

    public static Call AddAlarm(AlarmOptions alarm) => new(RecordKind.AddAlarm)
    {
        Numbers = (double[])[alarm.Distance, alarm.MustBeSeen ? 1 : 0, alarm.Start, alarm.Duration,
            .. alarm.Center is { } center ? Triple(center) : []],
    };

    public static Call AddHazard(HazardOptions hazard) => new(RecordKind.AddHazard)
    {
        Numbers = (double[])[hazard.Distance, hazard.Speed, hazard.Start, .. Triple(hazard.Center)],
    };

    public static Call AddIncident(IncidentOptions incident) => new(RecordKind.AddIncident)
    {
        Numbers = (double[])
        [
            incident.Appraisal.Goal, (int)incident.Appraisal.Bearing, incident.Appraisal.Standard,
            incident.Appraisal.IsOwnDeed ? 1 : 0, incident.Appraisal.Attitude, incident.Distance,
            incident.MustBeSeen ? 1 : 0, incident.Start, incident.Duration, incident.Kind, incident.Attraction,
            incident.ArrivalDistance, incident.Blast, incident.Harm, .. Triple(incident.Center),
        ],
    };

    public static Call AddSign(Point position, Point? towards) => new(RecordKind.AddSign)
    {
        Numbers = (double[])[.. Triple(position), .. towards is { } aim ? Triple(aim) : []],
    };

    public static Call AddMesh(SurfaceMesh mesh) => new(RecordKind.AddMesh)
    {
        Numbers = mesh.Vertices,
        Blob = MemoryMarshal.AsBytes<int>(
            (int[])[mesh.Sizes.Length, mesh.Indices.Length, .. mesh.Sizes, .. mesh.Areas, .. mesh.Indices,
                .. mesh.Barriers]),
    };

    public static Call AddLink(LinkOptions link) => new(RecordKind.AddLink)
    {
        Numbers = (double[])[link.IsOneWay ? 1 : 0, link.IsHostCrossed ? 1 : 0, link.Speed, link.Area,
            .. Triple(link.Start), .. Triple(link.End)],
    };

    public static Call AddRoute(RouteOptions route) => new(RecordKind.AddRoute)
    {
        Numbers = (double[])[route.IsLoop ? 1 : 0, route.Reach, .. route.Waypoints.SelectMany(Triple)],
    };

    /// <summary>Valid until the builder is next used.</summary>
    public ReadOnlySpan<byte> Write(FlatBufferBuilder builder)
    {
        builder.Clear();
        Span<int> values = stackalloc int[Values.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = Write(builder, Values[i]);
        Record.FinishRecordBuffer(builder, Record.CreateRecord(
            builder,
            kind,
            Handles.IsEmpty ? default : builder.Vector(Handles),
            Numbers.IsEmpty ? default : builder.Vector(Numbers),
            Text is null ? default : builder.CreateString(Text),
            Blob.IsEmpty ? default : builder.Vector(Blob, 1, 8),
            Outline is null ? default : Write(builder, Outline),
            values.IsEmpty ? default : builder.Tables(values),
            Digests.IsEmpty ? default : builder.Vector(Digests),
            DigestNames is null ? default : builder.CreateString(DigestNames)));
        return builder.Finished();
    }

    private static Offset<Drawing> Write(FlatBufferBuilder builder, Outline outline)
    {
        Double2[][] strokes = [.. outline.Polygons.SelectMany(rings => rings), .. outline.Lines];
        return Drawing.CreateDrawing(
            builder,
            builder.Vector([.. strokes.SelectMany(stroke => stroke).SelectMany(point => new[] { point.X, point.Y })]),
            builder.Vector([.. strokes.Select(stroke => stroke.Length)]),
            builder.Vector([.. outline.Polygons.Select(rings => rings.Length)]),
            outline.Elevation);
    }

    private int Write(FlatBufferBuilder builder, in FieldValues values)
    {
        int size = FieldInfo.Of(values.Field).SizeAs(values.Type), count = values.Stride == 0 ? Math.Min(Agents, 1)
            : Agents;
        builder.StartVector(1, size * count, sizeof(long));
        builder.Pad(size * count);
        ByteBuffer buffer = builder.DataBuffer;
        Span<byte> packed = buffer.ToArraySegment(buffer.Length - builder.Offset, size * count);
        for (int i = 0; i < count; i++)
            Unsafe.CopyBlockUnaligned(
                ref packed[i * size], ref Unsafe.Add(ref values.First, i * values.Stride), (uint)size);
        VectorOffset data = builder.EndVector();
        return Format.Values.CreateValues(builder, (int)values.Field, (int)values.Type, values.Stride == 0, data).Value;
    }
}
