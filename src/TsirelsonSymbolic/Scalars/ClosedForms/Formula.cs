using System.Numerics;

namespace TsirelsonSymbolic.Scalars;

/// <summary>A formula as it is to be printed: shape only, no arithmetic. Each notation renders it in its own way.</summary>
internal abstract record Formula
{
    /// <summary>A nonnegative integer.</summary>
    public sealed record Number(BigInteger Value) : Formula;

    /// <summary>In ASCII: <c>pi</c>, <c>i</c>, a parameter, or a name from the definitions.</summary>
    public sealed record Name(string Text) : Formula;

    /// <summary>Two terms or more; a <see cref="Negative"/> one is subtracted.</summary>
    public sealed record Sum(IReadOnlyList<Formula> Terms) : Formula;

    public sealed record Negative(Formula Operand) : Formula;

    public sealed record Product(IReadOnlyList<Formula> Factors) : Formula;

    public sealed record Quotient(Formula Above, Formula Below) : Formula;

    public sealed record Power(Formula Base, Formula Exponent) : Formula;

    /// <summary>A function of the language: sqrt exp sin cos tan cot sec csc abs max min root delta.</summary>
    public sealed record Call(string Function, IReadOnlyList<Formula> Arguments) : Formula;

    /// <summary>[a, b, …], as in the first argument of root.</summary>
    public sealed record List(IReadOnlyList<Formula> Items) : Formula;

    /// <summary>A symbolic operator, <c>A[1, k]</c>. Products keep their order.</summary>
    public sealed record Indexed(string Symbol, IReadOnlyList<Formula> Indices) : Formula;

    /// <summary>The adjoint of an operator.</summary>
    public sealed record Adjoint(Formula Operand) : Formula;

    /// <summary><c>sum(Body for Index in From..To)</c>.</summary>
    public sealed record Series(Formula Body, string Index, Formula From, Formula To) : Formula;
}
