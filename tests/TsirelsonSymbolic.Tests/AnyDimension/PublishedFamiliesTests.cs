using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Language;

namespace TsirelsonSymbolic.Tests.AnyDimension;

/// <summary>Each file asserts the published expression, so deriving it is the test of the formula.</summary>
public class PublishedFamiliesTests
{
    private const string Chain = """
        param m in 2..
        let c = cos(pi/(2*m))
        let s(x) = sin(pi*x/m)

        """;

    [Theory]
    [InlineData("s(1)*B[1] - s(x + 1)*B[x + 1] + s(x)*B[x + 2] weight 1/(4*c^2*s(x)*s(x + 1))")]
    [InlineData("(s(1)/sqrt(s(x)*s(x + 1))*B[1] - sqrt(s(x + 1)/s(x))*B[x + 1] + sqrt(s(x)/s(x + 1))*B[x + 2])/(2*c)")]
    public void The_chained_inequality_is_proved_for_any_number_of_inputs(string squareOfBob) =>
        Assert.Contains("I_Q <= 2*m*cos(pi/(2*m))", Derive(Chain + $"""
        observable A[1..m] on Alice
        observable B[1..m] on Bob
        square A[x] - (B[x] + B[x + 1])/(2*c) for x in 1..m-1
        square A[m] - (B[m] - B[1])/(2*c)
        square {squareOfBob} for x in 1..m-2
        report 2*m*c - c*S
        assert bell == sum(A[x]*(B[x] + B[x + 1]) for x in 1..m-1) + A[m]*(B[m] - B[1])
        """));

    [Fact]
    public void Satwap_is_proved_for_any_number_of_inputs_and_outcomes() => Assert.Contains("proved for all m and d", Derive(Chain + """
        param d in 2..
        unitary A[1..m] order d on Alice
        unitary B[1..m] order d on Bob
        let w = exp(2*pi*i/d)
        let a(k) = w^((2*k - d)/(4*m))/(2*c)
        let z(k) = w^((2*k - d)/(2*m))
        let next(x, k) = A[x]^k*(conj(a(k))*B[x]^(-k) + a(k)*B[x + 1]^(-k))
        square A[x]^k - a(k)*B[x]^k - conj(a(k))*B[x + 1]^k for x in 1..m-1 for k in 1..d-1
        square A[m]^k - a(k)*B[m]^k - conj(a(k))*w^k*B[1]^k for k in 1..d-1
        square s(1)*z(k)^x*B[1]^k - s(x + 1)*B[x + 1]^k + s(x)/z(k)*B[x + 2]^k weight 1/(4*c^2*s(x)*s(x + 1)) for x in 1..m-2 for k in 1..d-1
        assert m*(d - 1) - S/2 == sum(sum(next(x, k) for x in 1..m-1) + A[m]^k*(conj(a(k))*B[m]^(-k) + a(k)/w^k*B[1]^(-k)) for k in 1..d-1)
        """));

    [Fact]
    public void Satwap_in_Fourier_sums_of_projectors_has_cotangents_for_probabilities() => Assert.Contains("proved for all d", Derive("""
        param d in 2..
        projectors P[1..2] outcomes d on Alice
        projectors Q[1..2] outcomes d on Bob
        let w = exp(2*pi*i/d)
        let A(x, k) = sum(w^(k*a)*P[x, a] for a in 1..d)
        let B(y, k) = sum(w^(k*b)*Q[y, b] for b in 1..d)
        let h(k) = w^((2*k - d)/8)/sqrt(2)
        let g(n) = (cot(pi*(n + 1/4)/d) - 1)/2
        square A(1, k) - h(k)*B(1, k) - conj(h(k))*B(2, k) for k in 1..d-1
        square A(2, k) - h(k)*B(2, k) - conj(h(k))*w^k*B(1, k) for k in 1..d-1
        assert 2*(d - 1) - S/2 == sum(g(b - a)*(P[1, a]*Q[1, b] + P[2, a]*Q[2, b]) + g(a - b)*P[1, a]*Q[2, b]
                                      + g(a - b - 1)*P[2, a]*Q[1, b] for a in 1..d for b in 1..d)
        """));

    [Theory]
    [InlineData("satwap-any-d")]
    [InlineData("tavakoli-any-d")]
    public Task Steps(string example)
    {
        Result result = Tsirelson.Derive(SourceText.FromFile(Repository.PathOf("examples", example + ".bell")));
        return Verify(
            [new Target("txt", result.Render(new() { Steps = true })), new Target("tex", result.Render(new() { Steps = true, Format = "latex" }))])
            .UseFileName(example + "-steps").ScrubLinesContaining("residual");
    }

    private static string Derive(string file) => Tsirelson.Derive(new SourceText(file)).ToString();
}
