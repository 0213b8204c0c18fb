namespace TsirelsonSymbolic.Formats;

/// <summary>One part of a page.</summary>
internal abstract record Block
{
    public sealed record Heading(string Text) : Block;

    /// <summary>Its arguments are formulas, lists of formulas, further sentences, or plain text.</summary>
    public sealed record Paragraph(FormattableString Text) : Block;

    public sealed record Display(IReadOnlyList<Equation> Equations) : Block;

    /// <summary>The pieces of one function: the first equation has the left side, and each remark says where its piece holds.</summary>
    public sealed record Cases(IReadOnlyList<Equation> Equations) : Block;

    /// <summary>Plain text in columns, the first row their titles. The second column takes the width that the others leave.</summary>
    public sealed record Table(IReadOnlyList<IReadOnlyList<string>> Rows) : Block;

    /// <summary>The operators, and the names that must not serve for their inputs and outcomes.</summary>
    public sealed record Declarations(IReadOnlyList<Declaration> Families, Func<string, bool> IsTaken) : Block;
}
