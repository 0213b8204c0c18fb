namespace TsirelsonSymbolic.Tests.Cli;

public sealed class OutputFileTests : IDisposable
{
    private const string Input = "param t in (0, 1)\nmeasure sz\nmeasure sx\nmix [[cos(t), sin(t)], [sin(t), -cos(t)]]\n";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData("derive")]
    [InlineData("transforms")]
    [InlineData("local", "--set", "t=1/2")]
    [InlineData("sweep", "--vary", "t=1/2")]
    public void No_command_writes_over_its_input(params string[] command)
    {
        string path = PathOf("mine.bell");
        File.WriteAllText(path, Input);
        File.CreateSymbolicLink(PathOf("link"), path);
        foreach (string output in new[] { PathOf("./mine.bell"), PathOf("link") })
        {
            CommandRun run = CommandRun.Of([.. command, path, "--output", output]);
            Assert.Equal((2, Input), (run.Exit, File.ReadAllText(path)));
            Assert.Contains("would overwrite the input", run.Error, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("lost/result.txt", "its folder does not exist")]
    [InlineData(".", "it is a folder")]
    public void A_path_that_cannot_be_written_is_refused_before_the_work(string path, string cause)
    {
        CommandRun run = CommandRun.WithInput("assert 1 == 2", "derive", "-", "--output", PathOf(path));
        Assert.Equal(2, run.Exit);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_table_and_the_plot_need_a_file_each()
    {
        CommandRun run = CommandRun.WithInput(Input, "sweep", "-", "--vary", "t=1/2", "--output", PathOf("a.svg"), "--plot", PathOf("a.svg"));
        Assert.Equal(2, run.Exit);
        Assert.Empty(folder.GetFiles());
    }

    [Fact]
    public void A_link_is_written_through()
    {
        File.WriteAllText(PathOf("target"), "old");
        File.CreateSymbolicLink(PathOf("link"), PathOf("target"));
        Assert.Equal(0, CommandRun.Of("simplify", "1 + 1", "--output", PathOf("link")).Exit);
        Assert.Equal("2\n", File.ReadAllText(PathOf("target")));
    }

    private string PathOf(string name) => Path.Combine(folder.FullName, name);
}
