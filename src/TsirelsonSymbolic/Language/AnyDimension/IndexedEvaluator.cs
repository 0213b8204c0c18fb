using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Language.AnyDimension;

/// <summary>Evaluates expressions whose ranges, indices and exponents may be symbolic.</summary>
internal sealed class IndexedEvaluator(IndexSpace space) : Evaluator
{
    // A short constant range is written out, so that its index may pick from a list.
    private const int LongestUnrolled = 64;
    private const int MostRawTerms = 256;
    private readonly List<IndexLoop> loops = [];

    /// <summary>The symbolic loops around what is being evaluated, the outermost first.</summary>
    public IReadOnlyList<IndexLoop> Loops => [.. loops];

    public IndexRegion Context => space.Facts.With(loops.SelectMany(l => l.Constraints));

    public IndexedSum ToSum(Value value, string role) => (value as SumValue)?.Sum ?? new(space, value.ToScalar(role));

    public Affine ToAffine(Value value, string role) => space.AffineOf(Lowered(value).ToScalar(role))
        ?? throw TsirelsonException.Undecided(
            $"undecided: for a symbolic dimension, {role} must be linear in the indices and a polynomial in the integer parameters, with whole coefficients");

    /// <summary>A scalar, if the value's sums have closed forms.</summary>
    public Value Lowered(Value value) =>
        value is SumValue { Sum: var sum } && sum.Terms.All(t => t.Word.IsEmpty)
            && new SumRewriter(space, Context).Normalise(sum).AsScalar is { } scalar ? scalar : value;

    /// <summary>Runs the work once for a symbolic range, with <see cref="Loops"/> extended, and at each turn of a constant one.</summary>
    public void Inside(IEnumerable<Loop> nest, Scope scope, Action<Scope> work)
    {
        if (nest.FirstOrDefault() is not { } loop)
        {
            work(scope);
            return;
        }

        Affine low = ToAffine(Evaluate(loop.Range.Low, scope), "the start of a range"),
            high = ToAffine(Evaluate(loop.Range.High, scope), "the end of a range");
        if (low.IsConstant && high.IsConstant && (high - low).Constant < LongestUnrolled)
        {
            for (long k = low.Constant; k <= high.Constant; k++)
            {
                Inside(nest.Skip(1), scope.With(loop.Variable, (Scalar)k), work);
            }

            return;
        }

        loops.Add(new(IndexSpace.FirstLoop + loops.Count, loop.Variable, low, high));
        try
        {
            if (!Context.IsEmpty)
            {
                Inside(nest.Skip(1), scope.With(loop.Variable, space[loops[^1].Variable].Value), work);
            }
        }
        finally
        {
            loops.RemoveAt(loops.Count - 1);
        }
    }

    public override Value Sum(IReadOnlyList<Value> terms) =>
        terms.Any(t => t is SumValue) ? new SumValue(new(space, terms.SelectMany(t => ToSum(t, "a term").Terms))) : base.Sum(terms);

    public override Value Multiply(Value left, Value right)
    {
        if (left is not SumValue && right is not SumValue)
        {
            return base.Multiply(left, right);
        }

        IndexedSum product = ToSum(left, "a factor") * ToSum(right, "a factor");
        return new SumValue(product.Terms.Length > MostRawTerms ? new SumRewriter(space, Context).Normalise(product) : product);
    }

    protected override Value Series(ComprehensionExpression series, Scope scope) => Summed(series, scope, body => body);

    /// <summary>Over a symbolic range, a product of phases is the phase of a sum.</summary>
    protected override Value Product(ComprehensionExpression factors, Scope scope)
    {
        if (Attempt.OrDefault(() => base.Product(factors, scope)) is { } written)
        {
            return written;
        }

        static TsirelsonException Refusal() =>
            TsirelsonException.Undecided("undecided: a product over a symbolic range is derived only for phases whose angles sum in closed form");
        Value exponent = Summed(factors, scope,
            factor => (Lowered(factor) is ScalarValue x ? Exponentials.Logarithm(x.Scalar, anyBranch: true) : null) ?? throw Refusal());
        return Lowered(exponent) is ScalarValue total ? Scalar.Exp(total.Scalar) : throw Refusal();
    }

    protected override Value Reciprocal(Value divisor) => CheckingDivisors(() => base.Reciprocal(Lowered(divisor)));

