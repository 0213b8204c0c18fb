using System.Xml.Linq;
using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Tests.Cli;

namespace TsirelsonSymbolic.Tests.Commands;

public class SweepTests
{
    // CHSH at t = pi/4. The local bound is max(cos t, sin t), by hand.
    private const string Rotated = "param t in (0, pi/2)\nmeasure sz\nmeasure sx\nmix [[cos(t), sin(t)], [-sin(t), cos(t)]]\nreport 1 - S/4";

    private const string Satwap = """
        param d in 2..
        param beta in (0, pi/2)
        unitary A[1..2] order d on Alice
        unitary B[1..2] order d on Bob
        let phase(k) = exp(i*beta*(1 - 2*k/d))
        let h(k) = exp(i*pi*k/d)
        square A[1]^k - phase(k)*(cos(beta)*B[1]^k - i*sin(beta)/h(k)*B[2]^k) for k in 1..d-1
        square A[2]^k - phase(k)*(-i*sin(beta)*h(k)*B[1]^k + cos(beta)*B[2]^k) for k in 1..d-1
        report 2*(d-1) - S/2
        """;

    [Fact]
    public void Satwap_follows_the_papers_formula_in_beta_and_d()
    {
        SweepResult result = Run(Satwap, "beta=0..pi/2:6", "d=2,3,4");
        Assert.Equal(21, result.Points.Count);
        foreach (SweepPoint point in result.Points)
        {
            double beta = Math.Min(point.Values[0], (Math.PI / 2) - point.Values[0]), d = point.Values[1];
            double Cot(double x) => 1 / Math.Tan(x / d);
            double local = (Math.Sin(2 * beta) / 2 * ((2 * Cot(beta)) - Cot(beta + (Math.PI / 2)) + Cot((Math.PI / 2) - beta))) - 2;
            Assert.Equal(local, point.LocalBound!.Value, 1e-9);
            Assert.Equal(2 * (d - 1) / local, point.Ratio!.Value, 1e-9);
            Assert.Null(point.Visibility);
        }
    }

    [Fact]
    public void The_best_point_is_found_between_those_of_the_grid()
    {
        SweepResult result = Run(Rotated, "t=0.1..1.3:3");
        Assert.Equal(Math.PI / 4, Assert.Single(result.HighestRatios).Values[0], 1e-6);
        Assert.Equal(Math.Sqrt(0.5), Assert.Single(result.LowestVisibilities).Visibility!.Value, 1e-6);
    }

    [Fact]
    public void Open_ends_are_sampled_just_inside()
    {
        IReadOnlyList<SweepPoint> points = Run(Rotated, "t").Points;
        Assert.Equal(41, points.Count);
        Assert.Equal(Math.PI / 8000, points[0].Values[0], 1e-15);
        Assert.All(points, p => Assert.Equal(Math.Max(Math.Cos(p.Values[0]), Math.Sin(p.Values[0])), p.LocalBound!.Value, 1e-10));
    }

    [Fact]
    public void A_point_where_the_family_degenerates_is_derived_on_its_own()
    {
        // At t = 0 Bob's two operators commute and share an input.
        const string File = "param t in [0, 2)\nmeasure sz\nmeasure cos(t)*sz + sin(t)*sx\nmix [[1, 1], [1, -1]]/sqrt(2)";
        SweepPoint point = Run(File, "t=0,1").Points[0];
        Result exact = Tsirelson.Derive(new SourceText(File), new() { Settings = new Dictionary<string, string> { ["t"] = "0" } });
        Assert.Equal(exact.LocalBound!.ToComplex().Real, point.LocalBound!.Value, 1e-12);
    }

