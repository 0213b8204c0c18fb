using System.Numerics;
using TsirelsonSymbolic.LocalBounds.Exact;
using TsirelsonSymbolic.LocalBounds.Search;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.LocalBounds;

/// <summary>The exact local bound of a table without parameters. docs/local-bounds.md explains the method.</summary>
internal sealed class LocalBoundSearch
{
    private const int MostThreads = 1024;

    private readonly BellTable _table;
    private readonly Palette _palette;
    private readonly Selection _reduction;
    private readonly bool _isEven;
    private readonly Scaling _scaling;
    private readonly IntegerTable _integers;

    private LocalBoundSearch(BellTable table)
    {
        Palette whole = Palette.Of(table);
        (_reduction, _isEven) = Reduction.Of(whole.Labels);
        (_table, _palette) = (table, whole with { Labels = _reduction.Apply(whole.Labels) });
        _scaling = Scaling.Of(_palette);
        _integers = _palette.Paint(_scaling.Integers);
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
        IntegerOptimum optimum = _scaling.KeepsOrder ? IntegerSearch.Maximize(_integers, _isEven, settings) : SearchRounded(settings);
        Cancellation.Check();
        int[][] strategy = _reduction.Restore(optimum.Strategy)[^_table.Parties..];
        Scalar value = _scaling.Error == 0 ? Unscale(optimum.Value) : _table.ValueOf(strategy);
        return new LocalBound(value, strategy)
        {
            UpperBound = optimum.IsComplete && options.Shard is null ? null : UpperBound(value, settings),
            Part = optimum.IsComplete && options.Shard is { } shard ? new(shard, ShardResult.Fingerprint(_table), optimum.Split, strategy) : null,
        };
    }

    // Rounding moves a strategy's value by at most Picks, so the true optimum is within twice that of the rounded one.
    private IntegerOptimum SearchRounded(SearchSettings settings)
    {
        var survivors = new Survivors(_palette, _integers);
        IntegerOptimum optimum = IntegerSearch.VisitNearOptima(_integers, _isEven, 2 * _palette.Picks, settings, survivors.Add);
        survivors.Add(optimum.Strategy);
        return optimum with { Strategy = survivors.Best };
    }

    private Scalar Unscale(long integer) => _table.Constant + (_scaling.Origin * _palette.Picks) + (_scaling.Unit * integer);

    private Scalar UpperBound(Scalar value, SearchSettings settings)
    {
        long bound = IntegerSearch.UpperBound(_integers, settings);
        if (_scaling.Error == 0)
        {
            return Unscale(bound);
        }

        // Rounded up to a decimal with a few digits of the interval's width, which is not zero, rather than a huge fraction.
        Scalar upper = Unscale(bound + (_palette.Picks * _scaling.Error) + 1);
        BigInteger scale = BigInteger.One;
        while (((upper - value) * Scalar.Of(scale)).Round() < 100)
        {
            scale *= 10;
        }

        return Scalar.Of(new Rational((upper * Scalar.Of(scale)).Round() + 1, scale));
    }
}
