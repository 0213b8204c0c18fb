using System.Globalization;
using System.Text.RegularExpressions;
using TsirelsonSymbolic.Language;

namespace TsirelsonSymbolic.Formats;

/// <summary>Recognises files that could be read as rows of numbers, but mean another matrix than those rows.</summary>
internal static partial class OtherLayouts
{
    /// <param name="source">The file.</param>
    /// <param name="uncommented">Its text with the comments blanked.</param>
    public static void Refuse(SourceText source, string uncommented)
    {
        void Refuse(Regex sign, string text, string cause)
        {
            if (sign.Match(text) is { Success: true } found)
            {
                throw source.Error(cause, found.Index + found.Length - found.ValueSpan.TrimStart(' ').Length);
            }
        }

        const string SaveInFull = "save it with writematrix or dlmwrite";
        Refuse(PackedMatrix(), source.Text, "this format does not list a matrix row by row; save the full matrix as plain text");
        Refuse(Coordinates(), uncommented, "this looks like a list of positions and values; write the matrix itself, one row a line");
        Refuse(WrappedPrintout(), uncommented, $"this printout is cut into groups of columns; {SaveInFull}");
        Refuse(CommonFactor(), uncommented, $"this printout has a common factor and rounded entries; {SaveInFull}");
        Refuse(FactorBeforeList(), uncommented, "only the matrix is read, and this changes it; work the factor or sign into the entries");
        Refuse(Invisible(), uncommented, "an invisible character stands here, which may be a lost minus sign or separator; type the entry again");
        Refuse(SpaceInNumber(), uncommented, "this special space may part two entries or thousands; remove it, or use a plain space");
    }

    /// <summary>Julia, MATLAB and Octave state a matrix's size above it, which shows a copy that is cut short or holds two.</summary>
    public static void RequireStatedShape(SourceText source, Grid grid)
    {
        if (StatedShape().Match(source.Text) is not { Success: true } heading)
        {
            return;
        }

        string stated = $"{heading.Groups["rows"]}x{heading.Groups["columns"]}";
        string found = string.Join('x', grid.Shape.Select(length => length.ToString(CultureInfo.InvariantCulture)));
        if (stated != found)
        {
            throw source.Error($"this announces a {stated} matrix, but a {found} one follows; a file holds one whole table", heading.Index);
        }
    }

    [GeneratedRegex(@"^%%MatrixMarket|^# type: (sparse|diagonal|permutation) .*matrix$|^# ndims: \d+$", RegexOptions.Multiline)]
    private static partial Regex PackedMatrix();

    // Three columns x, y, z may be the measurements of a qubit.
    [GeneratedRegex(
        """^"?(x\W{1,4}y\W{1,4}a\W{1,4}b|a\W{1,4}b\W{1,4}x\W{1,4}y|x\W{1,4}y|i\W{1,4}j|row\W{1,4}col(umn)?)[ ,;\t"]{1,4}[^\W\dzk]\p{L}*"?$""",
        RegexOptions.Multiline)]
    private static partial Regex Coordinates();

    [GeneratedRegex(@"^(?> *)Columns \d+ (through|and) \d+:?$", RegexOptions.Multiline)]
    private static partial Regex WrappedPrintout();

    [GeneratedRegex(@"^(?> *)1\.0+e[-+]\d+ +\*$", RegexOptions.Multiline)]
    private static partial Regex CommonFactor();

    [GeneratedRegex(@"^(?>( *\w+ *=)?)(?>([-\d./*() ]|(np\.)?sqrt)+)(?<=[-*] {0,4})(np\.array\()?[\[{]", RegexOptions.Multiline)]
    private static partial Regex FactorBeforeList();

    // A soft hyphen is what some PDFs give for a minus sign.
    [GeneratedRegex(@"\u00AD(?=[0-9.])|(?<=[-−0-9./])(?>\p{Cf}+)(?=[0-9./])")]
    private static partial Regex Invisible();

    // Only where plain spaces part other entries nearby: a web page may have special ones throughout.
    [GeneratedRegex(
        @"[\u00A0\u2009\u202F](?<=[0-9].)(?=[0-9]{3}\b)((?<=[0-9] {1,40}[-−+]?[0-9]{1,3}.)|(?=[0-9.,]{3,20} {1,40}[-−+0-9]))")]
    private static partial Regex SpaceInNumber();

    [GeneratedRegex(
        @"^(?> *)(?<rows>\d+)×(?<columns>\d+) ([^\n{]*\{.*:|\w+ matrix)$|^# type: matrix\n# rows: (?<rows>\d+)\n# columns: (?<columns>\d+)$",
        RegexOptions.Multiline)]
    private static partial Regex StatedShape();
}
