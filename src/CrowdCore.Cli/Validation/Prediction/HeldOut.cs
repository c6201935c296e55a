using System.Collections.Concurrent;
using CrowdCore.Cli.Tracks;
using CrowdCore.Prediction;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// The five scenes of ETH (Pellegrini, Ess, Schindler and Van Gool) and UCY (Lerner, Chrysanthou and Lischinski), each
/// with a model that is fitted here and now to the other four.
/// </summary>
internal sealed class HeldOut
{
    private static readonly (string Name, string[] Files)[] Layout =
    [
        ("eth", ["biwi_eth"]), ("hotel", ["biwi_hotel"]), ("univ", ["students001", "students003"]),
        ("zara1", ["crowds_zara01"]), ("zara2", ["crowds_zara02"]),
    ];

    // Fitting takes minutes, so the checks of one run share it.
    private static readonly ConcurrentDictionary<string, HeldOut> ByFolder = new();

    private readonly Lab _lab;
    private readonly Footage[][] _scenes;
    private readonly Dictionary<Parts, float[][]> _models = [];
    private Score[]? _plain;

    private HeldOut(Lab lab)
    {
        _lab = lab;
        _scenes = Array.ConvertAll(Layout, scene => Array.ConvertAll(scene.Files, file => TrackFile.Read(
            Path.Combine(lab.Points.Folder!, "eth-ucy", file + ".txt"), new TrackFormat(), out _)));
    }

    public static IEnumerable<string> Names => Layout.Select(scene => scene.Name);

    /// <summary>By the usual protocol, with nothing left out.</summary>
    public Score[] Plain => _plain ??= Scores();

    public static HeldOut Of(Lab lab) => ByFolder.GetOrAdd(lab.Points.Folder!, _ => new HeldOut(lab));

    /// <summary>Gives each scene's footage to a predictor whose model has not seen it.</summary>
    public T[] Each<T>(Func<Predictor, Footage[], T> run, double radius = 0.2, Parts omitted = Parts.None)
    {
        int[] all = [.. Enumerable.Range(0, _scenes.Length)];
        if (!_models.TryGetValue(omitted, out float[][]? models))
        {
            _models[omitted] = models = _lab.Map(all, scored => Fitter.Fit(
                [.. _scenes.Where((_, nth) => nth != scored).SelectMany(files => files)],
                Fitter.UsualRounds, 0, omitted));
        }
        return _lab.Map(all, scored =>
        {
            using var predictor = new Predictor(new PredictorOptions { Radius = radius }, models[scored], omitted);
            return run(predictor, _scenes[scored]);
        });
    }

    public Score[] Scores(
        Sensor? sensor = null, double radius = 0.2, Parts omitted = Parts.None, int alternatives = 20) =>
        Each((predictor, files) => Scored(predictor, files, sensor, alternatives), radius, omitted);

    /// <summary>With a model of all zeros, which leaves the smoother's constant velocity.</summary>
    public Score[] Unfitted(double radius, Sensor? sensor = null) => _lab.Map(_scenes, files =>
    {
        using var predictor = new Predictor(new PredictorOptions { Radius = radius }, default);
        return Scored(predictor, files, sensor, 0);
    });

    private static Score Scored(Predictor predictor, Footage[] files, Sensor? sensor, int alternatives) =>
        files.Aggregate(
            new Score(new Protocol(Alternatives: alternatives)), (score, file) => score.Add(predictor, file, sensor));
}
