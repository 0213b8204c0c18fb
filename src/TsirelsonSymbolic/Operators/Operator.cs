using System.Runtime.InteropServices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

/// <summary>An immutable polynomial in symbolic measurement operators, kept in normal form.</summary>
public sealed class Operator
{
    // Summing a word's products in batches keeps the memory in proportion to the result.
    private const int Batch = 256;

    private readonly Dictionary<Word, Scalar> terms;

    private Operator(Dictionary<Word, Scalar> terms, Symbol? symbol = null) => (this.terms, Symbol) = (terms, symbol);

    /// <summary>Whether this is the zero operator on the whole domain.</summary>
    public bool IsZero => terms.Values.All(c => c.IsZero);

    /// <summary>In the words' order. A coefficient is never plainly zero; after <see cref="Simplified"/>, never zero.</summary>
    internal IReadOnlyList<(Word Word, Scalar Coefficient)> Terms => field ??= [.. terms.OrderBy(t => t.Key).Select(t => (t.Key, t.Value))];

    /// <summary>The declared operator that this is, if it came straight from its family.</summary>
    internal Symbol? Symbol { get; }

    internal Scalar this[Word word] => terms.GetValueOrDefault(word, Scalar.Zero);

    /// <summary>A multiple of the identity.</summary>
    public static implicit operator Operator(Scalar value) => Of([(Word.Identity, value, Scalar.One)]);

    /// <summary>A multiple of the identity.</summary>
    public static implicit operator Operator(long value) => (Scalar)value;

    /// <summary>The negative.</summary>
    public static Operator operator -(Operator value) => new(value.terms.ToDictionary(t => t.Key, t => -t.Value));

    /// <summary>The sum.</summary>
    public static Operator operator +(Operator left, Operator right) => Sum([left, right]);

    /// <summary>The difference.</summary>
    public static Operator operator -(Operator left, Operator right) => Combination([(Scalar.One, left), (-Scalar.One, right)]);

    /// <summary>The product.</summary>
    public static Operator operator *(Operator left, Operator right) => Dot([(left, right)]);

    /// <summary>A multiple by the reciprocal.</summary>
    public static Operator operator /(Operator left, Scalar divisor) => Combination([(divisor.Inverse(), left)]);

    /// <summary>The adjoint.</summary>
    public Operator Adjoint()
    {
        Rules used = Rules.None;
        return Of(terms.SelectMany(t => t.Key.Adjoint(ref used).Select(a => (a.Word, a.Coefficient, t.Value.Conjugate()))));
    }

    /// <summary>An integer power. Only a unitary operator takes a negative one.</summary>
    public Operator Pow(int exponent)
    {
        if (Math.Abs((long)exponent) > Limits.Exponent)
        {
            throw Limits.Exceeded("an exponent", Limits.Exponent);
        }

        if (exponent < 0)
        {
            return ((Adjoint() * this) - 1).IsZero
                ? Adjoint().Pow(-exponent)
                : throw TsirelsonException.BadInput("only a unitary operator takes a negative power");
        }

        // The algebra reduces a power with a stated spectrum one step at a time, so a high one is quicker by squaring.
        if (Symbol is { Outcome: null, Input: var input } && exponent > 1
            && (exponent < 2 * input.Algebra.Dimension || input.Algebra.Kind != InputKind.Normal))
        {
            return Of(input, input.Algebra.Power(exponent));
        }

        if (exponent < 2)
        {
            return exponent == 0 ? 1 : this;
        }

        Operator half = Pow(exponent / 2);
        return exponent % 2 == 0 ? half * half : half * half * this;
    }

    /// <summary>The normal form, in the syntax of <c>.bell</c> files.</summary>
    public override string ToString() => terms.Count == 0 ? "0" : string.Join(" + ", Terms.Select(t => $"({t.Coefficient})*{t.Word}"));

    internal static Operator Of(Symbol symbol) =>
        new(Of(symbol.Input, symbol.Outcome is { } a ? symbol.Input.Algebra.Projector(a) : symbol.Input.Algebra.Power(1)).terms, symbol);

    internal static Operator Of(Input input, IEnumerable<(int Element, Scalar Coefficient)> combination) =>
        Of(combination.Select(t => (Word.Of(input, t.Element), t.Coefficient, Scalar.One)));

    /// <summary>Σ x·y·word, each coefficient normalised once.</summary>
    internal static Operator Of(IEnumerable<(Word Word, Scalar X, Scalar Y)> products)
    {
        var groups = new Dictionary<Word, List<(Scalar, Scalar)>>();
        foreach (var (word, x, y) in products)
        {
            Work.Spend(4 * Work.ScalarSteps);
            var group = CollectionsMarshal.GetValueRefOrAddDefault(groups, word, out _) ??= [];
            group.Add((x, y));
            if (group.Count == Batch)
            {
                groups[word] = [(Scalar.Dot(group), Scalar.One)];
            }

            if (groups.Count > Limits.Terms)
            {
                throw Limits.Exceeded("the number of terms", Limits.Terms);
            }
        }

        return new(groups.Select(g => KeyValuePair.Create(g.Key, g.Value is [var (x, y)] ? x * y : Scalar.Dot(g.Value)))
            .Where(t => !t.Value.IsPlainlyZero).ToDictionary());
    }

    internal static Operator Sum(IEnumerable<Operator> operators) => Combination(operators.Select(x => (Scalar.One, x)));

    internal static Operator Combination(IEnumerable<(Scalar Coefficient, Operator Operator)> parts) =>
        Of(parts.Where(p => !p.Coefficient.IsPlainlyZero).SelectMany(p => p.Operator.terms.Select(t => (t.Key, p.Coefficient, t.Value))));

    /// <summary>Σ left·right.</summary>
    internal static Operator Dot(IEnumerable<(Operator Left, Operator Right)> products) =>
        Work.Bounded(() => Of(products.SelectMany(p => Expand(p.Left, p.Right))));

    /// <summary>With each coefficient in lowest terms, and those that are zero gone.</summary>
    internal Operator Simplified() => new(terms.Where(t => !t.Value.IsZero).ToDictionary(t => t.Key, t => t.Value.Reduced()));

    private static IEnumerable<(Word, Scalar, Scalar)> Expand(Operator left, Operator right)
    {
        Work.Expect(5.0 * left.terms.Count * right.terms.Count * Work.ScalarSteps);
        foreach (var (first, x) in left.terms)
        {
            Cancellation.Check();
            foreach (var (second, y) in right.terms)
            {
                Rules used = Rules.None;
                foreach (var (word, coefficient) in first.Times(second, ref used))
                {
                    yield return (word, x, y * coefficient);
                }
            }
        }
    }
}
