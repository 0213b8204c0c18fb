using System.Text;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Parsing;

namespace TsirelsonSymbolic.Tests.Language;

public class SourceTextTests
{
    private const string Sample = "let θ = √2 # Grüße\nmix U†\n";

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16LE")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32LE")]
    [InlineData("utf-32BE")]
    public void Unicode_is_read_with_any_mark_and_line_end(string name)
    {
        foreach (string saved in new[] { Sample, "\uFEFF" + Sample, Sample.Replace("\n", "\r\n", StringComparison.Ordinal),
            Sample.Replace('\n', '\r') })
        {
            Assert.Equal(Sample, Read(Encoding.GetEncoding(name).GetBytes(saved)).Text);
        }
    }

    [Fact]
    public void A_code_page_is_read_where_it_cannot_matter()
    {
        SourceText source = Read([.. "mix U"u8, 0x86, .. " # Gr"u8, 0xFC]);
        Assert.Equal("mix U† # Grü", source.Text);
        Assert.Single(BellReader.ReadFile(source));
    }

    [Fact]
    public void A_name_in_an_unknown_code_page_is_refused() =>
        Assert.Contains("UTF-8", Assert.Throws<TsirelsonException>(() => BellReader.ReadFile(Read([.. "let "u8, 0xE8, .. " = 1"u8]))).Message,
            StringComparison.Ordinal);

    [Fact]
    public void A_binary_file_is_refused() =>
        Assert.Contains("not a text file", Assert.Throws<TsirelsonException>(() => Read([0x50, 0x4B, 3, 4, 0, 0, 8, 0, 0, 0, 1, 1])).Message,
            StringComparison.Ordinal);

    private static SourceText Read(byte[] bytes) => SourceText.FromStream(new MemoryStream(bytes), "sample");
}
