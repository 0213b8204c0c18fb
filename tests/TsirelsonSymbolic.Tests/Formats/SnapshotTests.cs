using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Language;

namespace TsirelsonSymbolic.Tests.Formats;

[Collection(Printed.Collection)]
public class SnapshotTests
{
    [Theory]
    [InlineData("chsh")]
    [InlineData("elegant")]
    [InlineData("elegant-unmerged")]
    [InlineData("satwap d=2 beta=pi/4")]
    [InlineData("satwap d=3 beta=pi/4")]
    [InlineData("satwap d=4 beta=pi/4")]
    [InlineData("satwap d=5 beta=pi/4")]
    [InlineData("satwap d=2")]
    [InlineData("satwap d=3")]
    [InlineData("satwap d=4")]
    [InlineData("satwap d=5")]
    [InlineData("qubit-222")]
    [InlineData("mub-2d")]
    [InlineData("tilted-chsh")]
    [InlineData("barizien")]
    [InlineData("barizien-recipe")]
    [InlineData("christensen")]
    [InlineData("wooltorton")]
    [InlineData("max-randomness")]
    [InlineData("qubit-general")]
    [InlineData("tetrahedron")]
    [InlineData("trine-complex")]
    [InlineData("qutrit-cubic")]
    [InlineData("tavakoli")]
    [InlineData("tavakoli-sos")]
    [InlineData("overlap-2d")]
    [InlineData("satwap-sos")]
    [InlineData("i3322")]
    [InlineData("mub-2d theta=pi/4")]
    public Task Result(string example) => Pin(example, steps: false);

    [Theory]
    [InlineData("chsh")]
    [InlineData("satwap d=3")]
    [InlineData("tavakoli-sos")]
    public Task Steps(string example) => Pin(example, steps: true);

    [Theory]
    [InlineData("satwap-any-d")]
    [InlineData("tavakoli-any-d")]
    [InlineData("mub-2d-any-d")]
    public Task AnyDimension(string example)
    {
        Result result = Tsirelson.Derive(SourceText.FromFile(Repository.PathOf("examples", example + ".bell")));
        return Pin(example, result.Render(), result.Render(new() { Format = "latex" })).ScrubLinesContaining("residual");
    }

    private static SettingsTask Pin(string example, bool steps) => Pin(
        example.Replace("=", "", StringComparison.Ordinal).Replace("/", "", StringComparison.Ordinal).Replace(' ', '-') + (steps ? "-steps" : ""),
        Printed.Example(example).As(OutputFormat.Text, steps),
        Printed.Example(example).As(OutputFormat.Latex, steps));

    private static SettingsTask Pin(string name, string text, string latex) =>
        Verify([new Target("txt", text), new Target("tex", latex)]).UseFileName(name);
}
