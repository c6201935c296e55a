using CrowdCore.Mind;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;
using static CrowdCore.Tests.Support;

namespace CrowdCore.Tests;

public class MindKernelTests
{
    private const int People = 61;

    // Table 3.5 of the dissertation, apart from the kernel's own copy.
    private static readonly Dictionary<Emotion, double[]> Pad = new()
    {
        [Emotion.Admiration] = [.5, .3, -.2],
        [Emotion.Hope] = [.2, .2, -.1],
        [Emotion.Anger] = [-.51, .59, .25],
        [Emotion.Joy] = [.4, .2, .1],
        [Emotion.Disappointment] = [-.3, .1, -.4],
        [Emotion.Love] = [.3, .1, .2],
        [Emotion.Distress] = [-.4, -.2, -.5],
        [Emotion.Pity] = [-.4, -.2, -.5],
        [Emotion.Fear] = [-.64, .6, -.43],
        [Emotion.Pride] = [.4, .3, .3],
        [Emotion.FearsConfirmed] = [-.5, -.3, -.7],
        [Emotion.Relief] = [.2, -.3, .4],
        [Emotion.Gloating] = [.3, -.3, -.1],
        [Emotion.Remorse] = [-.3, .1, -.6],
        [Emotion.Gratification] = [.6, .5, .4],
        [Emotion.Reproach] = [-.3, -.1, .4],
        [Emotion.Gratitude] = [.4, .2, -.3],
        [Emotion.Resentment] = [-.2, -.3, -.2],
        [Emotion.HappyFor] = [.4, .2, .2],
        [Emotion.Satisfaction] = [.3, -.2, .4],
        [Emotion.Hate] = [-.6, .6, .3],
        [Emotion.Shame] = [-.3, .1, -.6],
    };

    [Test]
    public void Decay_and_mood_are_those_of_the_scalar_equations()
    {
        int pushed = 0;
        ForSeeds(20, random =>
        {
            using var world = new World(new WorldOptions { TimeStep = 1 });
            AgentId[] agents = world.Spawn(People, Each(Field.Position, Draw(() => random.InSquare(0, 99))));
            void Write(Field field, Func<double> one) => world.Write(agents, FieldValues.Each(field, Draw(one)));
            for (Field trait = Field.Openness; trait <= Field.Neuroticism; trait++)
                Write(trait, random.NextDouble);
            double[][] rests = Moods(world, agents);
            Write(Field.Empathy, () => 0);
            foreach (Emotion emotion in Pad.Keys)
                Write(MindColumns.FieldOf(emotion), () => random.Next(5) == 0 ? random.Between(0.1, 1) : 0);
            for (Field axis = Field.Pleasure; axis <= Field.Dominance; axis++)
                Write(axis, () => random.Between(-1, 1));
            (double[][] moods, Dictionary<Emotion, double>[] felt) = (Moods(world, agents), Felt(world, agents));
            world.Step();
            foreach ((int nth, AgentId agent) in agents.Index())
            {
                Decay(felt[nth], world.Numbers([agent], Field.EmotionDecay)[0]);
                pushed += Move(moods[nth], rests[nth], felt[nth], world.Numbers([agent], Field.MoodDecay)[0]) ? 1 : 0;
                Assert.That(Felt(world, [agent])[0].Values, Is.EqualTo(felt[nth].Values).Within(1e-4));
                Assert.That(Moods(world, [agent])[0], Is.EqualTo(moods[nth]).Within(1e-4));
            }
        });
        Assert.That(pushed, Is.InRange(20, 19 * People));
    }

