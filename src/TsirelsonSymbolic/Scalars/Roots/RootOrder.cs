namespace TsirelsonSymbolic.Scalars;

/// <summary>The order of <c>root(p, k)</c>: by real part, then imaginary part.</summary>
internal static class RootOrder
{
    /// <summary>The k-th of these, from 1; null if parameters leave open which it is.</summary>
    public static Scalar? Select(IReadOnlyList<Scalar> roots, int k)
    {
        if (roots.All(x => x.IsConstant))
        {
            var evaluator = new Evaluator<DoubleInterval>(DoubleInterval.Bits);
            return roots.Order(Comparer<Scalar>.Create((x, y) => Compare(x, y, evaluator))).ElementAt(k - 1);
        }

        if (roots.SelectMany(x => x.Variables)
            .Any(v => v is Generator { IsReal: false, Parameters.Count: > 0 } or PolynomialRoot { Parameters.Count: > 0 }))
        {
            return null;
        }

        // A root is the k-th if it is never below k of them, itself included, and never above the others and itself.
        foreach (Scalar root in roots)
        {
            Signs[] against = [.. roots.Select(other => PossibleOrder(root - other))];
            if (against.Count(s => !s.HasFlag(Signs.Negative)) >= k && against.Count(s => !s.HasFlag(Signs.Positive)) > roots.Count - k)
            {
                return root;
            }
        }

        return !roots.All(x => x.IsReal) ? null : k == 1 ? Scalar.Min(roots) : k == roots.Count ? Scalar.Max(roots) : null;
    }

    private static Signs PossibleOrder(Scalar difference)
    {
        Signs re = SignProver.Possible(difference.Re);
        return re.HasFlag(Signs.Zero) ? (re & Signs.Nonzero) | SignProver.Possible(difference.Im) : re;
    }

    private static int Compare(Scalar x, Scalar y, Evaluator<DoubleInterval> evaluator)
    {
        if (AsRoot(x) is { } first && AsRoot(y) is { } second && ReferenceEquals(first.Relation, second.Relation))
        {
            return first.Index - second.Index;
        }

        return (evaluator.Enclose(x) - evaluator.Enclose(y)).Re.CertainSign is not 0 and int clear ? clear
            : (x - y).Re.Sign() is not 0 and int sign ? sign
            : (x - y).Im.Sign();
    }

    private static PolynomialRoot? AsRoot(Scalar x) =>
        x.Variables.FirstOrDefault() is PolynomialRoot root && (x - root.Value).IsPlainlyZero ? root : null;
}
