using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>The state, the measurements and what the recipe found, as far as a reader can take them in.</summary>
internal sealed class StrategyPassages(Printer printer, OperatorFormulas operators)
{
    private const int MostEntries = 200;
    private const int MostCharacters = 3000;
    private const int WidestMatrix = 72;

    public IEnumerable<Passage> Of(Strategy strategy, Scenario scenario, RecipeRecord? recipe)
    {
        yield return Unless($"The state is too large to print; --format json has it.",
            $"The state is{(strategy.IsMaximallyEntangled ? " the maximally entangled one," : "")}",
            strategy.IsMaximallyEntangled || strategy.State.Count(x => !x.IsPlainlyZero) <= MostEntries
                ? [new(Marks.Ket(new Formula.Name("psi")), State(strategy))]
                : null);
        foreach (Party party in scenario.Parties)
        {
            Equation[]? shown = Measurements(party, strategy);
            string kets = shown?.Any(e => e.Left is Formula.Call) == true ? " (a projector of rank one is given by its ket)" : "";
            yield return Unless(
                $"{party.Name}'s measurements, in dimension {strategy.Dimensions[party.Index]}, are too large to print; --format json has every projector.", $"{party.Name} measures{kets}", shown);
        }

        foreach (Passage passage in recipe is null ? [] : Found(recipe))
        {
            yield return passage;
        }
    }

    private static Passage Unless(FormattableString tooLarge, FormattableString lead, Equation[]? equations) =>
        equations is null || equations.Sum(e => FormulaText.Length(e.Right)) > MostCharacters ? new(tooLarge, []) : new(lead, equations);

    private IEnumerable<Passage> Found(RecipeRecord recipe)
    {
        if (recipe.Weights is { } weights)
        {
            Equation[] mix = recipe.Mix.Entries.Count <= MostEntries ? [new(new Formula.Indexed("U", []), Entries(recipe.Mix))] : [];
            yield return new($"The weights on Alice's operators{(mix.Length > 0 ? ", and the unitary that mixes them," : "")} are",
                [.. weights.Select((k, x) => new Equation(new Formula.Indexed("k", [Formulas.Of(x + 1)]), printer.Of(k))), .. mix]);
        }

        // Operators that follow each other in a pattern take one line.
        int[] present = [.. Enumerable.Range(0, recipe.BobInputs.Count).Where(k => recipe.BobInputs[k] is not null)];
        Equation[] gamma = [.. operators.Patterns([.. present.Select(k => (recipe.BobSymbols[k], Formulas.One))]).SelectMany(pattern =>
        {
            int[] offsets = [.. pattern.Members.Select(m => present[m.Position] + 1 - m.Values.Sum()).Distinct()];
            return pattern.For is [var range] && offsets is [var offset]
                ? [new Equation(Primed(Formulas.Sum(new Formula.Name(range.Index), Formulas.Of(offset))),
                    pattern.Body.Children()[0]) { Remark = Marks.For(pattern.For) }]
                : pattern.Members.Select(
                    m => new Equation(Primed(Formulas.Of(present[m.Position] + 1)), operators.Of(recipe.BobSymbols[present[m.Position]])));
        })];
        Formula definition = Marks.Relation(Primed(), "=", new Formula.Product([new Formula.Name("Gamma"), new Formula.Name("Pi")]));
        string rest = present.Length < recipe.BobInputs.Count ? " that do not vanish" : "";
        yield return Unless($"The recipe's operators {definition} are too many to print.",
            $"In terms of Bob's measurements, the recipe's operators {definition}{rest} are", gamma);
    }

    private static Formula.Indexed Primed(params Formula[] indices) => new("B′", indices);

    private Formula State(Strategy strategy)
    {
        IReadOnlyList<int> dimensions = strategy.Dimensions;
        if (strategy.IsMaximallyEntangled && dimensions[0] > 3)
        {
            Formula ket = Marks.Ket([.. dimensions.Select(_ => new Formula.Name("k"))]),
                norm = Formulas.Power(Formulas.Of(dimensions[0]), Rational.Half);
            return new Formula.Quotient(new Formula.Series(ket, "k", Formulas.Zero, Formulas.Of(dimensions[0] - 1)), norm);
        }

        return Ket(strategy.State, dimensions);
    }

