using CrowdCore.Animation;
using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Figure;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>Sung's tests of MOBB trees, with bodies of radius 0.6 m in a room of 30 by 40 m.</summary>
internal static class TreeChecks
{
    private const float Reach = 1.2f;

    private static readonly (string Name, MobbVariant Variant, int Leaf)[] Variants =
    [
        ("MOBB, root only", MobbVariant.Upright, int.MaxValue),
        ("UMOBB, root only", MobbVariant.Unrestricted, int.MaxValue),
        ("MOBB", MobbVariant.Upright, MobbTree.LeafSamples), ("UMOBB", MobbVariant.Unrestricted, MobbTree.LeafSamples),
        ("Hybrid 1", MobbVariant.UprightOverUnrestricted, MobbTree.LeafSamples),
        ("Hybrid 2", MobbVariant.UnrestrictedOverUpright, MobbTree.LeafSamples),
    ];

    public static Check[] Checks =>
    [
        new("motion.M1", "Trees find every collision of short clips, in few tests.", ShortClips),
        new("motion.M2", "They do so for long clips, in far fewer.", LongClips),
    ];

    private static Edge[] Walks =>
        [.. new Library().Graphs[1]!.Edges.Where(edge => edge.Label == 0 && edge.Pace > 0.4)];

    private static Findings ShortClips(Lab lab)
    {
        Float2[][] paths =
            [.. Walks.OrderBy(edge => Math.Abs(edge.Length - 63)).Take(51).Select(edge => edge.Tree.Path)];
        Figure[] figures = Compare(paths, Wander(paths), 2.3, 5);
        string[] files = lab.Points.Folder is { } folder && Directory.Exists(Path.Combine(folder, "mocap"))
            ? [.. Directory.GetFiles(Path.Combine(folder, "mocap", "30hz")).Order(StringComparer.Ordinal).Select(
                file => $"30hz/{Path.GetFileName(file)}")] : [];
        Float2[][] captured = [.. Subject.Captured(lab, files).Select(each => PathOf(each.Clip.Frames))];
        return new([.. figures, .. captured is [] ? [] : Compare(captured, Wander(captured), 2.3, 5)
            .Select(figure =>
                figure with { Name = figure.Name.StartsWith(' ') ? figure.Name : $"captured: {figure.Name}" })]);
    }

    private static Float2[] PathOf(Frames clip) => [.. Enumerable.Range(0, clip.Count).Select(frame =>
        (Float2)((clip.Resolved(frame).Root - clip.Resolved(0).Root).Planar))];

    private static Findings LongClips(Lab lab)
    {
        (var random, Edge[] strides) =
            (new RandomStream(1, RandomPurpose.Scatter, 2), [.. Walks.Where(edge => edge.From == edge.To)]);
        Float2[] Chain(int frames)
        {
            (var path, Bearings at) = (new List<Float2>(), Bearings.At(default, 0));
            for (Edge edge; path.Count < frames; at = at.Then(edge.Way))
            {
                edge = strides[(int)(random.Next() * strides.Length)];
                path.AddRange(edge.Tree.Path[..^1].Select(point => (Float2)at.Place(point)));
            }
            return [.. path];
        }
        Float2[][] paths = [.. Enumerable.Range(0, 14).Select(nth => Chain(Edge.Rate * (28 + 2 * nth)))];
        Query[] queries = [.. Enumerable.Range(0, 100_000).Select(_ => new Query(
            (int)(random.Next() * 14), (int)(random.Next() * 14),
            Anywhere(ref random).Inverse.Then(Anywhere(ref random)),
            (int)random.Between(-42 * Edge.Rate, 42 * Edge.Rate)))];
        return new(Compare(paths, queries, 5.9, 30));
    }

    private static Bearings Anywhere(ref RandomStream random) =>
        Bearings.At(new(random.Between(0, 30), random.Between(0, 40)), random.Between(0, Math.Tau));

