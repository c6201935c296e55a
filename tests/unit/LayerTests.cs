using System.Text.RegularExpressions;

namespace CrowdCore.Tests;

public partial class LayerTests
{
    // Each may use those before it.
    private static readonly string[] Order =
    [
        "Numerics", "Files", "Types", "Storage", "Threading", "Geometry", "Spatial", "Steering", "Navigation",
        "Mind", "Wayfinding", "Population", "Json", "Animation", "Behavior", "Measures", "Simulation", "Snapshots",
        "Playback", "Debugging", "Scenarios", "Prediction",
    ];

    [Test]
    public void Dependencies_point_one_way()
    {
        string[] folders = Directory.GetDirectories(Path.Combine(Support.Root, "src/CrowdCore"));
        Assert.That(folders.Select(Path.GetFileName), Is.EquivalentTo(Order));
        IEnumerable<string> upward =
            from folder in folders
            from file in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            from Match use in NamespaceUse().Matches(File.ReadAllText(file))
            where Array.IndexOf(Order, use.Groups[1].Value) > Array.IndexOf(Order, Path.GetFileName(folder))
            select $"{file} uses {use.Groups[1].Value}";
        Assert.That(upward, Is.Empty);
    }

    [Test]
    public void No_two_parts_of_the_state_share_a_name()
    {
        using var world = new World();
        Assert.That(world.Engine.Table.Declared.Select(column => column.Name), Is.Unique);
        Assert.That(world.Engine.Table.Lists.Select(list => list.Name), Is.Unique);
    }

    // A layer's types need its name, in a using directive or in front of them.
    [GeneratedRegex(@"(?:using (?:static )?CrowdCore\.|[(<] ?(?=\w+\.[A-Z]\w+[ >]))(\w+)")]
    private static partial Regex NamespaceUse();
}
