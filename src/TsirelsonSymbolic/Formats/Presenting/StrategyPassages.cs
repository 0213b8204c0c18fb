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

    // A maximally entangled state of more terms is written with a range.
    private const int MostListedKets = 3;

    /// <summary>An operator with a repeated eigenvalue does not determine its projectors, but it is all that the inequality uses.</summary>
    public static IEnumerable<Letter> ShownLetters(Party party) =>
        from input in party.Inputs
        from element in Enumerable.Range(1, input.Algebra.Kind == InputKind.Projectors ? input.Algebra.Outcomes : 1)
        select new Letter(input, element);

    public IEnumerable<Passage> Of(Strategy strategy, Scenario scenario, RecipeRecord? recipe)
    {
        yield return State(strategy);
        foreach (Party party in scenario.Parties)
        {
            yield return Measurements(party, strategy);
        }

        if (recipe?.Weights is { } weights)
        {
            yield return SolvedWeights(weights, recipe.Mix);
        }

        if (recipe is not null)
        {
            yield return BobsOperators(recipe);
        }
    }

    private static bool IsShort(IEnumerable<Equation> equations) => equations.Sum(e => FormulaText.Length(e.Right)) <= MostCharacters;

    private static int NonzeroCount(IEnumerable<Scalar> entries) => entries.Count(x => !x.IsPlainlyZero);

    private static Formula.Indexed Primed(params Formula[] indices) => new("B′", indices);

    /// <summary>The column of a projector of rank one, normalised; only if that needs no condition on the parameters.</summary>
    private static Scalar[]? KetOf(Matrix projector)
    {
        int column = Enumerable.Range(0, projector.Rows).FirstOrDefault(c => projector[c, c].AsRational is { IsZero: false }, -1);
        return column < 0 || projector.Trace() != 1
            ? null
            : Array.ConvertAll(projector.Column(column), x => x / Scalar.Sqrt(projector[column, column]));
    }

    private Passage State(Strategy strategy)
    {
        IReadOnlyList<int> dimensions = strategy.Dimensions;
        Formula? state = null;
        if (strategy.IsMaximallyEntangled && dimensions[0] > MostListedKets)
        {
            Formula ket = Marks.Ket([.. dimensions.Select(_ => new Formula.Name("k"))]);
            var sum = new Formula.Series(ket, "k", Formulas.Zero, Formulas.Of(dimensions[0] - 1));
            state = new Formula.Quotient(sum, printer.Of(Scalar.Sqrt(dimensions[0])));
        }
        else if (NonzeroCount(strategy.State) <= MostEntries)
        {
            state = Ket(strategy.State, dimensions);
        }

        Equation[] shown = state is null ? [] : [new(Marks.Ket(new Formula.Name("psi")), state)];
        return state is not null && IsShort(shown)
            ? new($"The state is{(strategy.IsMaximallyEntangled ? " the maximally entangled one," : "")}", shown)
            : new($"The state is too large to print; --format json has it.", []);
    }

    private Passage Measurements(Party party, Strategy strategy)
    {
        int dimension = strategy.Dimensions[party.Index];
        Passage tooLarge =
            new($"{party.Name}'s measurements, in dimension {dimension}, are too large to print; --format json has every projector.", []);

        // All are counted before any is shaped, since shaping is the slow part.
        List<(Formula Name, Matrix Matrix, Scalar[]? Ket)> measured = [];
        int entries = 0;
        foreach (Letter letter in ShownLetters(party))
        {
            Matrix matrix = strategy.MatrixOf(letter);
            Scalar[]? ket = letter.Input.Algebra.Kind == InputKind.Projectors && dimension > 2 ? KetOf(matrix) : null;
            measured.Add((OperatorFormulas.Of(letter), matrix, ket));
            entries += NonzeroCount(ket ?? matrix.Entries);
            if (entries > MostEntries)
            {
                return tooLarge;
            }
        }

        List<Equation> equations = [];
        foreach (var (name, matrix, ket) in measured)
        {
            equations.Add(ket is not null
                ? new(Marks.Ket(name), Ket(ket, [dimension]))
                : new(name, dimension == 2 ? Paulis(matrix) : Entries(matrix)));
            if (!IsShort(equations))
            {
                return tooLarge;
            }
        }

        string kets = measured.Exists(m => m.Ket is not null) ? " (a projector of rank one is given by its ket)" : "";
        return new($"{party.Name} measures{kets}", equations);
    }

    private Passage SolvedWeights(IReadOnlyList<Scalar> weights, Matrix mix)
    {
        Equation[] unitary = mix.Entries.Count <= MostEntries ? [new(new Formula.Indexed("U", []), Entries(mix))] : [];
        return new($"The weights on Alice's operators{(unitary.Length > 0 ? ", and the unitary that mixes them," : "")} are",
            [.. weights.Select((k, x) => new Equation(new Formula.Indexed("k", [Formulas.Of(x + 1)]), printer.Of(k))), .. unitary]);
    }

    /// <summary>Operators that follow each other in a pattern take one line.</summary>
    private Passage BobsOperators(RecipeRecord recipe)
    {
        int[] present = [.. Enumerable.Range(0, recipe.BobInputs.Count).Where(k => recipe.BobInputs[k] is not null)];
        List<Equation> equations = [];
        foreach (IndexPattern pattern in operators.Patterns([.. present.Select(k => (recipe.BobSymbols[k], Formulas.One))]))
        {
            int[] offsets = [.. pattern.Members.Select(m => present[m.Position] + 1 - m.Values.Sum()).Distinct()];
            if (pattern.For is [var range] && offsets is [var offset])
            {
                Formula index = Formulas.Sum(new Formula.Name(range.Index), Formulas.Of(offset));
                equations.Add(new(Primed(index), pattern.Body.Children()[0]) { Remark = Marks.For(pattern.For) });
            }
            else
            {
                equations.AddRange(pattern.Members.Select(m => present[m.Position])
                    .Select(k => new Equation(Primed(Formulas.Of(k + 1)), operators.Of(recipe.BobSymbols[k]))));
            }
        }

        Formula definition = Marks.Relation(Primed(), "=", new Formula.Product([new Formula.Name("Gamma"), new Formula.Name("Pi")]));
        string rest = present.Length < recipe.BobInputs.Count ? " that do not vanish" : "";
        return IsShort(equations)
            ? new($"In terms of Bob's measurements, the recipe's operators {definition}{rest} are", equations)
            : new($"The recipe's operators {definition} are too many to print.", []);
    }

    /// <summary>The first party's label is slowest.</summary>
    private Formula Ket(IReadOnlyList<Scalar> amplitudes, IReadOnlyList<int> dimensions)
    {
        Formula BasisKet(int index) => Marks.Ket([.. Tensor.IndexAt(index, dimensions).Select(label => Formulas.Of(label))]);
        return operators.Combination([.. amplitudes.Index().Where(x => !x.Item.IsZero).Select(x => (x.Item, BasisKet(x.Index)))]);
    }

    private Formula Paulis(Matrix matrix)
    {
        (Scalar Coefficient, Formula Element) Part(Matrix pauli, string name) =>
            ((pauli.TraceOfProduct(matrix) / 2).Reduced(), new Formula.Indexed(name, []));
        (Scalar Coefficient, Formula Element)[] parts =
            [Part(Matrix.Identity(2), Marks.IdentitySymbol), Part(Matrix.PauliX, "sx"), Part(Matrix.PauliY, "sy"), Part(Matrix.PauliZ, "sz")];
        return operators.Combination([.. parts.Where(t => !t.Coefficient.IsZero)]);
    }

    /// <summary>As a matrix if it is dense and narrow; otherwise as a sum of ket-bras, which can be broken into lines.</summary>
    private Formula Entries(Matrix matrix)
    {
        matrix = matrix.Map(x => x.IsZero ? Scalar.Zero : SymmetricRoots.Eliminate(x));
        if ((NonzeroCount(matrix.Entries) > matrix.Rows || matrix.Rows == 2) && Tabulated(matrix) is { } table)
        {
            return table;
        }

        Formula KetBra(int index) =>
            new Formula.Product([Marks.Ket(Formulas.Of(index / matrix.Columns)), Marks.Bra(Formulas.Of(index % matrix.Columns))]);
        return operators.Combination([.. matrix.Entries.Index().Where(x => !x.Item.IsPlainlyZero).Select(x => (x.Item, KetBra(x.Index)))]);
    }

    /// <summary>Null if it is too wide.</summary>
    private Formula? Tabulated(Matrix matrix)
    {
        Scalar factor = printer.CommonFactor(matrix.Entries);
        Formula Cell(Scalar x) => printer.Of((x / factor).Reduced());
        Formula[][] cells = [.. matrix.AllRows().Select(row => Array.ConvertAll(row, Cell))];
        int width = Enumerable.Range(0, matrix.Columns).Sum(c => cells.Max(row => FormulaText.Length(row[c])) + ", ".Length);
        return width > WidestMatrix
            ? null
            : OperatorFormulas.Times(printer.Of(factor), new Formula.List([.. cells.Select(row => new Formula.List(row))]));
    }
}
