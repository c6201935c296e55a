using CrowdCore.Geometry;
using CrowdCore.Numerics;
using static CrowdCore.Tests.Support;

namespace CrowdCore.Tests;

public class NumericsTests
{
    [Test]
    public void Angles_agree_with_the_platforms() => ForSeeds(2000, random =>
    {
        double angle = random.Between(-1000, 1000);
        (double sine, double cosine) = Math.SinCos(angle);
        var unit = new Double2(cosine, sine);
        Assert.That((ReproducibleMath.UnitAt(angle) - unit).Length, Is.LessThan(1e-12));
        Assert.That(
            ReproducibleMath.AngleOf(unit * random.Between(1e-3, 100)),
            Is.EqualTo(Math.Atan2(sine, cosine)).Within(2e-5));
    });

    [Test]
    public void A_box_tree_finds_what_a_scan_finds() => ForSeeds(200, random =>
    {
        Box Any() => Box.Around(new Double2(random.Next(-50, 50), random.Next(-50, 50)), random.Next(9));
        Box[] boxes = [.. Enumerable.Range(0, random.Next(2) == 0 ? random.Next(6) : 1000).Select(_ => Any())];
        (Box asked, List<int> found) = (Any().Grown(random.Next(40)), []);
        foreach (int item in new BoxTree(boxes).Overlapping(asked))
            found.Add(item);
        Assert.That(found.Order(), Is.EqualTo(Enumerable.Range(0, boxes.Length).Where(i => boxes[i].Overlaps(asked))));
    });
}
