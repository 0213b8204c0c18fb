using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using TsirelsonSymbolic.Tests.Cli;

namespace TsirelsonSymbolic.Tests.Docs;

/// <summary>Runs every bell, console and csharp block of the docs, in a scratch folder that holds examples/.</summary>
/// <remarks>The working directory and the console belong to the whole process, so no other test runs meanwhile.</remarks>
[Collection(nameof(ExampleTests))]
[CollectionDefinition(nameof(ExampleTests), DisableParallelization = true)]
public sealed partial class ExampleTests : IDisposable
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; "
        + "global using System.Threading; global using System.Threading.Tasks;";

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path) is var name
                && (name.StartsWith("System.", StringComparison.Ordinal) || name == "TsirelsonSymbolic.dll"))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly string earlierDirectory = Environment.CurrentDirectory;
    private readonly TextWriter earlierConsole = Console.Out;
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("tsirelson-docs-");

    public ExampleTests()
    {
        Environment.CurrentDirectory = scratch.FullName;
        Directory.CreateDirectory("examples");
        foreach (string path in Directory.GetFiles(Repository.PathOf("examples")))
        {
            File.Copy(path, Path.Combine("examples", Path.GetFileName(path)));
        }
    }

    public static TheoryData<string> Files => Example.PlacesOf("bell");

    public static TheoryData<string> Programs => Example.PlacesOf("csharp");

    public static TheoryData<string> Sessions =>
        [.. Example.All.Where(example => example.Language == "console").Select(example => example.Page).Distinct()];

    public void Dispose()
    {
        Console.SetOut(earlierConsole);
        Environment.CurrentDirectory = earlierDirectory;
        scratch.Delete(recursive: true);
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void A_file_derives_unless_its_first_line_says_refused(string place)
    {
        Example file = Example.At(place);
        string[] settings = [.. Setting().Matches(file.Heading).SelectMany(match => match.Value.Split(' '))];
        CommandRun run = CommandRun.WithInput(file.Text, ["derive", "-", .. settings]);
        bool isRefused = file.Heading.Contains("refused", StringComparison.OrdinalIgnoreCase);
        Assert.True(isRefused ? run.Exit is 1 or 2 : run.Exit == 0, $"Exit code {run.Exit}.\n{run.Error}");
    }

    [Theory]
    [MemberData(nameof(Sessions))]
    public void The_commands_of_a_page_print_what_it_shows(string page)
    {
        List<string> faults = [];
        foreach (Example example in Example.All.Where(example => example.Page == page))
        {
            if (example.FileName is { } name)
            {
                File.WriteAllText(name, example.Text);
            }
            else if (example.Language == "console")
            {
                Assert.StartsWith("$ ", example.Text, StringComparison.Ordinal);
                faults.AddRange(Prompt().Matches(example.Text).Select(FaultOf).OfType<string>().Select(fault => $"{example.Place}: {fault}"));
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public void A_program_compiles_against_the_public_surface_and_prints_what_it_says(string place)
    {
        string source = Example.At(place).Text;
        var compilation = CSharpCompilation.Create(
            "Example",
            [CSharpSyntaxTree.ParseText(source), CSharpSyntaxTree.ParseText(ImplicitUsings)],
            References,
            new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));
        using var image = new MemoryStream();
        string complaints = string.Join('\n', compilation.Emit(image).Diagnostics.Where(each => each.Severity >= DiagnosticSeverity.Warning));
        Assert.True(complaints.Length == 0, complaints);

        using var printed = new StringWriter();
        Console.SetOut(printed);
        Assembly.Load(image.ToArray()).EntryPoint!.Invoke(null, [Array.Empty<string>()]);
        string shown = string.Concat(Promise().Matches(source).Select(match => $"...\n{match.Groups[1].Value}\n")) + "...";
        Assert.True(ShownOutput.Matches(shown, printed.ToString()), $"It printed:\n{printed}");
    }

    [Theory]
    [InlineData("a\n...\nd", "a\nb\nc\nd", true)]
    [InlineData("a ...\nb", "a = 1\n\nb", true)]
    [InlineData("residual 2.2e-16", "residual 0", true)]
    [InlineData("residual 2.2e-16", "residual 2.2e-03", false)]
    [InlineData("a ...", "a = 1\nb", false)]
    [InlineData("...\nbound 2\n...", "a\nbound 2.5\nb", false)]
    public void Only_marked_omissions_and_rounding_errors_are_forgiven(string shown, string printed, bool matches) =>
        Assert.Equal(matches, ShownOutput.Matches(shown, printed));

    private static string? FaultOf(Match prompt)
    {
        var (line, shown) = (prompt.Groups["command"].Value.Replace("\\\n", " ", StringComparison.Ordinal), prompt.Groups["shown"].Value);

        // Showing a file that nothing has written is how a page introduces it.
        if (line.Split(' ') is ["cat", var path] && !File.Exists(path))
        {
            File.WriteAllText(path, shown);
            return null;
        }

        CommandRun run = Shell.Run(line);
        shown = string.IsNullOrWhiteSpace(shown) ? "..." : shown;
        bool hidesFailure = run.Exit != 0 && ShownOutput.Matches(shown, run.Out);
        return ShownOutput.Matches(shown, run.Out + run.Error) && !hidesFailure ? null : $"$ {line}\n{run.Out}{run.Error}";
    }

    [GeneratedRegex(@"--set \w+=[\w/*^-]+")]
    private static partial Regex Setting();

    [GeneratedRegex(@"^\$ (?<command>(?:.*\\\n)*.*)\n(?<shown>(?:(?!\$ ).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Prompt();

    [GeneratedRegex("// prints: (.*)")]
    private static partial Regex Promise();
}
