using System.Text;

namespace CrowdCore.Playback;

/// <summary>Puts the player's files together, since a page that is opened from disk cannot import modules.</summary>
internal static class PlayerSource
{
    /// <summary>What comes before a run's JSON, and what comes after it.</summary>
    public static (byte[] Head, byte[] Tail) Page()
    {
        var script = new StringBuilder();
        AddModule("player.js", script, []);
        string[] halves = Resource("player.html")
            .Replace("/*style*/", Resource("player.css"), StringComparison.Ordinal)
            .Replace("/*script*/", script.ToString(), StringComparison.Ordinal)
            .Split("/*run*/");
        return (Encoding.UTF8.GetBytes(halves[0]), Encoding.UTF8.GetBytes(halves[1]));
    }

    /// <summary>
    /// Each module follows those that it imports, and all share one scope. So an import must fit on a line and rename
    /// nothing, and no two modules may declare one name.
    /// </summary>
    private static void AddModule(string name, StringBuilder script, HashSet<string> added)
    {
        if (!added.Add(name))
            return;
        foreach (string line in Resource(name).Split('\n'))
        {
            if (line.StartsWith("import ", StringComparison.Ordinal))
                AddModule(Path.GetFileName(line.Split('"')[1]), script, added);
            else
                script.Append(line.StartsWith("export ", StringComparison.Ordinal) ? line[7..] : line).Append('\n');
        }
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(PlayerSource).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
