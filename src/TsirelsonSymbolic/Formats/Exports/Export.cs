using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>An inequality on its way to another program.</summary>
internal sealed record Export(BellTable Table, Domain Domain)
{
    private static readonly (string Name, Func<Export, string> Write)[] Writers =
    [
        ("cg", export => TableWriter.Write(export, Notation.CollinsGisin)),
        ("fc", export => TableWriter.Write(export, Notation.FullCorrelator)),
        ("fp", export => TableWriter.Write(export, Notation.FullProbability)),
        ("ket", SolverScripts.Ket),
        ("qetlab", SolverScripts.Qetlab),
        ("toqito", SolverScripts.Toqito),
        ("ncpol2sdpa", SolverScripts.Ncpol2sdpa),
        ("faacets", FaacetsWriter.Write),
        ("sympy", export => new SymPyScript(export).Write()),
        ("mathematica", export => new MathematicaScript(export).Write()),
        ("angourimath", export => new AngouriMathScript(export).Write()),
    ];

    /// <summary>The names that <c>--format</c> takes for exports.</summary>
    public static IEnumerable<string> Formats => Writers.Select(writer => writer.Name);

    /// <summary>Null if it was not computed.</summary>
    public Scalar? LocalBound { get; init; }

    /// <summary>Whether the local bound is from below, so that a script should minimise.</summary>
    public bool IsMinimum { get; init; }

    public Scalar? QuantumBound { get; init; }

    /// <summary>If not, the quantum bound is only an upper bound.</summary>
    public bool IsSaturated { get; init; }

    public Scalar? Visibility { get; init; }

    public IReadOnlyList<Condition> Conditions { get; init; } = [];

    public string? Title { get; init; }

    /// <summary>The known values, each with its name in words.</summary>
    public IEnumerable<(string Name, Scalar Value)> Bounds
    {
        get
        {
            (string Name, Scalar? Value)[] all =
            [
                (IsMinimum ? "local minimum" : "local bound", LocalBound),
                (IsSaturated ? "quantum bound" : "quantum upper bound", QuantumBound),
                ("visibility", Visibility),
            ];
            return all.Where(bound => bound.Value is not null).Select(bound => (bound.Name, bound.Value!));
        }
    }

    /// <summary>The domain and the conditions, on which the bounds hold: an expression, and its relation to 0.</summary>
    public IEnumerable<(Scalar Expression, string Relation)> Assumptions =>
    [
        .. Domain.Constraints.Select(constraint => (constraint.Expression, constraint.IsStrict ? ">" : ">=")),
        .. Conditions.Select(condition => (condition.Expression, ((Formula.Call)Marks.Condition(Formulas.Zero, condition.Signs)).Function)),
    ];

    /// <summary>The title in characters that end no comment and start no directive in any of the languages.</summary>
    public IEnumerable<string> TitleLines => Title is null
        ? []
        : ["Title " + string.Concat(Title.Select(c => char.IsAsciiLetterOrDigit(c) || c is '.' or ',' or '_' or '-' ? c : ' ')).TrimEnd()];

    public static Export Of(Derivation? derivation) => derivation?.Table?.Value is { Parties: > 0 } table
        ? new(table, derivation.Domain)
        {
            LocalBound = derivation.LocalBound is { UpperBound: null } local ? local.Value : null,
            QuantumBound = derivation.QuantumBound,
            IsSaturated = derivation.Saturated == true,
            Visibility = derivation.Visibility,
            Conditions = derivation.Conditions,
        }
        : throw TsirelsonException.BadInput(
            "this format needs the exact table of a Bell expression: give integer parameters values with --set, and leave out --numeric");

    public string Write(string format) => Array.Find(Writers, writer => writer.Name == format).Write(this).TrimEnd('\n') + "\n";

    /// <summary>The title, the given remarks, the assumptions and the bounds, as comments that run to the end of their lines.</summary>
    public string Comments(string mark, params IEnumerable<string> remarks)
    {
        string[] lines =
        [
            .. TitleLines,
            .. remarks,
            .. Assumptions.Select(assumption => $"assuming: {ClosedForm.Text(assumption.Expression)} {assumption.Relation} 0"),
            .. Bounds.Select(bound => $"{bound.Name}: {ClosedForm.Text(bound.Value)}"),
        ];
        return string.Join('\n', lines.Select(line => $"{mark} {line}"));
    }

    /// <summary>Refuses free parameters, for a program that takes only numbers.</summary>
    public void RequireNumbers(string program)
    {
        if (Table.Coefficients.Append(Table.Constant).SelectMany(c => c.Parameters).FirstOrDefault() is { } free)
        {
            throw TsirelsonException.BadInput($"{program} takes numbers, so {free.Name} needs a value: add --set {free.Name}=VALUE");
        }
    }
}
