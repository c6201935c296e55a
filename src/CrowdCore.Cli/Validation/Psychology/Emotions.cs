using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>The five scenarios of Durupınar, "From Audiences to Mobs", and the laws beneath them.</summary>
internal static class Emotions
{
    public static Check[] Checks =>
    [
        new("psychology.R6", "Each of the five scenarios has its emotions, and makes its kind of mob.", Scenarios),
        new("psychology.R7", "Empathy speeds contagion, and emotions fade before moods do.", Contagion, IsQuick: true),
        new("psychology.R8", "400 people step in real time, and their minds add little.", Speed),
    ];

    private static Findings Scenarios(Lab lab)
    {
        Story[] Run(string name, string role, double seconds) => lab.Each(seed => new Story(name, role, seed, seconds));
        (Story[] festival, Story[] sale) = (Run("festival", "audience", 80), Run("sale", "shopper", 180));
        (Story[] protest, Story[] explosion) = (Run("protest", "protester", 60), Run("explosion", "passer-by", 70));
        (Story[] victims, Story[] attackers) = (Run("attack", "victim", 70), Run("attack", "attacker", 70));
        return new(
        [
            festival.Mostly("festival: joy leads at the end", run => run.Leading[^1] == Emotion.Joy),
            festival.Mostly("  an expressive mob", run => run.Mobs.Contains(MobKind.Expressive)),
            sale.Mostly("sale: hope leads at first", run => run.Leading[0] == Emotion.Hope),
            Noted("  shoppers in whom satisfaction ever leads", sale.Average(run => run.Satisfied.Count)),
            sale.Mostly("  some, and no more than the 80 items", run => run.Satisfied.Count is > 0 and <= 80),
            sale.Mostly("  an acquisitive mob", run => run.Mobs.Contains(MobKind.Acquisitive)),
            protest.Mostly("protest: anger leads throughout", run => run.Leading is [Emotion.Anger]),
            protest.Mostly("  an expressive mob", run => run.Mobs is [MobKind.Expressive]),
            explosion.Mostly(
                "explosion: fear leads, then relief", run => run.Leading is [Emotion.Fear, .., Emotion.Relief]),
            explosion.Mostly("  an escape mob", run => run.Mobs.Contains(MobKind.Escape)),
            Noted("  deaths", explosion.Average(run => run.Deaths)),
            victims.Mostly("attack: fear leads, then relief", run => run.Leading is [Emotion.Fear, .., Emotion.Relief]),
            attackers.Mostly("  an aggressive mob", run => run.Mobs.Contains(MobKind.Aggressive)),
            Noted("  deaths", victims.Average(run => run.Deaths)),
        ]);
    }

    private static Findings Contagion(Lab lab)
    {
        const double Patience = 60;
        double[] empathies = [0.9, 0.3, 0];
        double[][] runs = lab.Each(seed =>
        {
            // Each listener faces somebody whose joy is kept up, far from all others.
            using World world = NewWorld(seed);
            AgentId[] Row(double x, int group, double empathy) => world.Add(
                Enumerable.Range(0, 20).Select(nth => new Double2(x + 20 * group, 10 * nth)),
                [Set(Field.Empathy, empathy)]);
            AgentId[][] listeners = [.. empathies.Select((empathy, group) => Row(0, group, empathy))];
            AgentId[] speakers = [.. empathies.SelectMany((_, group) => Row(1.5, group, 0))];
            double[] waits = new double[empathies.Length];
            world.Run(Patience, () =>
            {
                world.Appraise(speakers, new Appraisal { Goal = 1 });
                for (int group = 0; group < waits.Length; group++)
                    waits[group] += world.TimeStep * world.Numbers(listeners[group], Field.Joy).Share(joy => joy == 0);
            });
            return waits;
        });
        (double Emotions, double Mood)[] fading = lab.Each(Fading);
        return new(
        [
            .. runs.Exceeds("caught after, s", ("empathy 0.3", run => run[1]), ("empathy 0.9", run => run[0])),
            runs.Mostly("never with no empathy", run => run[2] > Patience - 1e-6),
            .. fading.Exceeds("at rest after, s", ("mood", run => run.Mood), ("emotions", run => run.Emotions)),
            fading.Mostly("the mood comes to rest", run => double.IsFinite(run.Mood)),
        ]);
    }

