using System.Collections.Immutable;

namespace TsirelsonSymbolic.Language.Syntax;

/// <summary>One statement of a file.</summary>
/// <param name="Position">Its keyword or, if it defines a name, that name.</param>
internal abstract record Statement(SourcePosition Position)
{
    /// <summary>The trailing <c>for</c>s, the slowest first.</summary>
    public ImmutableArray<Loop> Loops { get; init; } = [];
}

internal sealed record LetStatement(string Name, Expression Value, SourcePosition Position) : Statement(Position);

internal sealed record FunctionStatement(string Name, ImmutableArray<string> Parameters, Expression Body, SourcePosition Position)
    : Statement(Position);

/// <summary>A real or an integer parameter. A null end is infinite.</summary>
internal sealed record ParamStatement(string Name, bool IsInteger, IntervalEnd? Low, IntervalEnd? High, SourcePosition Position)
    : Statement(Position);

internal sealed record IntervalEnd(Expression Value, bool IsClosed);

/// <summary>A chain such as <c>0 &lt; a &lt; b</c> becomes one statement for each link, here and in <see cref="AssertStatement"/>.</summary>
internal sealed record AssumeStatement(Comparison Claim, SourcePosition Position) : Statement(Position);

internal sealed record AssertStatement(Comparison Claim, SourcePosition Position) : Statement(Position);

internal sealed record Comparison(Expression Left, Relation Relation, Expression Right);

internal enum Relation
{
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

internal sealed record ReportStatement(Expression Value, SourcePosition Position) : Statement(Position);

internal sealed record MeasureStatement(Expression Value, Expression? Weights, SourcePosition Position) : Statement(Position);

internal sealed record MixStatement(Expression Value, SourcePosition Position) : Statement(Position);

internal sealed record MergeStatement(bool Merge, SourcePosition Position) : Statement(Position);

internal sealed record TargetStatement(Expression Value, SourcePosition Position) : Statement(Position);

/// <summary>A family of symbolic operators. <paramref name="Detail"/> is the order, the spectrum or the number of outcomes.</summary>
internal sealed record DeclarationStatement(
    DeclarationKind Kind, string Name, ImmutableArray<IndexRange> Ranges, Expression? Detail, string Party, SourcePosition Position)
    : Statement(Position);

internal enum DeclarationKind
{
    Observable,
    Unitary,
    Operator,
    Projectors,
}

internal sealed record SquareStatement(Expression Value, Expression? Weight, SourcePosition Position) : Statement(Position);

internal sealed record StrategyStatement(NameExpression Family, ImmutableArray<Expression> Indices, Expression Value, SourcePosition Position)
    : Statement(Position);

internal sealed record StateStatement(Expression Value, SourcePosition Position) : Statement(Position);

internal sealed record MaximizeStatement(Expression Value, SourcePosition Position) : Statement(Position);
