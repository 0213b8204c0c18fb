namespace TsirelsonSymbolic;

/// <summary>What LINQ lacks.</summary>
internal static class Sequences
{
    /// <summary>Every way to take one item of each factor, the first varying slowest. No factors give one empty tuple.</summary>
    public static IEnumerable<T[]> CartesianProduct<T>(this IEnumerable<IEnumerable<T>> factors)
    {
        IEnumerable<T[]> tuples = [[]];
        foreach (IEnumerable<T> factor in factors)
        {
            tuples = tuples.SelectMany(_ => factor, (head, item) => (T[])[.. head, item]);
        }

        return tuples;
    }
}
