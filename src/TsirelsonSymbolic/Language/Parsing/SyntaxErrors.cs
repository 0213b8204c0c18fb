using Antlr4.Runtime;
using Antlr4.Runtime.Misc;
using TsirelsonSymbolic.Language.Syntax;
using static TsirelsonSymbolic.Language.Generated.BellParser;

namespace TsirelsonSymbolic.Language.Parsing;

/// <summary>Words a syntax error for someone who writes Python and LaTeX: the cause, and the cure.</summary>
internal static class SyntaxErrors
{
    public const string NoAngleBrackets = "write a correlator without brackets, as in A[1]*B[1], and an inner product as u†*v";

    public static TsirelsonException Explain(List<IToken> tokens, RecognitionException error, SourceMap map)
    {
        int index = error.OffendingToken.Type == TokenConstants.EOF ? tokens.Count : error.OffendingToken.TokenIndex;
        IntervalSet expected = error.GetExpectedTokens();
        if (index == 0 && expected.Contains(LET))
        {
            return map.Error(AboutStart(tokens), tokens[0]);
        }

        IToken? found = tokens.ElementAtOrDefault(index);
        string message = Pointed(tokens, index, expected) ?? (Wanted(expected), found) switch
        {
            (null, _) => $"unexpected '{found?.Text}'",
            (string wanted, null) => $"expected {wanted} after '{tokens[^1].Text}'",
            (string wanted, _) => $"expected {wanted}, and found '{found.Text}'",
        };
        bool isOutsideExpression = !expected.Contains(NUMBER)
            && error.Context is StatementContext or FamilyContext or NamesContext or LineContext;
        string form = isOutsideExpression && FormOf(tokens[0].Type) is { } text ? $"\nThe statement reads: {text}" : "";
        return map.Error(message + form, found ?? tokens[^1]);
    }

    private static string? Pointed(List<IToken> tokens, int index, IntervalSet expected)
    {
        IToken? found = tokens.ElementAtOrDefault(index);
        return (tokens[0].Type, found?.Type) switch
        {
            (ASSERT or ASSUME, ASSIGN) => "'=' defines a name; to compare, write '=='",
            (LET or STRATEGY, EQUAL) when expected.Contains(ASSIGN) => "'==' compares; to define, write '='",
            (_, IN or ON or WEIGHT or WEIGHTS or ORDER or OUTCOMES or SPECTRUM or FOR)
                when expected.Contains(NAME) && !expected.Contains(NUMBER) => $"'{found!.Text}' is reserved; choose another name",
            (_, LESS) when expected.Contains(NUMBER) => $"unexpected '<'; {NoAngleBrackets}",
            _ when tokens.Take(index).Any(token => token.Text == "if") =>
                "the language has no 'if'; choose a term with delta(a, b), or split the range",
            (MEASURE, COMMA) when expected.Contains(TokenConstants.EOF) =>
                "unexpected ','; give each input a line of its own, or write measure [a, b] for commuting operators of one input",
            (OBSERVABLE or UNITARY or OPERATOR or PROJECTORS, COMMA) when expected.Contains(ON) =>
                "each declaration names one family; put the next on a line of its own",
            (PARAM, ASSIGN) => "a parameter has a range; give it a value with --set, or write 'let' in place of 'param'",
            (_, DIVIDE) when index > 0 && tokens[index - 1].Type == DIVIDE => "unexpected '//'; a comment starts with '#'",
            (SQUARE, WEIGHTS) => "a square has one 'weight'",
            (MEASURE, WEIGHT) => "a basis takes 'weights', a matrix",
            (_, FOR) when expected.Contains(TokenConstants.EOF) =>
                "only measure, target, square, strategy and assert may end in 'for'; for a list, write [e for k in 1..n]",
            (_, FOR) when expected.Contains(RPAREN) || expected.Contains(RBRACKET) =>
                "'for' follows the only item of a list or a call, as in sum(e for k in 1..n)",
            (_, DOTS) when !expected.Contains(NUMBER) => "a range follows 'for k in'; for a list, write [k for k in 1..n]",
            (_, COMMA) when expected.Contains(TokenConstants.EOF) || (expected.Contains(RPAREN) && index > 1) =>
                "unexpected ','; a list takes square brackets, [a, b], and a decimal takes a point, 0.5",
            (_, null) when expected.Contains(NUMBER) && tokens.Count > 1 =>
                $"expected an expression after '{tokens[^1].Text}'; a line runs on only while a bracket is open",
            _ when expected.Contains(DOTS) && tokens.Exists(token => token.Text == "range") => "a range is written LO..HI, and includes both ends",
            _ => null,
        };
    }

    private static string AboutStart(List<IToken> tokens)
    {
        string first = tokens[0].Text;
        if (tokens[0].Type is PLUS or MINUS or TIMES or DIVIDE or WEIGHT or WEIGHTS)
        {
            return $"a statement cannot start with '{first}'; a line runs on only while a bracket is open";
        }

        string guess = Names.DidYouMean(first, StatementSplitter.Keywords.Keys);
        string keywords = string.Join(", ", StatementSplitter.Keywords.DistinctBy(k => k.Value).Select(k => k.Key));
        return tokens switch
        {
            [{ Type: NAME }, { Type: ASSIGN }, ..] => $"a definition starts with 'let': let {first} = ...",
            [{ Text: "minimize" or "minimise" }, ..] =>
                $"'{first}' is not a statement; maximize the negative, or write maximize and run 'tsirelson local --minimize'",
            _ when guess != "" => $"'{first}' is not a statement{guess}",
            _ => $"'{first}' is not a statement\nA line starts with one of: {keywords}",
        };
    }

    private static string? Wanted(IntervalSet expected)
    {
        List<string> words = [.. expected.ToList().Select(type => type switch
        {
            NAME => "a name",
            INDEX => "'['",
            EQUAL => "a comparison such as '=='",
            ASSIGN or DOTS or COMMA or RPAREN or RBRACKET or IN or ON or ORDER or OUTCOMES or SPECTRUM => SpellingOf(type),
            TokenConstants.EOF => "the end of the line",
            _ => null,
        }).OfType<string>()];
        return expected.Contains(NUMBER) ? "an expression" : words.Count == 0 ? null : string.Join(" or ", words);
    }

    private static string SpellingOf(int type) => type switch
    {
        DOTS => "'..'",
        IN => "'in'",
        _ => DefaultVocabulary.GetLiteralName(type),
    };

    private static string? FormOf(int keyword) => keyword switch
    {
        LET => "let d = 3, or let f(x, a) = ...",
        PARAM => "param beta in (0, pi/2), or param d in 2..",
        MERGE => "merge off",
        OBSERVABLE => "observable A[1..2] on Alice",
        UNITARY => "unitary A[1..2] order d on Alice",
        OPERATOR => "operator A[1..2] spectrum [1, -1, 0] on Alice",
        PROJECTORS => "projectors P[1..2] outcomes d on Bob",
        STRATEGY => "strategy A[1] = sz",
        _ => null,
    };
}
