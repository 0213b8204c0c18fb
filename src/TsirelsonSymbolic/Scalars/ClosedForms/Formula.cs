using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>A formula as it is to be printed: shape only, no arithmetic. Each notation renders it in its own way. Equal shapes are equal.</summary>
internal abstract record Formula
{
    // The search for a shape asks these of the same parts again and again. They are 0, or null, until asked.
    private int hash;
    private int cost;
    private ulong? parameters;

    protected Formula()
    {
    }

    /// <summary>A copy is made in order to be changed, so it remembers nothing.</summary>
    protected Formula(Formula original) => _ = original;

    /// <summary>Its ink once typeset: brackets are free, and a name costs the same however it is spelt.</summary>
    public int Cost => cost != 0 ? cost : cost = this switch
    {
        Number number => number.Value < 10 ? 1 : 1 + (int)BigInteger.Log10(number.Value),
        Name name => name.Text == "i" ? 1 : 2,
        Sum sum => sum.Terms.Sum(term => 2 + Formulas.Unsigned(term).Cost) - (sum.Terms[0] is Negative ? 1 : 2),
        Negative negative => 1 + negative.Operand.Cost,
        _ => Children().Sum(child => 1 + child.Cost) + (this is Call ? 2 : -1),
    };

    /// <summary>A bit for each parameter in it, the lowest for the first declared. It serves only to order factors and terms.</summary>
    public ulong Parameters => parameters ??=
        this is Name { Position: int position } ? 1UL << position : Children().Aggregate(0UL, (set, child) => set | child.Parameters);

    /// <summary>The formulas directly inside this one.</summary>
    public IReadOnlyList<Formula> Children() => this switch
    {
        Sum sum => sum.Terms,
        Negative negative => [negative.Operand],
        Product product => product.Factors,
        Quotient quotient => [quotient.Above, quotient.Below],
        Power power => [power.Base, power.Exponent],
        Call call => call.Arguments,
        List list => list.Items,
        Indexed indexed => indexed.Indices,
        Adjoint adjoint => [adjoint.Operand],
        Series series => [series.Body, series.From, series.To],
        _ => [],
    };

    /// <summary>This formula and all inside it, inner ones first.</summary>
    public List<Formula> Descendants()
    {
        List<Formula> all = [];
        void Visit(Formula formula)
        {
            foreach (Formula child in formula.Children())
            {
                Visit(child);
            }

            all.Add(formula);
        }

        Visit(this);
        return all;
    }

    /// <summary>Whether this formula, or one inside it, is such.</summary>
    public bool Has(Func<Formula, bool> test) => test(this) || Children().Any(child => child.Has(test));

    /// <summary>The same node over the images of its children.</summary>
    public Formula Map(Func<Formula, Formula> image) => this switch
    {
        Sum sum => new Sum([.. sum.Terms.Select(image)]),
        Negative negative => new Negative(image(negative.Operand)),
        Product product => new Product([.. product.Factors.Select(image)]),
        Quotient quotient => new Quotient(image(quotient.Above), image(quotient.Below)),
        Power power => new Power(image(power.Base), image(power.Exponent)),
        Call call => new Call(call.Function, [.. call.Arguments.Select(image)]),
        List list => new List([.. list.Items.Select(image)]),
        Indexed indexed => new Indexed(indexed.Symbol, [.. indexed.Indices.Select(image)]),
        Adjoint adjoint => new Adjoint(image(adjoint.Operand)),
        Series series => new Series(image(series.Body), series.Index, image(series.From), image(series.To)),
        _ => this,
    };

    public sealed override string ToString() => FormulaText.Render(this);

    /// <summary>Of the same kind; each kind goes on to compare its parts. What is remembered does not count.</summary>
    public virtual bool Equals(Formula? other) => EqualityContract == other?.EqualityContract;

    public override int GetHashCode() => EqualityContract.GetHashCode();

    private int HashOfChildren(int seed) => hash != 0 ? hash : hash = Children().Aggregate(seed, HashCode.Combine);

    private bool HasChildrenOf(Formula? other) =>
        ReferenceEquals(this, other) || (GetHashCode() == other?.GetHashCode() && Children().SequenceEqual(other.Children()));

    /// <summary>A nonnegative integer.</summary>
    public sealed record Number(BigInteger Value) : Formula;

    /// <summary>In ASCII: <c>pi</c>, <c>i</c>, a parameter, or a name from the definitions.</summary>
    public sealed record Name(string Text) : Formula
    {
        /// <summary>For a parameter, its place in the order of declaration. Products list their factors by it.</summary>
        public int? Position { get; init; }

        public bool Equals(Name? other) => Text == other?.Text;

        public override int GetHashCode() => Text.GetHashCode(StringComparison.Ordinal);
    }

    /// <summary>Two terms or more; a <see cref="Negative"/> one is subtracted.</summary>
    public sealed record Sum(IReadOnlyList<Formula> Terms) : Formula
    {
        public bool Equals(Sum? other) => HasChildrenOf(other);

        public override int GetHashCode() => HashOfChildren(1);
    }

    public sealed record Negative(Formula Operand) : Formula;

    public sealed record Product(IReadOnlyList<Formula> Factors) : Formula
    {
        public bool Equals(Product? other) => HasChildrenOf(other);

        public override int GetHashCode() => HashOfChildren(2);
    }

    public sealed record Quotient(Formula Above, Formula Below) : Formula;

    public sealed record Power(Formula Base, Formula Exponent) : Formula;

    /// <summary>A function of the language: sqrt exp sin cos tan cot sec csc abs max min root delta.</summary>
    public sealed record Call(string Function, IReadOnlyList<Formula> Arguments) : Formula
    {
        public bool Equals(Call? other) => Function == other?.Function && HasChildrenOf(other);

        public override int GetHashCode() => HashOfChildren(Function.GetHashCode(StringComparison.Ordinal));
    }

    /// <summary>[a, b, …], as in the first argument of root.</summary>
    public sealed record List(IReadOnlyList<Formula> Items) : Formula
    {
        public bool Equals(List? other) => HasChildrenOf(other);

        public override int GetHashCode() => HashOfChildren(3);
    }

    /// <summary>A symbolic operator, <c>A[1, k]</c>. Products keep their order.</summary>
    public sealed record Indexed(string Symbol, IReadOnlyList<Formula> Indices) : Formula
    {
        public bool Equals(Indexed? other) => Symbol == other?.Symbol && HasChildrenOf(other);

        public override int GetHashCode() => HashOfChildren(Symbol.GetHashCode(StringComparison.Ordinal));
    }

    /// <summary>The adjoint of an operator.</summary>
    public sealed record Adjoint(Formula Operand) : Formula;

    /// <summary><c>sum(Body for Index in From..To)</c>.</summary>
    public sealed record Series(Formula Body, string Index, Formula From, Formula To) : Formula;
}
