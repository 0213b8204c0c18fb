using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace TsirelsonSymbolic.Cli;

/// <summary>The arguments that several commands share, so that they mean the same in each.</summary>
internal static class CommonOptions
{
    public static Argument<string> File(string description) => AsFiles(new Argument<string>("FILE"), description);

    public static Argument<string[]> Files(string description) =>
        AsFiles(new Argument<string[]>("FILE") { Arity = ArgumentArity.OneOrMore }, description);

    public static Option<string?> Output() =>
        new("--output", "-o") { Description = "Write the result to this file, whole or not at all.", HelpName = "PATH" };

    /// <summary>The first of the <paramref name="names"/> is the default.</summary>
    public static Option<string> Format(params string[] names) => new Option<string>("--format", "-f")
    {
        Description = $"The form of the result: {string.Join(", ", names)}.",
        HelpName = "FORMAT",
        DefaultValueFactory = _ => names[0],
    }.AcceptOnlyFromAmong(names);

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<bool> Standalone() => Flag("--standalone", "A whole LaTeX document. Implies --format latex.");

    public static Option<int?> Threads() => new("--threads")
    {
        Description = "Threads for the local bound. Default: all cores.",
        HelpName = "N",
        CustomParser = result => int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out int count) && count is >= 1 and <= 4096
            ? count
            : Refuse<int?>(result, "a whole number from 1 to 4096"),
    };

    public static Option<Dictionary<string, string>> Set() => new("--set")
    {
        Description = "Give a param or a let this value. May be repeated.",
        HelpName = "NAME=EXPR",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = Settings,
    };

    public static double? Positive(ArgumentResult result, string what)
    {
        bool isNumber = double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && value > 0 && double.IsFinite(value) ? value : Refuse<double?>(result, what + " above 0");
    }

    /// <summary>The parser takes an unknown option for an argument.</summary>
    private static Argument<T> AsFiles<T>(Argument<T> argument, string description)
    {
        argument.Description = description + " '-' reads standard input.";
        argument.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => token.Value is ['-', _, ..]) is { } option)
            {
                result.AddError($"Unrecognized option '{option.Value}'.");
            }
        });
        return argument;
    }

    private static Dictionary<string, string> Settings(ArgumentResult result)
    {
        Dictionary<string, string> settings = [];
        foreach (Token token in result.Tokens)
        {
            if (token.Value.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } value])
            {
                result.AddError($"--set takes NAME=EXPR, as in --set beta=pi/4, not '{token.Value}'.");
            }
            else if (!settings.TryAdd(name, value))
            {
                result.AddError($"--set gives '{name}' twice.");
            }
        }

        return settings;
    }

    private static T? Refuse<T>(ArgumentResult result, string what)
    {
        result.AddError($"{((OptionResult)result.Parent!).Option.Name} takes {what}, not '{result.Tokens[0].Value}'.");
        return default;
    }
}
