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
    private readonly SearchPlan _plan;
    private readonly Walker<T, TVector, TLanes> _walker;
    private readonly Route<T>[] _routes;
    private readonly Maximum _best;
    private readonly long[] _sum;
    private readonly long[] _row;

    public Tails(SearchPlan plan, Walker<T, TVector, TLanes> walker)
    {
        (_plan, _walker, _best) = (plan, walker, new(walker.Choices.Length));
        (_sum, _row) = (new long[plan.Forms.Columns.Width], new long[plan.Forms.Columns.Width]);
        Block<T>[] blocks = Array.ConvertAll(plan.Chain, inputs => new Block<T>(plan, inputs));
        _routes = new Route<T>[blocks.Length];
        for (int level = 0; level < blocks.Length; level++)
        {
            _routes[level] = new(blocks[level..], new long[plan.Forms.Columns.Width]);
        }
    }

    /// <summary>Searches a form, for as long as the walker's budget lasts.</summary>
    public void Search(long[] form, Collector collector)
    {
        Route<T> whole = _routes[0];
        for (int level = _routes.Length - 1; level >= 0 && _walker.Budget >= 0; level--)
        {
            whole.Blocks[level].Load(form);
            if (level > 0)
            {
                whole.Rest.AsSpan(level).CopyTo(_routes[level].Rest);
                Extend(form, level);
                _walker.Search(_routes[level], 0, 0, _best);
                whole.Rest[level - 1] = _best.Value;
            }
        }

        if (_walker.Budget >= 0)
        {
            Array.Copy(form, whole.Root, whole.Root.Length);
            _walker.Search(whole, 0, 0, collector);
        }
    }

    // A start for this tail: the best strategy of the one before, and for each new input in turn its best outcome.
    private void Extend(long[] form, int level)
    {
        Forms forms = _plan.Forms;
        Span<int> choices = _best.Choices.AsSpan(_plan.OuterOutcomes.Length);
        Array.Clear(_sum);
        for (int block = _plan.Chain.Length - 1; block >= level; block--)
        {
            foreach (int input in _plan.Chain[block])
            {
                _best.Value = Collector.Bottom;
                for (int outcome = 0; block == level && outcome < forms.Outcomes[input]; outcome++)
                {
                    _sum.CopyTo(_row, 0);
                    Columns.Add(_row, forms.Row(form, input, outcome));
                    long value = forms.Columns.Value(_row);
                    if (value > _best.Value)
                    {
                        (_best.Value, choices[input]) = (value, outcome);
                    }
                }

                Columns.Add(_sum, forms.Row(form, input, choices[input]));
            }
        }
    }
}
