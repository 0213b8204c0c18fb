using System.Text;
using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Language;

namespace TsirelsonSymbolic.Cli;

/// <summary>All that a command knows of the world outside, so that tests can run it in process.</summary>
/// <param name="In">Standard input.</param>
/// <param name="Out">Results.</param>
/// <param name="Error">Messages and progress.</param>
internal sealed record Terminal(Stream In, TextWriter Out, TextWriter Error)
{
    /// <summary>A person watches <see cref="Error"/>, so progress may be drawn on it.</summary>
    public bool IsInteractive { get; init; }

    public bool HasColour { get; init; }

    /// <summary>Cancelled by Ctrl-C.</summary>
    public CancellationToken Interrupt { get; init; }

    public static Terminal OfProcess(CancellationToken interrupt)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = utf8;
        }

        bool interactive = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new(Console.OpenStandardInput(), Writer(Console.OpenStandardOutput()), Writer(Console.OpenStandardError()))
        {
            IsInteractive = interactive,
            HasColour = interactive && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
            Interrupt = interrupt,
        };

        TextWriter Writer(Stream stream) => TextWriter.Synchronized(new StreamWriter(stream, utf8, 1 << 14) { AutoFlush = true, NewLine = "\n" });
    }

    /// <summary>A message quotes the user's text, which must not steer the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? '\uFFFD' : c));

    /// <summary>Reads a file, standard input for <c>-</c>, or an example whose name is no file's.</summary>
    public SourceText Read(string path)
    {
        if (path == "-")
        {
            return SourceText.FromStream(In, "<stdin>");
        }

        string stem = Path.GetFileNameWithoutExtension(path);
        if (File.Exists(path) || !Catalogue.Names.Contains(stem))
        {
            return SourceText.FromFile(path);
        }

        return stem == path
            ? Catalogue.Read(path)
            : throw new UsageException($"cannot read '{path}': there is no such file; for the example, write just '{stem}'");
    }

    /// <summary>Prints a message that has no place in a file.</summary>
    public void Complain(string message) => Complain(new Diagnostic(message));

    public void Complain(Diagnostic diagnostic)
    {
        string text = Printable(diagnostic.ToString());
        string[] lines = (diagnostic.Position is null ? "tsirelson: " + text : text).Split('\n');
        lines[0] = HasColour ? $"\e[1;31m{lines[0]}\e[0m" : lines[0];
        Error.WriteLine(string.Join('\n', lines));
    }
}
