namespace CrowdCore.Files;

/// <summary>A file that appears whole or not at all: it is written beside its path, then renamed.</summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string _path;
    private readonly FileStream _draft;

    private AtomicFile(string path)
    {
        _path = path;
        _draft = new FileStream($"{path}.{Path.GetRandomFileName()}.tmp", FileMode.CreateNew, FileAccess.Write);
    }

    public static void Write(string path, Action<Stream> write)
    {
        try
        {
            using var file = new AtomicFile(path);
            write(file._draft);
            file.Commit();
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            throw new CrowdCoreException(ErrorCode.Io, $"cannot write {path}: {InputFile.Cause(error)}");
        }
    }

    public void Dispose()
    {
        try
        {
            _draft.Dispose();
        }
        finally
        {
            File.Delete(_draft.Name);
        }
    }

    private void Commit()
    {
        _draft.Flush(flushToDisk: true);
        _draft.Dispose();
        File.Move(_draft.Name, _path, overwrite: true);
    }
}
