using System.Text.Json;
using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Tests.Formats;

namespace TsirelsonSymbolic.Tests.Cli;

public class LocalCommandTests
{
    private static string RandomMatrix(int size)
    {
        var random = new Random(size);
        return string.Join(
            '\n', Enumerable.Range(0, size).Select(_ => string.Join(' ', Enumerable.Range(0, size).Select(_ => random.Next(-99, 100)))));
    }

    [Fact]
    public void The_result_repeats_how_the_table_was_read()
    {
        CommandRun run = CommandRun.WithInput("1 2 0\n0 -3 4", "local", "-", "--notation", "correlator");
        Assert.Equal(0, run.Exit);
        Assert.All(
            ["Alice has 2 inputs with 2 outcomes; Bob has 3 inputs", "I = <A[1]*B[1]> + 2*<A[1]*B[2]> - 3*<A[2]*B[2]> + 4*<A[2]*B[3]>", "I_L = 10"],
            part => Assert.Contains(part, run.Out, StringComparison.Ordinal));
    }

    [Fact]
    public void An_export_tells_on_standard_error_what_was_skipped()
    {
        CommandRun run = CommandRun.WithInput("CHSH\n1 1\n1 -1", "local", "-", "--notation", "correlator", "--format", "fc");
        Assert.Equal((0, "tsirelson: note: skipped line 1 as a title or header: 'CHSH'"), (run.Exit, run.Error.TrimEnd()));
    }

    [Fact]
    public void JSON_says_which_side_the_bound_is_on()
    {
        using var json = JsonDocument.Parse(CommandRun.WithInput(TableSamples.RuledGame, "local", "-", "--minimize", "--format", "json").Out);
        Assert.Equal("1", json.RootElement.GetProperty("localBound").GetProperty("exact").GetString());
        Assert.True(json.RootElement.GetProperty("localIsMinimum").GetBoolean());
    }

    [Theory]
    [InlineData("--notation")]
    [InlineData("merge", "--notation", "fp", "--shard", "1/2", "--format", "json")]
    [InlineData("no shard 3/2", "--notation", "fp", "--shard", "3/2")]
    [InlineData("without its bound", "--notation", "fp", "--no-local")]
    public void What_cannot_be_done_exits_with_2(string cause, params string[] options)
    {
        CommandRun run = CommandRun.WithInput("1 1\n1 -1", ["local", "-", .. options]);
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Shards_merge_into_the_bound_of_the_whole_search()
    {
        string matrix = RandomMatrix(12);
        string[] options = ["--notation", "cg", "--minimize"];
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string[] parts = [.. Enumerable.Range(1, 3).Select(k => Path.Combine(folder.FullName, $"part-{k}"))];
            Assert.All(parts.Index(),
                part => Assert.Equal(
                    0, CommandRun.WithInput(matrix, ["local", "-", "--shard", $"{part.Index + 1}/3", "--output", part.Item, .. options]).Exit));
            Assert.Contains($"I_L = {TableSamples.Read(matrix, "cg").Bound(minimize: true)}\n",
                CommandRun.WithInput(matrix, ["merge", "-", .. parts, .. options]).Out, StringComparison.Ordinal);
            Assert.Contains(
                "missing 1 of 3", CommandRun.WithInput(matrix, ["merge", "-", .. parts[1..], .. options]).Error, StringComparison.Ordinal);
            Assert.Contains("other options", CommandRun.WithInput(matrix, ["merge", "-", .. parts, .. options[..2]]).Error, StringComparison.Ordinal);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_stopped_search_gives_an_interval_with_its_strategy_at_one_end(bool minimize)
    {
        BellExpression expression = TableSamples.Read(RandomMatrix(90), "correlator");
        using var stop = new CancellationTokenSource();
        LocalResult result = expression.LocalBound(new() { Minimize = minimize, Threads = 1, Progress = (_, _) => stop.Cancel() }, stop.Token);
        Assert.Null(result.Value);
        Assert.Equal(1, (result.Interval.Upper - result.Interval.Lower).Sign());
        Assert.Equal(minimize ? result.Interval.Upper : result.Interval.Lower,
            expression.Table.ValueOf([.. result.Strategy!.Select(party => party.Select(a => a - 1).ToArray())]));
        Assert.Contains("only proved to lie in this interval", result.ToString(), StringComparison.Ordinal);
        Assert.DoesNotContain("# local", result.Render(new() { Format = "fc" }), StringComparison.Ordinal);
    }

    [Fact]
    public void Derive_writes_tables_too() => Assert.EndsWith(
        "# local bound: 3\n 0  0  0\n 1  1  1\n 0  1 -1\n",
            CommandRun.WithInput(TableSamples.TiltedChsh, "derive", "-", "--set", "alpha=1", "--format", "fc").Out, StringComparison.Ordinal);
}
