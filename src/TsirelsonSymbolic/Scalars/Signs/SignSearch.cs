namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Tries tactics in turn, cheapest first. Each gives a set that holds every sign of its scalar, so their results intersect.
/// Tactics ask for the signs of simpler scalars; a depth and a count of steps bound the whole search.
/// </summary>
internal sealed class SignSearch(Region region)
{
    private const int Depth = 9;
    private const int Steps = 600;
    private const int MostTerms = 1500;

    private readonly Dictionary<(string Form, Signs Claim), (Signs Signs, int Depth)> known = [];
    private readonly Dictionary<string, Signs> seen = [];
    private int depth = Depth;
    private int steps;

    public Region Region => region;

    /// <summary>Whether the scalar at hand is the one asked about, or a direct part of it.</summary>
    private bool IsNearTop => depth >= Depth - 3;

    /// <param name="x">Real.</param>
    /// <param name="claim">If given, the search ends once these are proved to be all the signs, or a sample shows another.</param>
    public Signs Of(Scalar x, Signs claim = Signs.None)
    {
        if (x.IsConstant)
        {
            return x.Sign().AsSigns();
        }

        if (known.TryGetValue((x.Form, claim), out var earlier) && (earlier.Depth >= depth || !earlier.Signs.HasFlag(Signs.Zero)))
        {
            return earlier.Signs;
        }

        Cancellation.Check();
        steps = depth == Depth ? Steps : steps - 1 - (x.Numerator.Count / 4);
        if (depth == 0 || steps < 0)
        {
            return Signs.Any;
        }

        depth--;
        try
        {
            Signs signs = Narrow(x, claim);

            // Tactics that were refused for want of budget found nothing, and that must not be remembered.
            Work.Spend(0);

            // A part that ran out of steps may get further when it is asked about again.
            bool wasCutShort = steps < 0 && depth + 1 < Depth;
            known[(x.Form, claim)] = (signs, wasCutShort ? 0 : depth + 1);
            return signs;
        }
        finally
        {
            depth++;
        }
    }

    /// <summary>Whether x is proved to take only the claimed signs.</summary>
    public bool Proves(Scalar x, Signs claim) => Of(x, claim).IsWithin(claim);

    /// <summary>The signs of a sum from those of its terms.</summary>
    public Signs OfSum(IEnumerable<Scalar> terms) => terms.Aggregate(Signs.Zero, (sum, term) => sum == Signs.Any ? sum : sum.Plus(Of(term)));

    /// <summary>The strict signs that the samples show.</summary>
    public Signs Seen(Scalar x) => seen.TryGetValue(x.Form, out Signs signs) ? signs : seen[x.Form] = region.AtSamples.SignsSeen(x);

    /// <summary>Whether the samples leave hope that all these scalars have one sign.</summary>
    public bool MayAgree(IEnumerable<Scalar> terms)
    {
        Signs all = Signs.None;
        return terms.All(term => (all |= Seen(term)) != Signs.Nonzero);
    }

    private Signs Narrow(Scalar x, Signs claim)
    {
        Signs shown = Seen(x), signs = Signs.Any;
        bool mustCrossZero = region.IsPolyhedron && x.Denominator.Count == 0;
        if ((shown == Signs.Nonzero && (claim != Signs.Nonzero || mustCrossZero)) || (claim != Signs.None && !shown.IsWithin(claim)))
        {
            return Signs.Any;
        }

        if (shown == Signs.None && Attempt.Or(false, () => ZeroTest.Proves(x)))
        {
            return Signs.Zero;
        }

        foreach (Func<Finding> tactic in Tactics(x, claim))
        {
            Finding finding = Attempt.Or(Signs.Any, tactic);
            signs &= finding.Signs;
            if (finding.IsFinal || signs.IsWithin(claim | shown) || signs is Signs.Positive or Signs.Negative || steps < 0)
            {
                break;
            }
        }

        return signs;
    }

    private IEnumerable<Func<Finding>> Tactics(Scalar x, Signs claim)
    {
        yield return () => region.Everywhere.Enclose(x).Re.CertainSign is not 0 and int sign ? sign.AsSigns() : Signs.Any;
        yield return () => Ranges.Linear(this, x);
        yield return () => RealRoots.AsGap(x) is var (side, discriminant)
            ? new Finding(side.AsSigns() | (Of(discriminant, Signs.Positive) & Signs.Zero), IsFinal: true)
            : Signs.Any;
        yield return () => Generators.Termwise(this, x);
        if (x.Numerator.Count > MostTerms)
        {
            yield break;
        }

        yield return () => Products.ByFactors(this, x, claim);
        yield return () => Ranges.Cosine(this, x);
        yield return () => Generators.Eliminate(this, x);
        yield return () => OneParameter.Decide(this, x);
        yield return () => Products.ByAssumedFactors(this, x, claim);
        yield return () => Products.ByAssumedTerms(this, x);
        if (x.Denominator.Count == 0)
        {
            yield return () => Generators.ByLogarithms(this, x);
            foreach (Parameter parameter in x.Parameters.OrderBy(p => x.Numerator.Collect(v => v.Parameters.Contains(p)).Count()))
            {
                yield return () => Bernstein.Expand(this, x, parameter);
            }

            foreach (Parameter parameter in x.Parameters)
            {
                yield return () => Discriminants.Amplitude(this, x, parameter);
                yield return () => parameter.IsInteger ? Ends.EachInteger(this, x, parameter, claim) : Ends.Monotone(this, x, parameter);
            }
        }

        if (IsNearTop)
        {
            yield return () => NewVariable.Restate(region, x, claim);
            yield return () => Seen(x) is (Signs.Positive or Signs.Negative) and var sign && BoxSearch.Proves(region, x, sign, out _)
                ? sign
                : Signs.Any;
        }

        // These ask about longer scalars than x, so they come last, and may not use up the statement's budget.
        if (x.Denominator.Count == 0)
        {
            yield return OnShare(() => Generators.EliminateHigherRoot(this, x));
            foreach (Variable variable in x.Variables.Where(v => v.IsReal && v.Parameters.Count > 0))
            {
                yield return OnShare(() => Discriminants.Quadratic(this, x, variable));
            }
        }

        static Func<Finding> OnShare(Func<Signs> tactic) => () => Work.OnShare(share: 20, Signs.Any, tactic);
    }
}
