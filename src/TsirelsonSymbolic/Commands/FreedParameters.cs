using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Commands;

/// <summary>Derives a file once more, with the real parameters that <c>--set</c> gave values left free.</summary>
internal static class FreedParameters
{
    // It only buys shorter formulas, so it gets this fraction of what one statement may cost.
    private const int ShareOfWork = 4;

    /// <summary>Null if no real parameter was set, or the general result is refused, costly, or not the given one at the values.</summary>
    public static Generalisation? Generalise(
        Derivation particular, Definitions given, IReadOnlyList<Statement> file, IReadOnlyDictionary<string, Expression> settings)
    {
        string[] freed = [.. file.OfType<ParamStatement>().Where(p => !p.IsInteger).Select(p => p.Name).Where(settings.ContainsKey)];
        return freed.Length == 0 ? null : Work.OnShare(ShareOfWork, null, () =>
        {
            var others = settings.Where(setting => !freed.Contains(setting.Key)).ToDictionary();
            Derivation general = Deriver.Derive(new Interpreter(file, others).Problem, search: null);
            var values = particular.Domain.Parameters.ToDictionary(p => p.Name, p => p.Value);
            foreach (string name in freed)
            {
                values[name] = given.FindValue(name, given.Here)!.ToReal(name);
            }

            return general.Domain.Parameters.All(p => values.ContainsKey(p.Name))
                ? Generalisation.Of(particular, general, general.Domain.Parameters.ToDictionary(p => p, p => values[p.Name]))
                : null;
        });
    }
}
