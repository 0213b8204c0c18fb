using System.Text.RegularExpressions;

namespace TsirelsonSymbolic.Tests.Docs;

/// <summary>A fenced block of README.md or of a page under docs/.</summary>
internal sealed partial record Example(string Page, int Line, string Language, string Text)
{
    public static IReadOnlyList<Example> All { get; } =
    [
        .. Directory.GetFiles(Repository.Root, "README.md").Concat(Directory.GetFiles(Repository.PathOf("docs"), "*.md")).Order().SelectMany(OfPage),
    ];

    public string Place => $"{Page}:{Line}";

    public string Heading => Text.Split('\n')[0];

    /// <summary>The name under which the page's commands find a block that starts with <c># name.bell</c>.</summary>
    public string? FileName => Language == "bell" && NamedFile().Match(Text) is { Success: true } match ? match.Groups[1].Value : null;

    public static TheoryData<string> PlacesOf(string language) =>
        [.. All.Where(example => example.Language == language).Select(example => example.Place)];

    public static Example At(string place) => All.Single(example => example.Place == place);

    private static IEnumerable<Example> OfPage(string path)
    {
        string page = File.ReadAllText(path).ReplaceLineEndings("\n");
        return Fence().Matches(page).Select(match => new Example(
            Path.GetRelativePath(Repository.Root, path),
            page.AsSpan(0, match.Index).Count('\n') + 1,
            match.Groups["language"].Value,
            Regex.Replace(match.Groups["text"].Value, "^" + match.Groups["indent"].Value, "", RegexOptions.Multiline)));
    }

    [GeneratedRegex(@"^(?<indent> *)```(?<language>\w*)\n(?<text>.*?)^ *```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\A# ([\w-]+\.bell)\b")]
    private static partial Regex NamedFile();
}
