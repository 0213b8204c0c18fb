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

    public static Derivation Source(string source, params IEnumerable<string> settings) => Derive(source, settings).Derivation!;

    /// <summary>An example's name, then its settings: "satwap d=3 beta=pi/4".</summary>
    public static Result ResultOf(string example) =>
        Derive(File.ReadAllText(Repository.PathOf("examples", example.Split(' ')[0] + ".bell")), example.Split(' ').Skip(1));

    /// <summary>As <see cref="ResultOf"/>, derived once for the tests of <see cref="Collection"/>.</summary>
    public static Derivation Example(string example) => Examples.GetOrAdd(example, _ => ResultOf(example).Derivation!);

    public static string As(this Derivation derivation, OutputFormat format, bool steps = false) =>
        DerivationWriter.Write(derivation, null, new(format, Steps: steps));

    public static string Prose(this Derivation derivation) => OneLine(derivation.As(OutputFormat.Text));

    /// <summary>So that a test does not depend on where lines break.</summary>
    public static string OneLine(string text) => string.Join(' ', text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));

    private static Result Derive(string source, IEnumerable<string> settings) => Tsirelson.Derive(
        new SourceText(source), new() { Settings = settings.Select(s => s.Split('=')).ToDictionary(s => s[0], s => s[1]), Threads = 1 });
}
