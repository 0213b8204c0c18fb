using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using TsirelsonSymbolic.LocalBounds.Exact;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.LocalBounds;

/// <summary>What a finished shard proves: no strategy of its part does better than this one.</summary>
/// <param name="Shard">The part.</param>
/// <param name="Table">The table's <see cref="Fingerprint"/>.</param>
/// <param name="Split">A digest of how the search was split. Parts cover the search only if they agree on it.</param>
/// <param name="Strategy">Per party and input, the outcome, from 0.</param>
internal sealed record ShardResult(Shard Shard, string Table, ulong Split, int[][] Strategy)
{
    private const string Heading = "tsirelson shard 1";
    private const int MostListed = 20;

    /// <summary>The file that it was read from, for messages.</summary>
    public string Name { get; init; } = $"shard {Shard}";

    /// <summary>A hash of the scenario and the coefficients: exactly if they are rational, otherwise to 256 binary places.</summary>
    /// <remarks>Stored shard files hold it, so it must never change.</remarks>
    public static string Fingerprint(BellTable table)
    {
        Palette palette = Palette.Of(table);
        Scalar scale = Scalar.Of(BigInteger.One << 256);
        IEnumerable<string> values = palette.Values.Append(table.Constant)
            .Select(value => value.AsRational?.ToString() ?? "~" + (value * scale).Round().ToString(CultureInfo.InvariantCulture));
        string scenario = string.Join(';', table.Outcomes.Select(inputs => string.Join(',', inputs)));
        string labels = Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(palette.Labels.Entries.AsSpan())));
        return Hash($"{scenario} {string.Join(' ', values)} {labels}");
    }

    /// <summary>Reads what <see cref="ToText"/> wrote.</summary>
    public static ShardResult Parse(string text, string name)
    {
        string[] lines = text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (lines is not [Heading, ..])
        {
            throw TsirelsonException.BadInput($"{name} is not the result of a finished shard: it should start with '{Heading}'");
        }

        try
        {
            string[] fields = Array.ConvertAll(lines, line => line[(line.IndexOf(' ', StringComparison.Ordinal) + 1)..]);
            if (fields is [_, string shard, string table, string split, string strategy, string check]
                && check == Hash(string.Join('\n', lines[..^1])))
            {
                int[][] outcomes = [.. strategy.Split(" | ")
                    .Select(party => party.Split(' ').Select(a => int.Parse(a, CultureInfo.InvariantCulture) - 1).ToArray())];
                return new(Shard.Parse(shard), table, Convert.ToUInt64(split, 16), outcomes) { Name = name };
            }
        }
        catch (Exception e) when (e is FormatException or OverflowException or ArgumentException)
        {
            // Reported below, like any other damage.
        }

        throw TsirelsonException.BadInput($"{name} is incomplete or has been changed; run its shard again");
    }

    /// <summary>The local bound, from the results of all shards in any order. A shard may occur more than once.</summary>
    public static LocalBound Merge(BellTable table, IReadOnlyList<ShardResult> parts)
    {
        RequireAll(table, parts);
        LocalBound? best = null;
        foreach (ShardResult part in parts.OrderBy(part => part.Shard.Index).DistinctBy(part => part.StrategyText))
        {
            Scalar value = table.ValueOf(part.Strategy);
            best = best is null || (value - best.Value).Sign() > 0 ? new(value, part.Strategy) : best;
        }

        return best!;
    }

    /// <summary>The shard file, as docs/local-bounds.md describes it.</summary>
    public string ToText()
    {
        string body = FormattableString.Invariant($"{Heading}\nshard {Shard}\ntable {Table}\nsplit {Split:x16}\nstrategy {StrategyText}");
        return $"{body}\ncheck {Hash(body)}\n";
    }

    private string StrategyText => string.Join(" | ", Strategy.Select(party => string.Join(' ', party.Select(outcome => outcome + 1))));

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 16);

    private static void RequireAll(BellTable table, IReadOnlyList<ShardResult> parts)
    {
        ShardResult first = parts.Count > 0 ? parts[0] : throw TsirelsonException.BadInput("there are no shards to merge");
        string fingerprint = Fingerprint(table);
        foreach (ShardResult part in parts)
        {
            if (part.Table != fingerprint || !part.Fits(table))
            {
                throw TsirelsonException.BadInput($"{part.Name} belongs to another table, or to this one read with other options");
            }

            if (part.Shard.Count != first.Shard.Count)
            {
                throw TsirelsonException.BadInput($"{part.Name} is shard {part.Shard}, but {first.Name} is shard {first.Shard}");
            }

            if (part.Split != first.Split)
            {
                throw TsirelsonException.BadInput(
                    $"{part.Name} and {first.Name} split the search differently; run all shards with one version of tsirelson");
            }
        }

        int[] missing = [.. Enumerable.Range(1, first.Shard.Count).Except(parts.Select(part => part.Shard.Index))];
        if (missing.Length > 0)
        {
            string listed = string.Join(',', missing.Take(MostListed)) + (missing.Length > MostListed ? ",…" : "");
            throw TsirelsonException.BadInput(FormattableString.Invariant(
                $"missing {missing.Length} of {first.Shard.Count} shards: {listed}; run each with --shard I/{first.Shard.Count}, then merge again"));
        }
    }

    private bool Fits(BellTable table) =>
        Strategy.Select(party => party.Length).SequenceEqual(table.Outcomes.Select(inputs => inputs.Count))
        && Strategy.SelectMany(party => party).Zip(table.Outcomes.SelectMany(inputs => inputs))
            .All(pair => pair.First >= 0 && pair.First < pair.Second);
}
