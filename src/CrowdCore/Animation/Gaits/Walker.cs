using System.Runtime.InteropServices;
using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>
/// The state of one agent's walk, and how it runs on in time. Points are relative to the ideal position, which moves at
/// the velocity last given. All that shapes a pose is smooth in value and rate; <see cref="Footfalls"/> aims it.
/// </summary>
internal struct Walker
{
    // The stiffness of the lean is the square of this, 1/s, so that a steady lean is about acceleration over gravity.
    private const float LeanRate = 3.1623f;

    /// <summary>The number of the gait that it was set up for, or zero.</summary>
    public int Gait;

    /// <summary>The foot that landed last, 0 for the left; and the share of its step that has passed.</summary>
    public int Side;
    public float Phase;

    /// <summary>Steps per second, on a straight ramp to a target with some seconds left.</summary>
    public float Cadence, CadenceTarget, CadenceLeft;

    /// <summary>What it was last told: m/s, rad, and the acceleration to its left in m/s².</summary>
    public float VelocityX, VelocityY, VelocityZ, Heading, Swerve;

    public float Lean, LeanSpeed;
    public Ease Pace, Facing;

    /// <summary>The pelvis from the ideal position, which it cannot follow through a sudden change.</summary>
    public Ease LagX, LagY, LagZ;

    /// <summary>Where the other foot will land. These run by the phase, so that they are at rest as it does.</summary>
    public Ease AheadX, AheadY, AheadZ, AheadYaw;
    public Footprint Support, Behind;

    public readonly Double2 Velocity => new(VelocityX, VelocityY);

    public readonly bool IsResting => CadenceTarget == 0;

    /// <summary>False if a snapshot made it up, or it has been told of speeds that no body has.</summary>
    public readonly bool IsSound
    {
        get
        {
            foreach (float number in MemoryMarshal.Cast<Walker, float>(new ReadOnlySpan<Walker>(in this)))
            {
                if (!(Math.Abs(number) < 1e4f))
                    return false;
            }
            return Side is 0 or 1 && Phase is >= 0 and <= 1 && Cadence >= 0 && CadenceTarget >= 0;
        }
    }

    public static Walker Standing(Gait gait, int number, float heading)
    {
        var walker = new Walker { Gait = number, Heading = heading, Facing = new Ease(heading) };
        (walker.Support, walker.Behind) = (Footfalls.Home(gait, 0, heading), Footfalls.Home(gait, 1, heading));
        walker.SetAhead(walker.Behind);
        return walker;
    }

    public void SetAhead(in Footprint print) =>
        (AheadX, AheadY, AheadZ, AheadYaw) = (new(print.X), new(print.Y), new(print.Z), new(print.Yaw));

    /// <summary>Seconds until the other foot lands, if the cadence does as planned; infinite at rest.</summary>
    public readonly float TimeLeft(Cycle cycle)
    {
        float steps = (1 - Phase) * 2 * cycle.Feet[Side].Step, ramped = (Cadence + CadenceTarget) / 2 * CadenceLeft;
        if (steps >= ramped)
            return CadenceTarget > 0 ? CadenceLeft + (steps - ramped) / CadenceTarget : float.PositiveInfinity;
        float squared = Cadence * Cadence + 2 * (CadenceTarget - Cadence) / CadenceLeft * steps;
        return 2 * steps / (Cadence + float.Sqrt(Math.Max(squared, 0)) + 1e-9f);
    }

    /// <summary>The tidiness is that of <see cref="Footfalls.Plan"/>.</summary>
    public void Advance(Gait gait, float time, float tidiness = 1)
    {
        const int MostLandings = 32;
        for (int landings = 0; landings < MostLandings && TimeLeft(gait.Cycle) is var left && left <= time; landings++)
        {
            Run(gait.Cycle, left);
            (Support, Behind) = (new(AheadX.Target, AheadY.Target, AheadZ.Target, AheadYaw.Target), Support);
            (Side, Phase, time) = (1 - Side, 0, time - left);
            SetAhead(Behind with { Z = Support.Z });
            Footfalls.Plan(ref this, gait, 0, tidiness);
        }
        Run(gait.Cycle, time);
    }

    public readonly Stance Stance(Gait gait)
    {
        // The time warp: the step's ends keep their places and their pace, and the toe lifts when the gait says.
        float lifts = gait.DoubleSupportAt(Pace.Value, Side), shift = gait.Cycle.Feet[Side].DoubleSupport - lifts;
        return new Stance(gait)
        {
            Side = Side,
            Share = Phase + shift * Splines.Smooth(Phase < lifts ? Phase / lifts : (1 - Phase) / (1 - lifts)),
            Pace = Math.Max(Pace.Value, 0),
            Facing = Facing.Value,
            Lean = Lean,
            Lag = new Float3(LagX.Value, LagY.Value, LagZ.Value),
            Support = Support,
            Behind = Behind,
            Ahead = new Footprint(AheadX.Value, AheadY.Value, AheadZ.Value, AheadYaw.Value),
        };
    }

    /// <summary>Keeps the angles small, by whole turns.</summary>
    public void Unwind()
    {
        if (Math.Abs(Facing.Value) <= float.Tau)
            return;
        float turns = -float.Tau * float.Round(Facing.Value / float.Tau);
        Facing.Shift(turns);
        AheadYaw.Shift(turns);
        (Support.Yaw, Behind.Yaw) = (Support.Yaw + turns, Behind.Yaw + turns);
    }

    /// <summary>For a time in which no foot lands.</summary>
    private void Run(Cycle cycle, float time)
    {
        float ramp = Math.Min(time, CadenceLeft);
        float cadence = ramp < CadenceLeft ? Cadence + (CadenceTarget - Cadence) * ramp / CadenceLeft : CadenceTarget;
        float passed = ((Cadence + cadence) / 2 * ramp + cadence * (time - ramp)) / (2 * cycle.Feet[Side].Step);
        (Phase, Cadence, CadenceLeft) = (Math.Min(Phase + passed, 1), cadence, CadenceLeft - ramp);
        Pace.Advance(time);
        Facing.Advance(time);
        LagX.Advance(time);
        LagY.Advance(time);
        LagZ.Advance(time);
        AheadX.Advance(passed);
        AheadY.Advance(passed);
        AheadZ.Advance(passed);
        AheadYaw.Advance(passed);

        (float x, float y, float z) = (VelocityX * time, VelocityY * time, VelocityZ * time);
        (Support.X, Support.Y, Support.Z) = (Support.X - x, Support.Y - y, Support.Z - z);
        (Behind.X, Behind.Y, Behind.Z) = (Behind.X - x, Behind.Y - y, Behind.Z - z);
        AheadX.Shift(-x);
        AheadY.Shift(-y);
        AheadZ.Shift(-z);

        // A critically damped spring, solved for a constant force.
        float age = LeanRate * time, decay = 1 / (1 + age * (1 + age * (0.5f + age * (1 / 6f + age * (1 / 24f)))));
        float steady = Swerve / (LeanRate * LeanRate), pull = LeanSpeed + LeanRate * (Lean - steady);
        (Lean, LeanSpeed) = (steady + (Lean - steady + pull * time) * decay, (LeanSpeed - pull * age) * decay);
        if (Math.Abs(Lean) + Math.Abs(LeanSpeed) < 1e-7f)
            (Lean, LeanSpeed) = (0, 0);
    }
}
