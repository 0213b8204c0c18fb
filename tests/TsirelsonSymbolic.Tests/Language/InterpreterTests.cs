using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Tests.Language;

public class InterpreterTests
{
    private const string Chsh = "measure sz\nmeasure sx\nmix [[1, 1], [1, -1]] / sqrt(2)\n";
    private const string Declared = "observable A[1..2] on Alice\nobservable B[1..2] on Bob\n";
    private const string Squares = Declared + "square A[x] - (B[1] - (-1)^x*B[2])/sqrt(2) for x in 1..2\n";

    [Theory]
    [InlineData("-2^2", "-4")]
    [InlineData("2^3^2", "512")]
    [InlineData("2^-2 + 0.1 + 1e-3", "351/1000")]
    [InlineData("(-8)^(1/3)", "1 + i*sqrt(3)")]
    [InlineData("tan(pi/3) cot(pi/6) + sec(pi/3) + csc(pi/6)", "7")]
    [InlineData("[re(2 + 3i), im(2 + 3i), conj(2 + 3i), abs(3 + 4i), (2i)†]", "[2, 3, 2 - 3i, 5, -2i]")]
    [InlineData("[max(1, 3, 2), min([1, -3]), delta(2, sqrt(4)), delta(1, 2), len(sx), trace(eye(3))]", "[3, -3, 1, 0, 2, 3]")]
    [InlineData("[root([-2, 0, 1], 1), root([1, 0, 1], 2)]", "[-sqrt(2), i]")]
    [InlineData("[10*j + k for j in 1..3 for k in j..2]", "[11, 12, 22]")]
    [InlineData("[sum(k for k in 1..3000), prod(k for k in 1..5), sum(k for k in 1..0), prod(k for k in 1..0), sum([1, 2])]",
        "[4501500, 120, 0, 1, 3]")]
    [InlineData("prod([sx, sy]) + sum(sx for k in 1..0)", "[[i, 0], [0, -i]]")]
    [InlineData("[sy[1], sy[2]] + [[sy[2, 1], 0], [0, sy[1][2]]]", "[[i, -i], [i, -i]]")]
    [InlineData("[[1, 2], [3, 4]] * [5, 6]", "[17, 39]")]
    [InlineData("[[1, 2], [3, 4]]^-1", "[[-2, 1], [3/2, -1/2]]")]
    [InlineData("[[1, i], [0, 1]]† + [[1, i], [0, 1]]ᵀ", "2 eye(2)")]
    [InlineData("[1, i]† * sy * [1, i]", "2")]
    [InlineData("[1, i] * [1, i]†", "2 proj([1, i]/√2)")]
    [InlineData("[1, 2] ⊗ [3, 4]", "[3, 4, 6, 8]")]
    [InlineData("kron(sz, sx)", "[[0, 1, 0, 0], [1, 0, 0, 0], [0, 0, 0, -1], [0, 0, -1, 0]]")]
    [InlineData("block([[2, 0], [0, diag([3, 4])]])", "[[2, 0, 0], [0, 3, 0], [0, 0, 4]]")]
    [InlineData("block([[[[1, 2]]], [sx]])", "[[1, 2], [0, 1], [1, 0]]")]
    [InlineData("fourier(4)[2]", "[1, i, -1, -i]/2")]
    [InlineData("complete([[3/5, 4/5]])", "[[3, 4], [4, -3]]/5")]
    public void An_expression_has_its_value_and_no_other(string expression, string value)
    {
        Derive($"assert {expression} == {value}");
        Assert.Equal(Failure.Refuted, Refusal($"assert {expression} == 2*({value})").Failure);
    }

    [Theory]
    [InlineData("param delta in (0, 1)\nassert delta(1, 1)*delta == δ")]
    [InlineData("let sx = 2\nlet r = 3\nlet r(x) = sx*x\nassert r(r) == 6")]
    [InlineData("assert sx^2 == eye(2)\nlet sx = 2")]
    [InlineData("let k = 5\nlet f(x) = x + k\nassert f(k) == k + 5 for k in 1..2")]
    [InlineData("let f(n) = 1 + sum(f(k) for k in 1..n-1)\nassert f(5) == 16")]
    [InlineData("let trace(x) = x + 1\nassert trace(1) == 2")]
    [InlineData("let w = exp(i*pi/2)\nlet w = i\nassert w^2 == -1")]
    [InlineData("assert 1 < sqrt(2) <= 3/2 != i")]
    [InlineData(Declared + "observable A[3..3] on Alice\nassert A[3] ⊗ B[1] == B[1]*A[3]^3")]
    [InlineData(Declared + "let T = S - 1\nsquare A[1]\nassert T == 2\nsquare B[1] weight 2")]
    [InlineData(Chsh + "let I = 2√2 - S/√2\nreport I\nassert I == bell\nassert bell == A[1]*(B[1] + B[2]) + A[2]*(B[1] - B[2])")]
    [InlineData(Chsh + "assert [quantumBound, localBound, visibility] == [4, 2√2, 1/√2]")]
    [InlineData(Chsh + "assert bob[2] == (sz - sx)/√2\nassert measurement(1, 1)[1] == diag([1, 0])")]
    public void A_true_file_is_accepted(string file) => Assert.Null(Record.Exception(() => Derive(file)));

