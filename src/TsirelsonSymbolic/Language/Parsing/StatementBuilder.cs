using System.Collections.Immutable;
using Antlr4.Runtime.Tree;
using TsirelsonSymbolic.Language.Syntax;
using static TsirelsonSymbolic.Language.Generated.BellParser;

namespace TsirelsonSymbolic.Language.Parsing;

/// <summary>Turns the parse tree of one statement into syntax.</summary>
internal sealed class StatementBuilder(SourceMap map)
{
    private readonly ExpressionBuilder expressions = new(map);

    public Statement[] Build(StatementContext statement)
    {
        SourcePosition at = map.At(statement.Start);
        Statement[] built = statement switch
        {
            LetContext s => [Let(s)],
            ParamContext s => [.. s.names().NAME().Select(name => Param(name, s))],
            AssumeContext s => [.. Links(s.comparison()).Select(claim => new AssumeStatement(claim, at))],
            AssertContext s => [.. Links(s.comparison()).Select(claim => new AssertStatement(claim, at))],
            ReportContext s => [new ReportStatement(expressions.Build(s.sum()), at)],
            MeasureContext s => [new MeasureStatement(expressions.Build(s.sum(0)), Optional(s.sum(1)), at)],
            MixContext s => [new MixStatement(expressions.Build(s.sum()), at)],
            MergeContext { Stop.Text: "on" or "off" } s => [new MergeStatement(s.Stop.Text == "on", at)],
            MergeContext s => throw map.Error("expected 'off' or 'on'", s.Stop),
            TargetContext s => [new TargetStatement(expressions.Build(s.sum()), at)],
            ObservableContext s => [Declaration(DeclarationKind.Observable, s.family(), null, s.NAME())],
            UnitaryContext s => [Declaration(DeclarationKind.Unitary, s.family(), s.sum(), s.NAME())],
            NormalOperatorContext s => [Declaration(DeclarationKind.Operator, s.family(), s.sum(), s.NAME())],
            ProjectorsContext s => [Declaration(DeclarationKind.Projectors, s.family(), s.sum(), s.NAME())],
            SquareContext s => [new SquareStatement(expressions.Build(s.sum(0)), Optional(s.sum(1)), at)],
            StrategyContext s => [new StrategyStatement(Use(s.NAME()), expressions.Build(s.items()), expressions.Build(s.sum()), at)],
            StateContext s => [new StateStatement(expressions.Build(s.sum()), at)],
            _ => [new MaximizeStatement(expressions.Build(((MaximizeContext)statement).sum()), at)],
        };
        ImmutableArray<Loop> loops = expressions.Build(statement.GetRuleContexts<LoopContext>());
        return loops.IsEmpty ? built : [.. built.Select(one => one with { Loops = loops })];
    }

    private static Relation RelationOf(RelationContext relation) => relation.Start.Type switch
    {
        EQUAL => Relation.Equal,
        UNEQUAL => Relation.Unequal,
        LESS => Relation.Less,
        AT_MOST => Relation.AtMost,
        GREATER => Relation.Greater,
        _ => Relation.AtLeast,
    };

    private Expression? Optional(SumContext? sum) => sum is null ? null : expressions.Build(sum);

    private NameExpression Use(ITerminalNode name) => new(Names.Canonical(name.GetText()), map.At(name.Symbol));

    private Statement Let(LetContext let)
    {
        string name = expressions.NewName(let.NAME(), "defined");
        SourcePosition at = map.At(let.NAME().Symbol);
        if (let.CALL() is null)
        {
            return new LetStatement(name, expressions.Build(let.sum()), at);
        }

        List<string> parameters = [];
        foreach (ITerminalNode node in let.names()?.NAME() ?? [])
        {
            string parameter = expressions.NewName(node, "an argument");
            parameters.Add(parameters.Contains(parameter) ? throw map.Error($"two arguments are named '{parameter}'", node.Symbol) : parameter);
        }

        return new FunctionStatement(name, [.. parameters], expressions.Build(let.sum()), at);
    }

    private ParamStatement Param(ITerminalNode node, ParamContext param)
    {
        string name = expressions.NewName(node, "a parameter");
        if (param.sum().FirstOrDefault(end => expressions.Build(end).FreeNames().Exists(use => use.Name == "pi")) is { } real)
        {
            throw map.Error("LO..HI is a range of integers; a real parameter takes an interval, as in (0, pi/2)", real.Start);
        }

        // The ends of LO..HI are closed, and a parameter with no range has none.
        IntervalContext? interval = param.interval();
        IntervalEnd? low = End(interval?.sum(0) ?? param.sum(0), interval?.open.Type != LPAREN, isLow: true);
        IntervalEnd? high = End(interval?.sum(1) ?? param.sum(1), interval?.close.Type != RPAREN, isLow: false);
        return new(name, IsInteger: param.DOTS() is not null, low, high, map.At(node.Symbol));
    }

    private IntervalEnd? End(SumContext? sum, bool isClosed, bool isLow) => (Optional(sum), isLow) switch
    {
        (null, _) or (NameExpression { Name: "inf" }, false) or (NegationExpression { Operand: NameExpression { Name: "inf" } }, true) => null,
        (Expression value, _) => new(value, isClosed),
    };

    private DeclarationStatement Declaration(DeclarationKind kind, FamilyContext family, SumContext? detail, ITerminalNode party)
    {
        string name = expressions.NewName(family.NAME(), "an operator");
        return new(kind, name, [.. family.range().Select(expressions.Build)], Optional(detail), Use(party).Name, map.At(family.Start));
    }

    private IEnumerable<Comparison> Links(ComparisonContext chain)
    {
        Expression[] sides = [.. chain.sum().Select(expressions.Build)];
        return chain.relation().Select((relation, k) => new Comparison(sides[k], RelationOf(relation), sides[k + 1]));
    }
}
