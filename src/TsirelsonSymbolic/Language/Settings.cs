using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Language;

/// <summary>What <c>--set</c> gives, by canonical name.</summary>
internal static class Settings
{
    private const int MostListed = 20;

    /// <summary>The names that may be set.</summary>
    public static string[] NamesIn(IEnumerable<Statement> file) =>
        [.. file.Select(statement => (statement as LetStatement)?.Name ?? (statement as ParamStatement)?.Name).OfType<string>().Distinct()];

    /// <summary>The integer parameters that stay symbolic.</summary>
    public static ParamStatement[] UnsetIntegers(IEnumerable<Statement> file, IReadOnlyDictionary<string, Expression> settings) =>
        [.. file.OfType<ParamStatement>().Where(param => param.IsInteger && !settings.ContainsKey(param.Name))];

    /// <summary>
    /// Parses each value. It refuses a name that is no <c>let</c> or <c>param</c> of the file, nor a weight that its targets may leave free.
    /// </summary>
    public static Dictionary<string, Expression> Read(IEnumerable<KeyValuePair<string, string>> given, IReadOnlyList<Statement> file)
    {
        string[] settable = NamesIn(file);
        Dictionary<string, Expression> settings = [];
        foreach (var (typed, text) in given)
        {
            string name = Names.Canonical(typed);
            if (!settable.Contains(name) && !(PositiveWeights.MayName(name) && file.Any(statement => statement is TargetStatement)))
            {
                string guess = Names.DidYouMean(name, settable);
                string cure = guess == "" && settable.Length > 0 ? $"; it has {string.Join(", ", settable.Take(MostListed))}" : guess;
                throw TsirelsonException.BadInput($"--set {typed}: the file has no param or let named '{name}'{cure}");
            }

            if (!settings.TryAdd(name, BellReader.ReadExpression(new(text, $"--set {typed}"))))
            {
                throw TsirelsonException.BadInput($"--set gives '{name}' twice");
            }
        }

        return settings;
    }
}
