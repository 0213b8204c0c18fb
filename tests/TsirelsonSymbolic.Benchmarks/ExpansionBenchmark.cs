using System.Globalization;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Parsing;

namespace TsirelsonSymbolic.Benchmarks;

/// <summary>Times the expansion of SATWAP's squares with a free β, in process, beside SymPy.</summary>
internal static class ExpansionBenchmark
{
    private const string Example = "examples/satwap-sos.bell";
    private const string PeerScript = "tests/TsirelsonSymbolic.Benchmarks/satwap_sos.py";
    private const int LargestForPeer = 16;

    private static readonly int[] Dimensions = [8, 16, 40, 80, 160];

    public static int Compare()
    {
        SourceText source = SourceText.FromFile(Example);
        Console.WriteLine("| d | SymPy | Expansion | Ratio | Growth | Whole derivation | Ratio | Growth |");
        Console.WriteLine("|--:|--:|--:|--:|--:|--:|--:|--:|");

        // The runtime optimises a method only after it has run for a while.
        Fastest(20, () => Derive(source, LargestForPeer));
        (int D, double Expansion, double Whole)? last = null;
        foreach (int d in Dimensions)
        {
            double? peer = d <= LargestForPeer ? Enumerable.Range(0, 3).Min(_ => Peer(d)) : null;
            double expansion = Fastest(4, () => Expand(source, d)), whole = Fastest(4, () => Derive(source, d));
            double? Power(double? ratio) => last is { } before ? Math.Log(ratio!.Value, (double)d / before.D) : null;
            string Cells(double seconds, double? earlier) =>
                FormattableString.Invariant($"{1000 * seconds:0.0} ms | {peer / seconds:0} | {Power(seconds / earlier):d^0.0}");
            Console.WriteLine(FormattableString.Invariant(
                $"| {d} | {peer:0.00 s} | {Cells(expansion, last?.Expansion)} | {Cells(whole, last?.Whole)} |"));
            last = (d, expansion, whole);
        }

        return 0;
    }

    private static Dictionary<string, string> SettingsOf(int d) => new() { ["d"] = d.ToString(CultureInfo.InvariantCulture) };

    /// <summary>Parses the file, builds the squares and brings their sum to normal form.</summary>
    private static void Expand(SourceText source, int d)
    {
        var file = BellReader.ReadFile(source);
        Problem problem = new Interpreter(file, Settings.Read(SettingsOf(d), file)).Problem;
        if (problem.S.Terms.Count != (4 * (d - 1)) + 1)
        {
            throw new InvalidOperationException($"S has {problem.S.Terms.Count} terms at d = {d}");
        }
    }

    private static void Derive(SourceText source, int d) => Tsirelson.Derive(source, new() { Settings = SettingsOf(d), SkipLocalBound = true });

    private static double Peer(int d) => Child.Run("python3", PeerScript, SettingsOf(d)["d"]) is (0, var output, _)
        ? double.Parse(output.Split(' ')[0], CultureInfo.InvariantCulture)
        : throw new InvalidOperationException($"python3 {PeerScript} failed; it needs SymPy");

    /// <summary>Processor seconds, as for the peer. They are averaged over batches, so that collecting the garbage counts.</summary>
    private static double Fastest(int batches, Action work) => Enumerable.Range(0, batches).Min(_ =>
    {
        TimeSpan start = Environment.CpuUsage.TotalTime;
        for (int runs = 1; ; runs++)
        {
            work();
            if ((Environment.CpuUsage.TotalTime - start).TotalSeconds is > 0.3 and var seconds)
            {
                return seconds / runs;
            }
        }
    });
}
