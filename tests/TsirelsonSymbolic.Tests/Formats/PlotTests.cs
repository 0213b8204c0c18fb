using System.Xml.Linq;
using TsirelsonSymbolic.Formats;

namespace TsirelsonSymbolic.Tests.Formats;

public class PlotTests
{
    [Theory]
    [InlineData(-1.58, 1.58, true, false, "−π/2 −π/4 0 π/4 π/2")]
    [InlineData(0.001, 6.283, true, false, "0 π/2 π 3π/2 2π")]
    [InlineData(2, 6, false, true, "2 3 4 5 6")]
    [InlineData(-0.25, 0.35, false, false, "−0.2 −0.1 0.0 0.1 0.2 0.3")]
    public void Ticks_stand_at_round_values(double low, double high, bool isAngle, bool isInteger, string labels)
    {
        var scale = new Scale(new("x") { IsAngle = isAngle, IsInteger = isInteger }, low, high, 0, 100);
        Assert.Equal(labels, string.Join(' ', scale.Ticks().Select(tick => tick.Label)));
    }

    [Fact]
    public void Names_stay_text()
    {
        const string Name = "a</text><b> & \"c\"";
        string[] figures =
        [
            LinePlots.Draw(new(Name), [Name + "\u0001"], markers: true, [new(Name, [[(0, 1), (1, null), (2, 3)]])]),
            HeatMaps.Draw(new(Name), new(Name), [[new(Name + "\u0001", [(0, 0, 1), (0, 1, null), (1, 0, 2)])]]),
        ];
        Assert.All(figures, svg => Assert.Equal(
            [Name, Name, Name + "\uFFFD"],
            XDocument.Parse(svg).Root!.Elements().Select(element => element.Value).Where(text => text.StartsWith('a'))));
    }
}
