using TsirelsonSymbolic.Operators;

namespace TsirelsonSymbolic.Formats;

/// <summary>The rewriting rules as a derivation cites them.</summary>
internal static class RuleNames
{
    private static readonly (Rules Rule, string Name)[] Names =
    [
        (Rules.Adjoint, "adjoint"),
        (Rules.CommutingParties, "commuting parties"),
        (Rules.Spectrum, "spectrum"),
        (Rules.Orthogonality, "orthogonality"),
        (Rules.Completeness, "completeness"),
    ];

    /// <summary>"(commuting parties, spectrum)"; null for no rule.</summary>
    public static FormattableString? Cited(Rules rules) =>
        rules == Rules.None ? null : (FormattableString)$"({string.Join(", ", Names.Where(n => rules.HasFlag(n.Rule)).Select(n => n.Name))})";
}
