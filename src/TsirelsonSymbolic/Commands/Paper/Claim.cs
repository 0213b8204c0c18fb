using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Commands;

/// <summary>What a row of the report is, and so what the engine is expected to find.</summary>
internal enum ClaimKind
{
    /// <summary>The paper's formula, expected to be ours.</summary>
    Claim,

    /// <summary>The paper's formula, known to be wrong.</summary>
    Misprint,

    /// <summary>What a misprint should have been.</summary>
    Correction,

    /// <summary>The paper's formula under a reading or in a case that it does not mean.</summary>
    Differs,

    /// <summary>Displayed equations with no assertion; the title gives the reason.</summary>
    Omit,
}

/// <summary>One row. The left side of its assertion is ours, the right side the paper's.</summary>
internal sealed record Claim(ClaimKind Kind, string Title, AssertStatement? Assert);
