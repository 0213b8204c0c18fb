using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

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

    public sealed record Declarations(IReadOnlyList<Declaration> Families) : Block;
}

/// <summary>What a reader is told, and in which order. Text and LaTeX differ only in how they set it.</summary>
internal sealed class Outline(Presentation result)
{
    private const int WidestTabulatedBound = 62;
    private const int LongestVisibility = 40;

    private readonly List<Block> blocks = [];
    private readonly List<Formula> used = [];
    private readonly HashSet<string> defined = [];
    private bool hasExplainedRoots;

    private Formula I => new Formula.Name(result.Fresh("I"));

    private Formula Local => new Formula.Name(result.Fresh("I") + "_L");

    private Formula Quantum => new Formula.Name(result.Fresh("I") + "_Q");

    /// <param name="result">What to tell.</param>
    /// <param name="residual">Of the numeric check.</param>
    /// <param name="correlators">Whether to write I in expectation values where its operators are ±1 observables.</param>
    public static IReadOnlyList<Block> Of(Presentation result, double? residual, bool correlators = false)
    {
        var outline = new Outline(result);
        outline.blocks.AddRange(
            result.Approximation is { } approximation ? [new Block.Heading("Approximate result"), new Block.Paragraph(approximation.Warning)] : []);
        if (result.Bell is { } bell)
        {
            correlators &= result.Operators.All(o => o.Kind == InputKind.Observable);
            outline.Inequality(correlators ? Averaged(bell) : bell);
            outline.Bounds();
            outline.Certificate(correlators);
            outline.Passages("Strategy", result.Strategy);
        }
        else
        {
            outline.Say($"Every assertion holds.");
            outline.Parameters();
            outline.Conditions();
            result.Notes.ToList().ForEach(note => outline.Say($"{note}"));
        }

        outline.Passages("Derivation", result.Steps);
        if (residual is { } value)
        {
            outline.blocks.Add(new Block.Heading("Numeric check"));
            outline.Say(double.IsFinite(value)
                ? (FormattableString)$"An independent computation in floating point agrees; its largest residual is {Marks.Decimal(value, 2)}."
                : $"Not checked: the numbers are beyond the range of doubles.");
        }

        return outline.blocks;
    }

    private static Formula Averaged(Formula x)
    {
        static bool IsWord(Formula f) => f is Formula.Indexed or Formula.Power { Base: Formula.Indexed };
        return IsWord(x) ? Marks.Mean(x)
            : x is not Formula.Product product || !product.Factors.Any(f => f.HasOperator()) ? x.Map(Averaged)
            : product.Factors.Count(f => f.HasOperator()) == 1 ? x.Map(Averaged)
            : OperatorFormulas.Times(Formulas.Product(product.Factors.Where(f => !f.HasOperator())),
                Marks.Mean(new Formula.Product([.. product.Factors.Where(f => f.HasOperator())])));
    }

    private static IEnumerable<Formula> FormulasIn(object? argument) => argument switch
    {
        Formula formula => [formula],
        IEnumerable<Formula> formulas => formulas,
        FormattableString sentence => sentence.GetArguments().SelectMany(FormulasIn),
        Equation equation => new object?[] { equation.Left, equation.Right, equation.Remark }.SelectMany(FormulasIn),
        _ => [],
    };

    public static Formula WithDecimal(Quantity x) =>
        x is { Value: { } value, Exact: not (Formula.Number or Formula.Negative { Operand: Formula.Number }) }
            ? Marks.Relation(x.Exact, "~", Marks.Decimal(value.Real))
            : x.Exact;

    private void Say(FormattableString sentence)
    {
        blocks.Add(new Block.Paragraph(sentence));
        used.AddRange(FormulasIn(sentence));
    }

    private void Show(params IReadOnlyList<Equation> equations)
    {
        blocks.AddRange(equations.Count > 0 ? [new Block.Display(equations)] : []);
        used.AddRange(equations.SelectMany(FormulasIn));
    }

    /// <summary>Defines the names that have come up since the last time.</summary>
    private void Where()
    {
        Equation[] fresh =
            [.. result.Printer.Definitions(used).Where(d => defined.Add(d.Name)).Select(d => new Equation(new Formula.Name(d.Name), d.Value))];
        if (fresh.Length > 0)
        {
            Say($"where");
            Show(fresh);
        }

        if (!hasExplainedRoots && used.Any(f => f.Descendants().Any(part => part is Formula.Call { Function: "root" })))
        {
            hasExplainedRoots = true;
            Say($"The roots of a polynomial are numbered by their real parts, then by their imaginary parts, the least first.");
        }

        used.Clear();
    }

    private void Inequality(Formula bell)
    {
        blocks.Add(new Block.Heading("Bell expression"));
        Show(new Equation(I, bell));
        used.AddRange(result.Operators.SelectMany(o => o.Spectrum));
        Where();
        blocks.Add(new Block.Declarations(result.Operators));
        Parameters();
    }

