using TsirelsonSymbolic.Language;

namespace TsirelsonSymbolic.Commands;

/// <summary>The <c>.bell</c> files that ship inside the library. The first line of each is a comment that says what it is.</summary>
public static class Catalogue
{
    private const string Extension = ".bell";

    /// <summary>The names, in alphabetical order.</summary>
    public static IReadOnlyList<string> Names { get; } =
        [.. Resources(Extension).Select(file => file[..^Extension.Length]).Order(StringComparer.Ordinal)];

    /// <summary>The example of this name.</summary>
    /// <exception cref="TsirelsonException">There is none.</exception>
    public static SourceText Read(string name) => Names.Contains(name)
        ? Resource(name + Extension)
        : throw TsirelsonException.BadInput($"there is no example '{name}'{Language.Syntax.Names.DidYouMean(name, Names)}");

    internal static IEnumerable<string> Resources(string extension) =>
        typeof(Catalogue).Assembly.GetManifestResourceNames().Where(file => file.EndsWith(extension, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);

    internal static SourceText Resource(string file)
    {
        using Stream stream = typeof(Catalogue).Assembly.GetManifestResourceStream(file)!;
        return SourceText.FromStream(stream, file);
    }
}
