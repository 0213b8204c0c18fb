using Antlr4.Runtime;

namespace TsirelsonSymbolic.Language.Parsing;

/// <summary>Turns tokens into positions. The positions on one line share its text.</summary>
internal sealed class SourceMap(SourceText source)
{
    private readonly string[] lines = source.Text.Split('\n');

    public SourceText Source => source;

    public SourcePosition At(IToken token) => new(source.Name, token.Line, token.Column + 1, lines[token.Line - 1]);

    public TsirelsonException Error(string message, IToken token) => TsirelsonException.BadInput(message, At(token));

    public TsirelsonException TooDeep(IToken token) => Limits.Exceeded("the nesting of an expression", Limits.Nesting, At(token));
}
