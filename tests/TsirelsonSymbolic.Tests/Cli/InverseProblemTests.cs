using System.Text.Json;

namespace TsirelsonSymbolic.Tests.Cli;

public class InverseProblemTests
{
    private const string Cglmp = """
        let d = 3
        let omega(t) = exp(2*pi*i*t/d)
        let ket(x, a) = [omega((a - x/2 + 1/4)*q) / sqrt(d) for q in 0..d-1]
        measure [ket(x, a) for a in 0..d-1] weights M for x in 1..2

        """;

    private const string Family = """
        let q(t) = cos(t)*sz + sin(t)*sx
        measure q(k*pi/4) for k in -1..1
        target sz
        target sx

        """;

    [Theory]
    [InlineData("[[exp(2*pi*i*k*a/3) for a in 0..2] for k in 1..2]")]
    [InlineData("eye(3)")]
    public void The_printed_mix_line_derives_SATWAP_from_the_CGLMP_measurements(string weights)
    {
        string file = $"let M = {weights}\n{Cglmp}";
        CommandRun found = CommandRun.WithInput(file, "transforms", "-");
        Assert.Contains("ansatz", found.Out, StringComparison.Ordinal);
        AssertDerives($"{file}{found.Out}assert visibility == (1 + 3*sqrt(3))/8", "--set", "beta=pi/4");
    }

    [Fact]
    public void The_blocks_of_U_are_set_with_commands_that_LaTeX_knows()
    {
        string latex = CommandRun.WithInput(
            $"let M = [[1, exp(2*pi*i/3), exp(4*pi*i/3)], [1, exp(4*pi*i/3), exp(2*pi*i/3)]]\n{Cglmp}", "transforms", "-", "--format", "latex").Out;
        Assert.Contains(@"\mathbf{1}_", latex, StringComparison.Ordinal);
        Assert.Contains(@"\operatorname{diag}", latex, StringComparison.Ordinal);
    }

    [Fact]
    public void Operators_that_admit_no_transformation_give_way_to_the_projectors()
    {
        CommandRun found = CommandRun.WithInput(
            $"let M = [[1, 0, 0], [0, 2, 0], [0, 0, 5]]\n{Cglmp}".Replace("weights M", "weights M^x", StringComparison.Ordinal), "transforms", "-");
        Assert.Contains("her projectors", found.Out, StringComparison.Ordinal);
        AssertDerives($"{found.Out}assert visibility == (1 + 3*sqrt(3))/8", "--set", "beta=pi/4");
    }

    [Fact]
    public void Several_generators_multiply_and_avoid_the_names_of_the_file()
    {
        const string File = """
            let beta1 = 3/5
            measure [kron(sz, diag([1, 0])), kron(sz, diag([0, 2]))]
            measure [kron(sx, diag([1, 0])), kron(beta1*sx + 4/5*sz, diag([0, 2]))]

            """;
        using var found = JsonDocument.Parse(CommandRun.WithInput(File, "transforms", "-", "--format", "json").Out);
        Assert.Equal(["beta2", "beta3"],
            found.RootElement.GetProperty("generators").EnumerateArray().Select(g => g.GetProperty("angle").GetString()));
        string statements = string.Join('\n', found.RootElement.GetProperty("statements").EnumerateArray());
        using var derived = JsonDocument.Parse(AssertDerives(File + statements, "--set", "beta2=pi/4", "--set", "beta3=pi/6", "--format", "json"));
        Assert.Equal(2, derived.RootElement.GetProperty("outcomes")[1].GetArrayLength());
    }

    [Theory]
    [InlineData("measure sz", "two measurements")]
    [InlineData("measure sz\nmeasure eye(3)", "dimension 2")]
    public void Transforms_refuses_what_is_not_two_measurements(string file, string message)
    {
        CommandRun run = CommandRun.WithInput(file, "transforms", "-");
        Assert.Equal(2, run.Exit);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_free_weight_takes_a_value_from_the_command_line() =>
        AssertDerives(Family + "assert localBound == 2/3*(1 + sqrt(2))", "--set", "w1=1/3");

    [Theory]
    [InlineData("w1=1/2", "must be positive")]
    [InlineData("w2=1/4", "free only w1")]
    public void A_free_weight_outside_its_range_or_not_free_is_refused(string setting, string message)
    {
        CommandRun run = CommandRun.WithInput(Family, "derive", "-", "--set", setting);
        Assert.Equal(2, run.Exit);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    private static string AssertDerives(string file, params string[] options)
    {
        CommandRun run = CommandRun.WithInput(file, ["derive", "-", .. options]);
        Assert.Equal((0, ""), (run.Exit, run.Error));
        return run.Out;
    }
}
