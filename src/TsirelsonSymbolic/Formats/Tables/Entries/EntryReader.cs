using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>
/// The exact value of an entry: a decimal, a fraction, or an expression as the language, Python, Julia, MATLAB or Mathematica spells it.
/// </summary>
internal sealed partial class EntryReader(EntryScope scope)
{
    private readonly Dictionary<string, Scalar> known = [];

    public static bool HasDecimalComma(string entry) => DecimalComma().IsMatch(entry);

    /// <summary>The real number that a text stands for. A refusal has no position.</summary>
    public Scalar Read(string entry)
    {
        if (!known.TryGetValue(entry, out Scalar? value))
        {
            Cancellation.Check();
            known[entry] = value = PlainNumber(entry) ?? Expression(entry);
        }

        return value;
    }

    /// <summary>The cells of one table, which must agree on the decimal mark.</summary>
    public Scalar[] Read(Grid grid, TableText text)
    {
        RequireOneDecimalMark(grid, text);
        RefuseSplitNumbers(grid, text);
        Scalar ReadCell(Cell cell) => Read(HasDecimalComma(cell.Text) ? cell.Text.Replace(',', '.') : cell.Text);
        return [.. grid.Cells.Select(cell => text.Source.At(cell.Offset, () => ReadCell(cell)))];
    }

    // In 1 000 or 0,05 the separator has cut a number in two. Entries that are padded with zeros are all as long.
    private static void RefuseSplitNumbers(Grid grid, TableText text)
    {
        static bool IsDigits(ReadOnlySpan<char> digits) => !digits.IsEmpty && !digits.ContainsAnyExceptInRange('0', '9');
        foreach (var (left, right) in grid.Cells.Zip(grid.Cells.Skip(1)))
        {
            if (right.Text is ['0', _, ..] && IsDigits(right.Text) && IsDigits(left.Text.AsSpan().TrimStart('-'))
                && left.Text.Length < right.Text.Length && right.Offset == left.End + 1 && text.Clean[left.End] is ' ' or ',')
            {
                throw text.Error(
                    $"{left.Quoted} and {right.Quoted} may be one number or two; use a decimal point, and no mark between thousands", left.Offset);
            }
        }
    }

    private static void RequireOneDecimalMark(Grid grid, TableText text)
    {
        Cell[] commas = [.. grid.Cells.Where(cell => HasDecimalComma(cell.Text))];
        Cell[] points = [.. grid.Cells.Where(cell => DecimalPoint().IsMatch(cell.Text))];
        if (commas.Length > 0 && points.Length > 0)
        {
            throw text.Error($"{commas[0].Quoted} has a comma, but {points[0].Quoted} a point; use one decimal mark, and none between thousands",
                commas[0].Offset);
        }

        // The mark that the file's separator makes likely needs no further evidence.
        Cell[] unlikely = grid.HasSemicolons ? points : commas;
        if (unlikely.Length > 0 && unlikely.All(cell => Thousands().IsMatch(cell.Text)))
        {
            throw text.Error(
                $"the mark in {unlikely[0].Quoted} may part decimals or thousands; add a final 0 for decimals, or remove the mark for thousands",
                unlikely[0].Offset);
        }
    }

    private static Scalar? PlainNumber(string entry)
    {
        if (Number().Match(entry) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        static BigInteger Integer(string digits) => BigInteger.Parse(digits, CultureInfo.InvariantCulture);
        int exponent = (parts["exponent"].Success ? (int)Integer(parts["exponent"].Value) : 0) - parts["decimals"].Length;
        BigInteger above = Integer(parts["whole"].Value + parts["decimals"].Value) * BigInteger.Pow(10, Math.Max(exponent, 0));
        BigInteger below = (parts["below"].Success ? Integer(parts["below"].Value) : 1) * BigInteger.Pow(10, Math.Max(-exponent, 0));
        return below.IsZero ? null : Scalar.Of(new Rational(above, below));
    }

    private Scalar Expression(string entry)
    {
        try
        {
            return EntrySpelling.Trouble(entry) is { } trouble
                ? throw TsirelsonException.BadInput(trouble)
                : scope.Evaluate(EntrySpelling.Translate(entry));
        }
        catch (TsirelsonException e)
        {
            string what = entry.Length == 0 ? "an empty cell" : "the entry " + Cell.Quote(entry);

            // The refusal's position lies in the entry's own text, and the caller knows where that is.
            Failure failure = e.Failure == Failure.Refuted ? Failure.BadInput : e.Failure;
            throw new TsirelsonException(failure, [new($"cannot read {what}: {e.Diagnostics[0].Message}")]);
        }
    }

    // Longer numbers go through the language, which knows the limits.
    [GeneratedRegex(
        @"^(?=[-+]?\.?[0-9])(?<whole>[-+]?[0-9]{0,999})(\.(?<decimals>[0-9]{0,999}))?"
        + "([eE](?<exponent>[-+]?[0-9]{1,3}))?(//?(?<below>[0-9]{1,999}))?$")]
    private static partial Regex Number();

    [GeneratedRegex(@"^[-+]?[0-9]+,[0-9]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"^[-+]?[0-9]*\.[0-9]")]
    private static partial Regex DecimalPoint();

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Thousands();
}
