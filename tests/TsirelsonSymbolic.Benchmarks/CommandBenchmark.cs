using System.Globalization;

namespace TsirelsonSymbolic.Benchmarks;

/// <summary>Times whole runs of the command under GNU time and a heap of 1 GB, and checks their exit codes.</summary>
internal static class CommandBenchmark
{
    private const double SecondsToRepeat = 3;

    public static int Usual(string tool) => Table(tool, expectedExit: 0,
    [
        "derive examples/chsh.bell",
        "derive examples/elegant.bell",
        "derive examples/satwap.bell --set d=9 --set beta=pi/4",
        "derive examples/satwap.bell --set d=8",
        "derive examples/satwap-any-d.bell",
        "derive examples/mub-2d-any-d.bell",
        "derive examples/tavakoli-any-d.bell",
    ]);

    public static int Large(string tool) => Table(tool, expectedExit: 0,
    [
        "derive examples/satwap.bell --set d=50 --set beta=pi/4",
        "derive examples/satwap.bell --set d=50 --set beta=pi/4 --format json",
        "derive examples/satwap.bell --set d=50 --no-local",
        "derive examples/satwap.bell --set d=50 --no-local --format json",
        "derive examples/satwap-sos.bell --set d=160 --no-local",
        "derive examples/tavakoli.bell --set d=8 --no-local",
        "derive examples/mub-2d.bell --set d=12 --no-local",
        "derive tests/TsirelsonSymbolic.Benchmarks/qubit-40.bell --no-local",
    ]);

    public static int Refusals(string tool) => Table(tool, expectedExit: 3,
    [
        "simplify 9^(9^(9^9))",
        "simplify eye(10^6)",
        "simplify fourier(2000)^2",
        "simplify 1/(2+exp(2*pi*i/99991))",
        "simplify (a+b+1)^10000",
        "simplify cos(a)^100000",
        "simplify sum(1/k for k in 1..10^6)",
        "simplify prod(k for k in 1..10^6)",
        "simplify root([1/k for k in 1..200], 3)",
    ]);

    private static int Table(string tool, int expectedExit, string[] commands)
    {
        Environment.SetEnvironmentVariable("DOTNET_GCHeapHardLimit", "0x40000000");
        Console.WriteLine("| Command | Time | Processor time | Peak memory |");
        Console.WriteLine("|---|--:|--:|--:|");
        foreach (string command in commands)
        {
            List<(double Wall, double Processor, double Megabytes)> runs = [];
            while (runs.Count < 5 && runs.Sum(run => run.Wall) < SecondsToRepeat)
            {
                runs.Add(Measure(tool, command, expectedExit));
            }

            var (wall, processor, megabytes) = runs.Min();
            Console.WriteLine(FormattableString.Invariant($"| `{command}` | {wall:0.00} s | {processor:0.00} s | {megabytes:0} MB |"));
        }

        return 0;
    }

    private static (double Wall, double Processor, double Megabytes) Measure(string tool, string command, int expectedExit)
    {
        string[] arguments = command.StartsWith("simplify", StringComparison.Ordinal) ? command.Split(' ', 2) : command.Split(' ');
        var (exit, _, error) = Child.Run("time", ["--format=%e %U %S %M", tool, .. arguments]);
        if (exit != expectedExit || (exit != 0 && !error.Contains("past a limit", StringComparison.Ordinal)))
        {
            throw new InvalidOperationException($"{command} exited with {exit}: {error}");
        }

        double[] figures = Array.ConvertAll(error.Split('\n')[^1].Split(' '), figure => double.Parse(figure, CultureInfo.InvariantCulture));
        return (figures[0], figures[1] + figures[2], figures[3] / 1024);
    }
}
