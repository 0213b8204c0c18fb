using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Matrices;

/// <summary>
/// Sums of products of numbered scalars. The matrices of a symmetric strategy have few distinct entries, so a product that
/// recurs in a sum is counted, not formed again, and a short sum that recurs is looked up.
/// </summary>
internal sealed class DotCache
{
    /// <summary>The steps that one term takes at least, for sorting it among the others.</summary>
    public const int TermSteps = 15;

    // Keeping a longer sum's key would cost more memory than its value.
    private const int LongestKept = 32;

    private readonly FormCache forms = new();
    private readonly Dictionary<int[], Scalar> sums = new(new FormCache.SameNumbers());

    /// <summary>The product of two numbered scalars, as a term for <see cref="Sum"/>.</summary>
    public static long Term(int x, int y) => ((long)x << 32) + y;

    public int Number(Scalar x) => forms.Number(x);

    /// <summary>The sum of the terms, which it takes out of the list.</summary>
    public Scalar Sum(List<long> terms)
    {
        Work.Spend((double)terms.Count * TermSteps);
        Scalar sum = terms is [var only] ? forms[forms.Times((int)(only >> 32), (int)only)] : SumOf(Counted(terms));
        terms.Clear();
        return sum;
    }

    /// <summary>For each distinct term in turn: its two numbers, and how often it occurs.</summary>
    private static int[] Counted(List<long> terms)
    {
        terms.Sort();
        var triples = new List<int>();
        for (int k = 0; k < terms.Count; k++)
        {
            if (k == 0 || terms[k] != terms[k - 1])
            {
                triples.AddRange((int)(terms[k] >> 32), (int)terms[k], 0);
            }

            triples[^1]++;
        }

        return [.. triples];
    }

    private Scalar SumOf(int[] triples)
    {
        if (sums.TryGetValue(triples, out Scalar? known))
        {
            return known;
        }

        var products = new List<(Scalar, Scalar)>();
        for (int k = 0; k < triples.Length; k += 3)
        {
            var (x, y, count) = (triples[k], triples[k + 1], triples[k + 2]);
            products.Add((forms[count == 1 ? x : forms.Times(x, forms.Number(count))], forms[y]));
        }

        Scalar sum = Scalar.Dot(products);
        return products.Count <= LongestKept ? sums[triples] = sum : sum;
    }
}
