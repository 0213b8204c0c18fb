using System.Text;

namespace TsirelsonSymbolic.Language;

/// <summary>The text of an input, decoded however it was saved, with the name that messages give it. Immutable.</summary>
public sealed class SourceText
{
    /// <summary>Wraps text that is already in memory. Any kind of line end will do.</summary>
    /// <param name="text">The content.</param>
    /// <param name="name">What messages call it.</param>
    public SourceText(string text, string name = "<text>")
        : this(text, name, encodingIsGuessed: false)
    {
    }

    private SourceText(string text, string name, bool encodingIsGuessed)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(name);
        if (text.Length > Limits.FileBytes)
        {
            throw TooLarge();
        }

        // Old Windows tools end a file with Ctrl-Z.
        Text = text.TrimStart('\uFEFF').TrimEnd('\u001A').ReplaceLineEndings("\n");
        Name = name;
        EncodingIsGuessed = encodingIsGuessed;
    }

    /// <summary>What messages call this input.</summary>
    public string Name { get; }

    /// <summary>The content, with <c>\n</c> for every line end and no byte-order mark.</summary>
    public string Text { get; }

    /// <summary>The bytes were not Unicode and were read as Windows-1252, so letters beyond ASCII may be wrong.</summary>
    internal bool EncodingIsGuessed { get; }

    /// <summary>Reads a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or in a Windows code page.</summary>
    /// <exception cref="TsirelsonException">The file cannot be read, is not text, or is too large.</exception>
    public static SourceText FromFile(string path)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return FromStream(stream, path);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = e switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
                _ when Directory.Exists(path) => "it is a folder",
                UnauthorizedAccessException => "permission is denied",
                _ => e.Message,
            };
            throw TsirelsonException.BadInput($"cannot read '{path}': {cause}");
        }
    }

    /// <summary>Reads a stream to its end, and decodes it as <see cref="FromFile"/> does.</summary>
    /// <exception cref="TsirelsonException">The content is not text, or is too large.</exception>
    public static SourceText FromStream(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var content = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            content.Write(block, 0, count);
            if (content.Length > Limits.FileBytes)
            {
                throw TooLarge();
            }
        }

        ReadOnlySpan<byte> bytes = content.GetBuffer().AsSpan(0, (int)content.Length);
        Encoding? unicode = UnicodeEncodingOf(bytes);
        string text = (unicode ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetString(bytes);
        return text.Contains('\0', StringComparison.Ordinal)
            ? throw TsirelsonException.BadInput($"cannot read '{name}': it is not a text file; save it as plain text")
            : new SourceText(text, name, encodingIsGuessed: unicode is null);
    }

    private static TsirelsonException TooLarge() => Limits.Exceeded("the size of an input in bytes", Limits.FileBytes);

    private static Encoding? UnicodeEncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ when bytes.Contains((byte)0) && bytes.Length % 2 == 0 => UnmarkedUtf16(bytes),
        _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
    };

    /// <summary>Mostly ASCII in UTF-16 has a zero in every other byte, and which one tells the byte order.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        int balance = 0;
        for (int k = 0; k < bytes.Length; k += 2)
        {
            balance += (bytes[k + 1] == 0 ? 1 : 0) - (bytes[k] == 0 ? 1 : 0);
        }

        return Math.Abs(balance) < bytes.Length / 8 ? null : balance > 0 ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }
}
