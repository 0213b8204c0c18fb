using System.CommandLine;

namespace TsirelsonSymbolic.Cli;

/// <summary>A command whose help ends in <paramref name="examples"/>. The root's help shows the first of each command.</summary>
internal sealed class DocumentedCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;
}
