using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>From a derivation for every dimension to its presentation.</summary>
internal sealed class IndexedPresenter
{
    private readonly IndexedProblem problem;
    private readonly IndexedInequality? inequality;
    private readonly Printer printer;
    private readonly SumFormulas sums;

    public IndexedPresenter(IndexedProblem problem, IndexedInequality? inequality, IEnumerable<string> usersNames)
    {
        (this.problem, this.inequality) = (problem, inequality);
        string[] names = [.. problem.Families.Select(f => f.Name), .. problem.Space.Declared.Select(p => p.Name)];
        IEnumerable<Scalar> scalars = problem.Squares.Select(s => s.P).Append(inequality?.Bell).SelectMany(s => s?.Terms ?? [])
            .Select(t => t.Coefficient)
            .Concat(problem.Families.SelectMany(f => f.Algebra?.Spectrum ?? []));

        // What depends on an index cannot be given a name outside its sum.
        printer = new(scalars.Where(x => !x.Parameters.Any(problem.Space.IsIndex)), [.. names, .. usersNames]);
        sums = new(problem.Space, printer, names);
    }

    public Shown Show(IndexedSum sum)
    {
        Formula formula = sums.Of(sum.Terms, []);
        return new(formula, printer.Definitions([formula]));
    }

    /// <summary>In the language, with the abbreviations that it uses written out.</summary>
    public string Text(IndexedSum sum, IReadOnlyList<IndexLoop> loops)
    {
        Formula formula = sums.Of(sum.Terms, SumFormulas.IndicesOf(loops));
        var definitions = printer.Definitions([formula]).ToDictionary(d => d.Name, d => d.Value);
        Formula Expand(Formula f) => f is Formula.Name name && definitions.TryGetValue(name.Text, out Formula? value) ? Expand(value) : f.Map(Expand);
        return FormulaText.Render(Expand(formula));
    }

    public Presentation Present(bool steps, IReadOnlyList<string> notes) => new(problem.Space.Narrowed([], []).Domain, printer)
    {
        Conditions = [.. problem.NonzeroConditions.Select(x => Marks.Condition(printer.Of(x), Signs.Nonzero))],
        Operators = [.. problem.Families.Select(DeclarationOf)],
        Bell = inequality is null ? null : sums.Of(inequality.Bell.Terms, []),
        QuantumBound = inequality is null ? null : QuantityOf(inequality.Bound),
        Scale = inequality is null ? null : Quantity.Of(inequality.Scale, printer),
        Squares = [.. problem.Squares.Select(square => SquareOf(square.P, square.Weight, square.Loops))],
        Notes = notes,
        Steps = steps ? [.. new SumSteps(problem, sums).Passages()] : [],
    };

    private Quantity QuantityOf(IndexedSum sum) => sum.AsScalar is { } x ? Quantity.Of(x, printer) : new(sums.Of(sum.Terms, []));

    private Declaration DeclarationOf(IndexedFamily family)
    {
        (Formula, Formula)[] ranges = [.. family.Ranges.Select(r => (sums.Of(r.Low), sums.Of(r.High)))];
        return new(family.Kind, family.Name, ranges, family.PartyName, sums.Of(family.Outcomes))
        {
            Spectrum = [.. family.Algebra?.Spectrum.Select(printer.Of) ?? []],
        };
    }

    private ShownSquare SquareOf(IndexedSum operand, IndexedSum weight, IReadOnlyList<IndexLoop> loops)
    {
        var indices = SumFormulas.IndicesOf(loops);
        return new(sums.Of(operand.Terms, indices), sums.Of(weight.Terms, indices)) { For = sums.Ranges(loops) };
    }
}