    /// <summary>A hundred take random clips for two minutes, and test each against those of their neighbours.</summary>
    private static Query[] Wander(Float2[][] paths)
    {
        (var random, var queries) = (new RandomStream(1, RandomPurpose.Scatter, 1), new List<Query>());
        (int Clip, Bearings At, int Start)[] people =
            [.. Enumerable.Range(0, 100).Select(nth => (0, Anywhere(ref random), nth % 60 - paths[0].Length))];
        for (int frame = 0; frame < 120 * Edge.Rate; frame++)
        {
            foreach (int nth in Enumerable.Range(0, people.Length).Where(
                nth => people[nth].Start + paths[people[nth].Clip].Length <= frame))
            {
                (Float2[] done, Bearings was) = (paths[people[nth].Clip], people[nth].At);
                Double2 end = was.Place(done[^1]), way = end.X is < 0 or > 30 || end.Y is < 0 or > 40
                    ? new Double2(15, 20) - end : end - was.Place(done[^5]);
                var at = Bearings.At(end, ReproducibleMath.AngleOf(way));
                for (int tries = 0; tries < 5; tries++)
                {
                    people[nth] = ((int)(random.Next() * paths.Length), at, frame);
                    Query[] tests =
                        [.. people.Where((other, index) => index != nth && (other.At.Point - end).Length < 7)
                        .Select(other =>
                            new Query(people[nth].Clip, other.Clip, at.Inverse.Then(other.At), other.Start - frame))];
                    queries.AddRange(tests);
                    if (!tests.Any(query => BruteForce(paths, query)))
                        break;
                }
            }
        }
        return [.. queries];
    }

    private static bool BruteForce(Float2[][] paths, Query query)
    {
        (Float2[] first, Float2[] second) = (paths[query.First], paths[query.Second]);
        for (int frame = Math.Max(query.Delay, 0); frame < Math.Min(first.Length, second.Length + query.Delay); frame++)
        {
            if ((query.Placing.Place(second[frame - query.Delay]) - first[frame]).LengthSquared < (double)Reach * Reach)
                return true;
        }
        return false;
    }

    private static Figure[] Compare(Float2[][] paths, Query[] queries, double microseconds, double saving)
    {
        double mean = paths.Average(path => path.Length) / Edge.Rate;
        bool[] truth = Array.ConvertAll(queries, query => BruteForce(paths, query));
        var runs = Array.ConvertAll(Variants, variant =>
        {
            MobbTree[] trees = Array.ConvertAll(paths, path => new MobbTree(path, variant.Variant, variant.Leaf));
            (long wrong, long boxes, long samples) = (0, 0, 0);
            double seconds = Enumerable.Range(0, 5).Min(_ => Timed(() =>
            {
                (wrong, boxes, samples) = (0, 0, 0);
                for (int nth = 0; nth < queries.Length; nth++)
                {
                    ref Query query = ref queries[nth];
                    var test = new MobbTest(trees[query.First], trees[query.Second], query.Placing, query.Delay, Reach);
                    wrong += test.Hits() == truth[nth] ? 0 : 1;
                    (boxes, samples) = (boxes + test.FlatTests + test.SolidTests, samples + test.SampleTests);
                }
            }));
            return (Wrong: wrong, Time: 1e6 * seconds / queries.Length, Boxes: (double)boxes / queries.Length,
                Samples: (double)samples / queries.Length);
        });
        return
        [
            Above(
                $"collisions in {queries.Length} queries of {paths.Length} clips of {mean:0.0} s",
                truth.Count(hit => hit), 0),
            AtMost("  answers of six variants that differ from brute force", runs.Sum(run => run.Wrong), 0),
            AtMost("  MOBB, µs", runs[2].Time, microseconds),
            AtLeast("  times fewer sample tests than the root alone", runs[0].Samples / runs[2].Samples, saving),
            Noted("  times as fast", runs[0].Time / runs[2].Time),
            .. Variants.Zip(runs, (variant, run) =>
                Noted($"  {variant.Name}: {run.Boxes:0.00} box and {run.Samples:0.00} sample tests, µs", run.Time)),
        ];
    }

    private readonly record struct Query(int First, int Second, Bearings Placing, int Delay);
}
