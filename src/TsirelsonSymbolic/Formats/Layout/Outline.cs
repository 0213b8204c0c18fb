using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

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
        if (result.Approximation is { } approximation)
        {
            outline.Head("Approximate result");
            outline.Say(approximation.Warning);
        }

        if (result.Bell is { } bell)
        {
            correlators &= result.Operators.All(o => o.Kind == InputKind.Observable);
            outline.Inequality(correlators ? Averaged(bell) : bell);
            outline.Bounds();
            outline.Certificate(correlators);
            outline.Passages("Strategy", result.Strategy);
        }
        else if (result.HasAssertions)
        {
            outline.Say($"Every assertion holds.");
            outline.Parameters();
            outline.Conditions();
            outline.Notes();
        }
        else
        {
            outline.Say($"There is nothing to derive or prove: add a recipe, a square, maximize or an assertion.");
        }

        outline.Passages("Derivation", result.Steps);
        outline.NumericCheck(residual);
        return outline.blocks;
    }

    /// <summary>x ≈ its value, unless x is an integer, or its value is unknown or too small for a double.</summary>
    public static Formula WithDecimal(Quantity x) =>
        x is { Value: { } value, Exact: not (Formula.Number or Formula.Negative { Operand: Formula.Number }) } && double.IsNormal(value.Real)
            ? Marks.Relation(x.Exact, "~", Marks.Decimal(value.Real))
            : x.Exact;

    /// <summary>With each product of operators as its expectation value.</summary>
    private static Formula Averaged(Formula x)
    {
        if (x is Formula.Indexed or Formula.Power { Base: Formula.Indexed })
        {
            return Marks.Mean(x);
        }

        if (x is not Formula.Product product || product.Factors.Count(f => f.HasOperator()) < 2)
        {
            return x.Map(Averaged);
        }

        ILookup<bool, Formula> isOperator = product.Factors.ToLookup(f => f.HasOperator());
        return OperatorFormulas.Times(Formulas.Product(isOperator[false]), Marks.Mean(new Formula.Product([.. isOperator[true]])));
    }

    private static IEnumerable<Formula> FormulasIn(object? argument) => argument switch
    {
        Formula formula => [formula],
        IEnumerable<Formula> formulas => formulas,
        FormattableString sentence => sentence.GetArguments().SelectMany(FormulasIn),
        Equation equation => new object?[] { equation.Left, equation.Right, equation.Remark }.SelectMany(FormulasIn),
        _ => [],
    };

    private void Head(string heading) => blocks.Add(new Block.Heading(heading));

    private void Say(FormattableString sentence)
    {
        blocks.Add(new Block.Paragraph(sentence));
        used.AddRange(FormulasIn(sentence));
    }

    private void Show(params IReadOnlyList<Equation> equations)
    {
        if (equations.Count > 0)
        {
            blocks.Add(new Block.Display(equations));
            used.AddRange(equations.SelectMany(FormulasIn));
        }
    }

    /// <summary>Defines the names that have come up since the last time.</summary>
    private void Where()
    {
        Equation[] fresh = [.. result.Printer.Definitions(used).Where(d => defined.Add(d.Name)).Select(Equation.Of)];
        if (fresh.Length > 0)
        {
            // Only a display leaves its sentence open.
            Say(blocks[^1] is Block.Display or Block.Cases ? (FormattableString)$"where" : $"Here");
            Show(fresh);
        }

        if (!hasExplainedRoots && used.Any(f => f.Has(part => part is Formula.Call { Function: "root" })))
        {
            hasExplainedRoots = true;
            Say($"The roots of a polynomial are numbered by their real parts, then by their imaginary parts, the least first.");
        }

        used.Clear();
    }

    private void Inequality(Formula bell)
    {
        Head("Bell expression");
        Show(new Equation(I, bell));
        Where();
        blocks.Add(new Block.Declarations(result.Operators, result.IsTaken));
        used.AddRange(result.Operators.SelectMany(o => o.Spectrum));
        Where();
        Parameters();
        Where();
    }

    private void Parameters()
    {
        Formula[] Ranges(bool integer) =>
            [.. result.Domain.Parameters.Where(p => p.IsInteger == integer).Select(p => DomainFormulas.Range(p, result.Printer))];
        Formula[] integers = Ranges(integer: true), others = [.. Ranges(integer: false), .. DomainFormulas.Assumptions(result)];
        if (integers.Length > 0)
        {
            Say($"The result is for all integers {integers}{(others.Length > 0 ? " and all " : "")}{others}.");
        }
        else if (others.Length > 0)
        {
            Say($"The result is for all {others}.");
        }
    }

    /// <summary>Short bounds make a table; long ones each get a sentence and the whole width.</summary>
    private void Bounds()
    {
        ShownLocalBound? local = result.Local;
        Equation[] lines = [.. BoundLines().OfType<Equation>()];
        if (lines.Length + result.Notes.Count + result.Conditions.Count > 0)
        {
            Head("Bounds");
        }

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

    private IEnumerable<Equation?> BoundLines()
    {
        yield return Line("quantum bound", Quantum, result.IsSaturated ? "=" : "<=", result.QuantumBound);
        yield return Line("value of the strategy", Marks.Mean(I), "=", result.StrategyValue);
        if (result.Local is { UpperBound: { } limit } stopped)
        {
            yield return Line("best local value found", Local, ">=", stopped.Value);
            yield return Line("limit on the local bound", Local, "<=", limit);
        }
        else
        {
            yield return Line("local bound", Local, "=", result.Local?.Value);
        }

        yield return Line("critical visibility", new Formula.Name(result.Fresh("v_c")), "=", Visibility());
    }

    private Equation? Line(string label, Formula name, string relation, Quantity? x)
    {
        if (x is null)
        {
            return null;
        }

        return result.Approximation is null
            ? new(name, WithDecimal(x)) { Label = label, Relation = relation }
            : new(name, x.Exact) { Label = label, Relation = relation == "=" ? "~" : relation };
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

        Notes();
        if (local is { Assignments.Count: > 0 })
        {
            Formula[] assignments = [.. local.Assignments.SelectMany(party => party)];
            Say($"A deterministic strategy that reaches {(local.UpperBound is null ? "the local bound" : "the lower end")} has {assignments}.");
        }
    }

    private void Notes()
    {
        foreach (string note in result.Notes)
        {
            Say($"{note}");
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

        Head("Sum of squares");
        Show(
        [
            result.Identity(correlators ? Marks.Mean(SquareFormulas.S) : SquareFormulas.S),
            new(SquareFormulas.S, SquareFormulas.Sum(result)),
            .. result.Squares.Select((square, k) => new Equation(result.NameOfSquare(k), square.Operand) { Remark = Marks.For(square.For) }),
        ]);
        Where();
    }

    private void Passages(string heading, IReadOnlyList<Passage> passages)
    {
        if (passages.Count > 0)
        {
            Head(heading);
        }

        foreach (var (lead, equations) in passages)
        {
            Say(lead);
            Show(equations);
            Where();
        }
    }

    private void NumericCheck(double? residual)
    {
        if (residual is { } value)
        {
            Head("Numeric check");
            Say(double.IsFinite(value)
                ? (FormattableString)$"An independent computation in floating point agrees; its largest residual is {Marks.Decimal(value, 2)}."
                : $"Not checked: the numbers are beyond the range of doubles.");
        }
    }
}
