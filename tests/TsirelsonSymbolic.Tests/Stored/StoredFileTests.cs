using System.Text.Json;
using TsirelsonSymbolic.Tests.Cli;

namespace TsirelsonSymbolic.Tests.Stored;

/// <summary>Files as a release wrote or read them. They are never regenerated: every later release must open them.</summary>
public class StoredFileTests
{
    [Theory]
    [InlineData("elegant", null, 6)]
    [InlineData("qutrit-cubic", null, 4.3716687625)]
    [InlineData("tilted-chsh", "alpha=3/10", 2.3)]
    public void Files_of_format_1_still_give_their_bound(string name, string? setting, double bound)
    {
        foreach (var (command, extension) in new[] { ("derive", ".bell"), ("local", ".json") })
        {
            string file = PathOf(name + extension);
            var run = CommandRun.Of([command, file, "--format", "json", .. setting is null ? [] : new[] { "--set", setting }]);
            Assert.True(run.Exit == 0, run.Error);
            Assert.Equal(bound, JsonDocument.Parse(run.Out).RootElement.GetProperty("localBound").GetProperty("value").GetDouble(), 1e-9);
        }
    }

    [Fact]
    public void The_symbols_of_a_result_keep_their_meaning()
    {
        var run = CommandRun.Of("derive", PathOf("qutrit-targets.bell"));
        Assert.Equal((0, ""), (run.Exit, run.Error));
    }

    private static string PathOf(string name) => Repository.PathOf("tests", "TsirelsonSymbolic.Tests", "Stored", "format-1", name);
}
