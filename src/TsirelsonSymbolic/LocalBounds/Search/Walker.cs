using System.Numerics;
using System.Runtime.CompilerServices;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>The inner loop: one thread's depth-first walk along a route, which allocates nothing.</summary>
/// <remarks>
/// Lanes hold columns and gains F(v + w) − F(v), both of which the plan proves to fit.
/// The sums that lead to a gain may wrap around, since they are never compared.
/// </remarks>
internal sealed class Walker<T, TVector, TLanes>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    where TVector : struct
    where TLanes : struct, ILanes<TVector, T>
{
    private const int EntriesBetweenPolls = 1 << 22;

    private readonly Columns columns;
    private readonly Pace pace;
    private readonly int outer;
    private readonly int rowLength;
    private readonly long pollMask;

    // For each depth, the node's columns in slots, then a line for the gains of its children.
    private readonly AlignedBuffer<T> nodes;
    private readonly AlignedBuffer<int> path;
    private Route<T> route = null!;
    private Collector collector = null!;
    private long threshold;

    public Walker(SearchPlan plan, Pace pace)
    {
        (columns, this.pace, outer) = (plan.Forms.Columns, pace, plan.OuterOutcomes.Length);
        rowLength = Block<T>.SlotsLength(columns);
        pollMask = BitOperations.RoundUpToPowerOf2((uint)(EntriesBetweenPolls / plan.Forms.Length) + 1) - 1;
        int levels = Math.Max(plan.Chain.Length, plan.Circle.Length);
        nodes = new((levels + 1) * (rowLength + AlignedBuffer<T>.Line));
        path = new(levels);
        Choices = new int[outer + plan.Forms.Outcomes.Length];
    }

    /// <summary>The outer parties' outcomes, which the caller sets, then the tree's.</summary>
    public int[] Choices { get; }

    /// <summary>How many more nodes may be expanded. Once it is negative, walks have been cut short.</summary>
    public long Budget { get; set; } = long.MaxValue;

    /// <summary>Searches under the node that is number <paramref name="head"/> at its depth, which is not the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Search(Route<T> route, int depth, long head, Collector collector)
    {
        (long value, long linear) = Start(route);
        this.collector = collector;
        threshold = route.FixedThreshold ?? collector.Threshold(Choices.AsSpan(0, outer));
        for (int above = depth - 1; above >= 0; above--)
        {
            (head, long child) = Math.DivRem(head, route.Children[above]);
            path.At(above) = (int)child;
        }

        for (int above = 0; above < depth; above++)
        {
            Spend();
            int child = path.At(above);
            int lane = child % TLanes.Count;
            if ((Passing(above, child - lane, linear - value, threshold - route.Rest[above] - value) & (1UL << lane)) == 0)
            {
                return;
            }

            value += Gain(above, lane);
            linear += Descend(above, child);
        }

        Expand(depth, value, linear);
    }

    /// <summary>
    /// Knuth's estimate of the nodes that a search of the route would expand, from seeded random paths.
    /// A child is drawn with a weight that grows with its slack, as the tree under it does.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Probe(Route<T> route, int paths)
    {
        (long rootValue, long rootLinear) = Start(route);
        var random = new SeededRandom();
        double nodes = paths;
        for (int path = 0; path < paths; path++)
        {
            (long value, long linear, double multiplicity) = (rootValue, rootLinear, 1);
            for (int depth = 0; depth < route.Blocks.Length - 1; depth++)
            {
                Spend();
                long needed = route.FixedThreshold!.Value - route.Rest[depth] - value;
                (int drawn, long drawnGain, double total, int passed) = (-1, 0, 0, 0);
                for (int first = 0; first < route.Children[depth]; first += TLanes.Count)
                {
                    for (ulong lanes = Passing(depth, first, linear - value, needed); lanes != 0; lanes &= lanes - 1)
                    {
                        int lane = BitOperations.TrailingZeroCount(lanes);
                        long gain = Gain(depth, lane);
                        passed++;
                        total += gain - needed;
                        if (random.NextFraction() * total <= gain - needed)
                        {
                            (drawn, drawnGain) = (first + lane, gain);
                        }
                    }
                }

                if (passed == 0)
                {
                    break;
                }

                nodes += multiplicity * passed;
                multiplicity = Math.Min(multiplicity * total / (drawnGain - needed), 1e100);
                value += drawnGain;
                linear += Descend(depth, drawn);
            }
        }

        return nodes / paths;
    }

    private (long Value, long Linear) Start(Route<T> route)
    {
        this.route = route;
        Block<T>.WriteSlots(route.Root.AsSpan(0, columns.Count), nodes.Span);
        return (columns.Value(route.Root), route.Root[^1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int depth, long value, long linear)
    {
        if (!Spend())
        {
            return;
        }

        Route<T> route = this.route;
        int children = route.Children[depth];
        long rest = route.Rest[depth];
        for (int first = 0; first < children; first += TLanes.Count)
        {
            for (ulong passed = Passing(depth, first, linear - value, threshold - rest - value); passed != 0; passed &= passed - 1)
            {
                int lane = BitOperations.TrailingZeroCount(passed);
                long childValue = value + Gain(depth, lane);
                if (childValue + rest > threshold)
                {
                    path.At(depth) = first + lane;
                    if (depth + 1 < route.Blocks.Length)
                    {
                        Expand(depth + 1, childValue, linear + Descend(depth, first + lane));
                    }
                    else
                    {
                        Report(childValue);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref T Node(int depth) => ref nodes.At(depth * (rowLength + AlignedBuffer<T>.Line));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Gain(int depth, int lane) => long.CreateTruncating(Unsafe.Add(ref Node(depth), rowLength + lane));

    // Makes the child the node at the next depth, and returns what it adds to the linear term.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Descend(int depth, int child)
    {
        Block<T> block = route.Blocks[depth];
        ref T node = ref Node(depth);
        ref T next = ref Node(depth + 1);
        ref T row = ref block.Rows.At(child * rowLength);
        for (nuint i = 0; i < (nuint)rowLength; i += (nuint)TLanes.Count)
        {
            TLanes.Store(TLanes.Add(TLanes.Load(ref node, i), TLanes.Load(ref row, i)), ref next, i);
        }

        return block.Linear[child];
    }

    // Stores the gains of a vector of children, and returns a bit for each that exceeds what is needed.
    // The offset is the node's linear term less its F.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ulong Passing(int depth, int first, long offset, long needed)
    {
        nuint line = (nuint)AlignedBuffer<T>.Line;
        nuint slot = (nuint)Slot<T>.Length;
        Columns columns = this.columns;
        int inLine = first & (AlignedBuffer<T>.Line - 1);
        ref T node = ref Node(depth);
        ref T lanes = ref route.Blocks[depth].Lanes.At(((first - inLine) * columns.Width) + inLine);
        TVector sum = TLanes.Create(T.CreateTruncating(offset));
        int column = 0;
        for (int end = columns.Binary; column < end; column += 4)
        {
            TVector a = TLanes.Max(TLanes.Broadcast(ref node), TLanes.Load(ref lanes, 0));
            TVector b = TLanes.Max(TLanes.Broadcast(ref Unsafe.Add(ref node, slot)), TLanes.Load(ref lanes, line));
            TVector c = TLanes.Max(TLanes.Broadcast(ref Unsafe.Add(ref node, 2 * slot)), TLanes.Load(ref lanes, 2 * line));
            TVector d = TLanes.Max(TLanes.Broadcast(ref Unsafe.Add(ref node, 3 * slot)), TLanes.Load(ref lanes, 3 * line));
            sum = TLanes.Add(sum, TLanes.Add(TLanes.Add(a, b), TLanes.Add(c, d)));
            node = ref Unsafe.Add(ref node, 4 * slot);
            lanes = ref Unsafe.Add(ref lanes, 4 * line);
        }

        foreach (int end in columns.GroupEnds)
        {
            TVector best = default;
            for (; column < end; column += 2)
            {
                TVector a = TLanes.Add(TLanes.Broadcast(ref node), TLanes.Load(ref lanes, 0));
                TVector b = TLanes.Add(TLanes.Broadcast(ref Unsafe.Add(ref node, slot)), TLanes.Load(ref lanes, line));
                best = TLanes.Max(best, TLanes.Max(a, b));
                node = ref Unsafe.Add(ref node, 2 * slot);
                lanes = ref Unsafe.Add(ref lanes, 2 * line);
            }

            sum = TLanes.Add(sum, best);
        }

        sum = TLanes.Add(sum, TLanes.Load(ref lanes, 0));
        TLanes.Store(sum, ref Node(depth), (nuint)rowLength);

        // No gain is as low as the bottom of a lane, nor above its top, so clamping changes no comparison.
        needed = Math.Max(Math.Min(needed, long.CreateTruncating(T.MaxValue)), long.CreateTruncating(T.MinValue));
        ulong children = ulong.MaxValue >> Math.Max(0, 64 - (route.Children[depth] - first));
        return TLanes.Greater(sum, TLanes.Create(T.CreateTruncating(needed))) & children;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Report(long value)
    {
        for (int depth = 0; depth < route.Blocks.Length; depth++)
        {
            Block<T> block = route.Blocks[depth];
            for (int i = 0; i < block.Inputs.Length; i++)
            {
                Choices[outer + block.Inputs[i]] = block.Choices[(path.At(depth) * block.Inputs.Length) + i];
            }
        }

        long threshold = collector.Offer(value, Choices);
        this.threshold = route.FixedThreshold ?? threshold;
        pace.Poll();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Spend()
    {
        if ((--Budget & pollMask) == 0)
        {
            pace.Poll();
        }

        return Budget >= 0;
    }
}
