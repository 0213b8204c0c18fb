using TsirelsonSymbolic.Formats;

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
    public Task Result(string example) => Pin(example, steps: false);

    [Theory]
    [InlineData("chsh")]
    [InlineData("satwap d=3")]
    [InlineData("tavakoli-sos")]
    public Task Steps(string example) => Pin(example, steps: true);

    private static Task Pin(string example, bool steps) =>
        Verify([new Target("txt", Printed.Example(example).As(OutputFormat.Text, steps)), new Target("tex", Printed.Example(example).As(OutputFormat.Latex, steps))])
            .UseFileName(example.Replace("=", "", StringComparison.Ordinal).Replace("/", "", StringComparison.Ordinal).Replace(' ', '-') + (steps ? "-steps" : ""));
}
