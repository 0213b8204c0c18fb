using System.Collections.Concurrent;
using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Language;

namespace TsirelsonSymbolic.Tests.Formats;

/// <summary>Derivations to print. No residual is printed, since its last digits depend on the processor.</summary>
internal static class Printed
{
    /// <summary>Derivations keep caches, so the tests that share them run one after another.</summary>
    public const string Collection = "Printed examples";

    private static readonly ConcurrentDictionary<string, Derivation> Examples = [];

    public static Derivation Source(string source, params IEnumerable<string> settings) =>
        Tsirelson.Derive(new SourceText(source),
            new() { Settings = settings.Select(s => s.Split('=')).ToDictionary(s => s[0], s => s[1]), Threads = 1 }).Derivation!;

    /// <summary>An example's name, then its settings: "satwap d=3 beta=pi/4".</summary>
    public static Derivation Example(string example) => Examples.GetOrAdd(example, _ =>
        Source(File.ReadAllText(Repository.PathOf("examples", example.Split(' ')[0] + ".bell")), example.Split(' ').Skip(1)));

    public static string As(this Derivation derivation, OutputFormat format, bool steps = false) =>
        DerivationWriter.Write(derivation, null, new(format, Steps: steps));

    /// <summary>On one line, so that a test does not depend on where lines break.</summary>
    public static string Prose(this Derivation derivation) =>
        string.Join(' ', derivation.As(OutputFormat.Text).Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
}
