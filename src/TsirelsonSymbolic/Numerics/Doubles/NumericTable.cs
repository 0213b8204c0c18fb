using TsirelsonSymbolic.LocalBounds;

namespace TsirelsonSymbolic.Numerics;

/// <summary>A <see cref="BellTable"/> in doubles, with the same axes, and the plain search over its deterministic strategies.</summary>
internal sealed class NumericTable(IReadOnlyList<IReadOnlyList<int>> outcomes, Estimate constant, double[] coefficients, double size)
{
    public IReadOnlyList<IReadOnlyList<int>> Outcomes => outcomes;

    /// <summary>The largest <see cref="Estimate.Size"/> of a coefficient.</summary>
    public double Size => size;

    public IReadOnlyList<double> Coefficients => coefficients;

    /// <summary>Roughly, the additions that <see cref="Maximize"/> takes.</summary>
    public double Work =>
        Enumerable.Range(0, outcomes.Count).Aggregate(1.0, (work, p) => work * (p == Responder ? 2 * Axis(p) : Strategies(p))) + coefficients.Length;

    // The party with the most strategies is not enumerated: it answers best, input by input.
    private int Responder => Enumerable.Range(0, outcomes.Count).Aggregate((p, q) => Strategies(q) >= Strategies(p) ? q : p);

    public static NumericTable Of(BellTable table, Valuation at)
    {
        var (values, size) = (new double[table.Coefficients.Count], 0.0);
        for (int k = 0; k < values.Length; k++)
        {
            Estimate x = table.Coefficients[k].IsPlainlyZero ? default : at.Of(table.Coefficients[k]);
            (values[k], size) = (x.Real, Math.Max(size, x.Size));
        }

        return new(table.Outcomes, at.Of(table.Constant), values, size);
    }

    /// <summary>The value where the parties are independent: for each, the probabilities along its axis.</summary>
    public Estimate ValueOf(IReadOnlyList<double[]> probabilities) =>
        constant + new Estimate(Contract(probabilities, kept: -1)[0], outcomes.Aggregate(size, (total, party) => total * party.Count));

    public Estimate ValueOf(IReadOnlyList<IReadOnlyList<int>> strategy) => ValueOf([.. strategy.Select(Certain)]);

    /// <summary>The strategy in which one party answers the others as well as it can.</summary>
    public IReadOnlyList<IReadOnlyList<int>> WithBestResponse(IReadOnlyList<IReadOnlyList<int>> strategy, int party)
    {
        var response = new int[outcomes[party].Count];
        Respond(Contract([.. strategy.Select(Certain)], party), [.. outcomes[party]], response);
        return [.. strategy.Select((own, p) => p == party ? response : own)];
    }

    /// <summary>A best deterministic strategy: per party and input, the outcome.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Maximize()
    {
        int responder = Responder;
        int[][] counts = [.. outcomes.Select(party => party.ToArray())];
        int[][] current = Array.ConvertAll(counts, party => new int[party.Length]), best = current;
        double greatest = double.NegativeInfinity;
        void Enumerate(int party, double[] rest)
        {
            if (party == counts.Length)
            {
                if (Respond(rest, counts[responder], current[responder]) is var value && value > greatest)
                {
                    (greatest, best) = (value, Array.ConvertAll(current, own => own.ToArray()));
                }
            }
            else if (party == responder)
            {
                Enumerate(party + 1, rest);
            }
            else
            {
                int axis = Axis(party), outer = party > responder ? Axis(responder) : 1, inner = rest.Length / axis / outer;
                double[][] sums = [.. Enumerable.Range(0, counts[party].Length + 1).Select(_ => new double[outer * inner])];
                Choose(party, rest, sums, 0, 0, (axis, inner));
            }
        }

        // sums[x] holds the slices chosen for the inputs before x.
        void Choose(int party, double[] rest, double[][] sums, int input, int offset, (int Axis, int Inner) shape)
        {
            if (input == counts[party].Length)
            {
                Enumerate(party + 1, sums[input]);
                return;
            }

            Cancellation.Check();
            var (before, after) = (sums[input], sums[input + 1]);
            for (int a = 0; a < counts[party][input]; a++)
            {
                for (int k = 0, from = (offset + a) * shape.Inner; k < after.Length; from += shape.Axis * shape.Inner)
                {
                    for (int j = 0; j < shape.Inner; j++, k++)
                    {
                        after[k] = before[k] + rest[from + j];
                    }
                }

                current[party][input] = a;
                Choose(party, rest, sums, input + 1, offset + counts[party][input], shape);
            }
        }

        Enumerate(0, coefficients);
        return best;
    }

    private static double Respond(double[] gains, int[] counts, int[] response)
    {
        double total = 0;
        for (int input = 0, offset = 0; input < counts.Length; offset += counts[input++])
        {
            int best = 0;
            for (int a = 1; a < counts[input]; a++)
            {
                best = gains[offset + a] > gains[offset + best] ? a : best;
            }

            (response[input], total) = (best, total + gains[offset + best]);
        }

        return total;
    }

    private int Axis(int party) => outcomes[party].Sum();

    private double Strategies(int party) => outcomes[party].Aggregate(1.0, (count, n) => count * n);

    private double[] Certain(IReadOnlyList<int> own, int party)
    {
        var probabilities = new double[Axis(party)];
        for (int input = 0, offset = 0; input < own.Count; offset += outcomes[party][input++])
        {
            probabilities[offset + own[input]] = 1;
        }

        return probabilities;
    }

    /// <summary>Sums over every axis but the kept one.</summary>
    private double[] Contract(IReadOnlyList<double[]> weights, int kept)
    {
        double[] rest = coefficients;
        for (int party = outcomes.Count - 1, inner = 1; party >= 0; party--)
        {
            double[] weight = weights[party];
            if (party == kept)
            {
                inner = weight.Length;
                continue;
            }

            var sum = new double[rest.Length / weight.Length];
            for (int k = 0; k < sum.Length; k++)
            {
                for (int a = 0, from = (k / inner * weight.Length * inner) + (k % inner); a < weight.Length; a++, from += inner)
                {
                    sum[k] += weight[a] * rest[from];
                }
            }

            rest = sum;
        }

        return rest;
    }
}
