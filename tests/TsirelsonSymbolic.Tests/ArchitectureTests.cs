using System.Text.RegularExpressions;

namespace TsirelsonSymbolic.Tests;

public partial class ArchitectureTests
{
    private static readonly string[] Layers =
        ["Scalars", "Matrices", "Operators", "LocalBounds", "Bell", "Numerics", "Language", "Formats", "Commands"];

    [Fact]
    public void Each_folder_uses_only_those_before_it()
    {
        string library = Repository.PathOf("src", "TsirelsonSymbolic");
        var uses = (from layer in Layers.Index()
                    from file in Directory.EnumerateFiles(Path.Combine(library, layer.Item), "*.cs", SearchOption.AllDirectories)
                    from match in Reference().Matches(File.ReadAllText(file))
                    select (File: file, Own: layer.Index, Used: Array.IndexOf(Layers, match.Groups[1].Value))).ToList();
        Assert.Contains(uses, use => use.Used >= 0 && use.Used < use.Own);
        Assert.Empty(uses.Where(use => use.Used > use.Own).Select(use => $"{use.File} uses {Layers[use.Used]}"));
        Assert.Empty(Directory.GetDirectories(library).Select(Path.GetFileName).Except([.. Layers, "bin", "obj"]));
    }

    [GeneratedRegex(@"\bTsirelsonSymbolic\.(\w+)")]
    private static partial Regex Reference();
}
