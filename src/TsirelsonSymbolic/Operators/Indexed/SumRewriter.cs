using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

/// <summary>
/// Rewrites unexpanded sums into the form that is printed: every rule holds for all values of the parameters, at the ends of
/// ranges too. Equal sums usually come out alike; <see cref="PointwiseTest"/> decides the rest.
/// </summary>
/// <param name="space">The variables.</param>
/// <param name="context">What is known of the variables that the sums do not bind.</param>
/// <param name="log">Receives each use of a rule.</param>
internal sealed class SumRewriter(IndexSpace space, IndexRegion context, List<Rewriting>? log = null)
{
    private readonly Summation summation = new(space, context);

    public IndexedSum Normalise(IndexedSum sum)
    {
        IndexedSum given = sum;
        sum = sum.WithoutCancelling();
        log?.Add(new(SumRule.Expansion, given.Terms, sum.Terms));

        // Merged coefficients can let completeness or a closed form apply again.
        for (int count = int.MaxValue; sum.Terms.Length < count;)
        {
            List<IndexedTerm> reduced = [.. Reduce(sum.Terms).Select(t => Tidy(t, byInnerRanges: true)).OfType<IndexedTerm>()];
            (count, sum) = (reduced.Count, new IndexedSum(space, reduced.ConvertAll(Align)).Collected());
            log?.Add(new(SumRule.Linearity, reduced, sum.Terms));
        }

        return sum;
    }

    /// <summary>Applies the rules, and <paramref name="lastResort"/> where none applies, until nothing changes.</summary>
    public List<IndexedTerm> Reduce(IEnumerable<IndexedTerm> terms, Func<IndexedTerm, IndexRegion, Rewriting?>? lastResort = null)
    {
        var (pending, done) = (new Stack<IndexedTerm>(terms.Reverse()), new List<IndexedTerm>());
        for (int steps = 0; pending.TryPop(out IndexedTerm? next); steps++)
        {
            if (steps > Limits.IndexedTerms)
            {
                throw Limits.Exceeded("the number of steps in rewriting unexpanded sums", Limits.IndexedTerms);
            }

            if (Tidy(next, byInnerRanges: false) is not { } term)
            {
                continue;
            }

            IndexRegion region = context.With(term.Constraints);
            Rewriting? step = Delta(term, region) ?? WordRules.Multiply(term, region) ?? WordRules.LowerPower(term, region)
                ?? WordRules.Complete(term, region, space) ?? summation.Sum(term) ?? lastResort?.Invoke(term, region);
            if (step is null)
            {
                done.Add(term);
                continue;
            }

            // Tidying leaves no range beside a delta.
            log?.Add(step.Rule == SumRule.Delta ? step with { Before = [next] } : step);
            foreach (IndexedTerm result in step.After.Reverse())
            {
                pending.Push(result);
            }
        }

        return done;
    }

    /// <summary>Without the constraints and guards that always hold; null if the term is empty.</summary>
    /// <param name="term">Any term.</param>
    /// <param name="byInnerRanges">Whether an end of an outer range goes too, if an inner range is empty beyond it.</param>
    private IndexedTerm? Tidy(IndexedTerm term, bool byInnerRanges)
    {
        if (term.Coefficient.IsPlainlyZero || term.Guards.Any(g => g.Fails) || (!term.Constraints.IsEmpty && context.With(term.Constraints).IsEmpty))
        {
            return null;
        }

        static int Innermost(Affine c) => c.IsConstant ? -1 : c.Terms[^1].Variable;
        List<Affine> kept = [.. term.Constraints.Select(c => c.Tightened()).Distinct()];
        foreach (Affine constraint in Enumerable.Reverse(kept).ToList())
        {
            if (context.With(kept.Where(c => !c.Equals(constraint) && (byInnerRanges || Innermost(c) <= Innermost(constraint)))).Implies(constraint))
            {
                kept.Remove(constraint);
            }
        }

        return term with { Constraints = [.. kept], Guards = term.Guards.RemoveAll(g => g.IsMet == true) };
    }

    /// <summary>An index that an equation fixes is summed by substitution.</summary>
    private Rewriting? Delta(IndexedTerm term, IndexRegion region)
    {
        foreach (Affine equation in term.Constraints)
        {
            if (term.Bound.Select(b => b.Variable).LastOrDefault(k => Math.Abs(equation[k]) == 1, -1) is >= 0 and int k && region.Implies(-equation))
            {
                return new(SumRule.Delta, term, [term.Unbound(k).Substitute(space, k, -equation[k] * equation.Without(k))]);
            }
        }

        return null;
    }

    /// <summary>Shifts, reflects and reorders the indices until they stand bare in the word, in its order.</summary>
    private IndexedTerm Align(IndexedTerm term)
    {
        var order = new List<(int Variable, string Name)>();
        for (int slot = 0; slot < term.Slots.Count(); slot++)
        {
            Affine value = term.Slots.ElementAt(slot);
            if (term.Bound.Except(order).Where(b => Math.Abs(value[b.Variable]) == 1).ToList() is [var index, ..])
            {
                int k = index.Variable;
                order.Add(index);
                if (!value.Equals(Affine.Of(k)))
                {
                    Affine replacement = value[k] * (Affine.Of(k) - value.Without(k));
                    IndexedTerm moved = term.Substitute(space, k, replacement);
                    log?.Add(new(value[k] < 0 ? SumRule.Reflection : SumRule.Shift, term, [moved]) { Change = (k, replacement) });
                    term = moved;
                }
            }
        }

        order.AddRange(term.Bound.Except(order).ToList());
        IndexedTerm renamed = term.Renumbered(space, order, IndexSpace.FirstBound);
        if (!order.SequenceEqual(term.Bound))
        {
            log?.Add(new(SumRule.Exchange, term, [renamed]));
        }

        return renamed;
    }
}
