using System.Numerics;

namespace TsirelsonSymbolic.LocalBounds.Search;

/// <summary>An order in which to decide blocks, and where to cut: a node is followed only if F(node) + Rest > threshold.</summary>
internal sealed class Route<T>(Block<T>[] blocks, long[] root)
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    public Block<T>[] Blocks { get; } = blocks;

    /// <summary>The row that the walk starts from.</summary>
    public long[] Root { get; } = root;

    /// <summary>For each depth, what the later blocks are allowed to add. The last is 0.</summary>
    public long[] Rest { get; } = new long[blocks.Length];

    /// <summary>The threshold, if it must not follow the collector's.</summary>
    public long? FixedThreshold { get; set; }

    /// <summary>For each depth, how many children a node has.</summary>
    public int[] Children { get; } = Array.ConvertAll(blocks, block => block == blocks[0] ? block.LeadingCount : block.Count);

    /// <summary>The number of nodes at this depth.</summary>
    public long Heads(int depth)
    {
        long heads = 1;
        while (--depth >= 0)
        {
            heads *= Children[depth];
        }

        return heads;
    }
}
