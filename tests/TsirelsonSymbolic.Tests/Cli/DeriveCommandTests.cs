using System.Text.Json;
using TsirelsonSymbolic.Cli;

namespace TsirelsonSymbolic.Tests.Cli;

public sealed class DeriveCommandTests : IDisposable
{
    private const string Chsh = "param t in (0, pi/2)\nmeasure sz\nmeasure sx\nmix [[cos(t), sin(t)], [sin(t), -cos(t)]]\nreport 2√2 - S/√2";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData("--threads=1", "2")]
    [InlineData("--no-local", null)]
    public void Standard_input_is_derived_at_the_values_set(string option, string? localBound)
    {
        CommandRun run = CommandRun.WithInput(Chsh, "derive", "--set", "t=pi/4", "-", "--format", "json", option);
        Assert.Equal((0, ""), (run.Exit, run.Error));
        using var json = JsonDocument.Parse(run.Out);
        Assert.Equal("2*sqrt(2)", json.RootElement.GetProperty("quantumBound").GetProperty("exact").GetString());
        JsonElement local = json.RootElement.GetProperty("localBound");
        Assert.Equal(localBound, local.ValueKind == JsonValueKind.Null ? null : local.GetProperty("exact").GetString());
    }

    [Theory]
    [InlineData("assert 1 == 2", 1, "<stdin>:1:1: the assertion is false\n    assert 1 == 2\n    ^\n")]
    [InlineData("\nassert 1 = 2", 2, "<stdin>:2:10: ")]
    [InlineData("let x = eye(10^6)", 3, "<stdin>:1:9: past a limit")]
    [InlineData("# nothing", 2, "tsirelson: <stdin> holds no statement")]
    public void A_refusal_has_its_exit_code_and_leaves_the_output_file_alone(string input, int exit, string message)
    {
        string path = Path.Combine(folder.FullName, "result.txt");
        File.WriteAllText(path, "old");
        CommandRun run = CommandRun.WithInput(input, "derive", "-", "--output", path);
        Assert.Equal((exit, "", "old"), (run.Exit, run.Out, File.ReadAllText(path)));
        Assert.StartsWith(message, run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("no such file", "missing.bell")]
    [InlineData("write just 'chsh'", "elsewhere/chsh.bell")]
    [InlineData("NAME=EXPR", "-", "--set", "t")]
    [InlineData("twice", "-", "--set", "t=1", "--set", "t=1/2")]
    [InlineData("latex", "-", "--format", "pdf")]
    [InlineData("--fromat", "--fromat", "json", "-")]
    [InlineData("--numeric", "-", "--tolerance", "1e-3")]
    [InlineData("--standalone", "-", "--standalone", "--format", "json")]
    [InlineData("--threads", "-", "--threads", "0")]
    [InlineData("--watch", "-", "--watch")]
    [InlineData("overwrite", "a.bell", "--output", "./a.bell")]
    public void A_faulty_command_line_exits_2(string words, params string[] arguments)
    {
        CommandRun run = CommandRun.WithInput(Chsh, ["derive", .. arguments]);
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains(words, run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("observable A[1..2] on Alice")]
    [InlineData("let x = 0.5", "--numeric")]
    [InlineData("param d in 2..\nobservable A[1..d] on Alice")]
    public void A_file_that_asks_nothing_is_not_said_to_hold(string file, params string[] options)
    {
        string Output(string text) => CommandRun.WithInput(text, ["derive", "-", .. options]).Out;
        Assert.Contains("nothing to derive", Output(file), StringComparison.Ordinal);
        Assert.Contains("Every assertion holds.", Output(file + "\nassert 1 < 2"), StringComparison.Ordinal);
    }

    [Fact]
    public void Watching_repeats_the_job_after_a_save_until_it_is_interrupted()
    {
        string path = Path.Combine(folder.FullName, "mine.bell");
        File.WriteAllText(path, "first");
        using var interrupt = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        List<string> seen = [];
        CommandRun run = CommandRun.Capture("", terminal => Watcher.Run(terminal with { Interrupt = interrupt.Token }, path, _ =>
        {
            seen.Add(File.ReadAllText(path));
            File.WriteAllText(path, "the second");
            if (seen.Count == 2)
            {
                interrupt.Cancel();
            }

            return seen.Count;
        }));
        Assert.Equal(["first", "the second"], seen);
        Assert.Equal(2, run.Exit);
    }

    [Theory]
    [InlineData("1\n", "sin(x)^2 + cos(x)^2")]
    [InlineData("-2*sqrt(2)\n", "-sqrt(8)")]
    [InlineData("[[0, 1], [-1, 0]]\n", "sz*sx")]
    [InlineData("1\nif x != 0\n", "x/x")]
    [InlineData("cos(a)\n", "sqrt(cos(a)^2)", "--param", "a in (0, pi/2)")]
    [InlineData("{\n  \"format\": 1,\n  \"definitions\": {},\n  \"conditions\": [],\n  \"exact\": \"1/2\",\n  \"value\": 0.5\n}\n", "cos(pi/3)",
        "--format", "json")]
    [InlineData("-a\n", "abs(a)", "--assume", "a < 0")]
    public void Simplify_prints_the_closed_form(string expected, params string[] arguments) =>
        Assert.Equal(new CommandRun(0, expected, ""), CommandRun.Of(["simplify", .. arguments]));

    [Theory]
    [InlineData("sin x")]
    [InlineData("e^x")]
    public void Simplify_takes_no_function_or_constant_for_a_parameter(string expression) =>
        Assert.Equal(2, CommandRun.Of("simplify", expression).Exit);
}
