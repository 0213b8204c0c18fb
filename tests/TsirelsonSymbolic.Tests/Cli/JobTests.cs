using System.CommandLine;
using TsirelsonSymbolic.Cli;

namespace TsirelsonSymbolic.Tests.Cli;

public sealed class JobTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void The_timeout_ends_work_that_never_looks_at_its_token()
    {
        var never = new TaskCompletionSource<int>();
        CommandRun run = Run(_ => never.Task.Result, "--timeout", "0.01");
        never.SetResult(0);
        Assert.Equal((3, "tsirelson: undecided: stopped by --timeout after 0.01 s\n"), (run.Exit, run.Error));
    }

    [Fact]
    public void Ctrl_C_lets_the_work_print_what_it_has()
    {
        CommandRun run = CommandRun.Capture("", terminal => Job.Run(terminal with { Interrupt = new(canceled: true) }, Arguments(), job =>
        {
            job.Write("so far");
            job.Token.ThrowIfCancellationRequested();
            return 0;
        }));
        Assert.Equal(new CommandRun(3, "so far\n", "tsirelson: interrupted\n"), run);
    }

    [Fact]
    public void A_fault_is_one_line_and_undecided()
    {
        CommandRun run = Run(_ => throw new InvalidOperationException("oops"));
        Assert.Equal(3, run.Exit);
        Assert.Matches("^tsirelson: undecided: an internal fault.*oops\\)\n$", run.Error);
    }

    [Fact]
    public void A_file_is_replaced_and_nothing_else_is_left()
    {
        string path = Path.Combine(folder.FullName, "out.tex");
        File.WriteAllText(path, "old");
        Assert.Equal(new CommandRun(0, "", ""), Run(job => Write(job, path)));
        Assert.Equal("√2\n"u8.ToArray(), File.ReadAllBytes(path));

        CommandRun refused = Run(job => Write(job, folder.CreateSubdirectory("sub").FullName));
        Assert.Equal(2, refused.Exit);
        Assert.Contains("it is a folder", refused.Error, StringComparison.Ordinal);
        Assert.Single(folder.GetFiles());
    }

    [Theory]
    [InlineData("nonsense")]
    [InlineData("mine.bell")]
    [InlineData("sweep", "-", "--fast", "--vary", "t")]
    [InlineData("completion")]
    [InlineData("completion", "csh")]
    [InlineData("completion", "bash", "--timeout", "-1")]
    public void A_usage_error_exits_2_and_prints_no_result(params string[] arguments)
    {
        CommandRun run = CommandRun.Of(arguments);
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains("--help", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Examples:", "--help")]
    [InlineData("completion fish | source", "completion", "--help")]
    [InlineData(".", "--version")]
    [InlineData("complete -o default", "completion", "bash")]
    [InlineData("zsh", "[suggest:12]", "completion z")]
    [InlineData("elegant", "[suggest:12]", "examples ele")]
    public void The_command_explains_itself(string words, params string[] arguments)
    {
        CommandRun run = CommandRun.Of(arguments);
        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.Contains(words, run.Out, StringComparison.Ordinal);
    }

    private static int Write(Job job, string path)
    {
        job.Write("√2", path);
        return 0;
    }

    private static ParseResult Arguments(params string[] words) => new RootCommand { Job.Timeout }.Parse(words);

    private static CommandRun Run(Func<Job, int> work, params string[] words) =>
        CommandRun.Capture("", terminal => Job.Run(terminal, Arguments(words), work));
}
