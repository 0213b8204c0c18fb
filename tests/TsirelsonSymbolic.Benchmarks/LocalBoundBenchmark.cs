using System.Diagnostics;
using System.Globalization;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Benchmarks;

/// <summary>Times the local bound of correlation matrices beside kmn-programming, in one run, and checks that both agree.</summary>
internal static class LocalBoundBenchmark
{
    public const string ChildCommand = "local-bound-once";

    // The peer's speed depends much on the order of the rows, so it is given the best of its three.
    private static readonly string[] PeerOrders = ["nosort", "asum", "b"];

    public static int Compare(string peer, string[] matrices)
    {
        Console.WriteLine("| Matrix | Bound | Peer | New process | Ratio | Search | Ratio | Two threads | Gain | Peak memory |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (string matrix in matrices)
        {
            BellTable table = Read(matrix);
            string bound = Solve(table, threads: 1);
            string memory = "";
            double process = Fastest(3, bound, () => (memory = RunSelf(matrix)).Split(' ')[0]);
            double one = Fastest(9, bound, () => Solve(table, threads: 1));
            double two = Fastest(9, bound, () => Solve(table, threads: 2));
            double? theirs = peer != "-" && File.Exists(matrix)
                ? PeerOrders.Min(order => Fastest(3, bound, () => Child.Run(peer, matrix, "--silent", "--sort", order).Output))
                : null;
            Console.WriteLine(string.Create(
                CultureInfo.InvariantCulture,
                $"| {Path.GetFileName(matrix)} | {bound} | {theirs:0.00 s} | {process:0.00 s} | {theirs / process:0.0} "
                + $"| {one:0.000 s} | {theirs / one:0.0} | {two:0.000 s} | {one / two:0.00} | {memory.Split(' ')[1]} MB |"));
        }

        return 0;
    }

    /// <summary>What a new process does: it prints the bound, found on one thread, and its peak memory in MB.</summary>
    public static int SolveOnce(string matrix)
    {
        Console.WriteLine($"{Solve(Read(matrix), threads: 1)} {Process.GetCurrentProcess().PeakWorkingSet64 >> 20}");
        return 0;
    }

    private static string Solve(BellTable table, int threads) =>
        LocalBoundSearch.Maximize(table, new() { Threads = threads }).Value.AsRational!.Value.ToString();

    // The shortest wall time, which other work on the machine disturbs least. Slow runs are not repeated.
    private static double Fastest(int runs, string expected, Func<string> work)
    {
        double fastest = double.PositiveInfinity;
        for (var total = Stopwatch.StartNew(); runs > 0 && total.Elapsed.TotalSeconds < 5; runs--)
        {
            long start = Stopwatch.GetTimestamp();
            string answer = work();
            fastest = Math.Min(fastest, Stopwatch.GetElapsedTime(start).TotalSeconds);
            if (answer != expected)
            {
                throw new InvalidOperationException($"one run found {answer}, another {expected}");
            }
        }

        return fastest;
    }

    private static string RunSelf(string matrix) => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? Child.Run(Environment.ProcessPath!, Environment.GetCommandLineArgs()[0], ChildCommand, matrix).Output
        : Child.Run(Environment.ProcessPath!, ChildCommand, matrix).Output;

    private static BellTable Read(string matrix)
    {
        var random = new Random(1);
        long[][] rows = int.TryParse(matrix, CultureInfo.InvariantCulture, out int size)
            ? [.. Enumerable.Range(0, size).Select(_ => Enumerable.Range(0, size).Select(_ => (long)random.Next(-100, 101)).ToArray())]
            : [.. File.ReadLines(matrix).Where(line => !string.IsNullOrWhiteSpace(line)).Select(line =>
                Array.ConvertAll(
                    line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), entry => long.Parse(entry, CultureInfo.InvariantCulture)))];
        List<Scalar> coefficients = [];
        foreach (long[] row in rows)
        {
            coefficients.AddRange(row.SelectMany(entry => new Scalar[] { entry, -entry }));
            coefficients.AddRange(row.SelectMany(entry => new Scalar[] { -entry, entry }));
        }

        return new BellTable([Array.ConvertAll(rows, _ => 2), Array.ConvertAll(rows[0], _ => 2)], 0, coefficients);
    }
}
