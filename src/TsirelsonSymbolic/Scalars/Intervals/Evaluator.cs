using System.Collections.Concurrent;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Encloses scalars, for parameters in given intervals. It remembers what it computed, and is not thread-safe.</summary>
internal sealed class Evaluator<T>(int bits, Func<Parameter, T>? parameters = null)
    where T : struct, IInterval<T>
{
    // Every sign of a number built from roots starts a new evaluator, and isolating them is most of its work.
    private static readonly ConditionalWeakTable<UnivariatePolynomial, ConcurrentDictionary<int, ComplexInterval<T>[]?>> ConstantRoots = [];

    private readonly Dictionary<Variable, ComplexInterval<T>> variables = [];
    private readonly Dictionary<Monomial, ComplexInterval<T>> monomials = [];
    private readonly Dictionary<Exponential, T> arguments = [];
    private readonly Dictionary<string, ComplexInterval<T>[]?> families = [];
    private readonly T zero = T.Of(0, bits);

    public int Bits => bits;

    /// <summary>An evaluator at an exact point.</summary>
    public static Evaluator<T> At(Point point, int bits) => new(bits, parameter => point.TryGetValue(parameter, out Scalar? value)
        ? new Evaluator<T>(bits).Enclose(value).Re
        : throw TsirelsonException.BadInput($"{parameter.Name} belongs to another problem, and scalars of two problems cannot be mixed"));

    public ComplexInterval<T> Enclose(Scalar scalar) =>
        scalar.Denominator.Aggregate(Enclose(scalar.Numerator), (value, factor) => value * Enclose(factor.Base).Pow(-factor.Power));

    public ComplexInterval<T> Enclose(Polynomial polynomial)
    {
        ComplexInterval<T> sum = new(zero, zero);
        foreach (var (monomial, coefficient) in polynomial.Terms)
        {
            sum += monomial.IsOne ? Enclose(coefficient) : Enclose(coefficient) * Enclose(monomial);
        }

        return sum;
    }

    public ComplexInterval<T> Enclose(Surd surd)
    {
        ComplexInterval<T> sum = new(zero, zero);
        foreach (var (radicand, coefficient) in surd.Parts)
        {
            ComplexInterval<T> part = new(zero, zero);
            foreach (var (k, c) in coefficient.Terms)
            {
                part += k == 0 ? new(T.Of(c, bits), zero) : Elementary<T>.RootOfUnity(k, coefficient.Order, bits) * T.Of(c, bits);
            }

            sum += radicand.IsOne ? part : part * T.Of(radicand, bits).Sqrt();
        }

        return sum;
    }

    public ComplexInterval<T> Enclose(Monomial monomial)
    {
        if (monomials.TryGetValue(monomial, out var known))
        {
            return known;
        }

        ComplexInterval<T> product = new(T.Of(1, bits), zero);
        T? angle = null;
        foreach (var (variable, exponent) in monomial.Powers)
        {
            if (variable is not Exponential exponential)
            {
                product *= Enclose(variable).Pow((int)exponent.Numerator);
                continue;
            }

            if (!arguments.TryGetValue(exponential, out T unit))
            {
                arguments[exponential] = unit = Enclose(exponential.Argument).Re;
            }

            T argument = unit * T.Of(exponent, bits);
            if (exponential.IsPhase)
            {
                angle = (angle ?? zero) + argument;
            }
            else
            {
                product *= Elementary<T>.Exp(argument, bits);
            }
        }

        return monomials[monomial] = angle is { } theta ? product * Elementary<T>.Phase(theta, bits) : product;
    }

    /// <summary>All the roots of this root's polynomial, in their order; null if this precision does not tell them apart.</summary>
    public ComplexInterval<T>[]? Roots(PolynomialRoot root)
    {
        if (!families.TryGetValue(root.Family, out var roots))
        {
            families[root.Family] = roots = root.Parameters.Count > 0
                ? Isolate(root)
                : ConstantRoots.GetOrCreateValue(root.Relation).GetOrAdd(bits, _ => Isolate(root));
        }

        return roots;
    }

    private ComplexInterval<T>[]? Isolate(PolynomialRoot root)
    {
        bool IsTie(T gap) => RootSeparation.Bits(root) is { } least && least < bits
            && (T.Of(new Rational(1, BigInteger.One << least), bits) - gap.Magnitude).CertainSign > 0;
        var boxes = RootEnclosure<T>.Isolate([.. root.Arguments.Select(Enclose)], bits);
        return boxes is null ? null : RootEnclosure<T>.Order(boxes, root.HasRealCoefficients, IsTie);
    }

    private ComplexInterval<T> Enclose(Variable variable) =>
        variables.TryGetValue(variable, out var known) ? known : variables[variable] = variable switch
        {
            Parameter p => Real(parameters?.Invoke(p) ?? throw TsirelsonException.BadInput($"{p.Name} needs a value here")),
            PiConstant => Real(Elementary<T>.Pi(bits)),
            Logarithm logarithm => Real(Elementary<T>.Log(Enclose(logarithm.Base).Re, bits)),
            Maximum maximum => Real(maximum.Arguments.Select(a => Enclose(a).Re).Aggregate(T.Max)),
            Radical { Inside: { } inside } => Real(Enclose(inside).Re.Abs()),
            Radical { Degree: 2 } radical => SquareRoot(radical),
            Radical radical => OddRoot(radical),
            PolynomialRoot root => Roots(root)?[root.Index - 1] ?? ComplexInterval<T>.Unbounded,
            _ => throw new UnreachableException(),
        };

    private ComplexInterval<T> Real(T x) => new(x, zero);

    private ComplexInterval<T> SquareRoot(Radical radical)
    {
        var z = Enclose(radical.Radicand);
        if (radical.RadicandSigns is not null)
        {
            return new(z.Re.Sqrt(), radical.IsReal ? zero : (-z.Re).Sqrt());
        }

        T modulus = z.Norm.Sqrt(), half = T.Of(Rational.Half, bits);
        T re = ((modulus + z.Re) * half).Sqrt(), im = ((modulus - z.Re) * half).Sqrt();
        return new(re, z.Im.CertainSign switch
        {
            > 0 => im,
            < 0 => -im,
            _ when re.CertainSign > 0 => z.Im * half * re.Reciprocal(),

            // The box may lie on both sides of the cut.
            _ => T.Hull(-im, im),
        });
    }

    private ComplexInterval<T> OddRoot(Radical radical)
    {
        // Off the cut the principal root has the greatest real part; on it, turn the root of the absolute value.
        var z = Enclose(radical.Radicand);
        bool onCut = radical.RadicandSigns is not null && z.Re.CertainSign < 0;
        ComplexInterval<T>[] binomial = [onCut ? z : Real(zero) - z, .. Enumerable.Repeat(Real(zero), radical.Degree - 1), Real(T.Of(1, bits))];
        ComplexInterval<T>[] boxes = RootEnclosure<T>.Isolate(binomial, bits) ?? [];
        int principal = Array.FindIndex(boxes, box => boxes.Count(other => (box.Re - other.Re).CertainSign > 0) == radical.Degree - 1);
        return principal < 0 ? ComplexInterval<T>.Unbounded
            : onCut ? boxes[principal] * Elementary<T>.RootOfUnity(1, 2 * radical.Degree, bits)
            : boxes[principal];
    }
}
