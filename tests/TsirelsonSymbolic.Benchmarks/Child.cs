using System.Diagnostics;

namespace TsirelsonSymbolic.Benchmarks;

/// <summary>Runs another program to its end.</summary>
internal static class Child
{
    public static (int Exit, string Output, string Error) Run(string executable, params string[] arguments)
    {
        using Process process =
            Process.Start(new ProcessStartInfo(executable, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output.Trim(), error.Result.Trim());
    }
}
