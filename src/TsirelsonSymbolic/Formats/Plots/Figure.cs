using System.Globalization;
using System.Security;
using System.Text;
using System.Xml;
using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Formats;

/// <summary>
/// An SVG document of panels on a grid. Labels stay text, so that they can be searched and edited.
/// It is written by hand because OxyPlot reads properties by reflection, which trimming and Native AOT warn of.
/// </summary>
internal sealed class Figure
{
    public const double PanelWidth = 360;
    public const double PanelHeight = 280;
    public const double LeftMargin = 78;
    public const double TopMargin = 30;
    public const double BottomMargin = 52;

    private const double Tick = 5;

    private readonly StringBuilder body = new();

    /// <summary>A name as a paper prints it: <c>theta2</c> is θ₂.</summary>
    public static string Pretty(string name)
    {
        string stem = name.TrimEnd("0123456789".ToCharArray());
        string letter = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ".Select(char.ToString).FirstOrDefault(c => Names.Canonical(c) == stem) ?? stem;
        return letter + string.Concat(name[stem.Length..].Select(digit => (char)('₀' + digit - '0')));
    }

    public static string Invariant(FormattableString markup) => markup.ToString(CultureInfo.InvariantCulture);

    public void Add(FormattableString markup) => body.Append(Invariant(markup)).Append('\n');

    public void Text(double x, double y, string text, string anchor = "middle", bool upright = false)
    {
        string legal = string.Concat(text.EnumerateRunes().Select(c => c.IsBmp && !XmlConvert.IsXmlChar((char)c.Value) ? "\uFFFD" : c.ToString()));
        string turn = upright ? Invariant($" transform=\"rotate(-90 {x:0.##} {y:0.##})\"") : "";
        Add($"<text x=\"{x:0.##}\" y=\"{y:0.##}\" text-anchor=\"{anchor}\"{turn}>{SecurityElement.Escape(legal)}</text>");
    }

    /// <summary>The frame of a panel, with its ticks and the names of its axes.</summary>
    public void Frame(Scale x, Scale y, bool grid)
    {
        var (left, right, bottom, top) = (x.Start, x.End, y.Start, y.End);
        foreach (var (at, label) in x.Ticks())
        {
            Add($"<path d=\"M{at:0.##} {bottom:0.##}v{Tick}\" stroke=\"black\"/>");
            Text(at, bottom + 20, label);
        }

        foreach (var (at, label) in y.Ticks())
        {
            Add($"<path d=\"M{left:0.##} {at:0.##}h{-Tick}\" stroke=\"black\"/>");
            if (grid)
            {
                Add($"<path d=\"M{left:0.##} {at:0.##}H{right:0.##}\" stroke=\"#e6e6e6\"/>");
            }

            Text(left - 8, at + 4.5, label, "end");
        }

        Add($"<path d=\"M{left:0.##} {top:0.##}H{right:0.##}V{bottom:0.##}H{left:0.##}z\" fill=\"none\" stroke=\"black\"/>");
        Text((left + right) / 2, bottom + 41, x.Axis.Label);
        Text(left - LeftMargin + 18, (top + bottom) / 2, y.Axis.Label, upright: true);
    }

    public string ToSvg(double width, double height) => Invariant($"""
        <svg xmlns="http://www.w3.org/2000/svg" width="{width:0}" height="{height:0}" viewBox="0 0 {width:0} {height:0}"
         font-family="Helvetica, Arial, sans-serif" font-size="13">
        <rect width="100%" height="100%" fill="white"/>
        {body}</svg>

        """).ReplaceLineEndings("\n");
}
