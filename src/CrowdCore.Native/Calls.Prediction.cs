using System.Runtime.InteropServices;
using CrowdCore.Prediction;
using static CrowdCore.Native.Arguments;

namespace CrowdCore.Native;

// prediction.h
internal static unsafe partial class Calls
{
    public static void PredictorCreate(CcPredictorDef* given, nint* predictor)
    {
        ref nint created = ref Out(predictor, "out_predictor");
        CcPredictorDef? def = given is null ? null : ReadSized(given, 40, "def");
        created = PredictorTable.Add(new Predictor(def is not { } set ? null : new PredictorOptions
        {
            Capacity = set.Capacity,
            Noise = set.Noise,
            Radius = set.Radius,
            MaxGap = set.MaxGap,
            Model = OptionalText(set.Model, "def->model"),
        }));
    }

    public static void PredictorDestroy(nint predictor)
    {
        if (predictor != 0)
            PredictorTable.Destroy(predictor);
    }

    public static void PredictorSetFloor(Predictor predictor, nint world, double elevation)
    {
        using Lease<World>? lease = world == 0 ? null : WorldTable.Lease(world);
        predictor.SetFloor(lease?.Item, elevation);
    }

    public static void PredictorSetDestinations(Predictor predictor, double* points, nuint count)
    {
        Require.InRange(count, 0, Destinations.MaxCount, "the number of destinations");
        Span<Point> destinations = stackalloc Point[List(points, count, "points").Length];
        for (int nth = 0; nth < destinations.Length; nth++)
            destinations[nth] = PointAt(points + 2 * nth, 2, "points");
        predictor.SetDestinations(destinations);
    }

    public static void PredictorSetGoal(Predictor predictor, ulong id, double* goal) =>
        predictor.SetGoal(id, goal is null ? null : PointAt(goal, 2, "goal"));

    public static void PredictorObserve(Predictor predictor, double time, CcDetection* detections, nuint count) =>
        predictor.Observe(time, List((Detection*)detections, count, "detections"));

    public static void PredictorForget(Predictor predictor, ulong* ids, nuint count) =>
        predictor.Forget(List(ids, count, "ids"));

    public static void PredictorReset(Predictor predictor) => predictor.Reset();

    public static void PredictorGetInfo(Predictor predictor, CcPredictorInfo* info) =>
        WriteSized(info, 32, "info", new CcPredictorInfo
        {
            TrackCount = predictor.TrackCount,
            Time = predictor.Time,
            MemoryBytes = predictor.MemoryBytes,
            Allocations = predictor.Allocations,
        });

    public static void PredictorPredict(Predictor predictor, CcForecastDef* given, nuint* people)
    {
        if (given is not null && ReadSized(given, 32, "def") is var def)
            predictor.Predict(def.TimeStep, def.Steps, def.Alternatives, def.Delay);
        else
            predictor.Predict();
        SetIfWanted(people, (nuint)predictor.People.Length);
    }

    public static void ForecastPeople(Predictor predictor, CcPerson* people, nuint capacity, nuint* count)
    {
        Span<CcPerson> wanted = Room(predictor.People.Length, people, capacity, count);
        for (int nth = 0; nth < wanted.Length; nth++)
        {
            ref CcPerson person = ref wanted[nth];
            (person.Id, person.Group, person.X, person.Y, person.VelocityX, person.VelocityY, person.UnseenFor,
                person.DestinationProbability, person.Destination, bool isOffFloor) = predictor.People[nth];
            person.IsOffFloor = isOffFloor ? 1 : 0;
        }
    }

    public static void ForecastPaths(Predictor predictor, double* points, nuint capacity, nuint* count)
    {
        if (Room(predictor.People.Length * predictor.Steps * 2, points, capacity, count) is [_, ..] room)
            predictor.ReadPaths(room);
    }

    public static void ForecastCovariances(Predictor predictor, double* covariances, nuint capacity, nuint* count)
    {
        if (Room(predictor.People.Length * predictor.Steps * 4, covariances, capacity, count) is [_, ..] room)
            predictor.ReadCovariances(room);
    }

    public static void ForecastAlternatives(Predictor predictor, double* points, nuint capacity, nuint* count)
    {
        int needed = predictor.People.Length * predictor.Alternatives * predictor.Steps * 2;
        if (Room(needed, points, capacity, count) is [_, ..] room)
            predictor.ReadAlternatives(room);
    }

    public static void ForecastWeights(Predictor predictor, double* weights, nuint capacity, nuint* count)
    {
        if (Room(predictor.People.Length * predictor.Alternatives, weights, capacity, count) is [_, ..] room)
            predictor.ReadWeights(room);
    }

    public static void ForecastOccupancy(
        Predictor predictor, CcOccupancyDef* given, float* cells, nuint capacity, nuint* count)
    {
        CcOccupancyDef def = ReadSized(given, 40, "def");
        var grid = new OccupancyGrid(def.MinX, def.MinY, def.CellSize, def.Columns, def.Rows);
        if (Room(Occupancy.CellsOf(grid), cells, capacity, count) is [_, ..] room)
            predictor.ReadOccupancy(grid, def.Step, room);
    }

    public static void ForecastWhatIf(Predictor predictor, CcWhatIfDef* given, CcWhatIfOutcome* outcomes)
    {
        CcWhatIfDef def = ReadSized(given, 56, "def");
        if (def.Points != predictor.Steps + 1)
            throw Require.Invalid(
                $"each trajectory has {def.Points} points; it needs {predictor.Steps + 1}: the start, and each step");
        Span<CcWhatIfOutcome> wanted = List(outcomes, def.Count, "out_outcomes");
        ReadOnlySpan<double> trajectories = List(def.Trajectories, def.Count * (nuint)def.Points * 2, "trajectories");
        if (def.OutResponses is not null && def.ResponseCapacity == 0 && def.Count > 0 && !predictor.People.IsEmpty)
            throw new CrowdCoreException(Status.BufferTooSmall, "out_responses is given, but its capacity is 0");

        // WhatIfOutcome is a cc_what_if_outcome whose last member is padding.
        predictor.WhatIf(
            trajectories, MemoryMarshal.Cast<CcWhatIfOutcome, WhatIfOutcome>(wanted), def.RobotRadius, def.Heed,
            List(def.OutResponses, def.ResponseCapacity, "out_responses"));
        foreach (ref CcWhatIfOutcome outcome in wanted)
            outcome.Reserved = 0;
    }
}
