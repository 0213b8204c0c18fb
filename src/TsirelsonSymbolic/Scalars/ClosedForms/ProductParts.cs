using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>A formula read as Coefficient · i · √Radicand · Π Base^Power.</summary>
internal sealed class ProductParts
{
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

    /// <summary>A bit for each parameter in the formula, the lowest for the first declared.</summary>
    public static ulong ParametersOf(Formula x) =>
        x is Formula.Name { Position: int position } ? 1UL << position : x.Children().Aggregate(0UL, (set, child) => set | ParametersOf(child));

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
            case Formula.Power
            {
                Base: not (Formula.Product or Formula.Quotient or Formula.Negative),
                Exponent: Formula.Number { Value: var n }
            } raised when n <= Limits.Exponent && !n.IsZero:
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
        if (Factors.Count < 2)
        {
            return this;
        }

        for (int k = 1; k < Factors.Count; k++)
        {
            if (Factors[k] is (Formula.Sum sum, int power) && Factors.Take(k).FirstOrDefault(f => IsOpposite(f.Base, sum)).Base is { } opposite)
            {
                (Factors[k], Coefficient) = ((opposite, power), power % 2 == 0 ? Coefficient : -Coefficient);
            }
        }

        Factors = [.. Factors.GroupBy(f => f.Base).Select(g => (Base: g.Key, Power: g.Sum(f => f.Power))).Where(f => f.Power != 0)];
        for (int k = 0; k < Factors.Count; k++)
        {
            if (Factors[k] is (Formula.Call { Function: "sin" } sine, int power)
                && Factors.IndexOf((sine with { Function = "cos" }, -power)) is >= 0 and int at)
            {
                Factors[k] = (sine with { Function = power > 0 ? "tan" : "cot" }, Math.Abs(power));
                Factors[at] = (Formulas.One, 0);
            }
        }

        Factors = [.. Factors.Where(f => f.Power != 0).OrderBy(f => Rank(f.Base))];
        return this;
    }

    public Formula ToFormula()
    {
        if (Coefficient.IsZero)
        {
            return Formulas.Zero;
        }

        List<Formula> above = [], below = [];
        void Add(Formula x, int power) =>
            (power > 0 ? above : below).AddRange(x == Formulas.One || power == 0 ? [] : [Formulas.Power(x, Math.Abs(power))]);

        // x/√2 rather than √2·x/2.
        bool rootBelow = Radicand == Coefficient.Denominator;
        Add(new Formula.Number(BigInteger.Abs(Coefficient.Numerator)), 1);
        Add(new Formula.Number(Coefficient.Denominator), rootBelow ? 0 : -1);
        Add(Formulas.I, IsImaginary ? 1 : 0);
        Add(Formulas.Power(new Formula.Number(Radicand), Rational.Half), rootBelow ? -1 : 1);
        Factors.ForEach(f => Add(f.Base, f.Power));
        if (above is [Formula.Number, Formula.Name { Text: "i" }, Formula.Name { Text: "pi" }, ..])
        {
            // 2πi, as everyone writes it.
            (above[1], above[2]) = (above[2], above[1]);
        }

        Formula size = below.Count == 0 ? Joined(above) : new Formula.Quotient(Joined(above), Joined(below));
        return Coefficient.Sign < 0 ? new Formula.Negative(size) : size;
    }

    private static bool IsOpposite(Formula x, Formula.Sum y) => x is Formula.Sum { Terms: var terms } && terms.Count == y.Terms.Count
        && y.Terms.Select(Formulas.Negate).Intersect(terms).Count() == terms.Count;

    private static Formula Joined(List<Formula> factors) =>
        factors.Count == 0 ? Formulas.One : factors.Count == 1 ? factors[0] : new Formula.Product(factors);

    /// <summary>By kind, then by the parameters that it holds, then by size.</summary>
    private static (int Kind, int Count, int First, ulong Parameters, int Cost, bool IsCosine) Rank(Formula factor)
    {
        ulong parameters = ParametersOf(factor);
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
        return (kind, BitOperations.PopCount(parameters), BitOperations.TrailingZeroCount(parameters), parameters, Layout.Cost(factor),
            factor is Formula.Call { Function: "cos" });
    }
}