    private void Parameters()
    {
        Formula[] Ranges(bool integer) =>
            [.. result.Domain.Parameters.Where(p => p.IsInteger == integer).Select(p => DomainFormulas.Range(p, result.Printer))];
        Formula[] integers = Ranges(integer: true), others = [.. Ranges(integer: false), .. DomainFormulas.Assumptions(result)];
        if (integers.Length + others.Length > 0)
        {
            Say($"The result is for all {(integers.Length > 0 ? "integers " : "")}{integers}{(integers.Length * others.Length > 0 ? " and all " : "")}{others}.");
        }
    }

    /// <summary>Short bounds make a table; long ones each get a sentence and the whole width.</summary>
    private void Bounds()
    {
        ShownLocalBound? local = result.Local;
        Equation? Line(string label, Formula name, Quantity? x, string relation = "=") => x is null ? null
            : result.Approximation is null ? new(name, WithDecimal(x)) { Label = label, Relation = relation }
            : new(name, x.Exact) { Label = label, Relation = relation == "=" ? "~" : relation };
        Equation[] lines = [.. new[]
        {
            Line("quantum bound", Quantum, result.QuantumBound, result.IsSaturated ? "=" : "<="),
            Line("value of the strategy", Marks.Mean(I), result.StrategyValue),
            Line(local?.UpperBound is null ? "local bound" : "best local value found", Local, local?.Value, local?.UpperBound is null ? "=" : ">="),
            Line("limit on the local bound", Local, local?.UpperBound, "<="),
            Line("critical visibility", new Formula.Name("v_c"), Visibility()),
        }.OfType<Equation>()];
        blocks.AddRange(lines.Length + result.Notes.Count + result.Conditions.Count > 0 ? [new Block.Heading("Bounds")] : []);
        if (local is not { Cases.Count: > 0 } && lines.All(line => TextNotation.Ascii(line.Right).Length <= WidestTabulatedBound))
        {
            Show(lines);
        }
        else
        {
            foreach (Equation line in lines)
            {
                Say($"The {line.Label} is");
                if (line.Left == Local && local is { Cases.Count: > 0 })
                {
                    Pieces(local.Cases);
                }
                else
                {
                    Show(line with { Label = null });
                }
            }
        }

        Where();
        Meaning(local);
        Conditions();
    }

    /// <summary>In terms of the bounds, where it would only repeat them at length.</summary>
    private Quantity? Visibility()
    {
        if (result is not { Visibility: { } visibility, Noise.Exact: var noise }
            || (result.Local is { Cases: [] } && FormulaText.Length(visibility.Exact) <= LongestVisibility))
        {
            return result.Visibility;
        }

        Formula Gap(Formula bound) => Formulas.Sum(bound, Formulas.Negate(noise));
        return visibility with { Exact = new Formula.Quotient(Gap(Local), Gap(Quantum)) };
    }

    private void Pieces(IReadOnlyList<ShownCase> cases)
    {
        Equation[] pieces = [.. cases.Select((c, k) => new Equation(k == 0 ? Local : null, c.Value) { Remark = $"if {c.Where}" })];
        blocks.Add(new Block.Cases(pieces));
        used.AddRange(pieces.SelectMany(FormulasIn));
    }

    private void Meaning(ShownLocalBound? local)
    {
        if (local?.Cases.SelectMany(c => c.Where.Descendants()).Any(f => f is Formula.Call { Function: Marks.DecimalMark }) == true)
        {
            Say($"A breakpoint given as a decimal is rounded: it lies where the pieces on its two sides are equal.");
        }

        if (local is { UpperBound: not null })
        {
            Say($"The search did not cover every strategy: the local bound is only proved to lie in this interval.");
        }

        if (local is { EqualsQuantum: true })
        {
            Say($"The local bound equals the quantum bound, so this inequality shows no nonlocality.");
        }

        if (result is { QuantumBound: not null, IsSaturated: false } && local is not { EqualsQuantum: true })
        {
            Say($"The quantum bound is only an upper bound: no strategy was given to reach it.");
        }

        foreach (string note in result.Notes)
        {
            Say($"{note}");
        }

        if (local is { Assignments.Count: > 0 })
        {
            Say($"A deterministic strategy that reaches {(local.UpperBound is null ? "the local bound" : "the lower end")} has {local.Assignments.SelectMany(a => a).ToArray()}.");
        }
    }

    private void Conditions()
    {
        if (result.Conditions.Count > 0)
        {
            Say($"Beyond the domain, this assumes that {result.Conditions}.");
        }

        Where();
    }

    private void Certificate(bool correlators)
    {
        if (result.Squares.Count == 0)
        {
            return;
        }

        blocks.Add(new Block.Heading("Sum of squares"));
        Formula s = new Formula.Indexed("S", []);
        Show(
        [
            result.Identity(correlators ? Marks.Mean(s) : s),
            new(s, SquareFormulas.Sum(result)),
            .. result.Squares.Select((square, k) => new Equation(result.NameOfSquare(k), square.Operand) { Remark = Marks.For(square.For) }),
        ]);
        Where();
    }

    private void Passages(string heading, IReadOnlyList<Passage> passages)
    {
        blocks.AddRange(passages.Count > 0 ? [new Block.Heading(heading)] : []);
        foreach (var (lead, equations) in passages)
        {
            Say(lead);
            Show(equations);
            Where();
        }
    }
}
