using System.Collections.Immutable;
using System.Numerics;

namespace TsirelsonSymbolic.Language.Syntax;

/// <summary>
/// An expression as written, with its spelling made uniform: <c>√x</c> is a call of <c>sqrt</c>, <c>⊗</c> of <c>kron</c>,
/// <c>†</c> of <c>dag</c>, and names are canonical. Chains are flat, and the depth is bounded by <see cref="Limits.Nesting"/>.
/// </summary>
/// <param name="Position">Where a message about it points: its operator if it has just one, else its start.</param>
internal abstract record Expression(SourcePosition Position);

/// <summary>A literal, as an unreduced fraction whose denominator is a power of ten.</summary>
internal sealed record NumberExpression(BigInteger Numerator, BigInteger Denominator, SourcePosition Position) : Expression(Position);

internal sealed record NameExpression(string Name, SourcePosition Position) : Expression(Position);

internal sealed record NegationExpression(Expression Operand, SourcePosition Position) : Expression(Position);

internal sealed record SumExpression(Expression First, ImmutableArray<ChainLink> Rest) : Expression(First.Position);

internal sealed record ProductExpression(Expression First, ImmutableArray<ChainLink> Rest) : Expression(First.Position);

/// <summary>A further term or factor. An inverted one is subtracted or divided by.</summary>
internal sealed record ChainLink(bool Inverted, Expression Operand, SourcePosition Position);

internal sealed record PowerExpression(Expression Base, Expression Exponent, SourcePosition Position) : Expression(Position);

/// <summary>A call. <c>sum(e for …)</c> has one argument, a <see cref="ComprehensionExpression"/>.</summary>
internal sealed record CallExpression(string Name, ImmutableArray<Expression> Arguments, SourcePosition Position) : Expression(Position);

internal sealed record IndexExpression(Expression Target, ImmutableArray<Expression> Indices) : Expression(Target.Position);

internal sealed record ListExpression(ImmutableArray<Expression> Items, SourcePosition Position) : Expression(Position);

internal sealed record ComprehensionExpression(Expression Body, ImmutableArray<Loop> Loops, SourcePosition Position) : Expression(Position);

/// <summary><c>LO..HI</c>, with both ends.</summary>
internal sealed record IndexRange(Expression Low, Expression High);

/// <summary><c>for k in LO..HI</c>.</summary>
internal sealed record Loop(string Variable, IndexRange Range, SourcePosition Position);
