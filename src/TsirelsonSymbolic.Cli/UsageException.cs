namespace TsirelsonSymbolic.Cli;

/// <summary>A command line that parses but cannot be carried out. It exits 2.</summary>
internal sealed class UsageException(string message) : Exception(message);
