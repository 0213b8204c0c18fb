using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Scalars;
using TsirelsonSymbolic.Tests.Cli;
using static TsirelsonSymbolic.Tests.LocalBounds.SampleTables;

namespace TsirelsonSymbolic.Tests.LocalBounds;

public class ShardTests
{
    private static readonly BellTable Sample = RandomCorrelations(16, 1);

    [Fact]
    public void Shards_written_read_and_merged_in_any_order_give_the_bound()
    {
        var random = new Random(1);
        int partsBelowTheBound = 0;
        for (int trial = 0; trial < 24; trial++)
        {
            BellTable table = trial < 4 ? RandomCorrelations(24, trial)
                : Table(RandomScenario(random), () => random.Next(-9, 10) * (trial % 4 == 0 ? Scalar.Sqrt(random.Next(1, 4)) : 1));
            Scalar bound = LocalBoundSearch.Maximize(table).Value;
            ShardResult[] parts =
                [.. Parts(table, 1 + (trial % 7)).Select(part => ShardResult.Parse(part.ToText().ReplaceLineEndings("\r\n"), "part"))];
            random.Shuffle(parts);
            partsBelowTheBound += parts.Count(part => table.ValueOf(part.Strategy) != bound);
            Assert.Equal(bound, ShardResult.Merge(table, [.. parts, parts[0]]).Value);
        }

        Assert.True(partsBelowTheBound > 10, "the shards did not really share the search");
    }

    [Theory]
    [InlineData("integers", "I_L = 1436\n")]
    [InlineData("radicals", "4.578")]
    public void Shard_files_of_format_1_still_merge(string name, string bound)
    {
        string stem = Repository.PathOf("tests", "TsirelsonSymbolic.Tests", "Stored", "format-1", name);
        var run = CommandRun.Of(["merge", stem + ".txt", stem + "-1.shard", stem + "-2.shard"]);
        Assert.True(run.Exit == 0, run.Error);
        Assert.Contains(bound, run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void Merging_refuses_missing_and_mismatched_shards()
    {
        ShardResult[] parts = Parts(Sample, 4);
        AssertRefused("no shards", () => ShardResult.Merge(Sample, []));
        AssertRefused("missing 2 of 4 shards: 2,4;", () => ShardResult.Merge(Sample, [parts[0], parts[2], parts[2], parts[0]]));
        AssertRefused("is shard 4/5, but", () => ShardResult.Merge(Sample, [.. parts[..3], Parts(Sample, 5)[3]]));
        AssertRefused("split the search differently", () => ShardResult.Merge(Sample, [.. parts[..3], parts[3] with { Split = parts[3].Split + 1 }]));
        AssertRefused("another table", () => ShardResult.Merge(Sample.Map(c => -c), parts));
        AssertRefused("another table", () => ShardResult.Merge(Sample.Map(c => 2 * c), parts));
        AssertRefused("another table", () => ShardResult.Merge(Sample, [.. parts[..3], Parts(RandomCorrelations(16, 2), 4)[3]]));
    }

    [Fact]
    public void A_damaged_shard_file_is_refused()
    {
        string text = Parts(Sample, 2)[0].ToText();
        AssertRefused("f is not the result of a finished shard", () => ShardResult.Parse("", "f"));
        AssertRefused("f is incomplete", () => ShardResult.Parse(text[..^40], "f"));
        AssertRefused("has been changed", () => ShardResult.Parse(text.Replace("shard 1/2", "shard 2/2", StringComparison.Ordinal), "f"));
    }

    [Theory]
    [InlineData("0/4")]
    [InlineData("5/4")]
    [InlineData("3")]
    [InlineData("1/2/3")]
    [InlineData("1/99999999999")]
    public void What_is_no_shard_is_refused(string text) => AssertRefused(text, () => Shard.Parse(text));

    private static ShardResult[] Parts(BellTable table, int count) =>
        [.. Enumerable.Range(1, count)
            .Select(index => LocalBoundSearch.Maximize(table, new() { Shard = new(index, count), Threads = index, Kernel = Rotations }).Part!)];

    private static void AssertRefused(string cause, Func<object> attempt)
    {
        TsirelsonException refusal = Assert.Throws<TsirelsonException>(attempt);
        Assert.Equal(Failure.BadInput, refusal.Failure);
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }
}
