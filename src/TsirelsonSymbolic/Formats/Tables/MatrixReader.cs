using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Gives a matrix its meaning: the notation and the scenario, from the options, its header comments and its rules.</summary>
internal sealed class MatrixReader
{
    private readonly TableText text;
    private readonly Grid grid;
    private readonly TableOptions options;
    private readonly Notation? stated;

    private MatrixReader(SourceText source, TableOptions options)
    {
        (text, this.options) = (new TableText(source), options);
        stated = StatedNotation();
        var labels = new Labels(options.Settings.Keys);
        var headings = new Headings(text, labels, stated);
        grid = LatexGridReader.TryRead(text, headings) ?? BracketGridReader.TryRead(text) ?? new LineGridReader(text, labels, headings).Read();
        OtherLayouts.RequireStatedShape(source, grid);
    }

    public static Reading Read(SourceText source, TableOptions options) => new MatrixReader(source, options).Read();

    private Reading Read()
    {
        // Papers leave the corner of a border empty.
        bool lacksCorner = grid.Cells[0].IsBlank && stated?.Border() != 0 && grid.Blocks is not null;
        Grid filled = grid;
        if (lacksCorner)
        {
            filled = grid with { Cells = [grid.Cells[0] with { Text = "0" }, .. grid.Cells.Skip(1)] };
            text.Notes.Add("the empty corner was read as 0");
        }

        Scalar[] entries = new EntryReader(EntryScope.OfNames(options.Settings)).Read(filled, text);
        Notation notation = stated ?? (lacksCorner ? null : NotationOfRules()) ?? throw Ambiguous();
        return new(WithStatedOutcomes(notation, entries), [.. text.Notes.Distinct()]);
    }

    private NotatedTable WithStatedOutcomes(Notation notation, Scalar[] entries)
    {
        OutcomeCounts? option = options.Outcomes is null ? null : OutcomeCounts.Parse(options.Outcomes);
        if (text.Header("outcomes") is not { } header)
        {
            return Arrange(notation, option, entries);
        }

        // The two may say the same in different words.
        NotatedTable table = Arrange(notation, text.Source.At(header.Offset, () => OutcomeCounts.Parse(header.Text)), entries);
        return option is null || OutcomeCounts.Text(Arrange(notation, option, entries).Outcomes) == OutcomeCounts.Text(table.Outcomes)
            ? table
            : throw text.Error("--outcomes contradicts the file; drop one of them", header.Offset);
    }

    private Notation? StatedNotation()
    {
        if (text.Header("notation") is not { } header)
        {
            return options.Notation;
        }

        if (Notations.FindInWords(header.Text) is not { } own)
        {
            text.Notes.Add($"the file calls its notation {header.Quoted}, which is none of {string.Join(", ", Notations.Names)}");
            return options.Notation;
        }

        return options.Notation is { } given && given != own
            ? throw text.Error(
                $"the file says that its notation is {own.Name()}, but --notation says {given.Name()}; drop one of them", header.Offset)
            : own;
    }

    // The other notations have blocks of one row: a border, or an input's only correlator.
    private Notation? NotationOfRules() =>
        grid.Blocks?.All(sizes => sizes.Length > 1 && sizes.All(size => size > 1)) == true ? Notation.FullProbability : null;

    private TsirelsonException Ambiguous() => Error($"""
        the notation of this {string.Join('x', grid.Shape)} table is ambiguous, and the bound depends on it; choose with --notation:
          correlator  every entry weighs a correlator <Ax By>
          fc          correlators, with marginals in the first row and column and the constant in the corner
          cg          Collins-Gisin: probabilities without the last outcome, with the same border
          fp          full probabilities, one block for each pair of inputs
        """);

