using System.Text;

namespace CrowdCore.Files;

/// <summary>The one place where text files are read and decoded.</summary>
internal static class TextFile
{
    public static string Read(string path) => Decode(InputFile.Read(path, Limits.FileBytes), path);

    /// <summary>UTF-8, or UTF-16 of either byte order, with or without a byte-order mark.</summary>
    private static string Decode(ReadOnlySpan<byte> bytes, string path)
    {
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(false, false, throwOnInvalidBytes: true),
            [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(true, false, throwOnInvalidBytes: true),
            _ => new UTF8Encoding(false, throwOnInvalidBytes: true),
        };
        try
        {
            return encoding.GetString(bytes).TrimStart('\uFEFF').ReplaceLineEndings("\n");
        }
        catch (DecoderFallbackException error)
        {
            int line = bytes[..Math.Clamp(error.Index, 0, bytes.Length)].Count((byte)'\n') + 1;
            throw new CrowdCoreException(
                ErrorCode.BadFormat, $"{path}: line {line} is neither UTF-8 nor UTF-16; save the file as UTF-8");
        }
    }
}