    private Formula Ket(IReadOnlyList<Scalar> amplitudes, IReadOnlyList<int> dimensions) =>
        operators.Combination([.. amplitudes.Index().Where(x => !x.Item.IsZero).Select(x =>
        (x.Item, Marks.Ket([.. dimensions.Select((d, p) => Formulas.Of(x.Index / dimensions.Skip(p + 1).Aggregate(1, (a, b) => a * b) % d))])))]);

    private Equation[]? Measurements(Party party, Strategy strategy)
    {
        List<Func<Equation>> equations = [];
        int entries = 0;
        foreach (Input input in party.Inputs)
        {
            // An operator with a repeated eigenvalue does not determine its projectors, but it is all that the inequality uses.
            bool projectors = input.Algebra.Kind == InputKind.Projectors;
            foreach (Letter letter in Enumerable.Range(1, projectors ? input.Algebra.Outcomes : 1).Select(element => new Letter(input, element)))
            {
                Matrix matrix = strategy.MatrixOf(letter);
                Scalar[]? ket = projectors && matrix.Rows > 2 ? KetOf(matrix) : null;
                if ((entries += (ket ?? matrix.Entries).Count(x => !x.IsPlainlyZero)) > MostEntries)
                {
                    return null;
                }

                Formula name = OperatorFormulas.Of(letter);
                equations.Add(() => ket is not null
                    ? new(Marks.Ket(name), Ket(ket, [ket.Length]))
                    : new(name, matrix.Rows == 2 ? Paulis(matrix) : Entries(matrix)));
            }
        }

        return [.. equations.Select(e => e())];
    }

    /// <summary>The column of a projector of rank one, normalised; only if that needs no condition on the parameters.</summary>
    private static Scalar[]? KetOf(Matrix projector)
    {
        int column = Enumerable.Range(0, projector.Rows).FirstOrDefault(c => projector[c, c].AsRational is { IsZero: false }, -1);
        return column < 0 || projector.Trace() != 1
            ? null
            : Array.ConvertAll(projector.Column(column), x => x / Scalar.Sqrt(projector[column, column]));
    }

    private Formula Paulis(Matrix matrix)
    {
        (Matrix Matrix, string Name)[] basis =
            [(Matrix.Identity(2), Marks.IdentitySymbol), (Matrix.PauliX, "sx"), (Matrix.PauliY, "sy"), (Matrix.PauliZ, "sz")];
        return operators.Combination(
            [.. basis.Select(b => (Coefficient: (b.Matrix.TraceOfProduct(matrix) / 2).Reduced(), Element: (Formula)new Formula.Indexed(b.Name, [])))
            .Where(t => !t.Coefficient.IsZero)]);
    }

    /// <summary>As a matrix if it is dense and narrow; otherwise as a sum of ket-bras, which can be broken into lines.</summary>
    private Formula Entries(Matrix matrix)
    {
        matrix = matrix.Map(x => x.IsZero ? Scalar.Zero : SymmetricRoots.Eliminate(x));
        Scalar factor = printer.CommonFactor(matrix.Entries);
        Formula[][] cells =
            [.. Enumerable.Range(0, matrix.Rows).Select(r => Array.ConvertAll(matrix.Row(r), x => printer.Of((x / factor).Reduced())))];
        (int Index, Scalar Item)[] nonzero = [.. matrix.Entries.Index().Where(x => !x.Item.IsPlainlyZero)];
        bool narrow = cells[0].Select((_, c) => cells.Max(row => FormulaText.Length(row[c])) + 2).Sum() <= WidestMatrix;
        return narrow && (nonzero.Length > matrix.Rows || matrix.Rows == 2)
            ? OperatorFormulas.Times(printer.Of(factor), new Formula.List([.. cells.Select(row => new Formula.List(row))]))
            : operators.Combination(
                [.. nonzero.Select(
                    x => (x.Item, (Formula)new Formula.Product(
                        [Marks.Ket(Formulas.Of(x.Index / matrix.Columns)), Marks.Bra(Formulas.Of(x.Index % matrix.Columns))])))]);
    }
}
