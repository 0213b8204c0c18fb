using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.LocalBounds;

/// <summary>
/// Constant + Σ coefficient · p(a, b, … | x, y, …), with real coefficients, for any number of parties. Everything counts from 0.
/// Each party has one axis, on which its (input, outcome) pairs follow each other; the first party's axis is slowest.
/// </summary>
internal sealed class BellTable
{
    private readonly int[][] offsets;

    /// <param name="outcomes">Per party and input; every party has an input, and every input an outcome.</param>
    /// <param name="constant">The constant.</param>
    /// <param name="coefficients">All of them, in the order of the axes.</param>
    public BellTable(IReadOnlyList<IReadOnlyList<int>> outcomes, Scalar constant, IReadOnlyList<Scalar> coefficients)
    {
        (Outcomes, Constant, Coefficients) = (outcomes, constant, coefficients);
        offsets = [.. outcomes.Select(RunningSums)];
        ArgumentOutOfRangeException.ThrowIfNotEqual(coefficients.Count, Size(outcomes));
    }

    public IReadOnlyList<IReadOnlyList<int>> Outcomes { get; }

    public Scalar Constant { get; }

    public IReadOnlyList<Scalar> Coefficients { get; }

    public int Parties => Outcomes.Count;

    /// <summary>The coefficient of p(outcomes | inputs), with one of each for every party.</summary>
    public Scalar this[IReadOnlyList<int> inputs, IReadOnlyList<int> outcomes]
    {
        get
        {
            int index = 0;
            for (int party = 0; party < Parties; party++)
            {
                index = (index * AxisLength(party)) + Offset(party, inputs[party]) + outcomes[party];
            }

            return Coefficients[index];
        }
    }

    /// <summary>The number of coefficients in a scenario.</summary>
    /// <exception cref="TsirelsonException">It is past the limit.</exception>
    public static int Size(IEnumerable<IReadOnlyList<int>> outcomes)
    {
        double size = outcomes.Aggregate(1.0, (product, party) => product * party.Sum(count => (double)count));
        return size <= Limits.TableEntries ? (int)size : throw Limits.Exceeded("the number of coefficients in a table", Limits.TableEntries);
    }

    public int AxisLength(int party) => offsets[party][^1];

    /// <summary>Where an input's first outcome lies on its party's axis.</summary>
    public int Offset(int party, int input) => offsets[party][input];

    /// <summary>The value of a deterministic strategy: for each party and input, the outcome.</summary>
    public Scalar ValueOf(IReadOnlyList<IReadOnlyList<int>> strategy)
    {
        IEnumerable<int> indices = [0];
        foreach (int p in Enumerable.Range(0, Parties))
        {
            indices = indices.SelectMany(index => strategy[p].Select((outcome, input) => (index * AxisLength(p)) + Offset(p, input) + outcome));
        }

        return Constant + Scalar.Sum(indices.Select(index => Coefficients[index]));
    }

    public BellTable Map(Func<Scalar, Scalar> function) => new(Outcomes, function(Constant), [.. Coefficients.Select(function)]);

    private static int[] RunningSums(IReadOnlyList<int> counts)
    {
        int sum = 0;
        return [0, .. counts.Select(count => sum += count)];
    }
}
