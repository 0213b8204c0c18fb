using System.Numerics;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.LocalBounds.Exact;

/// <summary>
/// Real numbers as integer combinations of a few: value v = Σ_i Coordinates[v][i] · Basis[i].
/// The basis is read off the numbers' normal forms, and nothing relies on its being independent.
/// </summary>
internal sealed record Lattice(Scalar[] Basis, BigInteger[][] Coordinates)
{
    /// <summary>The lattice of these values, or null if it needs a larger basis.</summary>
    public static Lattice? Of(Scalar[] values, int largestRank)
    {
        // Gauss–Jordan elimination. Each row is 1 at its pivot and 0 at the others', so coordinates can be read at the pivots.
        List<Row> rows = [];
        var vectors = new Dictionary<Atom, Rational>[values.Length];
        for (int v = 0; v < values.Length; v++)
        {
            Cancellation.Check();
            Dictionary<Atom, Rational> vector = vectors[v] = Atoms(values[v]);
            Dictionary<Atom, Rational> rest = new(vector);
            rows.ForEach(row => Subtract(rest, vector.GetValueOrDefault(row.Pivot), row.Vector));
            if (rest.Count == 0)
            {
                continue;
            }

            if (rows.Count == largestRank)
            {
                return null;
            }

            (Atom pivot, Rational lead) = rest.First();
            Scalar number = values[v] - Scalar.Dot(rows.Select(row => (row.Number, Scalar.Of(vector.GetValueOrDefault(row.Pivot)))));
            var added = new Row(pivot, rest.ToDictionary(term => term.Key, term => term.Value / lead)) { Number = number / Scalar.Of(lead) };
            foreach (Row row in rows)
            {
                Rational times = row.Vector.GetValueOrDefault(pivot);
                Subtract(row.Vector, times, added.Vector);
                row.Number -= added.Number * Scalar.Of(times);
            }

            rows.Add(added);
        }

        return Of([.. rows.Select(row => row.Number)],
            Array.ConvertAll(vectors, vector => rows.Select(row => vector.GetValueOrDefault(row.Pivot)).ToArray()));
    }

    /// <summary>The lattice of rational combinations, each basis element scaled so that its coordinates are coprime integers.</summary>
    public static Lattice Of(Scalar[] basis, Rational[][] coordinates)
    {
        BigInteger[][] integers = Array.ConvertAll(coordinates, _ => new BigInteger[basis.Length]);
        Scalar[] scaled = new Scalar[basis.Length];
        for (int i = 0; i < basis.Length; i++)
        {
            Rational divisor = Rational.Zero;
            foreach (Rational[] value in coordinates)
            {
                divisor = Rational.Gcd(divisor, value[i]);
            }

            divisor = (divisor.IsZero ? Rational.One : divisor) * (basis[i].Sign() < 0 ? -1 : 1);
            scaled[i] = basis[i] * Scalar.Of(divisor);
            for (int v = 0; v < coordinates.Length; v++)
            {
                integers[v][i] = (coordinates[v][i] / divisor).Numerator;
            }
        }

        return new(scaled, integers);
    }

    private static Dictionary<Atom, Rational> Atoms(Scalar value)
    {
        string denominator = string.Join('/', value.Denominator.Select(factor => $"({factor.Base})^{factor.Power}").Order(StringComparer.Ordinal));
        return (
            from term in value.Numerator.Terms
            from part in term.Coefficient.Parts
            from root in part.Coefficient.Terms
            select (new Atom(denominator, term.Monomial, part.Radicand, new Rational(root.Exponent, part.Coefficient.Order)), root.Coefficient))
                .ToDictionary();
    }

    private static void Subtract(Dictionary<Atom, Rational> vector, Rational times, Dictionary<Atom, Rational> other)
    {
        foreach ((Atom atom, Rational coefficient) in other)
        {
            if ((vector[atom] = vector.GetValueOrDefault(atom) - (times * coefficient)).IsZero)
            {
                vector.Remove(atom);
            }
        }
    }

    // The number Monomial · √Radicand · exp(2πi · Turn) / Denominator.
    private sealed record Atom(string Denominator, Monomial Monomial, BigInteger Radicand, Rational Turn);

    private sealed record Row(Atom Pivot, Dictionary<Atom, Rational> Vector)
    {
        public required Scalar Number { get; set; }
    }
}
