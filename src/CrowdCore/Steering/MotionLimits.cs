using System.Numerics;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Steering;

/// <summary>What a body can do with the velocity that avoidance asks of it, and where that leaves it facing.</summary>
internal sealed unsafe class MotionLimits(BodyColumns bodies, StripIndex index, Clock clock)
{
    // A free heading catches up with the direction of travel over this distance, m, so that shuffling hardly turns it.
    private const float TurningDistance = 0.3f;

    private readonly ControlColumns _control = bodies.Control;

    /// <summary>For a range of ranks whose velocities have been solved.</summary>
    public void Limit(int start, int end)
    {
        for (int rank = start; rank < end; rank++)
        {
            int row = index.Row[rank];
            Double2 before = index.Motion[rank].Second, velocity = bodies.Velocity[row];
            if (_control.IsImmovable(row))
            {
                bodies.Velocity[row] = (Float2)before;
                continue;
            }
            if (_control.MaxTurnRate[row] > 0)
                velocity = Turn(row, velocity, _control.MaxTurnRate[row] * clock.Delta);
            if (_control.MaxAcceleration[row] * clock.Delta is > 0 and var most && (velocity - before).Length > most)
                velocity = before + (velocity - before).Unit() * most;
            bodies.Velocity[row] = (Float2)velocity;
        }
    }

    /// <summary>For a range of rows that are about to move.</summary>
    public void HoldAtKerbs(int start, int end)
    {
        for (int row = start; row < end; row++)
        {
            (Double2 normal, Double2 velocity) = (bodies.Kerb[row].First, bodies.Velocity[row]);
            if (normal == default)
                continue;
            double room = Math.Max(normal.Dot(bodies.Position[row]) - bodies.Kerb[row].Second.X, 0);
            if (-normal.Dot(velocity) - room / clock.Delta is > 0 and var excess)
                bodies.Velocity[row] = (Float2)(velocity + normal.Unit() * Math.Min(excess, velocity.Length));
        }
    }

    /// <summary>For a range of rows that have moved. Those with a turn rate have their heading already.</summary>
    public void Face(int start, int end)
    {
        for (int row = start; row < end; row += Wide.Lanes)
        {
            Wide2 velocity = Wide.Load(bodies.Velocity.Data + row);
            Vector<float> heading = Vector.Load(bodies.Heading.Data + row);
            Vector<float> share = Wide.Min(
                Vector.SquareRoot(Wide2.Dot(velocity, velocity)) * (clock.Delta / TurningDistance), Vector<float>.One);
            Vector<int> turns = Wide.FirstLanes(end - row);
            if (_control.IsEnabled)
                turns &= Vector.Equals(Vector.Load(_control.MaxTurnRate.Data + row), default)
                    | Vector.GreaterThan(Vector.Load(_control.Kinematic.Data + row), default);
            Vector<float> turned = Wrapped(heading + Wrapped(ReproducibleMath.AngleOf(velocity) - heading) * share);

            // Ranges start on whole vectors, so the spare lanes are never another worker's.
            Vector.ConditionalSelect(turns, turned, heading).Store(bodies.Heading.Data + row);
        }
    }

    private static Vector<float> Wrapped(Vector<float> angle) =>
        angle - Vector.Floor(angle * (1 / float.Tau) + new Vector<float>(0.5f)) * float.Tau;

    /// <summary>The body goes only where it faces, and slows down while it has far to turn.</summary>
    private Double2 Turn(int row, Double2 wanted, double most)
    {
        ref float heading = ref bodies.Heading[row];
        double turn = ReproducibleMath.Wrapped(ReproducibleMath.AngleOf(wanted) - heading);
        if (wanted.Length > 0.02)
            heading = (float)ReproducibleMath.Wrapped(heading + Math.Clamp(turn, -most, most));
        Double2 facing = ReproducibleMath.UnitAt(heading);
        return facing * Math.Max(facing.Dot(wanted), 0);
    }
}
