using System.Text.RegularExpressions;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Scalars;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;
using AnchorAlias = YamlDotNet.Core.Events.AnchorAlias;
using Mark = YamlDotNet.Core.Mark;

namespace TsirelsonSymbolic.Formats;

/// <summary>Faacets' YAML: the older dialect (<c>type: Inequality</c>, with a <c>bra</c>) and the newer (<c>type: BellExpression</c>).</summary>
internal sealed partial class FaacetsReader(SourceText source, TableOptions options)
{
    private readonly EntryReader entries = new(EntryScope.OfNames(options.Settings));

    public Reading Read()
    {
        YamlNode root = Load(), expression = Find(root, "bra") ?? root;
        YamlNode scenario = Require(expression, "scenario"), coefficients = Require(expression, "coefficients");
        int[][] outcomes = At(scenario, () => OutcomeCounts.Parse(TextOf(scenario)) is { ListsInputs: true } counts
            ? counts.Parties
            : throw TsirelsonException.BadInput("a scenario lists each party's outcomes in brackets, as in '[(2 2) (2 2)]'"));
        Notation notation = NotationOf(Require(expression, "representation"));
        Scalar[] values = Coefficients(coefficients);
        int[] shape = NotatedTable.ShapeOf(notation, outcomes);
        int expected = Tensor.Size(shape);
        if (values.Length != expected)
        {
            throw Error($"this scenario and representation need {expected} coefficients, and there are {values.Length}", coefficients);
        }

        List<string> notes = [.. StatedBounds(root)];
        if (notation.IsCorrelator() && outcomes.Any(inputs => inputs.Any(count => count > 2)))
        {
            notes.Add("above two outcomes, a correlator was read as p(k|x) - p(k+1|x), as in the Faacets database; faacets-gamma has another basis");
        }

        return new(new(notation, outcomes, Tensor.Reverse(values, [.. shape.AsEnumerable().Reverse()])), notes);
    }

    private static YamlNode? Find(YamlNode? node, params string[] path) =>
        path.Aggregate(node, (parent, key) => parent is YamlMappingNode map && map.Children.TryGetValue(key, out YamlNode? child) ? child : null);

    private static IEnumerable<string> StatedBounds(YamlNode root)
    {
        (string Relation, YamlNode? Node)[] places =
        [
            ("", Find(root, "bounds", "local")),
            ("x <= ", Find(root, "upper", "bounds", "local")),
            ("x >= ", Find(root, "lower", "bounds", "local")),
        ];
        foreach (var (relation, node) in places)
        {
            if (node is YamlScalarNode { Value: var bound })
            {
                string claim = Cell.Quote(relation + bound);
                yield return $"the file states the local bound {claim}{(claim.Contains(">=", StringComparison.Ordinal) ? Reading.MinimumHint : "")}";
            }
        }
    }

    private YamlNode Load()
    {
        // The database's own CHSH file goes on inside braces without indenting, which Faacets accepts and YAML does not.
        string yaml = UnindentedContinuation().Replace(source.Text, "$1 ");
        try
        {
            RefuseAliasesAndDepth(yaml);
            var stream = new YamlStream();
            stream.Load(new StringReader(yaml));
            return stream.Documents is [var only]
                ? only.RootNode
                : throw source.Error($"a file holds one inequality, and this has {stream.Documents.Count} YAML documents", 0);
        }
        catch (Exception e) when (e is YamlException or InvalidOperationException or ArgumentException)
        {
            throw TsirelsonException.BadInput("this is not valid YAML: " + (e is YamlException ? e.Message : "check its brackets and indentation"),
                e is YamlException fault ? PositionOf(fault.Start) : source.PositionOf(0));
        }
    }

    // The representation model recurses, and follows aliases, which Faacets never writes.
    private void RefuseAliasesAndDepth(string yaml)
    {
        var parser = new Parser(new StringReader(yaml));
        for (int depth = 0; parser.MoveNext(); depth += parser.Current!.NestingIncrease)
        {
            Cancellation.Check();
            if (depth > Limits.Nesting)
            {
                throw Limits.Exceeded("nesting", Limits.Nesting, PositionOf(parser.Current!.Start));
            }

            if (parser.Current is AnchorAlias alias)
            {
                throw TsirelsonException.BadInput("YAML aliases are not read; write the value out", PositionOf(alias.Start));
            }
        }
    }

    private Notation NotationOf(YamlNode representation) => TextOf(representation).ToUpperInvariant() switch
    {
        "SIGNALING PROBABILITIES" or "NON-SIGNALING PROBABILITIES" or "SP" or "NP" => Notation.FullProbability,
        "NON-SIGNALING COLLINS-GISIN" or "NG" => Notation.CollinsGisin,
        "NON-SIGNALING CORRELATORS" or "NC" => Notation.FullCorrelator,
        _ => throw Error(
            "this representation is not read; have Faacets convert it to Signaling Probabilities, "
            + "or to Non-signaling Probabilities, Collins-Gisin or Correlators",
            representation),
    };

    private Scalar[] Coefficients(YamlNode node)
    {
        Scalar[] List(YamlNode list) =>
            list is YamlSequenceNode items ? [.. items.Select(Number)] : throw Error("expected a list of coefficients", list);
        if (node is not YamlMappingNode)
        {
            return List(node);
        }

        YamlNode below = Require(node, "denominator");
        Scalar denominator = Number(below);
        return denominator.IsZero
            ? throw Error("the denominator is zero", below)
            : Array.ConvertAll(List(Require(node, "numerator")), above => above / denominator);
    }

    private Scalar Number(YamlNode node) => At(node, () => entries.Read(TextOf(node)));

    // Without quotes, YAML takes the scenario [(2 2) (2 2)] for a list of one text.
    private string TextOf(YamlNode node) => node switch
    {
        YamlScalarNode scalar => scalar.Value ?? "",
        YamlSequenceNode { Children: [YamlScalarNode { Value: ['(', ..] } only] } => only.Value!,
        _ => throw Error("expected a single value here", node),
    };

    private YamlNode Require(YamlNode node, string key) => Find(node, key) ?? throw Error($"a Faacets inequality needs '{key}' here", node);

    private T At<T>(YamlNode node, Func<T> read) => source.At((int)node.Start.Index, read);

    private SourcePosition PositionOf(Mark mark) => source.PositionOf((int)mark.Index);

    private TsirelsonException Error(string message, YamlNode node) => TsirelsonException.BadInput(message, PositionOf(node.Start));

    [GeneratedRegex(@"^([^#\n]*,)\n(?=\w)", RegexOptions.Multiline)]
    private static partial Regex UnindentedContinuation();
}
