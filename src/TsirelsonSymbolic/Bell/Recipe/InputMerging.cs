using TsirelsonSymbolic.Matrices;

namespace TsirelsonSymbolic.Bell;

/// <summary>
/// Shares inputs among commuting operators: the fewest inputs, and among those the lexicographically first assignment.
/// Commuting is not transitive, so this is graph colouring.
/// </summary>
internal static class InputMerging
{
    private const int CliquesTried = 32;

    /// <summary>For each input, the numbers of its operators, among those present. Without merging each has its own.</summary>
    public static int[][] Group(int[] present, IReadOnlyList<Matrix> operators, bool merges) =>
        Group(present, (j, k) => Conflict(operators[j], operators[k]), merges);

    /// <summary>The same, for any test of whether two operators fail to commute.</summary>
    public static int[][] Group(int[] present, Func<int, int, bool> conflict, bool merges)
    {
        if (!merges)
        {
            return [.. present.Select(k => new[] { k })];
        }

        var conflicts = new bool[present.Length, present.Length];
        for (int j = 0; j < present.Length; j++)
        {
            for (int k = 0; k < j; k++)
            {
                conflicts[j, k] = conflicts[k, j] = conflict(present[j], present[k]);
            }
        }

        int[] inputs = Colour(conflicts);
        return [.. present.Index().GroupBy(p => inputs[p.Index], p => p.Item).Select(g => g.ToArray())];
    }

    public static int[] Colour(bool[,] conflicts)
    {
        int count = conflicts.GetLength(0);
        long steps = 0;
        var colours = new int[count];
        bool Extend(int vertex, int used, int allowed)
        {
            if (++steps > Limits.MergeSteps)
            {
                throw TsirelsonException.Undecided(
                    $"past a limit: the search for Bob's fewest inputs may take at most {Limits.MergeSteps} steps; add the line 'merge off'");
            }

            Cancellation.Check();
            for (int colour = 0; vertex < count && colour <= used && colour < allowed; colour++)
            {
                colours[vertex] = colour;
                if (!Enumerable.Range(0, vertex).Any(k => colours[k] == colour && conflicts[vertex, k])
                    && Extend(vertex + 1, Math.Max(used, colour + 1), allowed))
                {
                    return true;
                }
            }

            return vertex == count;
        }

        // Operators that conflict pairwise each need an input, so the search starts from as many.
        int inputs = LargeClique(conflicts);
        while (!Extend(0, 0, inputs))
        {
            inputs++;
        }

        return colours;
    }

    /// <summary>The size of a set of operators that conflict pairwise, grown greedily from those with the most conflicts.</summary>
    private static int LargeClique(bool[,] conflicts)
    {
        int[] all = [.. Enumerable.Range(0, conflicts.GetLength(0))];
        int[] byDegree = [.. all.OrderByDescending(j => all.Count(k => conflicts[j, k]))];
        return byDegree.Take(CliquesTried).Max(seed =>
        {
            List<int> clique = [seed];
            foreach (int k in byDegree.Where(k => clique.TrueForAll(j => conflicts[j, k])))
            {
                clique.Add(k);
            }

            return clique.Count;
        });
    }

    private static bool Conflict(Matrix a, Matrix b)
    {
        // One row of the commutator mostly settles it, at a d-th of the cost.
        if (Genericity.NeverAllZero(((Matrix.FromRows(a.Row(0)) * b) - (Matrix.FromRows(b.Row(0)) * a)).Entries))
        {
            return true;
        }

        Matrix commutator = Matrix.Commutator(a, b);
        if (commutator.IsZero)
        {
            return false;
        }

        Genericity.RequireAnyNonzero(commutator.Entries);
        return true;
    }
}
