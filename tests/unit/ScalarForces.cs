using CrowdCore.Numerics;

namespace CrowdCore.Tests;

/// <summary>One person under a force model, in doubles. Settings are looked up by field.</summary>
internal sealed record Walker(Dictionary<Field, double> Settings)
{
    public Double2 Position, Velocity, Preferred, Course, Sway, Push;
    public double Gait, StopLeft, NextStop, Waited, Density, Baulked;

    // What the last look left.
    public Double2 Aim, FromAfar;
    public double QueueSpeed, FreeSpeed;
    public int NearCount;

    public int[] Neighbors = [];
    public (Double2 From, Double2 To)[] Walls = [];

    public double this[Field field] => Settings[field];

    public bool IsHidac => this[Field.Model] == (int)SteeringModel.Hidac;

    public bool Panics => this[Field.Panic] > 0.5;

    public Double2 Wish => Preferred.Unit();

    public double WishedSpeed => Math.Min(Preferred.Length, this[Field.MaxSpeed]);

    public double ShownGait => Baulked > 0 ? 0 : Gait;

    public double GapTo(Walker other) => (other.Position - Position).Length - this[Field.Radius] - other[Field.Radius];

    public (Double2 Normal, double Gap)[] SeeWalls() => Array.ConvertAll(Walls, wall =>
    {
        Double2 away = Position - Position.NearestOn(wall.From, wall.To);
        return (away.Unit(), away.Length - this[Field.Radius]);
    });
}

/// <summary>A step of both force models as docs/models.md describes it, one person at a time.</summary>
internal static class ScalarForces
{
    public static double Share(double value) => Math.Clamp(value, 0, 1);

    public static Double2 AtMost(this Double2 vector, double length) =>
        vector.Length > length ? vector.Unit() * length : vector;

    /// <summary>Leaves each with its velocity in the last part. Walls must hide nobody.</summary>
    public static void Step(Walker[] crowd, (Double2 From, Double2 To)[] walls, double timeStep)
    {
        int parts = (int)Math.Ceiling(30 * timeStep - 0.01);
        double seconds = timeStep / parts;
        Array.ForEach(crowd, walker => Prepare(walker, crowd, walls, timeStep));
        for (int part = 0; part < parts; part++)
        {
            Walker[] shown = Array.ConvertAll(crowd, walker => walker with { });
            int sharing = Math.Min(3, parts - part);
            foreach (Walker walker in crowd)
            {
                Walker[] others = Array.ConvertAll(walker.Neighbors, nth => shown[nth]);
                if (part % 3 == 0 && walker.IsHidac)
                    ScalarHidac.Look(walker, others, sharing * seconds, (sharing - 1) * seconds);
                if (part % 3 == 0 && !walker.IsHidac)
                    LookAfar(walker, others, (sharing - 1) * seconds);
                (Double2 velocity, Double2 push) = walker.IsHidac ? ScalarHidac.Advance(walker, others, seconds)
                    : Accelerate(walker, others[..walker.NearCount], seconds);
                walker.Velocity = KeptOffWalls(walker, velocity.AtMost(walker[Field.MaxSpeed]), seconds);
                walker.Push += push * (1.0 / parts);
                walker.Position += walker.Velocity * seconds;
            }
        }
    }

    private static void Prepare(Walker self, Walker[] crowd, (Double2 From, Double2 To)[] walls, double timeStep)
    {
        double Distance(int nth) => (crowd[nth].Position - self.Position).Length;
        double WallDistance((Double2 From, Double2 To) wall) =>
            (self.Position.NearestOn(wall.From, wall.To) - self.Position).Length;
        self.Neighbors = [.. Enumerable.Range(0, crowd.Length).Where(nth => Distance(nth) is > 0 and < 5)
            .OrderBy(Distance).Take((int)self[Field.MaxNeighbors])];
        double range = self[Field.Radius] + Math.Max(0.55, self[Field.MaxSpeed] * timeStep + 0.1);
        self.Walls = [.. walls.Where(wall => WallDistance(wall) < range).OrderBy(WallDistance)];
        if (!self.IsHidac || self.Course.Dot(self.Wish) <= 0)
            (self.Course, self.Gait) = (self.Wish, Math.Max(self.Velocity.Dot(self.Wish), 0));
    }

