using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Tests.Cli;

namespace TsirelsonSymbolic.Tests;

public class PaperTests
{
    [Fact]
    public async Task Every_claim_comes_out_as_expected()
    {
        var report = PaperReport.Derive();
        string text = report.Render();
        Assert.True(report.IsAsExpected, text);
        Assert.Contains(@"\subsection*{Row 1: equal}", report.Render(new() { Format = "latex" }));
        await Verify(text[..text.IndexOf("\nRow 1:", StringComparison.Ordinal)]).UseFileName("paper-verdicts");
    }

    [Theory]
    [InlineData("claim", "2*sqrt(2)", true)]
    [InlineData("claim", "3", false)]
    [InlineData("misprint", "3", true)]
    [InlineData("misprint", "sqrt(8)", false)]
    public void A_wrong_transcription_is_noticed(string kind, string formula, bool expected)
    {
        var claims = new SourceText($"@section CHSH\n@with chsh\n@{kind} The bound\nassert quantumBound == {formula}\n");
        var report = PaperReport.Derive([claims], null, CancellationToken.None);
        Assert.Equal(expected, report.IsAsExpected);
        Assert.Equal(expected, !report.Render().Contains("UNEXPECTED", StringComparison.Ordinal));
    }

    [Fact]
    public void The_catalogue_holds_every_example_and_derive_takes_its_names()
    {
        Assert.Equal(Directory.GetFiles(Repository.PathOf("examples"), "*.bell").Select(Path.GetFileNameWithoutExtension)
            .Order(StringComparer.Ordinal), Catalogue.Names);
        Assert.Contains("did you mean 'satwap'", Assert.Throws<TsirelsonException>(() => Catalogue.Read("satwp")).Message);
        Assert.Contains("tetrahedron", CommandRun.Of("examples").Out);
        Assert.Equal(File.ReadAllText(Repository.PathOf("examples", "chsh.bell")), CommandRun.Of("examples", "chsh").Out);
        Assert.Contains("2*sqrt(2)", CommandRun.Of("derive", "chsh").Out);
    }
}
