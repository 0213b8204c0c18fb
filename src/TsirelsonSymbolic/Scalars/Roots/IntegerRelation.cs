using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Small integer relations among numbers known to high precision. They are guesses: every caller verifies what it concludes.</summary>
internal static class IntegerRelation
{
    // A relation among unrelated numbers is longer than a true one by about this many bits, at least.
    private const int Margin = 6;

    /// <summary>The precision that finds a relation among so many numbers with coefficients of so many bits.</summary>
    public static int BitsFor(int count, int coefficientBits) => count * (coefficientBits + (2 * Margin));

    /// <summary>Rationals that combine the basis into the target; null if there are no short ones.</summary>
    /// <param name="target">Enclosed to a little more than <paramref name="bits"/>.</param>
    /// <param name="basis">Likewise.</param>
    /// <param name="bits">The precision to trust.</param>
    public static Rational[]? Express(ComplexInterval<BigInterval> target, IReadOnlyList<ComplexInterval<BigInterval>> basis, int bits)
    {
        // A complex relation is two real ones; a generic mixture of the parts makes it one.
        BigInterval mixture = BigInterval.Of(1009, target.Re.Bits).Sqrt().Sqrt().Sqrt();
        BigInteger[] Row(ComplexInterval<BigInterval> z, int k)
        {
            var row = new BigInteger[basis.Count + 2];
            BigInterval mixed = z.Re + (z.Im * mixture);
            (row[k], row[^1]) = (1, mixed.Low >> (mixed.Bits - bits));
            return row;
        }

        BigInteger[][] lattice = [.. basis.Prepend(target).Select(Row)];
        Reduce(lattice);
        BigInteger[]? relation = Array.Find(lattice, row => !row[0].IsZero && row.All(c => c.GetBitLength() < (bits / lattice.Length) - Margin));
        return relation is null ? null : [.. relation[1..^1].Select(c => new Rational(-c, relation[0]))];
    }

    /// <summary>Lenstra–Lenstra–Lovász reduction in integers alone (de Weger, 1987): d holds the Gram determinants and λ = d·μ.</summary>
    private static void Reduce(BigInteger[][] rows)
    {
        var d = new BigInteger[rows.Length + 1];
        BigInteger[][] lambda = [.. rows.Select(_ => new BigInteger[rows.Length])];
        d[0] = 1;
        for (int k = 0, known = -1; k < rows.Length;)
        {
            Cancellation.Check();
            Work.Spend(4 * rows.Length * (Work.ScalarSteps + Math.Pow(Integers.Words(d[k]), 2)));
            for (int j = 0; k > known && j <= k; j++)
            {
                BigInteger u = rows[k].Zip(rows[j], BigInteger.Multiply).Aggregate(BigInteger.Add);
                for (int i = 0; i < j; i++)
                {
                    u = ((d[i + 1] * u) - (lambda[k][i] * lambda[j][i])) / d[i];
                }

                (j < k ? ref lambda[k][j] : ref d[k + 1]) = u;
            }

            known = Math.Max(known, k);
            if (k > 0 && Shorten(k, k - 1) is var mu && 4 * ((d[k + 1] * d[k - 1]) + (mu * mu)) < 3 * d[k] * d[k])
            {
                Swap(k, known);
                k = Math.Max(1, k - 1);
                continue;
            }

            for (int j = k - 2; j >= 0; j--)
            {
                Shorten(k, j);
            }

            k++;
        }

        BigInteger Shorten(int k, int j)
        {
            BigInteger q = Integers.FloorDivide((2 * lambda[k][j]) + d[j + 1], 2 * d[j + 1]);
            for (int i = 0; i < rows[k].Length && !q.IsZero; i++)
            {
                rows[k][i] -= q * rows[j][i];
                if (i <= j)
                {
                    lambda[k][i] -= q * (i == j ? d[j + 1] : lambda[j][i]);
                }
            }

            return lambda[k][j];
        }

        void Swap(int k, int known)
        {
            (rows[k], rows[k - 1]) = (rows[k - 1], rows[k]);
            for (int j = 0; j < k - 1; j++)
            {
                (lambda[k][j], lambda[k - 1][j]) = (lambda[k - 1][j], lambda[k][j]);
            }

            BigInteger mu = lambda[k][k - 1], middle = ((d[k - 1] * d[k + 1]) + (mu * mu)) / d[k];
            for (int i = k + 1; i <= known; i++)
            {
                BigInteger t = lambda[i][k];
                lambda[i][k] = ((d[k + 1] * lambda[i][k - 1]) - (mu * t)) / d[k];
                lambda[i][k - 1] = ((middle * t) + (mu * lambda[i][k])) / d[k + 1];
            }

            d[k] = middle;
        }
    }
}
