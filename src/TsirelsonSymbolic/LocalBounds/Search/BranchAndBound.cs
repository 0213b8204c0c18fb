using System.Numerics;
using System.Runtime.Intrinsics;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>Runs the search on the plan's lanes and the machine's vectors.</summary>
internal static class BranchAndBound
{
    /// <summary>Offers what it finds to the incumbent, and returns a digest of how the search was split.</summary>
    public static ulong Run(SearchPlan plan, SearchSettings settings, Incumbent incumbent, Pace pace)
    {
        // Through delegates, so that only the chosen instantiation is compiled.
        Func<SearchPlan, SearchSettings, Incumbent, Pace, ulong> run = plan.LaneBits switch
        {
            8 => Run<sbyte>,
            16 => Run<short>,
            32 => Run<int>,
            _ => Run<long>,
        };
        return run(plan, settings, incumbent, pace);
    }

    private static ulong Run<T>(SearchPlan plan, SearchSettings settings, Incumbent incumbent, Pace pace)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        Func<ulong> run = settings.VectorBits switch
        {
            512 => () => new TreeSearch<T, Vector512<T>, Lanes512<T>>(plan, settings, incumbent, pace).Run(),
            256 => () => new TreeSearch<T, Vector256<T>, Lanes256<T>>(plan, settings, incumbent, pace).Run(),
            _ => () => new TreeSearch<T, Vector128<T>, Lanes128<T>>(plan, settings, incumbent, pace).Run(),
        };
        return run();
    }
}
