using System.Numerics;
using System.Runtime.InteropServices;

namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Σ c·√m over squarefree m, with cyclotomic c: the field of coefficients of every polynomial.
/// √p stays a radical unless the coefficients' field already holds it or i√p; then it is folded in as a Gauss sum.
/// The radicals left are linearly independent over that field, so a surd is zero exactly when it has no parts.
/// One number can still have two forms (√2 and ζ₈ + ζ₈⁻¹): compare with <see cref="IsEqualTo"/>.
/// </summary>
internal sealed class Surd
{
    private readonly (BigInteger Radicand, Cyclotomic Coefficient)[] parts;

    private Surd((BigInteger, Cyclotomic)[] parts) => this.parts = parts;

    public static Surd Zero { get; } = new([]);

    public static Surd One { get; } = Of(Cyclotomic.One);

    public static Surd I { get; } = RootOfUnity(new Rational(1, 4));

    /// <summary>Ascending in the radicand; radicand 1 is the cyclotomic part.</summary>
    public IReadOnlyList<(BigInteger Radicand, Cyclotomic Coefficient)> Parts => parts;

    public bool IsZero => parts.Length == 0;

    public bool IsOne => AsRational is { IsOne: true };

    public Rational? AsRational =>
        IsZero ? Rational.Zero : IsCyclotomic && parts[0].Coefficient.IsRational ? parts[0].Coefficient.FirstCoefficient : null;

    /// <summary>The common order of the roots of unity in this form.</summary>
    public int Order => parts.Aggregate(1, (order, part) => Cyclotomic.CommonOrder(order, part.Coefficient.Order));

    public bool IsReal => IsEqualTo(Conjugate());

    private bool IsCyclotomic => parts.Length == 1 && parts[0].Radicand.IsOne;

    public static implicit operator Surd(Rational value) => Of(Cyclotomic.Of(value));

    public static implicit operator Surd(long value) => Of(Cyclotomic.Of(value));

    public static Surd operator -(Surd x) => new(Array.ConvertAll(x.parts, p => (p.Radicand, -p.Coefficient)));

    public static Surd operator +(Surd x, Surd y) =>
        x.IsZero ? y
        : y.IsZero ? x
        : x.IsCyclotomic && y.IsCyclotomic ? Of(x.parts[0].Coefficient + y.parts[0].Coefficient)
        : Dot([(x, One), (y, One)]);

    public static Surd operator -(Surd x, Surd y) => x + -y;

    public static Surd operator *(Surd x, Surd y) =>
        ReferenceEquals(x, One) ? y
        : ReferenceEquals(y, One) ? x
        : x.IsCyclotomic && y.IsCyclotomic ? Of(x.parts[0].Coefficient * y.parts[0].Coefficient)
        : Dot([(x, y)]);

    public static Surd operator /(Surd x, Surd y) => x * y.Inverse();

    public static Surd Of(Cyclotomic value) => value.IsZero ? Zero : new([(BigInteger.One, value)]);

    /// <summary>exp(2πi · turn).</summary>
    public static Surd RootOfUnity(Rational turn) => Of(Cyclotomic.RootOfUnity(turn));

    /// <summary>The principal square root, or null if the number is too large to prove its radicand squarefree.</summary>
    public static Surd? Sqrt(Rational value)
    {
        if (value.IsZero)
        {
            return Zero;
        }

        var (above, below) = (Integers.ExtractPowers(BigInteger.Abs(value.Numerator), 2), Integers.ExtractPowers(value.Denominator, 2));
        var root = new Surd([(above.Inside * below.Inside, Cyclotomic.Of(new Rational(above.Outside, below.Outside * below.Inside)))]);
        return !above.Proved || !below.Proved ? null : value.Sign < 0 ? root * I : root;
    }

    /// <summary>Σ x·y, reduced once.</summary>
    public static Surd Dot(ReadOnlySpan<(Surd X, Surd Y)> products)
    {
        var plain = new List<(Cyclotomic, Cyclotomic)>(products.Length);
        Dictionary<BigInteger, List<(Cyclotomic, Cyclotomic)>>? radicals = null;
        foreach (var (x, y) in products)
        {
            if (x.IsCyclotomic && y.IsCyclotomic)
            {
                plain.Add((x.parts[0].Coefficient, y.parts[0].Coefficient));
                continue;
            }

            // Each pair is held until the end, so one product may take only a part of the budget, lest it fill the memory.
            double steps = (double)x.parts.Length * y.parts.Length * Work.ScalarSteps;
            Work.Expect(8 * steps);
            Work.Spend(steps);
            foreach (var (m, a) in x.parts)
            {
                foreach (var (n, b) in y.parts)
                {
                    BigInteger shared = m.IsOne || n.IsOne ? BigInteger.One : BigInteger.GreatestCommonDivisor(m, n);
                    var group = m == n
                        ? plain
                        : CollectionsMarshal.GetValueRefOrAddDefault(radicals ??= [], m / shared * (n / shared), out _) ??= [];
                    group.Add((a, b.Scaled(shared)));
                }
            }
        }

        Cyclotomic cyclotomic = Cyclotomic.Dot(CollectionsMarshal.AsSpan(plain));
        if (radicals is null)
        {
            return Of(cyclotomic);
        }

        Cancellation.Check();
        var parts = new List<(BigInteger, Cyclotomic)> { (BigInteger.One, cyclotomic) };
        foreach (var (radicand, group) in radicals)
        {
            parts.Add((radicand, Cyclotomic.Dot(CollectionsMarshal.AsSpan(group))));
        }

        return Folded(parts);
    }

