using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Faacets' newer YAML dialect, in Collins–Gisin notation, whose basis all its versions share.</summary>
internal static class FaacetsWriter
{
    public static string Write(Export export)
    {
        export.RequireNumbers("Faacets");
        NotatedTable table = NotatedTable.Of(export.Table, Notation.CollinsGisin);
        Rational[] values = Array.ConvertAll(Tensor.Reverse(table.Entries, table.Shape), RequireRational);
        Rational denominator = Rational.One / values.Aggregate(Rational.One, Rational.Gcd);
        string list = $"[{ListLayout.Wrapped(values.Select(value => (value * denominator).ToString()), "\n    ")}]";
        string bound = export.LocalBound?.AsRational is { } local ? $"{(export.IsMinimum ? "lower" : "upper")}:\n  bounds: {{local: '{local}'}}" : "";
        return $"""
            {export.Comments("#", "Alice's index runs fastest.")}
            type: BellExpression
            scenario: '[{OutcomeCounts.Text(table.Outcomes)}]'
            representation: Non-signaling Collins-Gisin
            coefficients:{(denominator.IsOne ? " " + list : $"\n  numerator: {list}\n  denominator: {denominator}")}
            {bound}
            """;
    }

    private static Rational RequireRational(Scalar entry) => entry.AsRational ?? throw TsirelsonException.BadInput(
        $"Faacets holds only rational coefficients, and one here is {ClosedForm.Text(entry)}; "
        + "rescale the expression if that makes them rational, or use the format cg");
}