    private NotatedTable Arrange(Notation notation, OutcomeCounts? given, Scalar[] entries)
    {
        int[] shape = given is { ListsInputs: true, Parties.Length: 1 } && grid.Shape is [1, int length] ? [length] : grid.Shape;
        if (notation == Notation.FullProbability && shape.Length > 2 && shape.Length % 2 == 0
            && !(given is { ListsInputs: true } && given.Parties.Length == shape.Length))
        {
            return FromOutcomesFirst(shape, given, entries);
        }

        if (given is not null && given.Parties.Length != shape.Length && given is not { ListsInputs: false, Parties.Length: 1 })
        {
            throw Error($"the outcomes are given for {given.Parties.Length} parties, but the table has {shape.Length} axes");
        }

        int[][] outcomes = [.. shape.Select((places, party) => OutcomesOf(party, places, notation, given))];
        return notation.IsCorrelator() && outcomes.Any(inputs => inputs.Any(count => count != 2))
            ? throw Error("correlators need two outcomes for every input; for more, use the notation cg or fp")
            : new(notation, OutcomeCounts.Checked(outcomes), entries);
    }

    /// <summary>V[a, b, x, y], as Ket.jl, QETLAB and toqito index it.</summary>
    private NotatedTable FromOutcomesFirst(int[] shape, OutcomeCounts? given, Scalar[] entries)
    {
        int parties = shape.Length / 2;
        text.Notes.Add("the array was read with all outcomes first and then all inputs, as V[a, b, x, y]");
        return given is not null
            ? throw Error("the shape of an array V[a, b, x, y] gives its outcomes; drop --outcomes")
            : new(
                Notation.FullProbability,
                OutcomeCounts.Checked([.. Enumerable.Range(0, parties).Select(p => Enumerable.Repeat(shape[p], shape[parties + p]).ToArray())]),
                Tensor.Permute(entries, shape, [.. Enumerable.Range(0, parties).SelectMany(p => new[] { parties + p, p })]));
    }

    private int[] OutcomesOf(int party, int length, Notation notation, OutcomeCounts? given)
    {
        string axis = grid.Shape.Length > 2 ? $"places on axis {party + 1}" : (party == 0 ? "rows" : "columns");
        int[]? ruled = OutcomesOfRules(party, notation);
        int[]? own = given?.Parties[Math.Min(party, given.Parties.Length - 1)];
        int each = own?[0] ?? 2;
        int places = length - notation.Border(), placesPerInput = Math.Max(1, each - notation.Dropped());
        int[] outcomes = given switch
        {
            { ListsInputs: true } => own!,
            null when ruled is not null => ruled,
            _ => [.. Enumerable.Repeat(each, places / placesPerInput)],
        };
        if (outcomes.Length == 0 || NotatedTable.ShapeOf(notation, [outcomes])[0] != length)
        {
            string assumed = given is { ListsInputs: true } ? "the outcomes " + OutcomeCounts.Text([outcomes]) : $"{each} outcomes for each input";
            throw Error(
                $"in the notation {notation.Name()}, {length} {axis} do not fit {assumed}; check --notation, and give the outcomes with --outcomes");
        }

        if (ruled is not null && !ruled.SequenceEqual(outcomes))
        {
            throw Error($"the rules between the {axis} show the outcomes {OutcomeCounts.Text([ruled])}, not {OutcomeCounts.Text([outcomes])}");
        }

        // With one input a party shows no nonlocality, so only splits into several are other readings.
        if (given is null && ruled is null && !notation.IsCorrelator()
            && Enumerable.Range(placesPerInput + 1, Math.Max(0, (places / 2) - placesPerInput)).Any(other => places % other == 0))
        {
            text.Notes.Add("two outcomes for each input were assumed; the table also fits more, which --outcomes would give");
        }

        return outcomes;
    }

    /// <summary>Null if the rules do not mark inputs: there are none, or only the border's, or one at every entry.</summary>
    private int[]? OutcomesOfRules(int party, Notation notation)
    {
        if (notation.IsCorrelator() || grid.Blocks?[party] is not { } sizes || sizes.Length < 2 + notation.Border() || sizes.All(size => size == 1))
        {
            return notation == Notation.CollinsGisin && grid.Blocks?[party] is [> 1, _] ? throw NoBorder() : null;
        }

        return notation.Border() == 1 && sizes[0] != 1
            ? throw NoBorder()
            : [.. sizes.Skip(notation.Border()).Select(size => size + notation.Dropped())];
    }

    private TsirelsonException NoBorder() =>
        Error("a ruled Collins-Gisin table starts with one row and one column of marginals, and this one does not; is it --notation fp?");

    private TsirelsonException Error(string message) => text.Error(message, grid.Cells[0].Offset);
}