    [Theory]
    [InlineData("param gamma in (0, 1)\nlet x = cos(gama)", "2:13", "did you mean 'gamma'")]
    [InlineData("param θ in (0, 1)\nlet x = exp(iθ)", "2:13", "did you mean 'i*theta'")]
    [InlineData(Declared + "maximize A₁B₂", "3:10", "did you mean 'A[1]*B[2]'")]
    [InlineData("param φ in (0, 1)\nlet x = varphi", "2:9", "did you mean 'phi'")]
    [InlineData("let x = cos(1) + isin(1)", "1:18", "did you mean 'i*sin(...)'")]
    [InlineData("let x = Sqrt[2]", "1:9", "did you mean 'sqrt(...)'")]
    [InlineData("let x = 1 + 1 + sx", "1:9", "a number and a 2×2 matrix")]
    [InlineData("let x = exp(i*sz)", "1:9", "cos(t)*eye(n)")]
    [InlineData("let x = sqr(2)", "1:9", "did you mean 'sqrt'")]
    [InlineData("let x = y\nlet y = 1", "1:9", "'y'")]
    [InlineData("assert y == 1\nlet y = 1", "1:8", "before it is defined")]
    [InlineData("let a = 2\nlet x = a (1 + a)", "2:9", "a*(...)")]
    [InlineData("let x = sin pi", "1:9", "sin(x)")]
    [InlineData("let x = e^2", "1:9", "exp(x)")]
    [InlineData("let x = [1, 2][0]", "1:9", "count from 1")]
    [InlineData("let x = [sx[k, 1] for k in 1..3]", "1:10", "Here k = 3")]
    [InlineData("let x = sx + eye(3)", "1:12", "a 2×2 matrix and a 3×3 matrix")]
    [InlineData("let x = 1 + sx", "1:11", "eye(2)")]
    [InlineData("let x = sx*[1, 2, 3]", "1:11", "a 2×2 matrix by a list of 3 numbers")]
    [InlineData("mix [[1, 0], [1]]", "1:5", "unequal lengths")]
    [InlineData("let x = block([[sx, eye(3)]])", "1:9", "heights 2 and 3")]
    [InlineData("let x = 1/(sqrt(2)*sqrt(3) - sqrt(6))", "1:10", "division by zero")]
    [InlineData("let x = eye(5/2)", "1:9", "whole number")]
    [InlineData("let f(x) = x\nlet y = f(1, 2)", "2:9", "1 argument, not 2")]
    [InlineData("let x = 1\nlet x = 2", "2:5", "already defined on line 1")]
    [InlineData("let sin(x) = x", "1:5", "built-in")]
    [InlineData("param a in (1, 0)", "1:7", "empty")]
    [InlineData("param a in (0, 1)\nassume a > 2", "2:1", "empty")]
    [InlineData("param a in (0, 1)\nassume a == 1/2", "2:1", "equation")]
    [InlineData("param d in 2..\nmeasure eye(d)\nmix [[1]]", "1:7", "--set d=")]
    [InlineData(Declared + "square A1", "3:8", "did you mean 'A[1]'")]
    [InlineData(Declared + "square A[0]", "3:8", "A[1..2]")]
    [InlineData(Declared + "square A[1] - S", "3:15", "comes out of the derivation")]
    [InlineData(Chsh + "report 1 - S^2", "4:8", "q - c*S")]
    [InlineData(Chsh + "report 1 - S\nreport 2 - S", "5:", "twice")]
    public void A_mistake_is_named_where_it_stands(string file, string place, string words)
    {
        TsirelsonException error = Refusal(file);
        Assert.Equal(Failure.BadInput, error.Failure);
        Assert.StartsWith($"test.bell:{place}", error.Message, StringComparison.Ordinal);
        Assert.Contains(words, error.Diagnostics[0].Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("assert sx*sy == sy*sx", "in entry [1, 1] is 2*i")]
    [InlineData("assert k^2 == k for k in 0..2", "Here k = 2")]
    [InlineData("assert sqrt(10^40 + 1) <= 10^20", "5E-21")]
    [InlineData("param a in (0, pi)\nassert abs(cos(a)) == cos(a)", "false at a = ")]
    [InlineData(Declared + "assert A[1]*A[2] == A[2]*A[1]", "coefficient of A[1]*A[2] is 1")]
    [InlineData("let p = proj([1, 1])", "not normalised")]
    [InlineData(Chsh + "report 1 + S", "positive")]
    [InlineData(Chsh + "assert localBound == 3", "false")]
    public void A_false_claim_is_refuted_with_its_reason(string file, string words)
    {
        TsirelsonException error = Refusal(file);
        Assert.Equal(Failure.Refuted, error.Failure);
        Assert.Contains(words, error.Diagnostics[0].Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("let f(x) = f(x)\nlet y = f(1)", "recursion")]
    [InlineData("let x = 9^(9^(9^9))", "exponent")]
    [InlineData("let x = sx^(10^9)", "exponent")]
    [InlineData("let x = eye(10^6)", "dimension")]
    [InlineData("let x = fourier(10^30)", "at most")]
    [InlineData("let x = sum(k for k in 1..10^12)", "range")]
    [InlineData("let x = 1e999999999999", "digits")]
    [InlineData("let m = eye(600)\nlet x = [m, m, m]", "entries")]
    public void Past_a_limit_the_answer_is_undecided(string file, string words)
    {
        TsirelsonException error = Refusal(file);
        Assert.Equal(Failure.Undecided, error.Failure);
        Assert.Contains(words, error.Diagnostics[0].Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Squares + "report 2√2 - S/√2")]
    [InlineData(Squares + "report A[1]*(B[1] + B[2]) + A[2]*(B[1] - B[2])")]
    [InlineData(Chsh + "report (4 - S)/√2")]
    public void A_report_scales_both_bounds(string file)
    {
        Result result = Derive(file);
        Assert.Equal(2 * Scalar.Sqrt(2), result.QuantumBound);
        Assert.Equal(2, result.LocalBound!);
    }

    [Theory]
    [InlineData("strategy P[1] = fourier(2)")]
    [InlineData("strategy P[1] = [(eye(2) + sx)/2, (eye(2) - sx)/2]")]
    [InlineData("strategy P[1, b] = proj(fourier(2)[b]) for b in 1..2")]
    public void Projectors_take_a_basis_or_one_matrix_each(string strategy)
    {
        Result result = Derive(
            $"observable A[1..1] on Alice\nprojectors P[1..1] outcomes 2 on Bob\nsquare A[1] - P[1, 1] + P[1, 2]\nstrategy A[1] = sx\n{strategy}");
        Assert.True(result.Derivation!.Saturated);
    }

    [Fact]
    public void A_divisor_is_a_condition_even_where_it_cancels()
    {
        Result result = Derive("param a in (0, 2)\nassert (a - 1)/(a - 1) == 1");
        Scalar divisor = Assert.Single(result.Derivation!.Conditions).Expression;
        Assert.Equal((result.Derivation.Domain.Parameters[0].Value - 1).Pow(2), divisor.Pow(2));
    }

    [Theory]
    [InlineData("β", "pi/d", null)]
    [InlineData("beta", "pi/2", "outside the domain of beta, (0, pi/2)")]
    [InlineData("beta", "0", "outside")]
    [InlineData("beta", "1/2", "assumption is false")]
    [InlineData("beta", "i", "real")]
    [InlineData("beta", "1 +", "--set beta:1:3")]
    [InlineData("bet", "1", "did you mean 'beta'")]
    public void A_setting_is_held_to_its_domain(string name, string value, string? words)
    {
        const string File = "let d = 2\nparam n in 1..3\nparam beta in (0, pi/2)\nassume beta > 1/2\nassert tan(beta) + d + n == 8";
        Exception? error = Record.Exception(() => Derive(File, new() { ["d"] = "4", ["n"] = "3", [name] = value }));
        Assert.Equal(words is null ? null : Failure.BadInput, (error as TsirelsonException)?.Failure);
        Assert.Contains(words ?? "accepted", error?.Message ?? "accepted", StringComparison.Ordinal);
    }

    [Fact]
    public void A_cancelled_token_stops_the_work()
    {
        using var stop = new CancellationTokenSource();
        var options = new DeriveOptions { Progress = (_, _) => stop.Cancel() };
        Assert.ThrowsAny<OperationCanceledException>(() => Tsirelson.Derive(new SourceText(Chsh), options, stop.Token));
    }

    private static Result Derive(string file, Dictionary<string, string>? settings = null) =>
        Tsirelson.Derive(new SourceText(file, "test.bell"), new() { Settings = settings ?? [] });

    private static TsirelsonException Refusal(string file) => Assert.Throws<TsirelsonException>(() => Derive(file));
}
