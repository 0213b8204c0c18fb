using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Wolfram Language input. An underscore there is a pattern, and any name with a capital in front may be built in.</summary>
internal sealed class MathematicaScript(Export export) : AlgebraScript(export)
{
    // Root counts the real roots first, so its index is not ours.
    private const string Root = """
        (* The k-th root of c0 + c1 x + ..., by real and then imaginary part. It waits until the coefficients are numbers. *)
        orderedRoot[c_ /; VectorQ[c, NumericQ], k_] := Module[{x},
          SortBy[x /. Solve[c . x^Range[0, Length[c] - 1] == 0, x], Round[10^40 ReIm[N[#, {Infinity, 60}]]] &][[k]]];
        """;

    public string Write()
    {
        string[] kinds = [.. Export.Domain.Parameters.Select(p => $"Element[{NameOf(p.Name)}, {(p.IsInteger ? "Integers" : "Reals")}]")];
        string[] relations = [.. Assumptions.Select(a => $"{a.Expression} {(a.Relation == "=" ? "==" : a.Relation)} 0")];
        string[] body =
        [
            $"parameters = {{{string.Join(", ", Export.Domain.Parameters.Select(p => NameOf(p.Name)))}}};",
            $"assumptions = And[{string.Join(", ", [.. kinds, .. relations])}];",
            .. Values.Select(value => $"{CamelCase(value.Name)} = {Text(value.Value)};"),
            "",
            "(* The Bell expression is constant + the sum of coefficients[[x, y, a, b]] p[a, b, x, y]: all inputs, then all outcomes. *)",
            $"coefficients ={Coefficients(entry => entry, "{", "}")};",
        ];
        string[] head =
        [
            .. Export.TitleLines.Select(line => $"(* {line} *)"),
            .. UsesRoots ? [Root] : (string[])[],
            .. Definitions.Select(d => $"{d.Name} = {d.Value};"),
        ];
        return string.Join('\n', [.. head, .. body]);
    }

    protected override bool IsReserved(string name) =>
        name is "orderedRoot" or "parameters" or "assumptions" or "coefficients" || Values.Any(value => CamelCase(value.Name) == name);

    protected override string Spell(string name, int attempt) =>
        (char.IsAsciiLetterLower(name[0]) ? "" : "v") + name.Replace("_", "", StringComparison.Ordinal) + new string('v', attempt);

    // An indexed symbol is written with square brackets, like a call there.
    protected override Formula Translate(Formula node) => node switch
    {
        Formula.Name name => new Formula.Name(name.Text == "i" ? "I" : "Pi"),
        Formula.List list => new Formula.Name($"{{{string.Join(", ", list.Items)}}}"),
        Formula.Call call => new Formula.Indexed(FunctionName(call.Function), call.Arguments),
        _ => node,
    };

    private static string FunctionName(string ours) => ours switch
    {
        "root" => "orderedRoot",
        "delta" => "KroneckerDelta",
        _ => char.ToUpperInvariant(ours[0]) + ours[1..],
    };
}