    /// <summary>
    /// When a frightened crowd's emotions have all gone, and when its moods are all within 0.01 of rest.
    /// </summary>
    private static (double, double) Fading(ulong seed)
    {
        using World world = NewWorld(seed, 0.5);
        AgentId[] agents = world.Fill(Rectangle(0, 0, 8, 8), 40, [.. Presets.Of("ordinary")]);
        double[] Moods() =>
            [.. Enumerable.Range(0, 3).SelectMany(axis => world.Numbers(agents, Field.Pleasure + axis))];
        (double[] rest, double emotions, double mood) = (Moods(), 0, 0);
        world.Appraise(agents, new Appraisal { Goal = -1, Bearing = Bearing.Prospect });
        world.Run(1500, () =>
        {
            emotions = world.Numbers(agents, Field.EmotionIntensity).Max() > 0 ? world.Time : emotions;
            mood = Moods().Zip(rest).Any(pair => Math.Abs(pair.First - pair.Second) > 0.01) ? world.Time : mood;
        });
        return (emotions, mood < world.Time ? mood : double.PositiveInfinity);
    }

    /// <summary>The same crowd, with the same parameters, is timed in turn with its minds and without.</summary>
    private static Findings Speed(Lab lab)
    {
        const int Steps = 32;
        World Crowd(int mind)
        {
            World world = NewWorld(1);
            world.AddFloor(Rectangle(0, 0, 200, 20));
            world.Fill(
                Rectangle(0, 0, 20, 20), 400, [.. TraitScenes.People(), Set(Field.Mind, mind)], To(new(199, 10)));
            world.AddIncident(
                new(new Point(0, 0)) { Distance = 300, Appraisal = new() { Goal = 0.8, Standard = 0.3 } });
            world.Step(Steps);
            return world;
        }
        using World with = Crowd(1), without = Crowd(0);
        (double With, double Without)[] turns =
            [.. Enumerable.Range(0, 25).Select(_ => (Timed(() => with.Step(Steps)), Timed(() => without.Step(Steps))))];
        return new(
        [
            Below("a step, ms", 1e3 * turns.Average(turn => turn.With) / Steps, 33),
            Below("with minds over without", turns.Select(turn => turn.With / turn.Without).Order().ElementAt(12), 1.2),
        ]);
    }

    /// <summary>What one class of a sample scenario went through.</summary>
    private sealed class Story
    {
        public Story(string name, string role, ulong seed, double seconds)
        {
            using World world = Sample(name, seed);
            HashSet<AgentId> members = [.. world.OfClass(role)];
            world.Run(seconds, () =>
            {
                foreach (WorldEvent happened in world.Events.ToArray().Where(each => members.Contains(each.Agent)))
                {
                    if (happened.Kind == EventKind.MobChanged)
                        Mobs.Add((MobKind)happened.Subject);
                    Deaths += happened.Kind == EventKind.Died && members.Remove(happened.Agent) ? 1 : 0;
                }
                AgentId[] living = [.. world.Agents.ToArray().Where(members.Contains)];
                Emotion[] felt = Array.ConvertAll(world.Numbers(living, Field.Emotion), number => (Emotion)number);
                Satisfied.UnionWith(living.Where((_, nth) => felt[nth] == Emotion.Satisfaction));
                Emotion most = felt.Where(each => each != Emotion.None).CountBy(each => each).DefaultIfEmpty()
                    .MaxBy(count => count.Value).Key;
                if (most != Emotion.None && most != Leading.LastOrDefault())
                    Leading.Add(most);
            });
        }

        /// <summary>The emotions that were, one after another, the strongest in the most people.</summary>
        public List<Emotion> Leading { get; } = [];

        public List<MobKind> Mobs { get; } = [];

        public HashSet<AgentId> Satisfied { get; } = [];

        public int Deaths { get; private set; }
    }
}
