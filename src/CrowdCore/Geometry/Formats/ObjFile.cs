using CrowdCore.Files;

namespace CrowdCore.Geometry.Formats;

/// <summary>The vertices and faces of a Wavefront OBJ file.</summary>
internal static class ObjFile
{
    /// <summary>The format names no up axis. Of y and z, it is the one from which more of the faces are seen.</summary>
    public static SurfaceMesh Parse(string text, double elevation, out bool isYUp)
    {
        var scanner = TextScanner.OfRows(text);
        (List<double> vertices, List<int> indices, List<int> sizes) = ([], [], []);
        while (!scanner.IsAtEnd)
        {
            ReadOnlySpan<char> keyword = scanner.Word("a keyword");
            if (TextScanner.Is(keyword, "v"))
                ReadVertex(scanner, vertices);
            else if (TextScanner.Is(keyword, "f"))
                sizes.Add(ReadFace(scanner, vertices.Count / 3, indices));
            else if (Numerals.Parse(keyword.TrimStart("vVfF")) is not null && (vertices.Count > 0 || keyword[0] == 'v'))
                throw scanner.Unexpected(keyword, "a keyword such as v or f");
            else
                SkipStatement(scanner);
            if (Math.Max(vertices.Count / 3, indices.Count) > Limits.Points)
                throw scanner.Refusal($"there are more than {Limits.Points} vertices, or corners of faces");
        }
        if (sizes.Count == 0)
            throw new CrowdCoreException(Status.BadFormat, "it has no faces: no line starts with \"f\"");

        isYUp = AreaSeenAlong(1) > AreaSeenAlong(2);
        for (int y = 1; y < vertices.Count; y += 3)
        {
            (vertices[y], vertices[y + 1]) = isYUp ? (-vertices[y + 1], vertices[y]) : (vertices[y], vertices[y + 1]);
            vertices[y + 1] += elevation;
        }
        return new SurfaceMesh([.. vertices], [.. indices], [.. sizes]);

        double AreaSeenAlong(int axis)
        {
            Numerics.Double2 At(int corner) =>
                new(vertices[3 * indices[corner]], vertices[3 * indices[corner] + 3 - axis]);
            double area = 0;
            for (int face = 0, first = 0; face < sizes.Count; first += sizes[face++])
            {
                for (int corner = first + 2; corner < first + sizes[face]; corner++)
                    area += Math.Abs((At(corner - 1) - At(first)).Cross(At(corner) - At(first)));
            }
            return area;
        }
    }

    /// <summary>A backslash carries a statement on to the next line.</summary>
    private static bool GoesOn(TextScanner scanner) =>
        !scanner.IsAtLineEnd && (!scanner.Takes("\\") || !scanner.IsAtEnd);

    private static void SkipStatement(TextScanner scanner)
    {
        while (GoesOn(scanner))
            scanner.Word("");
    }

    private static void ReadVertex(TextScanner scanner, List<double> vertices)
    {
        int count = 0;
        for (; GoesOn(scanner); count++)
        {
            if (scanner.Number("a coordinate") is var number && count < 3)
                vertices.Add(number);
        }
        if (count is not (3 or 4 or 6 or 7))
            throw scanner.Refusal($"a vertex needs x, y and z, and may have a weight or a colour, not {count} numbers");
    }

    private static int ReadFace(TextScanner scanner, int vertices, List<int> indices)
    {
        int corners = 0;
        for (; GoesOn(scanner); corners++)
        {
            ReadOnlySpan<char> word = scanner.Word("a vertex");
            int index = scanner.Whole(
                word.IndexOf('/') is >= 0 and var slash ? word[..slash] : word, "a face's vertex", -vertices, vertices);
            indices.Add(
                index > 0 ? index - 1 : index < 0 ? vertices + index : throw scanner.Refusal("vertices count from 1"));
        }
        return corners >= 3 ? corners : throw scanner.Refusal("a face needs three vertices or more");
    }
}
