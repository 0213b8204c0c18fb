using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Finds the formulas in a list that differ only in their operators' indices, and run through whole ranges.</summary>
internal static class IndexPatterns
{
    private const int FewestMembers = 3;
    private const int MostPatterns = 2;

    /// <summary>Names for indices, without end.</summary>
    public static IEnumerable<string> Names(IReadOnlyCollection<string> taken) =>
        "kjlmn".Select(c => $"{c}").Concat(Enumerable.Range(1, int.MaxValue - 1).Select(n => $"k{n}")).Where(name => !taken.Contains(name));

    public static IReadOnlyList<IndexPattern> Find(IReadOnlyList<Formula> formulas, IReadOnlyCollection<string> reserved) =>
    [
        .. formulas.Index().GroupBy(f => Replaced(f.Item, _ => Formulas.Zero).ToString())
            .SelectMany(alike => Patterns([.. alike], reserved)).OrderBy(p => p.Members[0].Position),
    ];

    /// <summary>What is not one pattern may be two: Σ P[1, j]·P[2, k] and Σ P[2, j]·P[1, k], or Σ A[k]·B[k] and Σ A[k + 1]·B[k].</summary>
    private static IEnumerable<IndexPattern> Patterns((int Position, Formula Formula)[] alike, IReadOnlyCollection<string> reserved)
    {
        Func<int[], int>[] partitions =
            [_ => 0, indices => indices.FirstOrDefault(), indices => indices.FirstOrDefault() - indices.ElementAtOrDefault(1)];
        foreach (var part in alike.Length < FewestMembers ? [] : partitions)
        {
            var groups = alike.GroupBy(f => part(IndicesOf(f.Formula))).ToArray();
            if (groups.Length > MostPatterns)
            {
                continue;
            }

            IndexPattern[] found = [.. groups.Select(g => Pattern([.. g], reserved)).OfType<IndexPattern>()];
            if (found.Length == groups.Length)
            {
                return found;
            }
        }

        return alike.Select(f => new IndexPattern(f.Formula, [], [(f.Position, [])]));
    }

    private static IndexPattern? Pattern((int Position, Formula Formula)[] alike, IReadOnlyCollection<string> reserved)
    {
        if (alike.Length < FewestMembers)
        {
            return null;
        }

        int[][] rows = Array.ConvertAll(alike, f => IndicesOf(f.Formula));
        int[][] columns = [.. rows[0].Select((_, c) => Array.ConvertAll(rows, row => row[c]))];
        static bool Follows(int[] column, int[] leader) => column.Zip(leader).All(p => p.First - p.Second == column[0] - leader[0]);

        // Columns that move together share an index, which takes the values of the lowest of them.
        List<int[]> leaders = [];
        foreach (int[] column in columns.Where(c => c.Distinct().Count() > 1))
        {
            if (!leaders.Exists(leader => Follows(column, leader)))
            {
                leaders.Add(columns.Where(c => Follows(c, column)).MinBy(c => c[0])!);
            }
        }

        // As many distinct members as the box of the ranges has points: then they fill it.
        (int Position, int[] Values)[] members = [.. alike.Select((f, r) => (f.Position, leaders.Select(l => l[r]).ToArray()))];
        double points = leaders.Aggregate(1.0, (size, l) => size * (l.Max() - (double)l.Min() + 1));
        if (points != alike.Length || members.DistinctBy(m => string.Join(' ', m.Values)).Count() != alike.Length)
        {
            return null;
        }

        HashSet<string> taken = [.. reserved, .. alike[0].Formula.Descendants().OfType<Formula.Name>().Select(n => n.Text)];
        string[] names = [.. Names(taken).Take(leaders.Count).Order(StringComparer.Ordinal)];
        Formula InNames(int[] column) => leaders.FindIndex(leader => Follows(column, leader)) is >= 0 and var at
            ? Formulas.Sum(new Formula.Name(names[at]), Formulas.Of(column[0] - (long)leaders[at][0]))
            : Formulas.Of(column[0]);
        int slot = 0;
        Formula body = Replaced(alike[0].Formula, _ => InNames(columns[slot++]));
        return new(body, [.. leaders.Zip(names, (l, name) => new IndexRange(name, Formulas.Of(l.Min()), Formulas.Of(l.Max())))], members);
    }

    private static int[] IndicesOf(Formula formula)
    {
        List<int> indices = [];
        Replaced(formula, index =>
        {
            indices.Add(index);
            return Formulas.Zero;
        });
        return [.. indices];
    }

    /// <summary>With each integer index replaced, from left to right.</summary>
    private static Formula Replaced(Formula formula, Func<int, Formula> image) =>
        formula is not (Formula.Indexed or Formula.Call { Function: Marks.KetMark or Marks.BraMark })
        ? formula.Map(f => Replaced(f, image))
        : formula.Map(index => index switch
        {
            Formula.Number number => image((int)number.Value),
            Formula.Negative { Operand: Formula.Number number } => image((int)-number.Value),
            _ => index,
        });
}