    private static Double2 KeptOffWalls(Walker self, Double2 velocity, double seconds)
    {
        double give = self.IsHidac ? 0 : self[Field.Radius] / 2;
        for (int round = 0; round < 3; round++)
        {
            foreach ((Double2 normal, double gap) in self.SeeWalls())
                velocity += normal * Math.Max(-Math.Max(gap + give, 0) / seconds - velocity.Dot(normal), 0);
        }
        return velocity;
    }

    private static double Decay(double gap, double range) => Math.Exp(Math.Clamp(-gap / range, -20, 2));

    private static double Repulsion(Walker self, Walker other)
    {
        double cosine = self.Wish.Dot((other.Position - self.Position).Unit()), rear = self[Field.RearWeight];
        return self[Field.ForceStrength] * Decay(self.GapTo(other), self[Field.ForceRange])
            * (rear + (1 - rear) * (1 + cosine) / 2) * Math.Pow(Share(Math.Max(self.WishedSpeed, other.ShownGait)), 2);
    }

    private static void LookAfar(Walker self, Walker[] others, double lead)
    {
        Double2 Away(Walker other) => (self.Position - other.Position).Unit();
        self.NearCount = 1 + Array.FindLastIndex(others, other =>
            self.GapTo(other) < 0.1 + lead * Math.Max((other.Velocity - self.Velocity).Dot(Away(other)), 0));
        self.FromAfar = others[self.NearCount..]
            .Aggregate(default(Double2), (sum, other) => sum + Away(other) * Repulsion(self, other));
    }

    /// <summary>Solves (inertia + resistance) a = force, with the resistance as a sum of outer products.</summary>
    private static (Double2 Velocity, Double2 Push) Accelerate(Walker self, Walker[] near, double seconds)
    {
        const double Stiffness = 1.2e5 / 80, Friction = 2.4e5 / 80;
        double relaxation = self[Field.RelaxationTime], inertia = 1 + seconds / relaxation / 2;
        Double2 force = (self.Wish * self.WishedSpeed - self.Velocity) * (1 / relaxation) + self.Sway + self.FromAfar;
        (Double2 first, Double2 second, Double2 push) = (new(inertia, 0), new(0, inertia), default);

        void Touch(Double2 normal, double gap, double repulsion, double range, Double2 slip)
        {
            double overlap = Math.Max(-gap, 0), slope = repulsion / range + (gap < 0 ? Stiffness : 0);
            force += normal * (repulsion + Stiffness * overlap + slope * slip.Dot(normal) * seconds / 2)
                + normal.Left * (Friction * overlap * slip.Dot(normal.Left));
            foreach ((Double2 axis, double resistance) in
                new[] { (normal, slope * seconds * seconds), (normal.Left, Friction * overlap * seconds) })
                (first, second) = (first + axis * (axis.X * resistance), second + axis * (axis.Y * resistance));
        }

        foreach (Walker other in near)
        {
            Double2 away = (self.Position - other.Position).Unit();
            Touch(
                away, self.GapTo(other), Repulsion(self, other), self[Field.ForceRange],
                other.Velocity - self.Velocity);
            push += away * Math.Max(-self.GapTo(other), 0);
        }
        foreach ((Double2 normal, double gap) in self.SeeWalls().Where(wall => wall.Gap < 0.55))
        {
            double range = Math.Min(self[Field.ForceRange], 0.08);
            double repulsion = self[Field.ForceStrength] * Decay(gap, range) * Share(self.WishedSpeed);
            Touch(normal, gap, repulsion, range, self.Velocity * -1);
            force += self.Wish * (repulsion * Math.Max(-normal.Dot(self.Wish), 0));
        }
        Double2 acceleration = new Double2(force.Cross(second), first.Cross(force)) * (1 / first.Cross(second));
        return (self.Velocity + acceleration * seconds, push);
    }
}
