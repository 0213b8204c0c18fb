using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Formulas as text in the syntax of <c>.bell</c> files, and where that text may be broken.</summary>
internal static class TextNotation
{
    private const int ShortestBroken = 24;
    private const int LongestRun = 20;

    // From the best place to break to the worst. A line ends after a comma, and before anything else.
    private static readonly string[][] Separators =
        [[" for "], [", "], [" ≈ ", " = ", " < ", " <= ", " > ", " >= ", " != "], [" + ", " - "], ["/"], ["*"]];

    public static string Ascii(Formula formula) => FormulaText.Render(Spelled(formula, ascii: true));

    /// <summary>With ω and †, which the language reads too.</summary>
    public static Box Of(Formula formula) => Of(FormulaText.Render(Spelled(formula, ascii: false)));

    public static Box Of(string text) => Plain(text) with { Parts = text.Length < ShortestBroken ? null : () => Split(text) };

    public static string Relation(string relation) => relation == "~" ? "≈" : relation;

    public static Box Plain(string text) => new(text, text.Length) { Nesting = text.Sum(c => c is '(' or '[' ? 1 : c is ')' or ']' ? -1 : 0) };

    private static Formula Spelled(Formula formula, bool ascii)
    {
        Formula inner = formula.Map(f => Spelled(f, ascii));
        static string Labels(Formula.Call call) => string.Join(call.Arguments.All(a => a.ToString().Length == 1) ? "" : ",", call.Arguments);
        return inner switch
        {
            Formula.Name { Text: "omega" } when !ascii => new Formula.Name("ω"),
            Formula.Adjoint adjoint when !ascii =>
                new Formula.Name(adjoint.Operand is Formula.Indexed ? $"{adjoint.Operand}†" : $"({adjoint.Operand})†"),
            Formula.Product { Factors: [.., Formula.Name { Text: ['|', ..] } ket, Formula.Name { Text: ['<', .., '|'] } bra] } product =>
                new Formula.Product([.. product.Factors.SkipLast(2), new Formula.Name(ket.Text + bra.Text)]),
            Formula.Name { Text: "Gamma" or "Pi" } name when !ascii => new Formula.Name(name.Text == "Pi" ? "Π" : "Γ"),
            Formula.Call { Function: Marks.KetMark } ket => new Formula.Name($"|{Labels(ket)}>"),
            Formula.Call { Function: Marks.BraMark } bra => new Formula.Name($"<{Labels(bra)}|"),
            Formula.Call { Function: Marks.MeanMark, Arguments: [var x] } => new Formula.Name($"<{x}>"),
            Formula.Call { Function: Marks.DecimalMark, Arguments: [var digits] } => digits,
            Formula.Call { Function: Marks.RangeMark, Arguments: [var index, var from, var to] } =>
                new Formula.Name(FormulaText.Range(index.ToString(), from, to)),
            Formula.Call { Arguments: [var left, var right] } call when Marks.IsRelation(call.Function) =>
                new Formula.Name($"{left} {Relation(call.Function)} {right}"),
            _ => inner,
        };
    }

    private static Box[] Split(string text)
    {
        int[] outside = [.. Outside(text)];
        foreach (string[] separators in Separators)
        {
            int[] cuts = [.. outside.Where(at => at > 0 && separators.Any(s => text.AsSpan(at).StartsWith(s, StringComparison.Ordinal)))
                .Select(at => text[at] == ',' ? at + 1 : at)];
            if (cuts.Length > 0)
            {
                return [.. cuts.Prepend(0).Zip(cuts.Append(text.Length), (from, to) => Of(text[from..to]))];
            }
        }

        // What is left is one bracket with its function or power, or a very long number or name.
        var (open, close) = outside.Zip(outside.Skip(1)).DefaultIfEmpty().MaxBy(p => p.Second - p.First);
        return close - open > 1
            ? [Plain(text[..(open + 1)]) + Of(text[(open + 1)..close]) + Of(text[close..])]
            : [.. text.Chunk(LongestRun).Select(part => Plain(new string(part)))];
    }

    /// <summary>The positions that no bracket encloses, the outermost brackets among them.</summary>
    private static IEnumerable<int> Outside(string text)
    {
        for (int at = 0, depth = 0; at < text.Length; at++)
        {
            depth -= text[at] is ')' or ']' && depth > 0 ? 1 : 0;
            if (depth == 0)
            {
                yield return at;
            }

            depth += text[at] is '(' or '[' ? 1 : 0;
        }
    }
}
