using System.Text.Json;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>A stored result, or a plain object with <c>coefficients[x][y][a][b]</c> or <c>correlator[x][y]</c> and a <c>constant</c>.</summary>
internal sealed class JsonTableReader
{
    private static readonly string[] PlainKeys = ["coefficients", "correlator", "constant", "outcomes", "outcomesA", "outcomesB", "format"];

    private readonly JsonItem root;
    private readonly JsonItem? bell;
    private readonly EntryScope scope;
    private readonly EntryReader entries;

    private JsonTableReader(JsonItem root, TableOptions options)
    {
        (this.root, bell) = (root, root["bell"]);
        if (bell is not null && root["format"] is { Text: not ("1" or "1.0") } format)
        {
            throw format.Error("only results of format 1 are read");
        }

        scope = bell is null ? EntryScope.OfNames(options.Settings) : StoredPreamble.Scope(root, options.Settings);
        entries = new(scope);
    }

    public static Reading Read(SourceText source, TableOptions options) => JsonItem.Read(source, root => new JsonTableReader(root, options).Read());

    private static JsonItem Descend(JsonItem item, int levels) => levels == 0 ? item : Descend(item.First, levels - 1);

    private static bool HoldsNumbers(JsonItem item) =>
        item.Kind == JsonValueKind.Number || (item.Kind == JsonValueKind.Array && item.Items.Any(HoldsNumbers));

    private Reading Read()
    {
        string[] unused = bell is null ? UnusedKeys() : [];
        NotatedTable table = (bell?["probabilities"] ?? root["coefficients"], root["correlator"]) switch
        {
            ({ } probabilities, null) => Probabilities(probabilities),
            (null, { } correlator) => Correlators(correlator),
            (null, null) => throw root.Error(
                "there is no table: expected bell.probabilities, as in an exact result for one dimension, or coefficients, or correlator"
                + unused.Select(key => Names.DidYouMean(key, PlainKeys)).FirstOrDefault(hint => hint.Length > 0)),
            (_, { } correlator) => throw correlator.Error("there are both probabilities and correlators; keep one"),
        };
        RequireOutcomes(table);
        List<string> notes = [.. (root["conditions"]?.Items ?? []).Select(condition => $"the file assumes {Cell.Quote(condition.Text)}")];
        if (unused.Length > 0)
        {
            notes.Add($"the numbers under {Cell.Quote(string.Join(", ", unused))} were not used");
        }

        Scalar constant = (bell ?? root)["constant"] is { } given ? Number(given) : Scalar.Zero;
        return new(table with { Constant = constant }, notes) { Domain = scope.Domain };
    }

    /// <summary>The keys of numbers that are no part of the table. A mistyped constant would change the bound, and is refused.</summary>
    private string[] UnusedKeys()
    {
        var others = root.Members.Where(member => !PlainKeys.Contains(member.Key)).ToList();
        foreach (var (key, value) in others)
        {
            if (root["constant"] is null && (key == "const" || Names.DidYouMean(key, ["constant"]).Length > 0)
                && (value.Kind == JsonValueKind.Number || EntrySpelling.IsAttempt(value.Text)))
            {
                throw value.Error("this key is not read; did you mean 'constant'?");
            }
        }

        return [.. others.Where(member => HoldsNumbers(member.Value)).Select(member => member.Key)];
    }

    private Scalar Number(JsonItem item)
    {
        JsonItem exact = item.Kind == JsonValueKind.Object ? item["exact"] ?? throw item.Error("this number has no exact value") : item;
        string entry = exact.Kind is JsonValueKind.String or JsonValueKind.Number ? exact.Text : throw exact.Error("expected a number");
        try
        {
            return entries.Read(entry);
        }
        catch (TsirelsonException e)
        {
            throw exact.Error(e.Message, e.Failure);
        }
    }

    private NotatedTable Correlators(JsonItem matrix)
    {
        (int rows, int columns) = (matrix.Length, matrix.First.Length);
        int[][] outcomes = OutcomeCounts.Checked([[.. Enumerable.Repeat(2, rows)], [.. Enumerable.Repeat(2, columns)]]);
        return new(Notation.Correlator, outcomes, [.. matrix.Items.SelectMany(row => row.List(columns)).Select(Number)]);
    }

    /// <summary>The scenario that the first entries of a table of probabilities show. All others must fit it.</summary>
    private static int[][] OutcomesOf(JsonItem table)
    {
        int rank = 0;
        for (JsonItem item = table; item.Kind == JsonValueKind.Array; item = item.First)
        {
            rank++;
        }

        if (rank == 0 || rank % 2 != 0)
        {
            throw table.Error("expected lists nested as [x][y][a][b]: all inputs, then all outcomes");
        }

        // A party's outcomes lie as many levels below its inputs as there are parties.
        int parties = rank / 2;
        int[] OfParty(int party) => [.. Descend(table, party).Items.Select(input => Descend(input, parties - 1).Length)];
        return OutcomeCounts.Checked([.. Enumerable.Range(0, parties).Select(OfParty)]);
    }

    /// <summary>All inputs, then all outcomes.</summary>
    private NotatedTable Probabilities(JsonItem table)
    {
        int[][] outcomes = OutcomesOf(table);
        int parties = outcomes.Length;
        int[] shape = NotatedTable.ShapeOf(Notation.FullProbability, outcomes), inputs = new int[parties], starts = new int[parties];
        var coefficients = new Scalar[BellTable.Size(outcomes)];

        void FillInputs(JsonItem item, int party)
        {
            if (party == parties)
            {
                FillOutcomes(item, 0, 0);
                return;
            }

            foreach (var (x, child) in item.List(outcomes[party].Length).Index())
            {
                (inputs[party], starts[party]) = (x, x == 0 ? 0 : starts[party] + outcomes[party][x - 1]);
                FillInputs(child, party + 1);
            }
        }

        void FillOutcomes(JsonItem item, int party, int index)
        {
            Cancellation.Check();
            if (party == parties)
            {
                coefficients[index] = Number(item);
                return;
            }

            foreach (var (a, child) in item.List(outcomes[party][inputs[party]]).Index())
            {
                FillOutcomes(child, party + 1, (index * shape[party]) + starts[party] + a);
            }
        }

        FillInputs(table, 0);
        return new(Notation.FullProbability, outcomes, coefficients);
    }

    private void RequireOutcomes(NotatedTable table)
    {
        JsonItem[] stated = [.. root["outcomes"]?.Items ?? new[] { root["outcomesA"], root["outcomesB"] }.OfType<JsonItem>()];
        bool Fits(JsonItem party, IReadOnlyList<int> counts) => party.Items.Select(Number).SequenceEqual(counts.Select(count => (Scalar)count));
        if (stated.Length > 0 && (stated.Length != table.Outcomes.Count || !stated.Zip(table.Outcomes, Fits).All(fits => fits)))
        {
            throw (root["outcomes"] ?? stated[0]).Error(
                $"the stated outcomes do not fit the table, which has {OutcomeCounts.Text(table.Outcomes)} if all inputs come before all outcomes");
        }
    }
}