    [TestCase(6.0)]
    [TestCase(20.0)]
    [TestCase(70.0)]
    public void Contacts_are_those_that_comparing_all_pairs_gives(double side) => ForSeeds(10, random =>
    {
        const int Count = 300;
        using var world = new World();
        Double2[] places = Draw(() => random.InSquare(-side, side), Count);
        (double[] headings, double[] floors) =
            (Draw(() => random.Between(-9, 9), Count), Draw(() => 3.0 * random.Next(2), Count));
        world.Spawn(
            Count, Each(Field.Position, places), FieldValues.Each(Field.Heading, headings),
            FieldValues.Each(Field.Elevation, floors), FieldValues.All(Field.Mind, 1));
        MindColumns minds = world.Engine.Bodies.Mind;
        Column<float> shown = minds.Real(Field.EmotionIntensity);
        for (int row = 0; row < Count; row++)
            (shown[row], minds.Whole(Field.Emotion)[row]) = (random.NextSingle() / 2, 1);
        var index = new StripIndex(world.Engine.Heap, world.Engine.Bodies, world.Engine.Scheduler);
        index.Sort();
        index.Capture(0, Count);
        for (int strip = 0; strip < index.Strips.Count - 1; strip++)
            new Contacts(world.Engine.Bodies, index, world.Engine.Clock).Look(strip, null);
        for (int row = 0; row < Count; row++)
        {
            float[] seen = [.. Enumerable.Range(0, Count)
                .Where(other => other != row && floors[other] == floors[row] && shown[other] >= MindColumns.Showing
                    && places[other] - places[row] is var offset && offset.Length
                    < (offset.Dot(ReproducibleMath.UnitAt(headings[row])) > 0 ? Contacts.Sight : Contacts.Nearness))
                .Select(other => shown[other])];
            Assert.That(minds.SeenCount[row], Is.EqualTo(Math.Min(seen.Length, MindColumns.MostSeen)));
            Assert.That(seen.DefaultIfEmpty(), Does.Contain(minds.SeenIntensity[row]));
        }
    });

    private static T[] Draw<T>(Func<T> one, int count = People) => [.. Enumerable.Range(0, count).Select(_ => one())];

    private static double[][] Moods(World world, AgentId[] agents) => Array.ConvertAll(
        agents, agent =>
            Enumerable.Range(0, 3).Select(axis => world.Numbers([agent], Field.Pleasure + axis)[0]).ToArray());

    private static Dictionary<Emotion, double>[] Felt(World world, AgentId[] agents) => Array.ConvertAll(
        agents, agent =>
            Pad.Keys.ToDictionary(each => each, each => world.Numbers([agent], MindColumns.FieldOf(each))[0]));

    private static void Decay(Dictionary<Emotion, double> felt, double rate)
    {
        foreach (Emotion emotion in Pad.Keys)
            felt[emotion] *= Math.Exp(-rate);
        void Compound(Emotion whole, Emotion a, Emotion b) =>
            felt[whole] = Math.Max(felt[whole], Math.Min(felt[a], felt[b]));
        Compound(Emotion.Anger, Emotion.Distress, Emotion.Reproach);
        Compound(Emotion.Gratitude, Emotion.Joy, Emotion.Admiration);
        Compound(Emotion.Gratification, Emotion.Joy, Emotion.Pride);
        Compound(Emotion.Remorse, Emotion.Distress, Emotion.Shame);
    }

    /// <summary>Returns whether the mood was pushed.</summary>
    private static bool Move(double[] mood, double[] rest, Dictionary<Emotion, double> felt, double rate)
    {
        static double Sum(Func<int, double> term) => term(0) + term(1) + term(2);
        double total = Math.Max(felt.Values.Sum(), 1e-9);
        double[] center = [.. mood.Select((_, axis) => felt.Sum(each => each.Value * Pad[each.Key][axis]) / total)];
        double distance = Math.Sqrt(Sum(axis => (center[axis] - mood[axis]) * (center[axis] - mood[axis])));
        bool isPushed = Sum(axis => (center[axis] - mood[axis]) * (rest[axis] - mood[axis])) > 0
            && Sum(axis => (mood[axis] - center[axis]) * (rest[axis] - center[axis])) < 0;
        double stride = EmotionKernel.MoodSpeed * felt.Values.Max();
        for (int axis = 0; axis < 3; axis++)
        {
            mood[axis] += (center[axis] - mood[axis]) / distance * (isPushed ? -stride : Math.Min(stride, distance));
            mood[axis] = Math.Clamp(mood[axis] + (1 - Math.Exp(-rate)) * (rest[axis] - mood[axis]), -1, 1);
        }
        return isPushed;
    }
}
