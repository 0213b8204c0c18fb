using System.Numerics;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>
/// The bound of Diviánszky, Bene and Vértesi, Phys. Rev. A 96, 012113 (2017): the undecided blocks add at most
/// their own optimum. The tails are solved from the shortest to the whole, each bounded by those before it.
/// </summary>
internal sealed class Tails<T, TVector, TLanes>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    where TVector : struct
    where TLanes : struct, ILanes<TVector, T>
{
    private readonly SearchPlan plan;
    private readonly Walker<T, TVector, TLanes> walker;
    private readonly Route<T>[] routes;
    private readonly TailOptimum best;
    private readonly long[] sum;
    private readonly long[] row;

    public Tails(SearchPlan plan, Walker<T, TVector, TLanes> walker)
    {
        (this.plan, this.walker, best) = (plan, walker, new(walker.Choices.Length));
        (sum, row) = (new long[plan.Forms.Columns.Width], new long[plan.Forms.Columns.Width]);
        Block<T>[] blocks = Array.ConvertAll(plan.Chain, inputs => new Block<T>(plan, inputs));
        routes = new Route<T>[blocks.Length];
        for (int level = 0; level < blocks.Length; level++)
        {
            routes[level] = new(blocks[level..], new long[plan.Forms.Columns.Width]);
        }
    }

    /// <summary>Searches a form, for as long as the walker's budget lasts.</summary>
    public void Search(long[] form, Collector collector)
    {
        Route<T> whole = routes[0];
        for (int level = routes.Length - 1; level >= 0 && walker.Budget >= 0; level--)
        {
            whole.Blocks[level].Load(form);
            if (level > 0)
            {
                whole.Rest.AsSpan(level).CopyTo(routes[level].Rest);
                Extend(form, level);
                walker.Search(routes[level], 0, 0, best);
                whole.Rest[level - 1] = best.Value;
            }
        }

        if (walker.Budget >= 0)
        {
            Array.Copy(form, whole.Root, whole.Root.Length);
            walker.Search(whole, 0, 0, collector);
        }
    }

    // A start for this tail: the best strategy of the one before, and for each new input in turn its best outcome.
    private void Extend(long[] form, int level)
    {
        Forms forms = plan.Forms;
        Span<int> choices = best.Choices.AsSpan(plan.OuterOutcomes.Length);
        Array.Clear(sum);
        for (int block = plan.Chain.Length - 1; block >= level; block--)
        {
            foreach (int input in plan.Chain[block])
            {
                best.Value = Collector.Bottom;
                for (int outcome = 0; block == level && outcome < forms.Outcomes[input]; outcome++)
                {
                    sum.CopyTo(row, 0);
                    Columns.Add(row, forms.Row(form, input, outcome));
                    long value = forms.Columns.Value(row);
                    if (value > best.Value)
                    {
                        (best.Value, choices[input]) = (value, outcome);
                    }
                }

                Columns.Add(sum, forms.Row(form, input, choices[input]));
            }
        }
    }
}