    public bool IsEqualTo(Surd other) => HasSameForm(other) || (!(IsCyclotomic && other.IsCyclotomic) && (this - other).IsZero);

    public bool HasSameForm(Surd other) => parts.AsSpan().SequenceEqual(other.parts);

    public int FormHash() => parts.Aggregate(0, HashCode.Combine);

    public Surd Conjugate() => Galois(-1);

    /// <summary>The automorphism ζ → ζ^power that fixes the radicals.</summary>
    public Surd Galois(long power) => AsRational is null ? new(Array.ConvertAll(parts, p => (p.Radicand, p.Coefficient.Galois(power)))) : this;

    /// <summary>The image under √p → −√p for one prime p of the radicands; null if there are no radicals.</summary>
    public Surd? FlipRadical()
    {
        if (IsZero || IsCyclotomic)
        {
            return null;
        }

        // No need to factor: shrink to a divisor that each radicand holds wholly or not at all.
        BigInteger divisor = parts[^1].Radicand;
        foreach (var (radicand, _) in parts)
        {
            BigInteger shared = BigInteger.GreatestCommonDivisor(divisor, radicand);
            divisor = shared.IsOne ? divisor : shared;
        }

        return new(Array.ConvertAll(parts, p => (p.Radicand, (p.Radicand % divisor).IsZero ? -p.Coefficient : p.Coefficient)));
    }

    public Surd Inverse() =>
        IsZero ? throw TsirelsonException.BadInput("division by zero")
        : FlipRadical() is { } flipped ? flipped * (this * flipped).Inverse()
        : Of(parts[0].Coefficient.Inverse());

    /// <summary>The t in [0, 1) with this = exp(2πi·t), if this is a root of unity.</summary>
    public Rational? AsTurn() =>
        Math.Abs(Approximate().Magnitude - 1) < 1e-6 && GuessTurn() is { } turn && IsEqualTo(RootOfUnity(turn)) ? turn : null;

    /// <summary>This as modulus · exp(2πi·turn), with a positive modulus and the turn in [0, 1), if its argument is such.</summary>
    public (Surd Modulus, Rational Turn)? AsPolar()
    {
        if (IsZero || (IsReal ? Rational.Zero : GuessTurn()) is not { } turn)
        {
            return null;
        }

        Surd modulus = this * RootOfUnity(-turn);
        return !modulus.IsReal ? null : Scalar.Of(modulus).Sign() > 0 ? (modulus, turn) : (-modulus, (turn + Rational.Half).ModuloOne());
    }

    /// <summary>A double with no bound on its error: for guesses that are then verified.</summary>
    public Complex Approximate()
    {
        Complex sum = 0;
        foreach (var (radicand, coefficient) in parts)
        {
            foreach (var (k, c) in coefficient.Terms)
            {
                sum += Complex.FromPolarCoordinates(c.ToDouble() * Math.Sqrt((double)radicand), 2 * Math.PI * k / coefficient.Order);
            }
        }

        return sum;
    }

    public override string ToString() => IsZero
        ? "0"
        : $"({string.Join(" + ", parts.Select(p => p.Radicand.IsOne ? $"{p.Coefficient}" : $"{p.Coefficient}*sqrt({(Rational)p.Radicand})"))})";

    /// <summary>The sum of the parts, with each √p that their roots of unity already span written as a Gauss sum.</summary>
    private static Surd Folded(List<(BigInteger Radicand, Cyclotomic Coefficient)> parts)
    {
        parts.RemoveAll(p => p.Coefficient.IsZero);
        parts.Sort((p, q) => p.Radicand.CompareTo(q.Radicand));
        var surd = new Surd([.. parts]);
        int order = surd.Order;
        foreach (int p in Integers.PrimeDivisors(order))
        {
            if ((p != 2 || order % 8 == 0) && parts.Exists(part => (part.Radicand % p).IsZero))
            {
                Surd root = Of(Cyclotomic.SqrtOfPrime(p));
                return Dot([.. parts.Select(part => (part.Radicand % p).IsZero
                    ? (new Surd([(part.Radicand / p, part.Coefficient)]), root)
                    : (new Surd([part]), One))]);
            }
        }

        return surd;
    }

    /// <summary>The argument in turns, if it looks like one whose order the radicals and the roots of unity allow.</summary>
    private Rational? GuessTurn()
    {
        long order = 48L * Order;
        Rational? guess = Rational.Recognize(Approximate().Phase / (2 * Math.PI), 1e-11, Math.Min(order, Limits.RootOfUnityOrder));
        return guess is { } turn && order % (long)turn.Denominator == 0 ? turn.ModuloOne() : null;
    }
}
