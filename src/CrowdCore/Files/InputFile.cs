namespace CrowdCore.Files;

/// <summary>Reads whole files, with failures as refusals that name the path.</summary>
internal static class InputFile
{
    public static FileStream Open(string path)
    {
        try
        {
            return Directory.Exists(path) ? throw new IOException("it is a folder")
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw Unreadable(path, error);
        }
    }

    public static byte[] Read(string path, int maxBytes)
    {
        using FileStream file = Open(path);
        try
        {
            // A pipe has no length, so the limit is kept while reading.
            var content = new MemoryStream(file.CanSeek ? (int)Math.Min(file.Length, maxBytes) : 0);
            byte[] block = new byte[1 << 16];
            for (int read; (read = file.Read(block)) > 0; content.Write(block, 0, read))
            {
                if (content.Length + read > maxBytes)
                    throw new IOException($"it is larger than {maxBytes >> 20} MiB");
            }
            return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw Unreadable(path, error);
        }
    }

    public static CrowdCoreException Unreadable(string path, Exception error) =>
        new(Status.Io, $"cannot read {path}: {Cause(error)}");

    public static bool IsFileError(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentException;

    public static string Cause(Exception error) => error switch
    {
        FileNotFoundException => "no such file",
        DirectoryNotFoundException => "no such folder",
        UnauthorizedAccessException => "permission denied",
        _ => error.Message,
    };
}
