using System.Collections.Immutable;
using Antlr4.Runtime;
using Antlr4.Runtime.Atn;
using Antlr4.Runtime.Misc;
using TsirelsonSymbolic.Language.Generated;
using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Language.Parsing;

/// <summary>Text to syntax.</summary>
internal static class BellReader
{
    private const int MostErrors = 20;

    /// <summary>A whole file. Each statement is parsed alone, so one run reports the first error of each.</summary>
    public static ImmutableArray<Statement> ReadFile(SourceText source)
    {
        var map = new SourceMap(source);
        var splitter = new StatementSplitter(map);
        var builder = new StatementBuilder(map);
        List<Statement> statements = [];
        List<Diagnostic> errors = [];
        while (splitter.HasMore && errors.Count < MostErrors)
        {
            Cancellation.Check();
            try
            {
                BellParser.LineContext line = Parse(splitter.Next(startsWithKeyword: true), map, parser => parser.line());
                statements.AddRange(builder.Build(line.statement()));
            }
            catch (TsirelsonException e) when (e.Failure == Failure.BadInput)
            {
                errors.AddRange(e.Diagnostics);
            }
        }

        return errors.Count == 0 ? [.. statements] : throw new TsirelsonException(Failure.BadInput, errors);
    }

    /// <summary>A text that holds one expression and nothing else.</summary>
    public static Expression ReadExpression(SourceText source)
    {
        var map = new SourceMap(source);
        var splitter = new StatementSplitter(map);
        if (!splitter.HasMore)
        {
            throw TsirelsonException.BadInput($"{source.Name}: expected an expression, and found nothing");
        }

        BellParser.SumContext sum = Parse(splitter.Next(startsWithKeyword: false), map, parser => parser.lonelyExpression()).sum();
        return splitter.HasMore
            ? throw map.Error("expected one expression, and found a second line", splitter.Next(startsWithKeyword: false)[0])
            : new ExpressionBuilder(map).Build(sum);
    }

    private static T Parse<T>(List<IToken> tokens, SourceMap map, Func<BellParser, T> rule)
    {
        ForeignTokens.Refuse(tokens, map);
        var parser = new BellParser(new CommonTokenStream(new ListTokenSource(tokens)), TextWriter.Null, TextWriter.Null)
        {
            ErrorHandler = new BailErrorStrategy(),
        };
        parser.RemoveErrorListeners();
        parser.Interpreter.PredictionMode = PredictionMode.SLL;
        try
        {
            return rule(parser);
        }
        catch (ParseCanceledException e) when (e.InnerException is RecognitionException cause)
        {
            throw SyntaxErrors.Explain(tokens, cause, map);
        }
    }
}
