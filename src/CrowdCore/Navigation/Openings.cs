using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Navigation;

/// <summary>
/// The openings along a route: the one that an agent aims at as a whole, and the doorway where it earns right of way.
/// Each call touches its own row alone.
/// </summary>
internal sealed class Openings(BodyColumns bodies, NavigationColumns routes, Clock clock)
{
    // A doorway is a narrowing up to this wide. It is noticed from this far, and waited at within this; m.
    private const double WidestDoorway = Funnel.WidestDoorway, Notice = 3, Waiting = 0.55;

    // The seniority that a second in the doorway itself earns. It is less further out, or two who came together would
    // stay tied, and wedge.
    private const double Rate = 9;

    private readonly WayportalColumns _wayportal = bodies.Wayportal;
    private readonly PriorityColumns _priority = bodies.Priority;

    /// <summary>Whenever an agent's corner has been found anew.</summary>
    public void FindFarSide(NavMesh mesh, int row)
    {
        if (_wayportal.IsEnabled)
        {
            _wayportal.FarSide[row] = routes.Corner[row].IsNone || !bodies.IsOn(_wayportal.Switch, row) ? 0
                : Funnel.Across(mesh, routes.Corridor[row], bodies.Position[row], routes.Corner[row]).Code;
        }
    }

    /// <summary>Now and then. The doorway that it has just left counts until there is another.</summary>
    public void FindDoorway(NavMesh mesh, int row)
    {
        if (!_priority.HasDoorways || (!bodies.IsOn(_priority.GrowsAtDoors, row) && _priority.ClaimsDoors[row] == 0))
            return;
        Double2 position = bodies.Position[row];
        for (Corridor.Cursor portals = routes.Corridor[row].Portals(mesh); portals.TryNext(out int portal);)
        {
            (Double2 tail, Double2 head) = (mesh.TailPoint(portal), mesh.HeadPoint(portal));
            if ((position.NearestOn(tail, head) - position).LengthSquared > Notice * Notice)
                return;
            if (mesh.Width[portal] <= WidestDoorway && (IsJamb(mesh.Tail[portal]) || IsJamb(mesh.Head(portal))))
            {
                _priority.Doorway[row] = new Float4((Float2)tail, (Float2)head);
                return;
            }

            bool IsJamb(int vertex) => mesh.Vertices[vertex].IsCorner && mesh.Width[portal] <= mesh.NarrowestAt[vertex];
        }
    }

    /// <summary>Sets the opening beside a corner, and returns the direction that the agent prefers in it.</summary>
    public Double2 Aim(NavMesh mesh, int row, Bend corner, Double2 direction)
    {
        Bend far = _wayportal.IsEnabled ? new Bend(_wayportal.FarSide[row]) : default;
        if (far.IsNone || far.Vertex >= mesh.Vertices.Length)
            return direction;
        Double2 position = bodies.Position[row],
            other = Funnel.DirectionRound(mesh, far, position, bodies.Clearance(row));
        other = corner.Side * other.Cross(direction) > 0 ? other : direction;
        double distance = (mesh.Vertices[corner.Vertex].Point - position).Length, share = _wayportal.Centering[row] / 2;
        (Float2 near, Float2 across) = ((Float2)(direction * distance), (Float2)(other * distance));
        _wayportal.Opening[row] = corner.Side > 0 ? new Float4(across, near) : new Float4(near, across);
        return share > 0 ? (direction * (1 - share) + other * share).Unit() : direction;
    }

    /// <summary>Whether two agents near doorways from the same side, where the first earns right of way.</summary>
    public bool Shares(int row, int other) => Alignment(row, other) > 0;

    /// <summary>The same, from opposite sides.</summary>
    public bool Contests(int row, int other) => Alignment(row, other) < 0;

    /// <summary>Gives an agent a point goal for this step.</summary>
    public void Close(int row)
    {
        if (_wayportal.IsEnabled)
            _wayportal.Opening[row] = default;
    }

    /// <summary>In each step. One who does not press on loses its turn.</summary>
    public void Wait(int row, bool pressesOn)
    {
        if (!_priority.HasDoorways)
            return;
        (Float4 doorway, Double2 position) = (_priority.Doorway[row], bodies.Position[row]);
        double squared = doorway.First == doorway.Second || !pressesOn ? double.MaxValue
            : (position.NearestOn(doorway.First, doorway.Second) - position).LengthSquared;
        double nearness = squared < Waiting * Waiting ? 1 - Math.Sqrt(squared) / Waiting : 0;
        _priority.Seniority[row] = nearness > 0 && bodies.IsOn(_priority.GrowsAtDoors, row)
            ? (float)Math.Min(_priority.Seniority[row] + clock.Delta * Rate * nearness, PriorityColumns.MaxSeniority)
            : 0;
        if (squared > Notice * Notice)
            _priority.Doorway[row] = default;
    }

    private double Alignment(int row, int other)
    {
        if (!_priority.HasDoorways || !bodies.IsOn(_priority.GrowsAtDoors, row))
            return 0;
        (Float4 own, Float4 theirs) = (_priority.Doorway[row], _priority.Doorway[other]);
        return ((Double2)own.Second - own.First).Dot((Double2)theirs.Second - theirs.First);
    }
}
