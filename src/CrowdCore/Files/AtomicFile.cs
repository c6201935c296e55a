namespace CrowdCore.Files;

/// <summary>A file that appears whole or not at all: it is written beside its path, then renamed.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write) => Begin(path, write).Dispose();

    /// <summary>Makes the file appear with what <paramref name="write"/> gives, and leaves it open for more.</summary>
    public static FileStream Begin(string path, Action<Stream> write)
    {
        FileStream? draft = null;
        try
        {
            ArgumentException.ThrowIfNullOrEmpty(path);
            string name = Path.Combine(Path.GetDirectoryName(path) ?? "", $"{Path.GetRandomFileName()}.tmp");
            draft = new FileStream(
                name, FileMode.CreateNew, FileAccess.Write, FileShare.Read | FileShare.Delete, 1 << 16);
            write(draft);
            draft.Flush(flushToDisk: true);
            File.Move(name, path, overwrite: true);
            return draft;
        }
        catch (Exception error)
        {
            Discard(draft);
            if (InputFile.IsFileError(error))
                throw new CrowdCoreException(Status.Io, $"cannot write {path}: {InputFile.Cause(error)}");
            throw;
        }
    }

    private static void Discard(FileStream? draft)
    {
        try
        {
            using (draft)
            {
                if (draft is not null)
                    File.Delete(draft.Name);
            }
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            // Closing tries the failed write again. The first failure is the one to report.
        }
    }
}
