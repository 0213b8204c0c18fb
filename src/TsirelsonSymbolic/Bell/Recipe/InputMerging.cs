using TsirelsonSymbolic.Matrices;

namespace TsirelsonSymbolic.Bell;

/// <summary>
/// Shares inputs among commuting operators: the fewest inputs, and among those the lexicographically first assignment.
/// Commuting is not transitive, so this is graph colouring.
/// </summary>
internal static class InputMerging
{
    /// <summary>For each input, the numbers of its operators.</summary>
    public static int[][] Group(int[] present, IReadOnlyList<Matrix> operators)
    {
        var conflicts = new bool[present.Length, present.Length];
        for (int j = 0; j < present.Length; j++)
        {
            for (int k = 0; k < j; k++)
            {
                conflicts[j, k] = conflicts[k, j] = Conflict(operators[present[j]], operators[present[k]]);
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
        int[] byDegree = [.. Enumerable.Range(0, count).OrderByDescending(j => Enumerable.Range(0, count).Count(k => conflicts[j, k]))];
        int Clique(int seed) =>
            byDegree.Aggregate(new List<int> { seed }, (clique, k) => clique.TrueForAll(j => conflicts[j, k]) ? [.. clique, k] : clique).Count;
        for (int allowed = byDegree.Take(32).Max(Clique); !Extend(0, 0, allowed);)
        {
            allowed++;
        }

        return colours;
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
