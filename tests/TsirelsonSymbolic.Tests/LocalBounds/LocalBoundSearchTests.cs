using System.Numerics;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.LocalBounds.Exact;
using TsirelsonSymbolic.LocalBounds.Search;
using TsirelsonSymbolic.Scalars;
using static TsirelsonSymbolic.Tests.LocalBounds.SampleTables;

namespace TsirelsonSymbolic.Tests.LocalBounds;

public class LocalBoundSearchTests
{
    private static readonly Scalar Root2 = Scalar.Sqrt(2);
    private static readonly Scalar Root3 = Scalar.Sqrt(3);
    private static readonly Scalar Huge = Scalar.Of(BigInteger.Pow(10, 40));

    [Theory]
    [InlineData(2, 4)]
    [InlineData(3, 36)]
    [InlineData(4, 120)]
    [InlineData(5, 280)]
    [InlineData(6, 540)]
    public void The_matrices_of_Fishburn_and_Reeds_have_their_published_bounds(int k, int bound)
    {
        AssertBound(bound, FishburnReeds(k, 2, 3));
        AssertBound(bound * Root2, FishburnReeds(k, 2 * Root2, 3 * Root2));
    }

    [Theory]
    [InlineData(3, 2)]
    [InlineData(4, 4)]
    [InlineData(5, 4)]
    [InlineData(6, 8)]
    public void Mermins_inequality_has_its_bound(int parties, int bound)
    {
        // The real part of the product of A_0 + i·A_1 over the parties. Each party's event is two bits: input, outcome.
        static Scalar Coefficient(uint events) =>
            (BitOperations.PopCount(events & 0xAAAAAAAA) % 4) switch
            {
                0 => 1,
                2 => -1,
                _ => 0
            } * (1 - (BitOperations.PopCount(events & 0x55555555) % 2 * 2));
        uint next = 0;
        AssertBound(bound, Table([.. Enumerable.Repeat(Inputs(2, 2), parties)], () => Coefficient(next++)), Methods);
    }

    [Fact]
    public void A_chain_of_two_hundred_inputs_is_solved_however_it_is_shuffled()
    {
        const int n = 200;
        int[] place = Selection.Range(n);
        new Random(1).Shuffle(place);
        BellTable table = Correlations(n, n, (x, y) => place[x] == y || place[x] == y + 1 ? 1 : place[x] == 0 && y == n - 1 ? -1 : 0);
        AssertBound((2 * n) - 2, table);
    }

