using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>One factor exp(−i·Angle·X) of U: the block X⁽¹²⁾, and the four blocks of the exponential, row by row.</summary>
internal sealed record ShownRotation(string Angle, Formula Generator, IReadOnlyList<Formula> Blocks);

/// <summary>What a search for transformations found, as formulas and as statements of the language.</summary>
internal sealed class TransformFormulas
{
    private const string AngleRange = "(0, pi/2)";

    /// <param name="search">What was found.</param>
    /// <param name="domain">That of the measurements. The angles are declared in it.</param>
    /// <param name="taken">The names that the file uses.</param>
    public TransformFormulas(TransformSearch search, Domain domain, IEnumerable<string> taken)
    {
        Search = search;
        IEnumerable<string> names = search.Rotations.Count == 1 ? ["beta", "phi", "gamma"] : [];
        names = names.Concat(Enumerable.Range(1, int.MaxValue - 1).Select(k => $"beta{k}")).Except(taken);
        Rotations = [.. search.Rotations.Zip(names, (rotation, name) =>
        {
            Scalar angle = domain.Declare(name, new(0, false), new(Scalar.Pi / 2, false)).Value;
            Formula Block(int k) => Formulas.Sum(rotation.Block(k / 2, k % 2, angle).Select(t => Term(t.Factor, t.Matrix)));
            return new ShownRotation(name, Of(rotation.Generator), [.. Enumerable.Range(0, 4).Select(Block)]);
        })];
        IsGeneric = domain.Parameters.Count > Rotations.Count;
    }

    public TransformSearch Search { get; }

    /// <summary>U is their product, in this order.</summary>
    public IReadOnlyList<ShownRotation> Rotations { get; }

    /// <summary>Whether the measurements have parameters, so that all holds only for generic values of them.</summary>
    public bool IsGeneric { get; }

    /// <summary>Whether U is 2×2, so that its blocks are numbers.</summary>
    private bool IsPlain => !Search.OnProjectors && Search.Alice.All(x => x.Operators.Count == 1);

    /// <summary>Each of Alice's inputs as the list of its projectors, if U acts on those.</summary>
    private IEnumerable<Formula> Projectors =>
        Search.Alice.Where(_ => Search.OnProjectors).Select(x => new Formula.List([.. x.Projectors.Select(Of)]));

    /// <summary>The lines to give <c>derive</c>. With a width, each runs on inside its brackets to keep within it.</summary>
    public IEnumerable<string> Statements(int? width)
    {
        // The columns at which a list of projectors, and a block of U, begin; and the room for the brackets that close a block.
        const int ListColumn = 8, BlockColumn = 12, Closing = 4;
        string Gap(int column) => width is null ? " " : "\n" + new string(' ', column);
        string Fit(Formula x, int column) => width is { } columns
            ? string.Join(Gap(column + 1), TextNotation.Of(x).Lines(columns - column - Closing, Box.Empty).Select(line => line.Text.Trim()))
            : FormulaText.Render(x);
        string Row(Formula left, Formula right) => $"[{Fit(left, BlockColumn)},{Gap(BlockColumn)}{Fit(right, BlockColumn)}]";
        string Unitary(ShownRotation r) => IsPlain
            ? $"[[{r.Blocks[0]}, {r.Blocks[1]}], [{r.Blocks[2]}, {r.Blocks[3]}]]"
            : $"block([{Row(r.Blocks[0], r.Blocks[1])},{Gap(BlockColumn - 1)}{Row(r.Blocks[2], r.Blocks[3])}])";

        foreach (Formula list in Projectors)
        {
            yield return $"measure {Fit(list, ListColumn)} weights eye({list.Children().Count})";
        }

        foreach (ShownRotation rotation in Rotations)
        {
            yield return $"param {rotation.Angle} in {AngleRange}";
        }

        if (Rotations.Count > 0)
        {
            yield return Rotations is [var only] ? $"mix {Unitary(only)}" : $"mix ({string.Join($"{Gap(2)}* ", Rotations.Select(Unitary))})";
        }
    }

    private static Formula Of(Matrix m)
    {
        Formula List(IEnumerable<Scalar> entries) => new Formula.List([.. entries.Select(ClosedForm.Of)]);
        if (m.Rows != m.Columns || m.Entries.Where((_, k) => k % (m.Rows + 1) != 0).Any(x => !x.IsZero))
        {
            return new Formula.List([.. m.AllRows().Select(List)]);
        }

        Scalar[] diagonal = [.. Enumerable.Range(0, m.Rows).Select(k => m[k, k])];
        return diagonal.All(Scalar.One.Equals) ? Formulas.Call("eye", Formulas.Of(m.Rows)) : Formulas.Call("diag", List(diagonal));
    }

    private Formula Term(Scalar factor, Matrix matrix)
    {
        // A real rotation should not show its two factors i.
        Scalar unit = matrix.Entries.All(x => x.Re.IsZero)
            ? Scalar.I * (matrix.Entries.First(x => !x.IsZero).Im is { IsConstant: true } first ? first.Sign() : 1)
            : 1;
        return IsPlain ? ClosedForm.Of(factor * matrix[0, 0]) : OperatorFormulas.Times(ClosedForm.Of(factor * unit), Of(matrix / unit));
    }
}
