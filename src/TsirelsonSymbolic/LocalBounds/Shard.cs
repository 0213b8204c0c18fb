using System.Globalization;

namespace TsirelsonSymbolic.LocalBounds;

/// <summary>One of the parts into which a search is split, so that separate processes can share it.</summary>
public sealed record Shard
{
    private const int MostShards = 1_000_000;

    /// <summary>Part <paramref name="index"/> of <paramref name="count"/>, counting from 1.</summary>
    /// <exception cref="TsirelsonException">There is no such part.</exception>
    public Shard(int index, int count)
    {
        if (index < 1 || index > count || count > MostShards)
        {
            throw TsirelsonException.BadInput(FormattableString.Invariant(
                $"there is no shard {index}/{count}: shards count from 1 to N, and N may be at most {MostShards}"));
        }

        (Index, Count) = (index, count);
    }

    /// <summary>The whole search, 1/1.</summary>
    internal static Shard Whole { get; } = new(1, 1);

    /// <summary>Which part this is, from 1.</summary>
    public int Index { get; }

    /// <summary>How many parts there are.</summary>
    public int Count { get; }

    /// <summary>Reads <c>I/N</c>.</summary>
    /// <exception cref="TsirelsonException">The text is not a shard.</exception>
    public static Shard Parse(string text) =>
        text.Split('/') is [string left, string right]
        && int.TryParse(left, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(right, CultureInfo.InvariantCulture, out int count)
            ? new Shard(index, count)
            : throw TsirelsonException.BadInput($"'{text}' is not a shard: write I/N, such as 3/16");

    /// <summary>The shard as <c>I/N</c>.</summary>
    public override string ToString() => FormattableString.Invariant($"{Index}/{Count}");

    /// <summary>
    /// Tasks are dealt in rounds, one to each shard. Every round starts at a scrambled shard,
    /// or each shard would always get the same outcomes of a few inputs, and some much more work.
    /// </summary>
    internal long Task(long round)
    {
        long start = (long)(((ulong)round * 0x9E3779B97F4A7C15) >> 33);
        return (round * Count) + ((start + Index) % Count);
    }
}
