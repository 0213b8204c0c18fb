using Antlr4.Runtime;
using TsirelsonSymbolic.Language.Generated;
using static TsirelsonSymbolic.Language.Generated.BellParser;

namespace TsirelsonSymbolic.Language.Parsing;

/// <summary>
/// Cuts the tokens into statements: one a line, and a line runs on while a bracket is open. It also marks keywords,
/// calls and indexing, which makes the grammar LL(1), and bounds the nesting before the parser recurses on it.
/// </summary>
internal sealed class StatementSplitter
{
    private readonly SourceMap map;
    private readonly List<CommonToken> tokens = [];
    private int next;

    public StatementSplitter(SourceMap map)
    {
        this.map = map;
        var lexer = new BellLexer(new AntlrInputStream(map.Text), TextWriter.Null, TextWriter.Null);
        for (IToken token = lexer.NextToken(); token.Type != TokenConstants.EOF; token = lexer.NextToken())
        {
            Cancellation.Check();
            if (tokens.Count == Limits.FileTokens)
            {
                throw Limits.Exceeded("the number of symbols in a file", Limits.FileTokens, map.At(token));
            }

            if (!IsEmptyLine(token) && !IsTrailingPoint(token))
            {
                tokens.Add((CommonToken)token);
            }
        }
    }

    public static Dictionary<string, int> Keywords { get; } = new()
    {
        ["let"] = LET,
        ["param"] = PARAM,
        ["assume"] = ASSUME,
        ["assert"] = ASSERT,
        ["report"] = REPORT,
        ["measure"] = MEASURE,
        ["mix"] = MIX,
        ["merge"] = MERGE,
        ["target"] = TARGET,
        ["observable"] = OBSERVABLE,
        ["unitary"] = UNITARY,
        ["operator"] = OPERATOR,
        ["projectors"] = PROJECTORS,
        ["square"] = SQUARE,
        ["strategy"] = STRATEGY,
        ["state"] = STATE,
        ["maximize"] = MAXIMIZE,
        ["maximise"] = MAXIMIZE,
    };

    public bool HasMore => next < tokens.Count;

    /// <summary>The next statement's tokens. After a refusal, the next call resumes at the statement that seems to follow.</summary>
    public List<IToken> Next(bool startsWithKeyword)
    {
        int start = next;
        var open = new Stack<IToken>();
        List<IToken> statement = [];
        for (; HasMore && (tokens[next].Type != NEWLINE || open.Count > 0); next++)
        {
            CommonToken token = tokens[next];
            if (token.Type is LPAREN or LBRACKET or CALL or INDEX)
            {
                open.Push(token);
                if (open.Count > Limits.Nesting)
                {
                    throw map.TooDeep(token);
                }
            }
            else if (token.Type is RPAREN or RBRACKET && !open.TryPop(out _))
            {
                ResumeAfter(next);
                string cure = tokens[start].Text == "param" ? "; an open interval is written (0, 1)" : "";
                throw map.Error($"this '{token.Text}' closes nothing{cure}", token);
            }
            else if (token.Type == NEWLINE)
            {
                continue;
            }

            statement.Add(token);
        }

        next++;
        if (open.Count > 0)
        {
            int end = ResumeAfter(start);
            IToken unclosed = open.First(bracket => bracket.StartIndex <= tokens[end - 1].StartIndex);

            // A bracket of another alphabet is the likelier cause.
            ForeignTokens.Refuse([.. tokens[start..end]], map);
            throw map.Error($"this '{unclosed.Text}' is never closed", unclosed);
        }

        return statement.Count > Limits.StatementTokens
            ? throw Limits.Exceeded("the number of symbols in a statement", Limits.StatementTokens, map.At(statement[0]))
            : Marked(statement, startsWithKeyword);
    }

    private static List<IToken> Marked(List<IToken> statement, bool startsWithKeyword)
    {
        if (startsWithKeyword && Keywords.TryGetValue(statement[0].Text, out int keyword))
        {
            ((CommonToken)statement[0]).Type = keyword;
        }

        for (int k = 1; k < statement.Count; k++)
        {
            ((CommonToken)statement[k]).Type = (statement[k - 1].Type, statement[k].Type) switch
            {
                (NAME, LPAREN) => CALL,
                (NAME or RPAREN or RBRACKET or DAGGER or TRANSPOSE, LBRACKET) => INDEX,
                (_, int type) => type,
            };
        }

        return [.. statement.Where((_, k) => !IsTrailingComma(statement, k))];
    }

    /// <summary>Python allows a comma before a closing bracket.</summary>
    private static bool IsTrailingComma(List<IToken> statement, int k) =>
        statement[k].Type == COMMA && k > 0 && k + 1 < statement.Count
        && statement[k + 1].Type is RPAREN or RBRACKET
        && statement[k - 1].Type is NAME or NUMBER or RPAREN or RBRACKET or DAGGER or SUPERSCRIPT or TRANSPOSE;

    private int ResumeAfter(int index)
    {
        next = index + 1;
        while (HasMore && !(tokens[next - 1].Type == NEWLINE && Keywords.ContainsKey(tokens[next].Text)))
        {
            next++;
        }

        return next;
    }

    private bool IsEmptyLine(IToken token) => token.Type == NEWLINE && tokens is [] or [.., { Type: NEWLINE }];

    /// <summary>NumPy prints the number one as <c>1.</c>, which the lexer cannot tell from the start of <c>1..n</c>.</summary>
    private bool IsTrailingPoint(IToken token) =>
        token.Type == STRAY && token.Text == "." && tokens is [.., { Type: NUMBER } number]
        && number.StopIndex + 1 == token.StartIndex && number.Text.All(char.IsAsciiDigit)
        && !char.IsLetter(map.Text.ElementAtOrDefault(token.StopIndex + 1));
}
