using CrowdCore.Numerics;
using static CrowdCore.Tests.ScalarForces;

namespace CrowdCore.Tests;

/// <summary>HiDAC's rules for one walker. Unlike the kernel, it tests every neighbour for contact.</summary>
internal static class ScalarHidac
{
    public static void Look(Walker self, Walker[] others, double seconds, double lead)
    {
        Walker[] seen = Array.FindAll(others, other => Ahead(self, other) > 0);
        Double2 swerve = Swerve(self, seen);

        double sight = others.Length < self[Field.MaxNeighbors] ? 2
            : Math.Clamp(others.Select(other => (other.Position - self.Position).Length).Append(0).Max(), 0.3, 2);
        int ahead = seen.Count(other => (other.Position - self.Position).Length < 2);
        self.Density += (ahead / (Math.PI * sight * sight / 2) - self.Density) * seconds / 0.5;

        double cause = others.Where(
            other => self.GapTo(other) < 0.3 && self.Wish.Dot(other.Position - self.Position) > 0)
            .Select(other => other.Preferred != default && self.Wish.Dot(other.Wish) is > -0.97 and < 0.1 ? 6
                : other.Baulked)
            .Append(0).Max();
        bool isHeld = self.Velocity.Dot(self.Wish) < 0.1 * self.WishedSpeed;
        self.Baulked = Math.Max(
            isHeld ? Math.Min(self.Baulked + seconds, cause) : 0, Math.Max(self.Baulked - 3 * seconds, 0));
        bool goesRound = self.Baulked > 3;
        if (goesRound)
            swerve = self.Wish.Left * (self[Field.Side] == (int)PassingSide.Left ? 1 : -1);
        foreach ((Double2 normal, double gap) in self.SeeWalls())
            swerve += normal * (Math.Max(-swerve.Dot(normal), 0) * Share(1 - gap / 0.2));
        self.Aim = self.Wish * (goesRound ? 0.1 : 1) + swerve;

        double queue = seen
            .Where(other => !Comes(self, other) && (other.Position - self.Position).Dot(self.Wish + other.Wish) > 0)
            .Select(other => Ahead(self, other) + Math.Pow(Aside(self, other), 2) / Ahead(self, other) / 2
                - Reach(self, other) + (other.ShownGait * self.Wish.Dot(other.Wish) - self.Gait) * lead / 2)
            .Append(1000).Min();
        self.QueueSpeed = Math.Max((queue - self[Field.WaitDistance]) / self[Field.TimeGap], goesRound ? 0.3 : 0);
        double way = seen.Where(other => Aside(self, other) < Reach(self, other)).Select(self.GapTo).Append(1000).Min();
        double free = (way - Space(self)) / self[Field.TimeGap];
        self.FreeSpeed = self.Panics ? Math.Max(2 * free, 0.7 * self.WishedSpeed) : Math.Max(free, 0.3);
    }

    public static (Double2 Velocity, Double2 Push) Advance(Walker self, Walker[] others, double seconds)
    {
        (Double2 push, double pressing, double blocking, int contacts) = (default, 0, 0, 0);
        foreach (Walker other in others)
        {
            Double2 toward = (other.Position - self.Position).Unit();
            double overlap = Space(self) * (Comes(self, other) ? 0.5 : 1) - self.GapTo(other);
            if (overlap <= 0)
                continue;
            (push, contacts) = (push - toward * overlap, contacts + 1);
            pressing += Math.Max(-self.GapTo(other), 0) * Math.Max(self.Course.Dot(toward), 0.5);
            blocking += Comes(self, other) ? 0 : overlap * Math.Max(self.Course.Dot(toward) - 0.6, 0);
        }
        bool isBlocked = blocking > 0.001 && !self.Panics;
        Pace(self, isBlocked && self.Course.Dot(push) < -0.001, seconds);
        self.Course = self.WishedSpeed > 0 ? (self.Course + self.Aim * (seconds / 0.2)).Unit() : default;

        double share = self.SeeWalls().Any(wall => wall.Gap < 0.001) ? 0.5 * 0.3 : 0.5;
        Double2 repulsion = self.SeeWalls()
            .Aggregate(push * share, (sum, wall) => sum + wall.Normal * Math.Max(-wall.Gap, 0));
        double stride = isBlocked ? 0 : self.Gait * Share(1 - pressing / (self.Panics ? 0.04 : 0.02));
        Double2 velocity = self.Course * stride + repulsion.AtMost(self[Field.Radius]) * 30;
        return (velocity * (1 / Math.Max(contacts * share * 30 * seconds / 1.25, 1)), push);
    }