    [Fact]
    public void Correlation_matrices_agree_with_enumeration()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 25; trial++)
        {
            // Zero rows and columns leave inputs with nothing to choose.
            BellTable table =
                Correlations(random.Next(6, 13), random.Next(6, 15), (x, y) => (x + trial) % 9 == 0 || y == trial ? 0 : random.Next(-20, 21));
            long[] entries = [.. table.Coefficients.Select(c => (long)c.AsRational!.Value.Numerator)];
            AssertBound(Enumerate(new IntegerTable([.. table.Outcomes.Select(inputs => inputs.ToArray())], entries)), table, Methods);
        }
    }

    [Fact]
    public void Numbers_of_every_kind_agree_with_exact_enumeration()
    {
        var random = new Random(3);
        Scalar Small() => random.Next(-2, 3);
        Func<Scalar>[] kinds =
        [
            () => Small() / random.Next(1, 50),
            () => (Small() * Huge) + Small(),
            () => ((Small() * Root2) + Small()) / Huge,
            () => (Small() * Root2) + (Small() / Huge),
            () => Scalar.Pi + (Small() * Root3 / 7),
            () => Small() + (Small() * Root2),
            () => Small() + (Small() * Root2) + (Small() * Root3),
            () => Scalar.Cos(random.Next(7) * Scalar.Pi / 7),
            () => Root2,
        ];
        int[][][] scenarios = [[[3, 2]], [[2, 3, 1], [2, 2]], [Inputs(7, 2), [3, 2, 3, 3, 3]], [[2, 2], [3], [2, 2]]];
        foreach (BellTable table in kinds.SelectMany(_ => scenarios, (kind, outcomes) => Table(outcomes, kind)))
        {
            AssertBound(Enumerate(table), table, Methods);
        }
    }

    [Fact]
    public void A_difference_far_below_the_rounding_decides_between_a_strategy_and_its_flip()
    {
        BellTable even = Correlations(8, 8, (x, y) => x == y ? Root2 : Root3);
        foreach (int favoured in new[] { 0, 17 })
        {
            var table = new BellTable(even.Outcomes, 0, [.. even.Coefficients.Select((c, i) => i == favoured ? c + (1 / Huge) : c)]);
            AssertBound((8 * Root2) + (56 * Root3) + (1 / Huge), table, Methods);
        }
    }

    [Fact]
    public void Irrational_weights_do_not_make_the_search_visit_every_tie()
    {
        // Twenty copies of CHSH side by side: 4^20 strategies of each party tie.
        Scalar[] weights = [1, Root2, Root2 + Root3, 3 - Root3];
        BellTable table = Correlations(40, 40, (x, y) => x / 2 != y / 2 ? 0 : (x % 2 * (y % 2) == 1 ? -1 : 1) * weights[x / 2 % 4]);
        AssertBound(10 * (4 + (2 * Root2)), table);
    }

    [Fact]
    public void Separation_agrees_with_trying_the_whole_box()
    {
        var random = new Random(7);
        int held = 0;
        for (int trial = 0; trial < 300; trial++)
        {
            long[] weights = [random.Next(-400, 400), random.Next(400), random.Next(400)];
            long[] box = [random.Next(6), random.Next(6), random.Next(6)];
            IEnumerable<int> Side(int i) => Enumerable.Range((int)-box[i], (2 * (int)box[i]) + 1);
            IEnumerable<long> sums = Enumerable.Range(0, 3).Select(Side).CartesianProduct()
                .Select(point => point.Zip(weights, (n, weight) => n * weight).Sum());
            bool holds = sums.Count(sum => Math.Abs(sum) <= box.Sum()) == 1;
            held += holds ? 1 : 0;
            Assert.Equal(holds, Separation.Holds(weights, box, mostPoints: 1000));
        }

        Assert.InRange(held, 50, 250);
    }

    [Fact]
    public void A_lattice_gives_back_its_values()
    {
        Scalar cosine = Scalar.Cos(Scalar.Pi / 7);
        Scalar[] values = [0, Root2 + 1, 3 * Root2 / 5, -7, cosine - Root2, 1 / (Scalar.Pi + 1), (2 * cosine) + Scalar.One / 3, -4 / (Scalar.Pi + 1)];
        Lattice lattice = Lattice.Of(values, largestRank: 8)!;
        Assert.Equal(values, lattice.Coordinates.Select(value => Scalar.Dot(lattice.Basis.Zip(value.Select(n => Scalar.Of(n))))));
        Assert.Null(Lattice.Of(values, largestRank: 3));
    }

    [Fact]
    public void Relabelling_and_swapping_parties_keep_the_bound()
    {
        var random = new Random(4);
        for (int trial = 0; trial < 30; trial++)
        {
            IntegerTable table = Integers(trial < 4 ? [Inputs(26, 2), Inputs(20, 3)] : RandomScenario(random), () => random.Next(-9, 10));
            Selection relabelling = Selection.All(table);
            foreach (int[] labels in relabelling.Outcomes.SelectMany(inputs => inputs).Concat(relabelling.Inputs).Append(relabelling.Parties))
            {
                random.Shuffle(labels);
            }

            AssertBound(LocalBoundSearch.Maximize(AsScalars(table)).Value, AsScalars(relabelling.Apply(table)));
        }
    }

    [Fact]
    public void Irrational_ties_give_one_strategy_on_any_number_of_threads()
    {
        BellTable table = FishburnReeds(5, Root2, Root2 * (1 + (1 / Huge)));
        LocalBound[] bounds =
            [.. new[] { 1, 2, 5 }.Select(threads => LocalBoundSearch.Maximize(table, new() { Threads = threads, Kernel = Rotations }))];
        Assert.All(bounds, bound => Assert.Equal(bounds[0].Strategy, bound.Strategy));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(20)]
    public void A_stopped_search_gives_an_interval_around_the_bound(int irrationals)
    {
        BellTable table = RandomCorrelations(36, 5).Map(c => (c - 1).Sign() > 0 && (c - 1 - irrationals).Sign() <= 0 ? Scalar.Sqrt(c) : c);
        Scalar bound = LocalBoundSearch.Maximize(table).Value;
        var stopped = new CancellationToken(canceled: true);

        LocalBound interval = Cancellation.Run(() => LocalBoundSearch.Maximize(table, new() { Stop = stopped }), stopped);

        Assert.Equal(table.ValueOf(interval.Strategy!), interval.Value);
        Assert.True((bound - interval.Value).Sign() >= 0);
        Assert.True((interval.UpperBound! - bound).Sign() >= 0);
        Assert.True(((2 * bound) - interval.UpperBound!).Sign() > 0);
        Assert.ThrowsAny<OperationCanceledException>(() => Cancellation.Run(() => LocalBoundSearch.Maximize(table), stopped));
    }

    [Fact]
    public void A_hopeless_search_reports_progress_until_it_is_stopped()
    {
        using var stop = new CancellationTokenSource();
        List<LocalSearchProgress> reports = [];
        LocalBound interval = LocalBoundSearch.Maximize(RandomCorrelations(130, 6), new()
        {
            Threads = 2,
            Shard = new(1, 2),
            Kernel = Rotations,
            Stop = stop.Token,
            Progress = report =>
            {
                reports.Add(report);
                stop.Cancel();
            },
        });

        Assert.InRange(reports[0].Best, 1, interval.Value.ToComplex().Real);
        Assert.True((interval.UpperBound! - interval.Value).Sign() > 0);
        Assert.Null(interval.Part);
    }

    private static void AssertBound(Scalar expected, BellTable table, SearchSettings[]? methods = null)
    {
        foreach (SearchSettings method in methods ?? [new()])
        {
            LocalBound bound = LocalBoundSearch.Maximize(table, new() { Kernel = method });
            Assert.Equal(expected, bound.Value);
            Assert.Equal(expected, table.ValueOf(bound.Strategy!));
            Assert.Null(bound.UpperBound);
        }
    }
}
