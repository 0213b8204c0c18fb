using System.Collections.Concurrent;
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
    public static Evaluator<T> At(Point point, int bits) => new(bits, parameter => new Evaluator<T>(bits).Enclose(point[parameter]).Re);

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

            T argument = (arguments.TryGetValue(exponential, out T x) ? x : arguments[exponential] = Enclose(exponential.Argument).Re) * T.Of(
                exponent, bits);
            (angle, product) = exponential.IsPhase ? ((angle ?? zero) + argument, product) : (angle, product * Elementary<T>.Exp(argument, bits));
        }

        return monomials[monomial] = angle is { } theta ? product * Elementary<T>.Phase(theta, bits) : product;
    }

    /// <summary>All the roots of this root's polynomial, in their order; null if this precision does not tell them apart.</summary>
    public ComplexInterval<T>[]? Roots(PolynomialRoot root) => families.TryGetValue(root.Family, out var known) ? known : families[root.Family] =
        root.Parameters.Count > 0 ? Isolate(root) : ConstantRoots.GetOrCreateValue(root.Relation).GetOrAdd(bits, _ => Isolate(root));

    private ComplexInterval<T>[]? Isolate(PolynomialRoot root) => RootEnclosure<T>.Isolate([.. root.Arguments.Select(Enclose)], bits) is { } boxes
        ? RootEnclosure<T>.Order(boxes, root.HasRealCoefficients, gap => RootSeparation.Bits(root) is { } least && least < bits
            && (T.Of(new Rational(1, System.Numerics.BigInteger.One << least), bits) - gap.Magnitude).CertainSign > 0)
        : null;

    private ComplexInterval<T> Enclose(Variable variable) =>
        variables.TryGetValue(variable, out var known) ? known : variables[variable] = variable switch
        {
            Parameter parameter => new(parameters?.Invoke(parameter) ?? throw TsirelsonException.BadInput($"{parameter.Name} needs a value here"), zero),
            PiConstant => new(Elementary<T>.Pi(bits), zero),
            Logarithm logarithm => new(Elementary<T>.Log(Enclose(logarithm.Base).Re, bits), zero),
            Maximum maximum => new(maximum.Arguments.Select(a => Enclose(a).Re).Aggregate(T.Max), zero),
            Radical { Inside: { } inside } => new(Enclose(inside).Re.Abs(), zero),
            Radical { Degree: 2 } radical => SquareRoot(radical),
            Radical radical => OddRoot(radical),
            _ => Roots((PolynomialRoot)variable)?[((PolynomialRoot)variable).Index - 1] ?? ComplexInterval<T>.Unbounded,
        };

    private ComplexInterval<T> SquareRoot(Radical radical)
    {
        var z = Enclose(radical.Radicand);
        if (radical.RadicandSigns is not null)
        {
            return new(z.Re.Sqrt(), radical.IsReal ? zero : (-z.Re).Sqrt());
        }

        T modulus = z.Norm.Sqrt(), half = T.Of(Rational.Half, bits);
        T re = ((modulus + z.Re) * half).Sqrt(), im = ((modulus - z.Re) * half).Sqrt();
        return new(re, z.Im.CertainSign > 0 ? im : z.Im.CertainSign < 0 ? -im : re.CertainSign > 0 ? z.Im * half * re.Reciprocal() : T.Hull(-im, im));
    }

    private ComplexInterval<T> OddRoot(Radical radical)
    {
        // Off the cut the principal root has the greatest real part; on it, turn the root of the absolute value.
        var z = Enclose(radical.Radicand);
        bool onCut = radical.RadicandSigns is not null && z.Re.CertainSign < 0;
        ComplexInterval<T> none = new(zero, zero);
        var boxes = RootEnclosure<T>.Isolate([onCut ? z : none - z, .. Enumerable.Repeat(none, radical.Degree - 1), new(T.Of(1, bits), zero)], bits)
            ?? [];
        foreach (var box in boxes.Where(box => boxes.Count(other => (box.Re - other.Re).CertainSign > 0) == radical.Degree - 1))
        {
            return onCut ? box * Elementary<T>.RootOfUnity(1, 2 * radical.Degree, bits) : box;
        }

        return ComplexInterval<T>.Unbounded;
    }
}