    protected override Value Power(Value raised, Value exponent)
    {
        (raised, exponent) = (Lowered(raised), Lowered(exponent));
        if (raised is ScalarValue { Scalar: var x } && x.Parameters.Any(space.IsIndex) && exponent is ScalarValue { Scalar.AsRational: { } half }
            && half.Denominator == 2)
        {
            return Power(CallBuiltIn("sqrt", [raised]), Scalar.Of(2 * half));
        }

        if (raised is not SumValue { Sum: var sum })
        {
            return CheckingDivisors(() => base.Power(raised, exponent));
        }

        Affine power = ToAffine(exponent, "the exponent of an operator");
        if (sum.Terms is [{ IsPlain: true, IsObservable: true } term]
            && term.Word.All(l => l.Family.IsCyclic && (power.IsConstant || l.Element.IsConstant)))
        {
            IndexedLetter Raised(IndexedLetter l) => l with { Element = power.IsConstant ? power.Constant * l.Element : l.Element.Constant * power };
            return new SumValue(new(space, [new(Power(term.Coefficient, exponent).ToScalar("a power")) { Word = [.. term.Word.Select(Raised)] }]));
        }

        return power is { IsConstant: true, Constant: >= 0 and <= LongestUnrolled }
            ? Enumerable.Repeat(raised, (int)power.Constant).Aggregate((Value)Scalar.One, Multiply)
            : throw TsirelsonException.Undecided(
                "undecided: for a symbolic dimension, only a unitary takes an exponent that is not a small whole number");
    }

    protected override Value Index(Value target, IReadOnlyList<Value> indices)
    {
        if (target is not IndexedFamilyValue { Families: var families })
        {
            return base.Index(target, [.. indices.Select(Lowered)]);
        }

        Affine[] given = [.. indices.Select(index => ToAffine(index, "an index"))];
        return families.Where(f => given.Length == f.Ranges.Count + (f.Kind == InputKind.Projectors ? 1 : 0))
            .Select(f => new IndexedLetter(f, [.. given.Take(f.Ranges.Count)], f.Kind == InputKind.Projectors ? given[^1] : 1))
            .FirstOrDefault(l => l.InRange.All(Context.Implies)) is { } letter
            ? new SumValue(IndexedSum.Of(space, letter))
            : throw TsirelsonException.Undecided($"undecided: cannot prove that these indices of {families[0].Name} always lie in their ranges");
    }

    protected override Value CallBuiltIn(string name, IReadOnlyList<Value> arguments)
    {
        if (name == "dag" && arguments is [SumValue operand])
        {
            return new SumValue(operand.Sum.Adjoint());
        }

        arguments = [.. arguments.Select(Lowered)];
        return (name, arguments) switch
        {
            ("delta", [ScalarValue a, ScalarValue b]) when space.AffineOf(a.Scalar - b.Scalar) is { IsConstant: false } gap =>
                new SumValue(new(space, [new IndexedTerm(Scalar.One).WhereZero(gap)])),
            ("sqrt", [ScalarValue { Scalar: var x }]) when x.Parameters.Any(space.IsIndex) && IsNonnegative(x) => SqrtOfNonnegative(x),
            ("kron", [SumValue a, SumValue b]) when !PartiesOf(a).Intersect(PartiesOf(b)).Any() => Multiply(a, b),
            _ => CheckingDivisors(() => base.CallBuiltIn(name, arguments)),
        };
    }

    private static IEnumerable<int> PartiesOf(SumValue x) => x.Sum.Terms.SelectMany(t => t.Word).Select(l => l.Family.Party);

    private bool IsNonnegative(Scalar x) =>
        SignProver.IsEvidentlyReal(x) && SignProver.Holds(space.Within(Context.Constraints, x), Signs.Nonnegative);

    /// <summary>Each factor that is positive on the range gets a root of its own, so that √(ab)·√(a/b) is a at sight.</summary>
    private Scalar SqrtOfNonnegative(Scalar x)
    {
        Scalar root = Scalar.One;
        foreach (var (polynomial, power) in Factorization.Of(x, merge: false).FactorsWithContent())
        {
            Scalar factor = Scalar.Of(polynomial);
            if (factor.Parameters.Any(space.IsIndex) && SignProver.IsEvidentlyReal(factor)
                && ((Scalar[])[factor, -factor])
                    .FirstOrDefault(f => SignProver.Holds(space.Within(Context.Constraints, f), Signs.Positive)) is { } positive)
            {
                (root, x) = (root * Scalar.SqrtOfNonnegative(positive).Pow(power), x / positive.Pow(power));
            }
        }

        return root * Scalar.SqrtOfNonnegative(x.Reduced());
    }

    private Value Summed(ComprehensionExpression series, Scope scope, Func<Value, Value> summand)
    {
        var (terms, depth) = (new List<Value>(), loops.Count);
        Inside(series.Loops, scope, inner => terms.Add(Enumerable.Reverse(loops[depth..])
            .Aggregate(summand(Evaluate(series.Body, inner)), (body, loop) => new SumValue(ToSum(body, "a summand").Over(loop)))));
        return Sum(terms);
    }

    /// <summary>A divisor that depends on an index cannot be listed as a condition, so it must be proved nonzero on its range.</summary>
    private Value CheckingDivisors(Func<Value> work)
    {
        int before = space.Domain.RequiredNonzero.Count;
        Value value = work();
        return space.Domain.RequiredNonzero.Skip(before).ToList()
            .TrueForAll(x => !x.Parameters.Any(space.IsIndex) || space.IsNonzeroWithin(Context.Constraints, x))
            ? value
            : throw TsirelsonException.Undecided("undecided: cannot prove that this divisor is nonzero for every value of its indices");
    }
}
