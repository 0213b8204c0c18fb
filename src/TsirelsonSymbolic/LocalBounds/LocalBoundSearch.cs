using System.Numerics;
using TsirelsonSymbolic.LocalBounds.Exact;
using TsirelsonSymbolic.LocalBounds.Search;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.LocalBounds;

/// <summary>The exact local bound of a table without parameters. docs/local-bounds.md explains the method.</summary>
internal sealed class LocalBoundSearch
{
    private const int MostThreads = 1024;

    private readonly BellTable table;
    private readonly Palette palette;
    private readonly Selection reduction;
    private readonly bool isEven;
    private readonly Scaling scaling;
    private readonly IntegerTable integers;

    private LocalBoundSearch(BellTable table)
    {
        Palette whole = Palette.Of(table);
        (reduction, isEven) = Reduction.Of(whole.Labels);
        (this.table, palette) = (table, whole with { Labels = reduction.Apply(whole.Labels) });
        scaling = Scaling.Of(palette);
        integers = palette.Paint(scaling.Integers);
    }

    public static LocalBound Maximize(BellTable table, LocalSearchOptions? options = null)
    {
        options ??= new();
        CancellationToken token = options.Stop.CanBeCanceled ? options.Stop : Cancellation.Token;

        // A stopped search still needs arithmetic for its interval, so that runs under a token that never fires.
        using var never = new CancellationTokenSource();
        return Cancellation.Run(() => new LocalBoundSearch(table).Search(options, token), options.Stop.CanBeCanceled ? never.Token : token);
    }

    private LocalBound Search(LocalSearchOptions options, CancellationToken token)
    {
        SearchSettings settings = options.Kernel with
        {
            Threads = Math.Clamp(options.Threads ?? Environment.ProcessorCount, 1, MostThreads),
            Shard = options.Shard ?? Shard.Whole,
            Token = token,
            Progress = options.Progress is { } show ? (fraction, best) => show(new(fraction, Unscale(best).ToComplex().Real)) : null,
        };
        IntegerOptimum optimum = scaling.KeepsOrder ? IntegerSearch.Maximize(integers, isEven, settings) : SearchRounded(settings);
        Cancellation.Check();

        // The palette may have put a companion before a lone party.
        int[][] strategy = reduction.Restore(optimum.Strategy)[^table.Parties..];
        Scalar value = scaling.Error == 0 ? Unscale(optimum.Value) : table.ValueOf(strategy);
        return new LocalBound(value, strategy)
        {
            UpperBound = optimum.IsComplete && options.Shard is null ? null : UpperBound(value, settings),
            Part = optimum.IsComplete && options.Shard is { } shard ? new(shard, ShardResult.Fingerprint(table), optimum.Split, strategy) : null,
        };
    }

    // Rounding moves a strategy's value by at most Picks, so the true optimum is within twice that of the rounded one.
    private IntegerOptimum SearchRounded(SearchSettings settings)
    {
        var survivors = new Survivors(palette, integers);
        IntegerOptimum optimum = IntegerSearch.VisitNearOptima(integers, isEven, 2 * palette.Picks, settings, survivors.Add);
        survivors.Add(optimum.Strategy);
        return optimum with { Strategy = survivors.Best };
    }

    private Scalar Unscale(long integer) => table.Constant + (scaling.Origin * palette.Picks) + (scaling.Unit * integer);

    private Scalar UpperBound(Scalar value, SearchSettings settings)
    {
        long bound = IntegerSearch.UpperBound(integers, settings);
        if (scaling.Error == 0)
        {
            return Unscale(bound);
        }

        // Rounded up to a decimal with a few digits of the interval's width, which is not zero, rather than a huge fraction.
        Scalar upper = Unscale(bound + (palette.Picks * scaling.Error) + 1);
        BigInteger scale = BigInteger.One;
        while (((upper - value) * Scalar.Of(scale)).Round() < 100)
        {
            scale *= 10;
        }

        return Scalar.Of(new Rational((upper * Scalar.Of(scale)).Round() + 1, scale));
    }
}
