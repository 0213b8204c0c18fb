using System.Globalization;
using System.Text;

namespace TsirelsonSymbolic.Scalars;

/// <summary>Formulas in the ASCII syntax of <c>.bell</c> files, with every * written and no needless bracket.</summary>
internal static class FormulaText
{
    private enum Binding
    {
        Sum,
        Product,
        Power,
        Atom,
    }

    public static string Render(Formula formula) => new StringBuilder().Write(formula, Binding.Sum).ToString();

    public static int Length(Formula formula) => new StringBuilder().Write(formula, Binding.Sum).Length;

    /// <summary><c>k in 1..d-1</c>: without spaces, so that the range reads as one word.</summary>
    public static string Range(string index, Formula from, Formula to) =>
        $"{index} in " + $"{from}..{to}".Replace(" + ", "+", StringComparison.Ordinal).Replace(" - ", "-", StringComparison.Ordinal);

    private static Binding BindingOf(Formula formula) => formula switch
    {
        Formula.Sum or Formula.Negative => Binding.Sum,
        Formula.Product or Formula.Quotient => Binding.Product,
        Formula.Power => Binding.Power,
        _ => Binding.Atom,
    };

    private static StringBuilder Write(this StringBuilder text, Formula formula, Binding needed) => formula switch
    {
        _ when BindingOf(formula) < needed => text.Append('(').Write(formula, Binding.Sum).Append(')'),
        Formula.Number number => text.Append(number.Value.ToString(CultureInfo.InvariantCulture)),
        Formula.Name name => text.Append(name.Text),
        Formula.Sum sum => text.WriteSum(sum.Terms),
        Formula.Negative negative => text.Append('-').Write(negative.Operand, Binding.Product),
        Formula.Product product => text.Join("*", product.Factors, Binding.Product),
        Formula.Quotient quotient => text.Write(quotient.Above, Binding.Product).Append('/').Write(quotient.Below, Binding.Power),
        Formula.Power power => text.Write(power.Base, Binding.Atom).Append('^').Write(power.Exponent, Binding.Atom),
        Formula.Call call => text.Append(call.Function).Append('(').Join(", ", call.Arguments, Binding.Sum).Append(')'),
        Formula.List list => text.Append('[').Join(", ", list.Items, Binding.Sum).Append(']'),
        Formula.Indexed { Indices.Count: 0 } bare => text.Append(bare.Symbol),
        Formula.Indexed indexed => text.Append(indexed.Symbol).Append('[').Join(", ", indexed.Indices, Binding.Sum).Append(']'),
        Formula.Adjoint adjoint => text.Append("dag(").Write(adjoint.Operand, Binding.Sum).Append(')'),
        Formula.Series series => text.WriteSeries(series, ""),
        _ => throw new ArgumentOutOfRangeException(nameof(formula)),
    };

    private static StringBuilder WriteSum(this StringBuilder text, IReadOnlyList<Formula> terms)
    {
        text.Write(terms[0], Binding.Sum);
        foreach (Formula term in terms.Skip(1))
        {
            text.Append(term is Formula.Negative ? " - " : " + ").Write(Formulas.Unsigned(term), Binding.Product);
        }

        return text;
    }

    /// <summary>A sum of sums is one sum with several <c>for</c>s.</summary>
    private static StringBuilder WriteSeries(this StringBuilder text, Formula.Series series, string outer)
    {
        string ranges = $"{outer} for {Range(series.Index, series.From, series.To)}";
        return series.Body is Formula.Series inner
            ? text.WriteSeries(inner, ranges)
            : text.Append("sum(").Write(series.Body, Binding.Sum).Append(ranges).Append(')');
    }

    private static StringBuilder Join(this StringBuilder text, string separator, IReadOnlyList<Formula> items, Binding needed)
    {
        for (int k = 0; k < items.Count; k++)
        {
            text.Append(k == 0 ? "" : separator).Write(items[k], needed);
        }

        return text;
    }
}