    [Fact]
    public void Refused_points_are_empty_cells_with_their_reason()
    {
        string[] rows = Run("param c in (0, 2)\nmeasure sz\nmeasure sx\nmix [[c, 4/5], [4/5, -c]]", "c=3/5,1,3").ToCsv().Split('\n');
        Assert.Equal("file,c,quantum_bound,local_bound,ratio,visibility,note", rows[0]);
        Assert.Equal("<text>,0.6,4,3.2,1.25,0.8,", rows[1]);
        Assert.StartsWith("<text>,1,,,,,\"U is not unitary", rows[2], StringComparison.Ordinal);
        Assert.Contains("outside the domain", rows[3], StringComparison.Ordinal);
    }

    [Fact]
    public void Several_files_share_a_plot_and_their_names_stay_text()
    {
        SourceText[] files =
            [new(Rotated, "=1+1,\"x\".bell"), new("let s = 1\n" + Rotated.Replace("sx", "s*sx", StringComparison.Ordinal), "<b>&\u0001.bell")];
        SweepResult result = Sweep.Run(files, new() { Vary = ["t=0..pi/2:4"], Settings = new Dictionary<string, string> { ["s"] = "2" } });
        Assert.StartsWith("\"'=1+1,\"\"x\"\".bell\",", result.ToCsv().Split('\n')[1], StringComparison.Ordinal);
        Assert.Superset(
            new HashSet<string> { "=1+1,\"x\"", "<b>&\uFFFD", "t", "π/4", "quantum bound / local bound", "critical visibility" }, Labels(result));
    }

    [Fact]
    public void Two_fine_axes_give_heat_maps()
    {
        SweepResult result =
            Run("param theta2 in (0, 2)\n" + Rotated.Replace("sx", "theta2*sx", StringComparison.Ordinal), "t=0..pi/2:10", "θ₂=0..2:10");
        Assert.Contains("θ₂", Labels(result));
        Assert.InRange(result.ToSvg().Split("crispEdges").Length, 2 * 121, 3 * 141);
        Assert.Equal(Math.Sqrt(0.5), result.LowestVisibilities[0].Visibility!.Value, 1e-6);
    }

    [Theory]
    [InlineData("did you mean 'beta'", "--vary", "bta=0..1")]
    [InlineData("needs a value for d", "--vary", "beta=0..1")]
    [InlineData("twice", "--vary", "d=2,3", "--set", "d=2")]
    [InlineData("empty", "--vary", "beta=1..0")]
    [InlineData("STEPS", "--vary", "beta=0..1:0")]
    [InlineData("whole numbers", "--vary", "d=2..5:2")]
    [InlineData("must be real", "--vary", "beta=i,1")]
    [InlineData("two fixed ends", "--vary", "d")]
    [InlineData("outside the domain", "--vary", "beta=2..3:2", "--set", "d=2")]
    [InlineData(".svg", "--vary", "beta", "--plot", "out.png")]
    public void Bad_options_are_explained(string cause, params string[] options)
    {
        CommandRun run = CommandRun.WithInput(Satwap, ["sweep", "-", .. options]);
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_command_prints_the_table_and_writes_the_plot()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        string plot = Path.Combine(folder.FullName, "plot.svg");
        CommandRun run = CommandRun.WithInput(Rotated, "sweep", "-", "--vary", "t=pi/6,pi/4", "--plot", plot);
        Assert.Equal("svg", XDocument.Load(plot).Root!.Name.LocalName);
        folder.Delete(recursive: true);
        Assert.Equal(0, run.Exit);
        Assert.EndsWith("<stdin>,0.7853981634,1,0.7071067812,1.414213562,0.7071067812,\n", run.Out, StringComparison.Ordinal);
        Assert.StartsWith("highest ratio     1.41421356  at t = 0.7853982", run.Error, StringComparison.Ordinal);
    }

    private static SweepResult Run(string file, params string[] vary) => Sweep.Run([new SourceText(file)], new() { Vary = vary });

    private static HashSet<string> Labels(SweepResult result) =>
        [.. XDocument.Parse(result.ToSvg()).Descendants().Where(e => e.Name.LocalName == "text").Select(e => e.Value)];
}
