using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>A formula as it is to be printed: shape only, no arithmetic. Each notation renders it in its own way. Equal shapes are equal.</summary>
internal abstract record Formula
{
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
    public IEnumerable<Formula> Descendants() => Children().SelectMany(child => child.Descendants()).Append(this);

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
        public bool Equals(Sum? other) => other is not null && Terms.SequenceEqual(other.Terms);

        public override int GetHashCode() => Terms.Aggregate(1, HashCode.Combine);
    }

    public sealed record Negative(Formula Operand) : Formula;

    public sealed record Product(IReadOnlyList<Formula> Factors) : Formula
    {
        public bool Equals(Product? other) => other is not null && Factors.SequenceEqual(other.Factors);

        public override int GetHashCode() => Factors.Aggregate(2, HashCode.Combine);
    }

    public sealed record Quotient(Formula Above, Formula Below) : Formula;

    public sealed record Power(Formula Base, Formula Exponent) : Formula;

    /// <summary>A function of the language: sqrt exp sin cos tan cot sec csc abs max min root delta.</summary>
    public sealed record Call(string Function, IReadOnlyList<Formula> Arguments) : Formula
    {
        public bool Equals(Call? other) => other is not null && Function == other.Function && Arguments.SequenceEqual(other.Arguments);

        public override int GetHashCode() => Arguments.Aggregate(Function.GetHashCode(StringComparison.Ordinal), HashCode.Combine);
    }

    /// <summary>[a, b, …], as in the first argument of root.</summary>
    public sealed record List(IReadOnlyList<Formula> Items) : Formula
    {
        public bool Equals(List? other) => other is not null && Items.SequenceEqual(other.Items);

        public override int GetHashCode() => Items.Aggregate(3, HashCode.Combine);
    }

    /// <summary>A symbolic operator, <c>A[1, k]</c>. Products keep their order.</summary>
    public sealed record Indexed(string Symbol, IReadOnlyList<Formula> Indices) : Formula
    {
        public bool Equals(Indexed? other) => other is not null && Symbol == other.Symbol && Indices.SequenceEqual(other.Indices);

        public override int GetHashCode() => Indices.Aggregate(Symbol.GetHashCode(StringComparison.Ordinal), HashCode.Combine);
    }

    /// <summary>The adjoint of an operator.</summary>
    public sealed record Adjoint(Formula Operand) : Formula;

    /// <summary><c>sum(Body for Index in From..To)</c>.</summary>
    public sealed record Series(Formula Body, string Index, Formula From, Formula To) : Formula;
}
