using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Tests.Formats;

/// <summary>Small inequalities from the literature, and a way to compare tables that shares nothing with the conversions.</summary>
internal static class TableSamples
{
    /// <summary>Collins and Gisin's I3322, with local bound 0, in Faacets' older dialect.</summary>
    public const string OldFaacets = """
        type: Inequality
        bra:
          scenario: '{[2 2 2] [2 2 2]}'
          representation: Non-signaling Collins-Gisin
          coefficients: [0, -1, 0, 0, -2, 1, 1, 1, -1, 1, 1, -1, 0, 1, -1, 0]
        bounds: {local: x <= 0,
        quantum: x <= 0.26}
        """;

    /// <summary>The CHSH game, which is won for three of four pairs of questions.</summary>
    public const string RuledGame = """
        +-----+-----+
        | 1 0 | 1 0 |
        | 0 1 | 0 1 |
        +-----+-----+
        | 1 0 | 0 1 |
        | 0 1 | 1 0 |
        +-----+-----+
        """;

    public const string TiltedChsh = """
        param alpha in (0, 2)
        observable A[1..2] on Alice
        observable B[1..2] on Bob
        maximize alpha*A[1] + A[1]*(B[1] + B[2]) + A[2]*(B[1] - B[2])
        """;

    public static BellExpression Read(string text, string? notation = null, string? outcomes = null, params string[] settings) => BellExpression.Read(
        new(text, "t"),
            new()
            {
                Notation = Notations.Find(notation),
                Outcomes = outcomes,
                Settings = settings.Select(s => s.Split('=')).ToDictionary(s => s[0], s => s[1])
            });

    public static string Bound(this BellExpression expression, bool minimize = false) =>
        expression.LocalBound(new() { Minimize = minimize, Threads = 1 }).Value!.ToString();

    /// <summary>Equal values on all deterministic strategies make two expressions equal on all no-signalling behaviours.</summary>
    public static void AssertEquivalent(BellTable expected, BellTable actual)
    {
        Assert.Equal(expected.Outcomes, actual.Outcomes);
        IEnumerable<int[][]> strategies = [[]];
        foreach (IReadOnlyList<int> inputs in expected.Outcomes)
        {
            int[][] own = [.. inputs.Aggregate<int, IEnumerable<int[]>>([[]],
                (heads, count) => heads.SelectMany(head => Enumerable.Range(0, count).Select(a => (int[])[.. head, a])))];
            strategies = strategies.SelectMany(_ => own, (others, last) => (int[][])[.. others, last]);
        }

        Assert.All(strategies, strategy => Assert.Equal<Scalar>(expected.ValueOf(strategy), actual.ValueOf(strategy)));
    }
}
