namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Proves a claim where f ≥ 0 and where f &lt; 0, for an f whose sign an absolute value, a maximum or a radical depends on.
/// In each half that generator is rebuilt, and so resolves. A complex radicand may also meet its branch cut at a closed end
/// of the domain, so such an end becomes a case of its own. A square root that is left is then written in real ones.
/// </summary>
internal static class CaseSplit
{
    private const int MostCuts = 5;

    /// <param name="x">What the claim is about.</param>
    /// <param name="decide">Decides the claim without splitting, on the domain of its argument.</param>
    public static Verdict Decide(Scalar x, Func<Scalar, Verdict> decide) => Work.OnShare(share: 4, Verdict.Unknown, () => Split(x, decide, []));

    private static Verdict Split(Scalar x, Func<Scalar, Verdict> decide, string[] cuts)
    {
        if (x.Domain is not { } domain)
        {
            return Verdict.Unknown;
        }

        Verdict On(Func<Subdomain?> find) => Attempt.Or(Verdict.Unknown, () =>
            find()?.Decide(x, restricted => decide(restricted).OrElse(() => Split(restricted, decide, cuts))) ?? Verdict.True);

        Verdict OnBoth(Func<Subdomain?> one, Func<Subdomain?> other)
        {
            Verdict first = On(one), second = first.Truth == Truth.False ? first : On(other);
            return second.Truth == Truth.True ? first : second;
        }

        // The parameters under complex radicals, whose cases should stay connected.
        Parameter[] complex = [.. x.NestedVariables.Where(v => v is Radical { IsReal: false }).SelectMany(v => v.Parameters)];
        if (cuts.Length < MostCuts && Switches(x).FirstOrDefault(f => !f.IsConstant && !cuts.Contains(f.Form)) is { } cut)
        {
            cut = complex.Length > 0 ? AtOneZero(cut, domain) ?? cut : cut;
            cuts = [.. cuts, cut.Form];
            return OnBoth(() => Subdomain.Where(domain, new(cut, IsStrict: false)), () => Subdomain.Where(domain, new(-cut, IsStrict: true)));
        }

        if (ClosedEnd(domain, complex) is var (end, parameter))
        {
            return OnBoth(() => Subdomain.Where(domain, end with { IsStrict = true }), () => Subdomain.Face(domain, end, parameter));
        }

        return CartesianRoots.Rewrite(x) is { } inRealRoots ? decide(inRealRoots) : Verdict.Unknown;
    }

    /// <summary>The functions whose signs the generators depend on, the innermost first.</summary>
    private static IEnumerable<Scalar> Switches(Scalar x) =>
        x.Variables.Where(v => v.Parameters.Count > 0).Order().SelectMany(v => v.Arguments.SelectMany(Switches).Concat(v switch
        {
            Radical { Inside: { } inside } => [inside],
            Radical { IsReal: false, RadicandSigns: not null } radical => [radical.Radicand],
            Radical { RadicandSigns: null } radical => AxisCrossings(radical.Radicand),
            Maximum => [v.Arguments[0] - v.Arguments[1]],
            _ => [],
        }));

    /// <summary>The factors of Im z that change sign. One is often linear where Im z is not, and so has connected halves.</summary>
    private static IEnumerable<Scalar> AxisCrossings(Scalar z) => !SignProver.HasPlainConjugate(z) || z.Im.IsPlainlyZero
        ? []
        : Factorization.Of(z.Im).FactorsWithContent().Select(f => Scalar.Of(f.Base))
            .Where(f => SignProver.IsEvidentlyReal(f) && SignProver.Possible(f).HasFlag(Signs.Nonzero));

    /// <summary>For a function of one parameter t, the cut t − t₀ at its middle zero, whose halves stay intervals; null if none is exact.</summary>
    private static Scalar? AtOneZero(Scalar f, Domain domain)
    {
        if (f.Parameters.ToList() is not [{ IsInteger: false } t] || SignChart.Of(domain.Region, t, [f]) is not { } chart)
        {
            return null;
        }

        bool IsInner(Cell cell) => cell.From != chart.Start && cell.From != chart.End;
        Cell[] zeros = [.. chart.Cells.Where(cell => cell is { IsPoint: true, Inside: not null } && IsInner(cell))];
        return zeros.Length == 0 ? null : t.Value - zeros[zeros.Length / 2].Inside!;
    }

    /// <summary>A weak linear constraint on a real one of these parameters, and that parameter.</summary>
    private static (Constraint End, Parameter Parameter)? ClosedEnd(Domain domain, Parameter[] parameters)
    {
        foreach (Constraint end in domain.Region.Linear.Constraints.Where(c => !c.IsStrict))
        {
            if (end.Expression.Parameters.FirstOrDefault(p => !p.IsInteger && parameters.Contains(p)) is { } parameter)
            {
                return (end, parameter);
            }
        }

        return null;
    }
}
