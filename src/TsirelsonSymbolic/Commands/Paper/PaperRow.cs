using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Commands;

/// <summary>A claim, and what each run of its block found.</summary>
internal sealed record PaperRow(ClaimBlock Block, Claim Claim, IReadOnlyList<Finding> Findings)
{
    public bool IsAsExpected => Claim.Kind is ClaimKind.Misprint or ClaimKind.Differs ? IsRefuted : IsProved;

    public string Verdict => (IsAsExpected ? "" : "UNEXPECTED: ") + Claim.Kind switch
    {
        ClaimKind.Omit => "no formula",
        ClaimKind.Correction when IsProved => "corrected",
        _ when IsProved => Claim.Assert!.Claim.Relation == Relation.Equal ? "equal" : "holds",
        ClaimKind.Misprint when IsRefuted => "MISPRINT",
        _ => IsRefuted ? "differs" : "undecided",
    };

    public string Scope => this switch
    {
        { Claim.Assert: null } => "",
        { Block.IsForAllDimensions: true } => "for all d",
        _ => Block.Scope,
    };

    private bool IsProved => Findings.All(f => f.Objection is null);

    private bool IsRefuted => Findings.Any(f => f.Objection?.Failure == Failure.Refuted);
}
