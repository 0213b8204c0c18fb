namespace TsirelsonSymbolic.Scalars;

/// <summary>A real polynomial in one parameter and in exponentials of it, with signs of its derivatives on intervals by Taylor's theorem.</summary>
internal sealed class SmoothFunction(Polynomial polynomial, Parameter parameter)
{
    private const int Order = 4;
    private const int HighestDegree = 400;
    private const int HighestSolvedDegree = 8;
    private const int FineBits = 320;
    private const int FineCost = 12;

    private readonly List<Scalar> derivatives = [Scalar.Of(polynomial)];

    /// <summary>The work so far, in evaluations with doubles.</summary>
    public int Cost { get; private set; }

    /// <summary>The function as a polynomial of modest degree in the parameter alone, if it is one.</summary>
    public UnivariatePolynomial? Algebraic => field ??=
        polynomial.Variables.All(v => v is Parameter || v.Parameters.Count == 0)
        && polynomial.Lowest[parameter].Sign >= 0 && polynomial.Highest[parameter] <= HighestDegree
            ? UnivariatePolynomial.In(parameter, polynomial)
            : null;

    /// <summary>The real zeros of a polynomial of low degree, but not those that need a <c>root</c> of irrational coefficients.</summary>
    public IReadOnlyList<Scalar> ClosedZeros => field ??= Attempt.Or<Scalar[]>([], () => Algebraic is { Degree: > 0 and <= HighestSolvedDegree } p
        ? [.. PolynomialSolver.Roots(PolynomialSolver.SquarefreePart(p.Monic()), allReal: false, [])
            .Where(root => root.Variables.OfType<PolynomialRoot>().All(v => v.Arguments.All(c => c.AsRational is not null)) && root.IsReal)]
        : []);

    private Polynomial Polynomial => polynomial;

    private Expansion<DoubleInterval> Coarse => field ??= new(this, DoubleInterval.Bits);

    private Expansion<BigInterval> Fine => field ??= new(this, FineBits);

    /// <summary>The sign of a derivative on all of [low, high], or 0 if that is not certain.</summary>
    public int Sign(int derivative, Rational low, Rational high)
    {
        Cancellation.Check();
        Cost++;
        int sign = Coarse.Enclose(derivative, low, high, out bool blurred).CertainSign;
        if (sign != 0 || !(blurred || (high - low).ToDouble() < 1e-12 * Math.Abs(low.ToDouble())))
        {
            return sign;
        }

        Cost += FineCost;
        return Fine.Enclose(derivative, low, high, out _).CertainSign;
    }

    /// <summary>The exact sign of a derivative at a constant.</summary>
    public Signs SignAt(int derivative, Scalar at) => Point.Empty.With(parameter, at).SignOf(Derivative(derivative));

    /// <summary>Whether doubles leave it open that the function vanishes at a constant.</summary>
    public bool MayVanish(Scalar at) =>
        Coarse.At(0, Evaluator<DoubleInterval>.At(Point.Empty.With(parameter, at), DoubleInterval.Bits)).CertainSign == 0;

    /// <summary>A point near the middle where the function has a certain sign. It avoids the simple fractions, where zeros gather.</summary>
    public (Rational At, int Sign)? Cut(Rational low, Rational high)
    {
        foreach (int place in (int[])[61, 71, 53])
        {
            Rational at = low + ((high - low) * new Rational(place, 128));
            if (Sign(0, at, at) is not 0 and int sign)
            {
                return (at, sign);
            }
        }

        return null;
    }

    public SmoothFunction? CommonDivisor(SmoothFunction other) =>
        Factorization.Normalise(PolynomialGcd.Of(polynomial, other.Polynomial)).Polynomial is { Count: > 1 } common
            && SignProver.IsEvidentlyReal(Scalar.Of(common))
            ? new(common, parameter)
            : null;

    private Scalar Derivative(int order)
    {
        while (derivatives.Count <= order)
        {
            derivatives.Add(derivatives[^1].Derivative(parameter));
        }

        return derivatives[order];
    }

    /// <summary>The derivatives with their coefficients enclosed at one precision.</summary>
    private sealed class Expansion<T>(SmoothFunction function, int bits)
        where T : struct, IInterval<T>
    {
        private readonly Dictionary<int, ComplexInterval<T>[]> coefficients = [];

        /// <param name="derivative">Which derivative.</param>
        /// <param name="low">One end.</param>
        /// <param name="high">The other.</param>
        /// <param name="blurred">Whether rounding alone hides the sign at the middle.</param>
        public T Enclose(int derivative, Rational low, Rational high, out bool blurred)
        {
            T cell = T.Hull(T.Of(low, bits), T.Of(high, bits)), centre = low == high ? cell : cell.Midpoint;
            var middle = new Evaluator<T>(bits, _ => centre);
            T value = At(derivative, middle);
            blurred = value.CertainSign == 0;
            if (low == high || blurred)
            {
                return value;
            }

            T rest = At(derivative + Order, new Evaluator<T>(bits, _ => cell));
            for (int j = Order; j > 0; j--)
            {
                rest = (j == 1 ? value : At(derivative + j - 1, middle)) + (rest * (cell - centre) * T.Of(j, bits).Reciprocal());
            }

            return rest;
        }

        public T At(int derivative, Evaluator<T> evaluator)
        {
            Scalar x = function.Derivative(derivative);
            if (x.Denominator.Count > 0)
            {
                return evaluator.Enclose(x).Re;
            }

            if (!coefficients.TryGetValue(derivative, out var enclosed))
            {
                coefficients[derivative] = enclosed = [.. x.Numerator.Terms.Select(t => evaluator.Enclose(t.Coefficient))];
            }

            T sum = T.Of(0, bits);
            for (int k = 0; k < enclosed.Length; k++)
            {
                sum += (enclosed[k] * evaluator.Enclose(x.Numerator.Terms[k].Monomial)).Re;
            }

            return sum;
        }
    }
}
