using System.Text.RegularExpressions;
using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Language;

namespace TsirelsonSymbolic.Tests.Language;

/// <summary>Whatever the text, the answer is a result or a refusal. TSIRELSON_FUZZ_ROUNDS asks for a longer run.</summary>
public partial class FuzzTests
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("TSIRELSON_FUZZ_ROUNDS"), out int rounds) ? rounds : 400;

    private static readonly string[] Seeds =
    [
        """
        let r = sqrt(2)
        measure sz
        measure [sx]
        mix [[1, 1], [1, -1]] / r
        merge off
        report 2*r - S/r
        assert bob[1] == (sz + sx)/r
        """,
        """
        let d = 2
        measure eye(d) weights [[1, -1]]
        measure fourier(d) weights [[1, -1]]
        mix complete([[3/5, 4/5]])
        assert localBound < quantumBound
        """,
        """
        observable A[1..2] on Alice
        unitary B[1..2] order 2 on Bob
        square A[x] - B[x]† weight 1/2 for x in 1..2
        strategy A[x] = sz for x in 1..2
        strategy B[x] = sz for x in 1..2
        state [1, 0, 0, 0]
        """,
        """
        projectors P[1..2] outcomes 3 on A
        operator Q[0..1] spectrum [1, 0, -1] on B
        maximize sum(P[x, a]*Q[x - 1]^2 for x in 1..2 for a in 1..2)
        """,
        """
        param t in (0, pi/2]
        assume t < 1
        let f(x, a) = a cos(x)²
        assert f(t, 2) - 1 == cos(2 t)
        """,
        """
        param d in 2..
        unitary A[1..1] order d on Alice
        projectors P[1..1] outcomes d on Bob
        square A[1]^k - P[1, k] weight k for k in 1..d-1
        assert sum(k for k in 1..d) == d*(d + 1)/2
        """,
    ];

    private static readonly string[] Pieces =
    [
        "(", ")", "[", "]", ",", "..", "+", "-", "*", "/", "^", "†", "√", "⊗", "²", "=", "==", "<", "\n", "#", "\\", ".",
        "0", "1", "3", "-1", "0.5", "[]", "[1, 0]", "i", "pi", "S", "sx", "A", "x", "d", "𝜃", "𝒜",
        "for", "in", "on", "weight", "let", "sum", "eye", "bell", "measure", "square",
    ];

    private static readonly string[] Leaves =
        ["0", "1", "2", "-1", "1/2", "i", "pi", "t", "sx", "[]", "[1, 0]", "[[1, 2]]", "[sx, sz]", "[[1], []]", "A", "A[1]", "P[1, 2]", "S"];

    private static readonly string[] Shapes =
    [
        "(@ + @)", "(@ * @)", "(@ / @)", "(@)^(@)", "(@ ⊗ @)", "(@)†", "(@)[@]", "(@)[@, @]", "[@, @]", "[@]", "[@ for k in @..@]",
        "sum(@)", "prod(@)", "delta(@, @)", "root(@, @)", "max(@)", "min(@, @)", "sqrt(@)", "tan(@)", "abs(@)",
        "eye(@)", "diag(@)", "block(@)", "block([[@, @]])", "proj(@)", "fourier(@)", "complete(@)", "transpose(@)", "trace(@)", "len(@)",
    ];

    private static readonly string[] Uses =
    [
        "assert @ == @", "assert @ <= @", "assume @ < @", "square @ weight @", "report @", "maximize @",
        "strategy A[1] = @", "strategy P[1] = @", "state @", "operator C[1..1] spectrum @ on Bob", "param u in (@, @)",
    ];

    [Fact]
    public void Mutated_files_never_crash() => Survive(random =>
    {
        List<string> tokens = [.. Token().Matches(Pick(random, Seeds)).Select(match => match.Value)];
        for (int edits = random.Next(1, 3); edits > 0; edits--)
        {
            int at = random.Next(tokens.Count);
            tokens[at] = random.Next(4) switch
            {
                0 => "",
                1 => $"{tokens[at]} {Pick(random, Pieces)}",
                2 => Pick(random, [.. tokens]),
                _ => Pick(random, Pieces),
            };
        }

        return string.Concat(tokens);
    });

    [Fact]
    public void Ill_typed_expressions_never_crash() => Survive(random => random.Next(5) == 0
        ? Filled(random, Pick(random, ["measure @\nmix [[1]]", "measure @ weights @\nmix [[1]]", "measure sz\nmix @", "measure sz\ntarget @"]), 1)
        : "param t in (0, 1)\nobservable A[1..1] on Alice\nprojectors P[1..1] outcomes 2 on Bob\n" + Filled(random, Pick(random, Uses), 2));

    [Fact]
    public void Ill_typed_expressions_in_a_symbolic_dimension_never_crash() => Survive(random =>
        "param t in 2..\nobservable A[1..t] on Alice\nprojectors P[1..1] outcomes t on Bob\n"
        + Filled(random, Pick(random, Uses), 2) + Pick(random, ["", " for j in 1..t"]));

    private static void Survive(Func<Random, string> generate)
    {
        var random = new Random(7);
        List<string> crashes = [];
        int accepted = 0;
        for (int round = 0; round < Rounds; round++)
        {
            string text = generate(random);
            Exception? error = Record.Exception(() => Tsirelson.Derive(new SourceText(text)).Render());
            accepted += error is null ? 1 : 0;
            if (error is not (null or TsirelsonException))
            {
                crashes.Add($"{text}\n{string.Join('\n', error.ToString().Split('\n').Take(5))}");
            }
        }

        Assert.True(crashes.Count == 0, string.Join("\n\n", crashes.Take(10)));
        Assert.InRange(accepted, 1, Rounds - 1);
    }

    private static string Filled(Random random, string shape, int depth) => string.Concat(shape.Select(c =>
        c != '@' ? c.ToString() : depth == 0 || random.Next(2) == 0 ? Pick(random, Leaves) : Filled(random, Pick(random, Shapes), depth - 1)));

    private static string Pick(Random random, string[] choices) => choices[random.Next(choices.Length)];

    [GeneratedRegex(@"\w+ ?|\.\.|== ?|[\s\S] ?")]
    private static partial Regex Token();
}
