using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>A formula read as Coefficient · i · √Radicand · Π Base^Power.</summary>
internal sealed class ProductParts
{
    /// <summary>Equal but for their coefficients.</summary>
    public static IEqualityComparer<ProductParts> Alike { get; } = EqualityComparer<ProductParts>.Create(
        (x, y) => x!.IsImaginary == y!.IsImaginary && x.Radicand == y.Radicand && x.Factors.SequenceEqual(y.Factors),
        x => x.Factors.Aggregate(x.Radicand.GetHashCode(), (hash, f) => HashCode.Combine(hash, f.Base, f.Power)));

    public Rational Coefficient { get; set; } = 1;

    public bool IsImaginary { get; set; }

    public BigInteger Radicand { get; set; } = 1;

    public List<(Formula Base, int Power)> Factors { get; private set; } = [];

    public static ProductParts Of(params IEnumerable<Formula> factors)
    {
        var parts = new ProductParts();
        foreach (Formula factor in factors)
        {
            parts.Multiply(factor, 1);
        }

        return parts;
    }

    public ProductParts Multiply(Formula x, int power)
    {
        switch (x)
        {
            case var _ when power == 0:
                break;
            case Formula.Number number:
                Rational value = BigInteger.Pow(number.Value, Math.Abs(power));
                Coefficient = power < 0 ? Coefficient / value : Coefficient * value;
                break;
            case Formula.Negative negative:
                Coefficient = power % 2 == 0 ? Coefficient : -Coefficient;
                return Multiply(negative.Operand, power);
            case Formula.Product product:
                return product.Factors.Aggregate(this, (parts, factor) => parts.Multiply(factor, power));
            case Formula.Quotient quotient:
                return Multiply(quotient.Above, power).Multiply(quotient.Below, -power);
            case Formula.Power { Exponent: Formula.Number { Value: { IsZero: false } n } } raised
                when n <= Limits.Exponent && raised.Base is not (Formula.Product or Formula.Quotient or Formula.Negative):
                return Multiply(raised.Base, power * (int)n);
            case Formula.Name { Text: "i" }:
                int quarters = Integers.Mod(power + (IsImaginary ? 1 : 0), 4);
                (IsImaginary, Coefficient) = (quarters % 2 == 1, quarters < 2 ? Coefficient : -Coefficient);
                break;
            case Formula.Call { Function: "sqrt", Arguments: [Formula.Number { Value.IsZero: false } number] }:
                BigInteger odd = power % 2 == 0 ? 1 : number.Value, shared = BigInteger.GreatestCommonDivisor(Radicand, odd);
                (Radicand, Coefficient) = (Radicand / shared * (odd / shared), Coefficient * shared);
                return Multiply(number, power >> 1);
            default:
                Factors.Add((x, power));
                break;
        }

        return this;
    }

    /// <summary>For scalars only: equal or opposite bases joined, sin/cos as tan, and the factors in their customary order.</summary>
    public ProductParts Commuted()
    {
        if (Factors.Count > 1)
        {
            JoinEqualBases();
            FormTangents();
            Factors = [.. Factors.Where(f => f.Power != 0).OrderBy(f => Rank(f.Base))];
        }

        return this;
    }

    public Formula ToFormula()
    {
        if (Coefficient.IsZero)
        {
            return Formulas.Zero;
        }

        List<Formula> above = [], below = [];
        void Add(Formula x, int power)
        {
            if (power != 0 && x != Formulas.One)
            {
                (power > 0 ? above : below).Add(Formulas.Power(x, Math.Abs(power)));
            }
        }

        // x/√2 rather than √2·x/2.
        bool rootBelow = Radicand == Coefficient.Denominator;
        Add(new Formula.Number(BigInteger.Abs(Coefficient.Numerator)), 1);
        Add(new Formula.Number(Coefficient.Denominator), rootBelow ? 0 : -1);
        Add(Formulas.I, IsImaginary ? 1 : 0);
        Add(Formulas.Sqrt(new Formula.Number(Radicand)), rootBelow ? -1 : 1);
        Factors.ForEach(f => Add(f.Base, f.Power));
        if (above is [Formula.Number, Formula.Name { Text: "i" }, Formula.Name { Text: "pi" }, ..])
        {
            // 2πi, as everyone writes it.
            (above[1], above[2]) = (above[2], above[1]);
        }

        Formula size = below.Count == 0 ? Formulas.Juxtaposed(above) : new Formula.Quotient(Formulas.Juxtaposed(above), Formulas.Juxtaposed(below));
        return Coefficient.Sign < 0 ? new Formula.Negative(size) : size;
    }

    private static bool IsOpposite(Formula x, Formula.Sum y) => x is Formula.Sum { Terms: var terms } && terms.Count == y.Terms.Count
        && y.Terms.Select(Formulas.Negate).Intersect(terms).Count() == terms.Count;

    /// <summary>By kind, then by the parameters that it holds, then by size.</summary>
    private static (int Kind, int Count, int First, ulong Parameters, int Cost, bool IsCosine) Rank(Formula factor)
    {
        ulong parameters = factor.Parameters;
        int kind = factor switch
        {
            Formula.Name { Text: "pi" } => 0,
            Formula.Call { Function: "root" } => 6,
            _ when parameters == 0 => 1,
            Formula.Name => 2,
            Formula.Call { Function: "exp" } => 3,
            Formula.Call { Function: "sin" or "cos" or "tan" or "cot" } => 4,
            Formula.Sum => 5,
            _ => 6,
        };
        return (kind, BitOperations.PopCount(parameters), BitOperations.TrailingZeroCount(parameters), parameters, factor.Cost,
            factor is Formula.Call { Function: "cos" });
    }

    private void JoinEqualBases()
    {
        List<(Formula Base, int Power)> joined = [];
        foreach (var (factor, power) in Factors)
        {
            int at = joined.FindIndex(f => f.Base == factor);
            if (at < 0 && factor is Formula.Sum sum && (at = joined.FindIndex(f => IsOpposite(f.Base, sum))) >= 0)
            {
                Coefficient = power % 2 == 0 ? Coefficient : -Coefficient;
            }

            if (at < 0)
            {
                joined.Add((factor, power));
            }
            else
            {
                joined[at] = (joined[at].Base, joined[at].Power + power);
            }
        }

        Factors = joined;
    }

    /// <summary>The cosine is left with the power 0.</summary>
    private void FormTangents()
    {
        for (int k = 0; k < Factors.Count; k++)
        {
            if (Factors[k] is (Formula.Call { Function: "sin" } sine, int power and not 0)
                && Factors.IndexOf((sine with { Function = "cos" }, -power)) is >= 0 and int at)
            {
                Factors[k] = (sine with { Function = power > 0 ? "tan" : "cot" }, Math.Abs(power));
                Factors[at] = (Formulas.One, 0);
            }
        }
    }
}