    private static void Pace(Walker self, bool isPushedBack, double seconds)
    {
        self.StopLeft = isPushedBack && self.StopLeft == 0 ? self.NextStop : Math.Max(self.StopLeft - seconds, 0);
        self.Gait = Math.Min(Math.Min(self.Gait + 3 * seconds, self.WishedSpeed), self.FreeSpeed);
        bool queues = self[Field.WaitTime] > 0 && !self.Panics;
        bool waits = queues && self.QueueSpeed < Math.Min(0.05, self.WishedSpeed);
        self.Waited = waits && self.Waited < self[Field.WaitTime] + 0.3 ? self.Waited + seconds : 0;
        if (queues)
            self.Gait = Math.Min(self.Gait, self.Waited > self[Field.WaitTime] ? 0.25 : self.QueueSpeed);
        if (self.StopLeft > 0)
            self.Gait = 0;
    }

    private static Double2 Swerve(Walker self, Walker[] seen)
    {
        (Double2 Normal, double Gap)[] walls = self.SeeWalls();
        double Room(int side) => walls.Where(wall => wall.Gap < 0.55 && side * wall.Normal.Cross(self.Wish) > 0.7)
            .Select(wall => wall.Gap).Append(1000).Min();
        double avoidance = self[Field.Avoidance], crowding = Share((self.Density - 0.5) / 1.5) * self[Field.Adapts];
        double window = double.Lerp(0.268, 0.035, crowding) * new[] { 0, -1, 1 }[(int)self[Field.Side]];
        double Weight(Walker other) => Math.Pow(Math.Max(double.Lerp(2.6, 1.1, crowding) - self.GapTo(other), 0), 2)
            * Share((Reach(self, other) + Space(self) + 0.44 * avoidance - Aside(self, other)) / 0.1);

        bool meets = seen.Any(other => Comes(self, other) && Weight(other) > 0);
        double turn = 0;
        foreach (Walker other in seen.Where(other => Comes(self, other) == meets))
        {
            Double2 offset = other.Position - self.Position;
            double left = self.Wish.Cross(offset), agreement = self.Wish.Dot(other.Wish);
            (bool fitsLeft, bool fitsRight) =
                (Reach(self, other) + left < Room(1), Reach(self, other) - left < Room(-1));
            bool goesLeft = fitsLeft != fitsRight ? fitsLeft : left < (meets ? offset.Length * window : 0);
            double urge = meets ? 1
                : Share((self.WishedSpeed - other.ShownGait * agreement) / 0.2) * (agreement < 0 ? 1 : avoidance);
            turn += (goesLeft ? 2.4 : -2.4) * Weight(other) * urge * self.Course.Dot(offset.Unit());
        }
        Double2 swerve = self.Course.Left * (turn * avoidance);
        foreach ((Double2 normal, double gap) in walls)
        {
            swerve += normal.Left
                * (self.Course.Dot(normal.Left) * Share(1 - gap / 0.55) * Share(-self.Course.Dot(normal)));
        }
        return swerve.AtMost(Math.Min(Math.Sin(Math.Atan(avoidance / 0.25)), 0.9));
    }

    private static double Ahead(Walker self, Walker other) => self.Course.Dot(other.Position - self.Position);

    private static double Aside(Walker self, Walker other) =>
        Math.Abs(self.Course.Cross(other.Position - self.Position));

    private static double Reach(Walker self, Walker other) => self[Field.Radius] + other[Field.Radius];

    private static double Space(Walker self) => self.Panics ? 0 : self[Field.PersonalSpace];

    private static bool Comes(Walker self, Walker other) => self.Wish.Dot(other.Wish) < -0.5;
}
