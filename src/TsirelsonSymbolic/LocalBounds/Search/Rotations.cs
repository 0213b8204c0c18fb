using System.Numerics;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>
/// A bound from the cycle lemma. Put the blocks on a circle and give each a quota, the quotas adding up to the value to reach.
/// A strategy that reaches it is, against its best response, a sum of one contribution from each block. Start just after
/// the point where the running total of contributions less quotas is lowest: from there every arc meets its quotas,
/// and F of the arc is at least its contribution. So it suffices to search each rotation, cutting nodes below their quotas.
/// </summary>
/// <remarks>
/// Any quotas are correct; they are tuned to make the rotations equally long. The tuning uses only operations that
/// IEEE 754 rounds alike everywhere, because shards on different machines must arrive at the same quotas.
/// </remarks>
internal sealed class Rotations<T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int MostRounds = 200;
    private const int FewestPaths = 32;
    private const int MostPaths = 1024;

    // Tuning stops once it has cost this part of the search, and a round moves at most this part of a block's swing.
    private const int TuningShare = 64;
    private const int StepShare = 50;

    private readonly Block<T>[] blocks;
    private readonly Func<Route<T>, int, double> probe;

    /// <param name="plan">A search of two parties.</param>
    /// <param name="probe">Estimates the nodes of a route from a number of random paths.</param>
    public Rotations(SearchPlan plan, Func<Route<T>, int, double> probe)
    {
        (blocks, this.probe) = (Array.ConvertAll(plan.Circle, inputs => new Block<T>(plan, inputs)), probe);
        Routes = new Route<T>[blocks.Length];
        for (int first = 0; first < blocks.Length; first++)
        {
            blocks[first].Load(plan.SpreadForm);
            Routes[first] = new([.. blocks[first..], .. blocks[..first]], plan.SpreadForm[..plan.Forms.Columns.Width]);
        }
    }

    public Route<T>[] Routes { get; }

    /// <summary>A quick estimate of the nodes that all rotations expand in looking for values above the threshold.</summary>
    public double Guess(long threshold) => FirstQuotas(threshold).Nodes;

    /// <summary>
    /// Tunes the quotas for a small share of the search's time, readies the routes, and estimates their nodes.
    /// The threshold then stays fixed, so that what a route finds does not depend on what other threads have found.
    /// </summary>
    public double Balance(long threshold)
    {
        (double[] quotas, double least) = FirstQuotas(threshold);
        double[] nodes = new double[Routes.Length];
        double[] best = [.. quotas];
        int paths = (int)Math.Clamp(Math.Sqrt(least) / 16, FewestPaths, MostPaths);
        double spent = 0;
        for (int round = 0; round < MostRounds && spent * TuningShare < least; round++)
        {
            double total = Estimate(quotas, threshold, paths, nodes);
            spent += paths * Routes.Length * Routes.Length;
            if (round == 0 || total < least)
            {
                (best, least) = ([.. quotas], total);
            }

            // A long rotation takes quota for its first block from its last, and so is cut sooner.
            for (int b = 0; b < quotas.Length; b++)
            {
                double ratio = nodes[b] * nodes.Length / total;
                double step = (ratio - 1) / (ratio + 1) * (blocks[b].Swing + 1) / StepShare;
                quotas[b] += step;
                quotas[(b + quotas.Length - 1) % quotas.Length] -= step;
            }
        }

        SetQuotas(best, threshold);
        return least;
    }

    private (double[] Quotas, double Nodes) FirstQuotas(long threshold)
    {
        // Each block's optimum, less a share of the excess that goes with its swing.
        double excess = blocks.Sum(block => block.Optimum) + Routes[0].Root[^1] - threshold - 1;
        double swing = blocks.Sum(block => block.Swing + 1.0);
        double[] shared = Array.ConvertAll(blocks, block => block.Optimum - (excess * (block.Swing + 1) / swing));
        double sharedNodes = Estimate(shared, threshold, FewestPaths, new double[Routes.Length]);

        // Where little can be cut, one rotation is cheaper than many: the others end at a quota that they cannot meet.
        double[] single = Array.ConvertAll(blocks, block => block.Optimum + 1.0);
        single[0] -= excess + single.Length;
        double singleNodes = Estimate(single, threshold, FewestPaths, new double[Routes.Length]);
        return singleNodes < sharedNodes ? (single, singleNodes) : (shared, sharedNodes);
    }

    private double Estimate(double[] quotas, long threshold, int paths, double[] nodes)
    {
        SetQuotas(quotas, threshold);
        double total = 0;
        for (int first = 0; first < Routes.Length; first++)
        {
            total += nodes[first] = probe(Routes[first], paths);
        }

        return total;
    }

    // The proof needs only this: whole quotas that, with the root's constant, add up to threshold + 1 exactly.
    private void SetQuotas(double[] quotas, long threshold)
    {
        long[] whole = new long[quotas.Length];
        long given = 0;
        double running = 0;
        for (int b = 0; b < quotas.Length; b++)
        {
            running = Math.Clamp(running + quotas[b], -(1L << 60), 1L << 60);
            whole[b] = (b < quotas.Length - 1 ? (long)Math.Round(running) : threshold + 1 - Routes[0].Root[^1]) - given;
            given += whole[b];
        }

        for (int first = 0; first < Routes.Length; first++)
        {
            Route<T> route = Routes[first];
            route.FixedThreshold = threshold;
            for (int depth = whole.Length - 2; depth >= 0; depth--)
            {
                route.Rest[depth] = route.Rest[depth + 1] + whole[(first + depth + 1) % whole.Length];
            }
        }
    }
}
