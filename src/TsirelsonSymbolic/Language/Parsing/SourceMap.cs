using System.Text;
using Antlr4.Runtime;

namespace TsirelsonSymbolic.Language.Parsing;

/// <summary>The text that the lexer reads, and the position of each token in it. The positions on one line share its text.</summary>
internal sealed class SourceMap
{
    private readonly SourceText source;
    private readonly string[] lines;

    public SourceMap(SourceText source)
    {
        this.source = source;
        Text = Ascii.IsValid(source.Text) ? source.Text : Upright(source.Text);
        lines = Text.Split('\n');
    }

    public string Text { get; }

    public bool EncodingIsGuessed => source.EncodingIsGuessed;

    public SourcePosition At(IToken token) => new(source.Name, token.Line, token.Column + 1, lines[token.Line - 1]);

    public TsirelsonException Error(string message, IToken token) => TsirelsonException.BadInput(message, At(token));

    public TsirelsonException TooDeep(IToken token) => Limits.Exceeded("the nesting of an expression", Limits.Nesting, At(token));

    /// <summary>
    /// A formula copied from a PDF has Unicode's mathematical italic letters, which are the plain ones.
    /// Bold and script letters stay foreign: a paper uses them to mean something else.
    /// </summary>
    private static string Upright(string text)
    {
        var upright = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            upright.Append(new Rune(rune.Value switch
            {
                >= 0x1D434 and <= 0x1D44D => 'A' + (rune.Value - 0x1D434),
                >= 0x1D44E and <= 0x1D467 => 'a' + (rune.Value - 0x1D44E),
                0x210E => 'h',
                0x1D6F3 => 'Θ',
                >= 0x1D6E2 and <= 0x1D6FA => 'Α' + (rune.Value - 0x1D6E2),
                >= 0x1D6FC and <= 0x1D714 => 'α' + (rune.Value - 0x1D6FC),
                >= 0x1D716 and <= 0x1D71B => "ϵϑκϕϱϖ"[rune.Value - 0x1D716],
                _ => rune.Value,
            }));
        }

        return upright.ToString();
    }
}
