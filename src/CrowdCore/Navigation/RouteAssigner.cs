using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Navigation;

/// <summary>Turns a search's result into an agent's corridor and leg. Each call changes its own row alone.</summary>
internal sealed class RouteAssigner(BodyColumns bodies, NavigationColumns routes, Exits exits)
{
    public void TakeOnPlane(int row)
    {
        Target? target = routes.Exit[row] == 0 ? new Target(routes.GoalOf(row))
            : Nearest(exits.Targets(routes.Exit[row], null), bodies.Position[row]);
        Assign(row, target is { } found ? StraightTo(found, row) : null, default, target is not null);
    }

    /// <summary>Without a whole route, the agent gets the one that ends nearest.</summary>
    public void Take(int row, Leg? whole, RouteSearches searches, in Passage passage)
    {
        Place start = bodies.PlaceOf(row);
        Place? aim = whole is not null ? null : routes.Exit[row] == 0 ? routes.GoalOf(row)
            : Nearest(exits.Targets(routes.Exit[row], searches.Mesh), start.Point)?.Place;
        Leg? leg = whole ?? (aim is null ? null : searches.Partial(start, aim.Value, passage));
        Corridor corridor = leg is null ? default : Corridor.From(searches.Mesh, leg.Value.Portals);
        searches.Work += 16 + corridor.Count / 8;
        Assign(row, leg, corridor, whole is not null || IsReachedFrom(row, leg, searches.Mesh));
        if (whole is { Hop: null, Target.Exit: not 0 })
            TakeShortCut(row, start, searches.Mesh, passage);
    }

    /// <summary>For one who has nowhere to go.</summary>
    public void Halt(int row) => Assign(row, null, default, false);

    public static Target? Nearest(Target[] targets, Double2 point)
    {
        (int best, double least) = (-1, double.MaxValue);
        for (int index = 0; index < targets.Length; index++)
        {
            double squared = (point - targets[index].Place.Point).LengthSquared;
            (best, least) = squared < least ? (index, squared) : (best, least);
        }
        return best < 0 ? null : targets[best];
    }

    private Leg StraightTo(Target target, int row) =>
        new(default, target, null, ((Double2)target.Place.Point - bodies.Position[row]).Length);

    /// <summary>
    /// A search ends at one point of an exit. With the exit in plain view, head for its nearest part.
    /// </summary>
    private void TakeShortCut(int row, Place start, NavMesh mesh, in Passage passage)
    {
        Target nearest = Nearest(exits.Targets(routes.ChosenExit[row], mesh), start.Point)!.Value;
        var ray = new RayPortals(mesh, start.Triangle, start.Point, nearest.Place.Point, passage.Width);
        RayPortals trial = ray;
        while (trial.TryNext(out int portal))
        {
            if (!passage.Allows(portal) || passage.CostOf(trial.Reached) != passage.CostOf(start.Triangle))
                return;
        }
        if (trial.Arrived && Math.Abs(
            mesh.ElevationAt(trial.Reached, nearest.Place.Point) - nearest.Place.Elevation) <= Limits.StepHeight)
            Assign(row, StraightTo(nearest, row), Corridor.From(mesh, ray), true);
    }

    /// <summary>A goal in a nook too tight for the body is reached from its mouth.</summary>
    private bool IsReachedFrom(int row, Leg? partial, NavMesh mesh) =>
        routes.Exit[row] == 0 && partial?.Target.Place is { } end
        && ((Double2)end.Point - routes.Goal[row]).Length <= bodies.Radius[row] + routes.ArrivalDistance[row]
        && Math.Abs(end.Elevation - routes.GoalElevation[row]) <= Limits.FloorTolerance
        && mesh.Walk(end.Triangle, end.Point, routes.Goal[row]) != HalfEdge.None;

    private void Assign(int row, Leg? leg, in Corridor corridor, bool isWhole)
    {
        Place end = leg?.End ?? bodies.PlaceOf(row), last = leg?.Target.Place ?? end;
        (routes.Corridor[row], routes.CorridorStart[row], routes.Corner[row]) =
            (corridor, bodies.Triangle[row], default);
        (routes.LegEnd[row], routes.LegElevation[row], routes.LegTriangle[row]) =
            (end.Point, end.Elevation, end.Triangle);
        (routes.NextLink[row], routes.ChosenExit[row]) = (leg?.Hop?.Link ?? 0, leg?.Target.Exit ?? 0);
        routes.Remaining[row] = (float)Math.Min(leg?.Cost ?? 0, NavigationColumns.MaxRemaining);
        if (routes.ChosenExit[row] != 0)
            (routes.Goal[row], routes.GoalElevation[row]) = (last.Point, last.Elevation);

        routes.Flags[row] = routes.Flags[row] & ~(RouteFlags.NeedsRoute | RouteFlags.WantsReview) | RouteFlags.HasRoute
            | RouteFlags.NeedsCorner;
        routes.Set(row, RouteFlags.LinksBackwards, leg?.Hop?.IsBackwards == true);
        routes.Set(row, RouteFlags.IsPartial, !isWhole);
        if (isWhole == (routes.State[row] != (int)TravelState.Unreachable))
            return;
        routes.State[row] = (int)(isWhole ? TravelState.Walking : TravelState.Unreachable);
        routes.Set(row, RouteFlags.IsResting, false);
        routes.Set(row, RouteFlags.GotCutOff, !isWhole);
    }
}
