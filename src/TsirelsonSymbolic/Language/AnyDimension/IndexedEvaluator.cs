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
            $"undecided: for a symbolic dimension, {role} must be linear in the indices "
            + "and a polynomial in the integer parameters, with whole coefficients");

    /// <summary>A scalar, if the value's sums have closed forms.</summary>
    public Value Lowered(Value value)
    {
        bool hasNoOperator = value is SumValue { Sum.Terms: var terms } && terms.All(term => term.Word.IsEmpty);
        return hasNoOperator && Normalised(((SumValue)value).Sum).AsScalar is { } scalar ? scalar : value;
    }

    /// <summary>Rewritten within the loops around it.</summary>
    public IndexedSum Normalised(IndexedSum sum) => new SumRewriter(space, Context).Normalise(sum);

    public (Affine Low, Affine High) EndsOf(IndexRange range, Scope scope) =>
        (ToAffine(Evaluate(range.Low, scope), "the start of a range"), ToAffine(Evaluate(range.High, scope), "the end of a range"));

    /// <summary>Runs the work once for a symbolic range, with <see cref="Loops"/> extended, and at each turn of a constant one.</summary>
    public void Inside(IEnumerable<Loop> nest, Scope scope, Action<Scope> work)
    {
        if (nest.FirstOrDefault() is not { } loop)
        {
            work(scope);
            return;
        }

        var (low, high) = EndsOf(loop.Range, scope);
        if (low.IsConstant && high.IsConstant && (high - low).Constant < LongestUnrolled)
        {
            for (long k = low.Constant; k <= high.Constant; k++)
            {
                Inside(nest.Skip(1), scope.With(loop.Variable, (Scalar)k), work);
            }

            return;
        }

        if (loops.Count == Limits.Nesting)
        {
            throw Limits.Exceeded("the nesting of symbolic ranges", Limits.Nesting, loop.Position);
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
        return new SumValue(product.Terms.Length > MostRawTerms ? Normalised(product) : product);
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
        Value LogarithmOf(Value factor) =>
            (Lowered(factor) is ScalarValue x ? Exponentials.Logarithm(x.Scalar, anyBranch: true) : null) ?? throw Refusal();

        Value exponent = Summed(factors, scope, LogarithmOf);
        return Lowered(exponent) is ScalarValue total ? Scalar.Exp(total.Scalar) : throw Refusal();
    }

    protected override Value Reciprocal(Value divisor) => CheckingDivisors(() => base.Reciprocal(Lowered(divisor)));

    protected override Value Power(Value raised, Value exponent)
    {
        (raised, exponent) = (Lowered(raised), Lowered(exponent));
        if (raised is SumValue { Sum: var sum })
        {
            return PowerOfSum(sum, exponent);
        }

        bool dependsOnIndex = raised is ScalarValue { Scalar: var x } && x.Parameters.Any(space.IsIndex);
        return dependsOnIndex && exponent is ScalarValue { Scalar.AsRational: { } half } && half.Denominator == 2
            ? Power(CallBuiltIn("sqrt", [raised]), Scalar.Of(2 * half))
            : CheckingDivisors(() => base.Power(raised, exponent));
    }

    protected override Value Index(Value target, IReadOnlyList<Value> indices)
    {
        if (target is not IndexedFamilyValue { Families: var families })
        {
            return base.Index(target, [.. indices.Select(Lowered)]);
        }

        Affine[] given = [.. indices.Select(index => ToAffine(index, "an index"))];
        foreach (IndexedFamily family in families)
        {
            // A projector's last index is its outcome. Any other operator stands in its first power.
            bool hasOutcome = family.Kind == InputKind.Projectors;
            if (given.Length == family.Ranges.Count + (hasOutcome ? 1 : 0))
            {
                var letter = new IndexedLetter(family, [.. given.Take(family.Ranges.Count)], hasOutcome ? given[^1] : 1);
                if (letter.InRange.All(Context.Implies))
                {
                    return new SumValue(IndexedSum.Of(space, letter));
                }
            }
        }

        throw TsirelsonException.Undecided($"undecided: cannot prove that these indices of {families[0].Name} always lie in their ranges");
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
            ("sqrt", [ScalarValue { Scalar: var x }]) when x.Parameters.Any(space.IsIndex) && Has(x, Signs.Nonnegative) => SqrtOfNonnegative(x),
            ("kron", [SumValue a, SumValue b]) when !PartiesOf(a).Intersect(PartiesOf(b)).Any() => Multiply(a, b),
            _ => CheckingDivisors(() => base.CallBuiltIn(name, arguments)),
        };
    }

    private static IEnumerable<int> PartiesOf(SumValue x) => x.Sum.Terms.SelectMany(t => t.Word).Select(l => l.Family.Party);

    private Value PowerOfSum(IndexedSum sum, Value exponent)
    {
        // A product of unitaries of different parties is raised letter by letter, if their exponents stay linear.
        Affine power = ToAffine(exponent, "the exponent of an operator");
        if (sum.Terms is [{ IsPlain: true, IsObservable: true } term]
            && term.Word.All(letter => letter.Family.IsCyclic && (power.IsConstant || letter.Element.IsConstant)))
        {
            IndexedLetter Raised(IndexedLetter letter) =>
                letter with { Element = power.IsConstant ? power.Constant * letter.Element : letter.Element.Constant * power };
            Scalar coefficient = Power(term.Coefficient, exponent).ToScalar("a power");
            return new SumValue(new(space, [new(coefficient) { Word = [.. term.Word.Select(Raised)] }]));
        }

        return power is { IsConstant: true, Constant: >= 0 and <= LongestUnrolled }
            ? Enumerable.Repeat<Value>(new SumValue(sum), (int)power.Constant).Aggregate((Value)Scalar.One, Multiply)
            : throw TsirelsonException.Undecided(
                "undecided: for a symbolic dimension, only a unitary takes an exponent that is not a small whole number");
    }

    /// <summary>Whether x is proved to have one of these signs, for all values of the indices around it.</summary>
    private bool Has(Scalar x, Signs signs) => SignProver.IsEvidentlyReal(x) && SignProver.Holds(space.Within(Context.Constraints, x), signs);

    /// <summary>Each factor that is positive on the range gets a root of its own, so that √(ab)·√(a/b) is a at sight.</summary>
    private Scalar SqrtOfNonnegative(Scalar x)
    {
        Scalar root = Scalar.One;
        foreach (var (polynomial, power) in Factorization.Of(x, merge: false).FactorsWithContent())
        {
            Scalar factor = Scalar.Of(polynomial);
            if (factor.Parameters.Any(space.IsIndex) && Array.Find([factor, -factor], f => Has(f, Signs.Positive)) is { } positive)
            {
                (root, x) = (root * Scalar.SqrtOfNonnegative(positive).Pow(power), x / positive.Pow(power));
            }
        }

        return root * Scalar.SqrtOfNonnegative(x.Reduced());
    }

    private Value Summed(ComprehensionExpression series, Scope scope, Func<Value, Value> summand)
    {
        List<Value> terms = [];
        int outerLoops = loops.Count;
        Inside(series.Loops, scope, inner =>
        {
            Value term = summand(Evaluate(series.Body, inner));
            for (int k = loops.Count - 1; k >= outerLoops; k--)
            {
                term = new SumValue(ToSum(term, "a summand").Over(loops[k]));
            }

            terms.Add(term);
        });
        return Sum(terms);
    }

    /// <summary>A divisor that depends on an index cannot be listed as a condition, so it must be proved nonzero on its range.</summary>
    private Value CheckingDivisors(Func<Value> work)
    {
        int before = space.Domain.RequiredNonzero.Count;
        Value value = work();
        Scalar[] divisors = [.. space.Domain.RequiredNonzero.Skip(before).Where(x => x.Parameters.Any(space.IsIndex))];
        return Array.TrueForAll(divisors, x => space.IsNonzeroWithin(Context.Constraints, x))
            ? value
            : throw TsirelsonException.Undecided("undecided: cannot prove that this divisor is nonzero for every value of its indices");
    }
}
