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

    /// <summary>The CH inequality, with local bound 0, as a paper sets it.</summary>
    public const string LatexCh = """
        \begin{table}[h]
          \centering
          \caption{The inequality $I_{\mathrm{CH}}$, with 2 inputs.}\label{tab:ch}
          \begin{tabular}{l r || r r}
                  & $1$  & $B_1$ & $B_2$ \\
            $1$   &      & $-1$  & $0$   \\ \hline\hline
            $A_1$ & $-1$ & $1$   & $1$   \\
            $A_2$ & $0$  & $1$   & $-1$  \\
          \end{tabular}
        \end{table}
        """;

    public const string TiltedChsh = """
        param alpha in (0, 2)
        observable A[1..2] on Alice
        observable B[1..2] on Bob
        maximize alpha*A[1] + A[1]*(B[1] + B[2]) + A[2]*(B[1] - B[2])
        """;

    public static BellExpression Read(string text, string? notation = null, string? outcomes = null, params string[] settings)
    {
        var values = settings.Select(setting => setting.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
        return BellExpression.Read(new(text, "t"), new() { Notation = Notations.Find(notation), Outcomes = outcomes, Settings = values });
    }

    public static string Bound(this BellExpression expression, bool minimize = false) =>
        expression.LocalBound(new() { Minimize = minimize, Threads = 1 }).Value!.ToString();

    /// <summary>Equal values on all deterministic strategies make two expressions equal on all no-signalling behaviours.</summary>
    public static void AssertEquivalent(BellTable expected, BellTable actual)
    {
        Assert.Equal(expected.Outcomes, actual.Outcomes);
        IEnumerable<int[][]> strategies = expected.Outcomes
            .Select(inputs => inputs.Select(count => Enumerable.Range(0, count)).CartesianProduct())
            .CartesianProduct();
        Assert.All(strategies, strategy => Assert.Equal<Scalar>(expected.ValueOf(strategy), actual.ValueOf(strategy)));
    }
}
