using System.Text;
using System.Text.Json;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>A stored result, or a plain object with <c>coefficients[x][y][a][b]</c> or <c>correlator[x][y]</c> and a <c>constant</c>.</summary>
internal sealed class JsonTableReader(SourceText source, TableOptions options)
{
    /// <summary>A value, and the way to it, for messages.</summary>
    private readonly record struct Node(JsonElement Value, string Path)
    {
        public Node? this[string key] =>
            Value.ValueKind == JsonValueKind.Object && Value.TryGetProperty(key, out JsonElement child) && child.ValueKind != JsonValueKind.Null
            ? new(child, Path.Length == 0 ? key : $"{Path}.{key}")
            : null;

        public string Text => Value.ValueKind == JsonValueKind.String ? Value.GetString()! : Value.GetRawText();
    }

    public Reading Read()
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(
                source.Text, new()
                {
                    AllowTrailingCommas = true,
                    CommentHandling = JsonCommentHandling.Skip,
                    AllowDuplicateProperties = false,
                    MaxDepth = Limits.Nesting
                });
            return Read(new(document.RootElement, ""));
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException or ArgumentException)
        {
            throw NotJson(e);
        }
    }

    private Reading Read(Node root)
    {
        if (root["bell"] is not null && root["format"] is { Text: not "1" } format)
        {
            throw Error(format, "only results of format 1 are read");
        }

        EntryScope scope = root["bell"] is null ? EntryScope.OfNames(options.Settings) : new(PreambleOf(root), options.Settings);
        var entries = new EntryReader(scope);
        Scalar Number(Node node)
        {
            Node exact = node.Value.ValueKind == JsonValueKind.Object ? node["exact"] ?? throw Error(node, "this number has no exact value") : node;
            try
            {
                return exact.Value.ValueKind is JsonValueKind.String or JsonValueKind.Number
                    ? entries.Read(exact.Text)
                    : throw TsirelsonException.BadInput("expected a number");
            }
            catch (TsirelsonException e) when (e.Failure == Failure.BadInput)
            {
                throw Error(node, e.Message);
            }
        }

        NotatedTable table = ((root["bell"]?["probabilities"] ?? root["coefficients"]), root["correlator"]) switch
        {
            ({ } probabilities, null) => Probabilities(probabilities, Number),
            (null, { } correlator) => Correlators(correlator, Number),
            (null, null) => throw Error(
                root, "there is no table: expected bell.probabilities, as in an exact result for one dimension, or coefficients, or correlator"),
            _ => throw Error(root, "there are both probabilities and correlators; keep one"),
        };
        RequireOutcomes(root, table);
        IEnumerable<string> notes = Items(root["conditions"]).Select(condition => $"the file assumes {new Cell(condition.Text, 0).Quoted}");
        return new(table with { Constant = (root["bell"] ?? root)["constant"] is { } constant ? Number(constant) : Scalar.Zero },
            [.. notes])
        { Domain = scope.Domain };
    }

    /// <summary>A definition follows the parameters that it uses, and a parameter's range may use a definition.</summary>
    private List<Statement> PreambleOf(Node root)
    {
        List<Statement> Parse(string text, Node node) => [.. BellReader.ReadFile(new(text, $"{source.Name} ({node.Path})"))];
        string Field(Node node, string key) => (node[key] ?? throw Error(node, $"expected '{key}'")).Text;
        List<Statement> lets = root["definitions"] is not { } all ? []
            : all.Value.ValueKind != JsonValueKind.Object ? throw Error(all, "expected an object")
            : [.. all.Value.EnumerateObject().SelectMany(pair => Parse($"let {pair.Name} = {new Node(pair.Value, "").Text}", all))];
        List<Statement> preamble = [];
        foreach (Statement statement in Items(root["parameters"]).SelectMany(p => Parse($"param {Field(p, "name")} in {Field(p, "domain")}", p)))
        {
            IntervalEnd?[] ends = statement is ParamStatement param ? [param.Low, param.High] : [];
            HashSet<string> needed = [.. ends.OfType<IntervalEnd>().SelectMany(end => SyntaxWalk.FreeNames(end.Value)).Select(use => use.Name)];
            List<Statement> earlier = [];
            foreach (LetStatement let in lets.OfType<LetStatement>().Reverse().Where(let => needed.Contains(let.Name)))
            {
                needed.UnionWith(SyntaxWalk.FreeNames(let.Value).Select(use => use.Name));
                earlier.Insert(0, let);
            }

            lets.RemoveAll(earlier.Contains);
            preamble.AddRange([.. earlier, statement]);
        }

        return [.. preamble, .. lets, .. Items(root["assumptions"]).SelectMany(assumption => Parse("assume " + assumption.Text, assumption))];
    }

    private NotatedTable Correlators(Node matrix, Func<Node, Scalar> number)
    {
        Node[] rows = List(matrix, null);
        int columns = List(rows[0], null).Length;
        int[][] outcomes = OutcomeCounts.Checked([[.. Enumerable.Repeat(2, rows.Length)], [.. Enumerable.Repeat(2, columns)]]);
        return new(Notation.Correlator, outcomes, [.. rows.SelectMany(row => List(row, columns)).Select(number)]);
    }

    /// <summary>All inputs, then all outcomes. The first entries show the scenario, and all others must fit it.</summary>
    private NotatedTable Probabilities(Node table, Func<Node, Scalar> number)
    {
        Node Descend(Node node, int levels) =>
            Enumerable.Range(0, levels).Aggregate(node, (list, _) => new(NonEmpty(list).Value[0], list.Path + "[0]"));
        int rank = 0;
        for (Node node = table; node.Value.ValueKind == JsonValueKind.Array; node = Descend(node, 1))
        {
            rank++;
        }

        int parties = rank > 0 && rank % 2 == 0
            ? rank / 2
            : throw Error(table, "expected lists nested as [x][y][a][b]: all inputs, then all outcomes");
        int[][] outcomes = OutcomeCounts.Checked(
            [.. Enumerable.Range(0, parties)
                .Select(p => List(Descend(table, p), null).Select(input => NonEmpty(Descend(input, parties - 1)).Value.GetArrayLength()).ToArray())]);
        int[] shape = NotatedTable.ShapeOf(Notation.FullProbability, outcomes), inputs = new int[parties], starts = new int[parties];
        var coefficients = new Scalar[LocalBounds.BellTable.Size(outcomes)];
        void Fill(Node node, int depth, int index)
        {
            Cancellation.Check();
            int party = depth % parties;
            if (depth == rank)
            {
                coefficients[index] = number(node);
            }
            else if (depth < parties)
            {
                foreach (var (x, child) in List(node, outcomes[party].Length).Index())
                {
                    (inputs[party], starts[party]) = (x, x == 0 ? 0 : starts[party] + outcomes[party][x - 1]);
                    Fill(child, depth + 1, 0);
                }
            }
            else
            {
                foreach (var (a, child) in List(node, outcomes[party][inputs[party]]).Index())
                {
                    Fill(child, depth + 1, (index * shape[party]) + starts[party] + a);
                }
            }
        }

        Fill(table, 0, 0);
        return new(Notation.FullProbability, outcomes, coefficients);
    }

    private void RequireOutcomes(Node root, NotatedTable table)
    {
        Node[] stated = root["outcomes"] is { } all ? Items(all) : [.. new[] { root["outcomesA"], root["outcomesB"] }.OfType<Node>()];
        string claim = string.Join(' ', stated.Select(party => $"({string.Join(' ', Items(party).Select(count => count.Text))})"));
        if (stated.Length > 0 && claim != OutcomeCounts.Text(table.Outcomes))
        {
            throw Error(root,
                $"the stated outcomes do not fit the table, which has {OutcomeCounts.Text(table.Outcomes)} if all inputs come before all outcomes");
        }
    }

    private Node[] Items(Node? node) => node is not { } list ? []
        : list.Value.ValueKind == JsonValueKind.Array ? [.. list.Value.EnumerateArray().Select((item, k) => new Node(item, $"{list.Path}[{k}]"))]
        : throw Error(list, "expected a list");

    private Node NonEmpty(Node node) => node.Value.ValueKind == JsonValueKind.Array && node.Value.GetArrayLength() > 0
        ? node
        : throw Error(node, "expected a list that is not empty");

    private Node[] List(Node node, int? length) => Items(NonEmpty(node)) is var items && items.Length == (length ?? items.Length)
        ? items
        : throw Error(node, $"expected {length} entries, and there are {items.Length}");

    private TsirelsonException NotJson(Exception error)
    {
        var text = new TableText(source);
        if (error is not JsonException { LineNumber: { } line, BytePositionInLine: { } bytes })
        {
            return text.Error("this is not valid JSON: " + error.Message, 0);
        }

        string[] lines = source.Text.Split('\n');
        byte[] faulty = Encoding.UTF8.GetBytes(lines[Math.Min(line, lines.Length - 1)]);
        int offset = lines.Take((int)line).Sum(earlier => earlier.Length + 1)
            + Encoding.UTF8.GetCharCount(faulty, 0, (int)Math.Min(bytes, faulty.Length));
        return text.Error(
            line > 0 && bytes == 0 && faulty is [(byte)'{', ..] ? "a file holds one inequality, and this is a second; pass one line at a time"
                : "this is not valid JSON: " + error.Message.Split(" LineNumber:")[0],
            Math.Min(offset, source.Text.Length));
    }

    private TsirelsonException Error(Node node, string message) =>
        TsirelsonException.BadInput($"{source.Name}: {(node.Path.Length > 0 ? node.Path + ": " : "")}{message}");
}
