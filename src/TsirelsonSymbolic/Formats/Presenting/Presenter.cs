using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>From a derivation to its presentation. It never asks for the table.</summary>
internal static class Presenter
{
    private const int MostExpandedSquares = 4;

    public static Presentation Present(Derivation derivation, WriterOptions options, Printer? printer = null)
    {
        string[] reserved = [.. derivation.Scenario.Families.Select(f => f.Name), .. derivation.Domain.Parameters.Select(p => p.Name)];
        printer ??= PrinterOf(derivation, reserved);
        var operators = new OperatorFormulas(printer, reserved);
        IReadOnlyList<IndexPattern> squares = operators.Patterns([.. derivation.Certificate?.Squares.Select(s => (s.P, printer.Of(s.Weight))) ?? []]);
        Presentation result = Core(derivation, printer, operators) with
        {
            Squares = [.. squares.Select(s => new ShownSquare(s.Body.Children()[0], s.Body.Children()[1]) { For = s.For })],
        };
        return options.Format == OutputFormat.Json ? result : result with
        {
            Strategy = derivation.Strategy is { } strategy
                ? [.. new StrategyPassages(printer, operators).Of(strategy, derivation.Scenario, derivation.Certificate?.Recipe)]
                : [],
            Steps = options.Steps && derivation.Certificate is { } certificate ? Steps(certificate, squares, result, operators) : [],
        };
    }

    /// <summary>With many squares, one of each pattern is written out.</summary>
    private static IReadOnlyList<Passage> Steps(
        Certificate certificate, IReadOnlyList<IndexPattern> squares, Presentation result, OperatorFormulas operators)
    {
        Formula[] names =
            [.. squares.SelectMany((s, k) => s.Members.Select(m => (m.Position, Name: result.NameOfSquare(k, m.Values.Select(v => Formulas.Of(v))))))
            .OrderBy(m => m.Position).Select(m => m.Name)];
        int[] shown = [.. squares.Select(s => s.Members[0].Position).Take(squares.Count <= MostExpandedSquares ? squares.Count : 2)];
        return new ExpansionSteps(new(result.Printer), operators, names).Of(certificate, shown, result.Identity(new Formula.Indexed("S", [])));
    }

    private static Presentation Core(Derivation derivation, Printer printer, OperatorFormulas operators)
    {
        Quantity? Shown(Scalar? x) => x is null ? null : Quantity.Of(x, printer);
        return new(derivation.Domain, printer)
        {
            Source = derivation,
            Conditions = [.. derivation.Conditions.Select(c => Marks.Condition(printer.Of(c.Expression), c.Signs))],
            Operators = [.. derivation.Scenario.Families.Select(f => DeclarationOf(f, printer))],
            Bell = derivation.Bell is { } bell ? operators.Of(bell) : null,
            QuantumBound = Shown(derivation.QuantumBound),
            Scale = Shown(derivation.Scale),
            IsSaturated = derivation.Saturated == true,
            StrategyValue = Shown(derivation.StrategyValue),
            Noise = Shown(derivation.Noise),
            Visibility = Shown(derivation.Visibility),
            Local = derivation.LocalBound is not { } local ? null : new(Quantity.Of(local.Value, printer))
            {
                UpperBound = Shown(local.UpperBound),
                EqualsQuantum = derivation.ShowsNoNonlocality,
                Outcomes = local.Strategy,
                Assignments = [.. local.Strategy?.Zip(derivation.Scenario.Parties,
                    (outcomes, party) => party.Inputs.Zip(outcomes, (x, a) => Assignment(x, a, printer)).ToArray()) ?? []],
                Cases = [.. local.Cases.Select(
                    (c, k) => new ShownCase(printer.Of(c.Value), Where(c, k == 0, k == local.Cases.Count - 1, local, printer), c.Strategy))],
            },
            Notes = derivation.LocalBoundNeedsValues
                ? ["The local bound has too many candidates while parameters are free: give them values with --set."]
                : [],
        };
    }

    private static Printer PrinterOf(Derivation derivation, string[] reserved)
    {
        IReadOnlyList<Square> squares = derivation.Certificate?.Squares ?? [];
        IReadOnlyList<OperatorFamily> families = derivation.Scenario.Families;
        Scalar?[] scalars =
        [
            .. squares.Select(s => s.P).Prepend(derivation.Bell).SelectMany(x => x?.Terms ?? []).Select(t => t.Coefficient),
            derivation.QuantumBound, derivation.Scale, derivation.LocalBound?.Value, derivation.Visibility, derivation.StrategyValue,
            .. squares.Select(s => s.Weight),
            .. families.Where(f => f.Algebra.Kind == InputKind.Normal).SelectMany(f => f.Algebra.Spectrum),
            .. derivation.Strategy?.Projectors.Values.SelectMany(m => m).SelectMany(p => p.Row(0)) ?? [],
        ];
        int? order = families.FirstOrDefault(f => f.Algebra.Kind == InputKind.Unitary)?.Algebra.Outcomes ?? derivation.Strategy?.Dimensions[0];

        // The printer shapes all of these at once, to see what recurs. A few plain terms hold nothing worth a name.
        static bool IsPlain(Scalar x) =>
            x is { Denominator.Count: 0, Numerator.Count: <= 4 } && x.Variables.All(v => v is Parameter or Exponential or PiConstant);
        return new(scalars.OfType<Scalar>().Where(x => !IsPlain(x)), reserved, order);
    }

    private static Declaration DeclarationOf(OperatorFamily family, Printer printer) =>
        new(family.Algebra.Kind, family.Name, [.. family.Ranges.Select(r => (Formulas.Of(r.Low), Formulas.Of(r.High)))], family.Party.Name,
            Formulas.Of(family.Algebra.Outcomes))
        {
            Spectrum = family.Algebra.Kind == InputKind.Normal ? [.. family.Algebra.Spectrum.Select(printer.Of)] : [],
        };

    private static Formula Assignment(Input input, int outcome, Printer printer) => input.Algebra.Kind == InputKind.Projectors
        ? Marks.Relation(OperatorFormulas.Of(new Letter(input, outcome + 1)), "=", Formulas.One)
        : Marks.Relation(OperatorFormulas.Of(new Letter(input, 1)), "=", printer.Of(input.Algebra.Spectrum[outcome]));

    /// <summary>Neighbouring pieces agree where they meet, so both may claim the breakpoint.</summary>
    private static Formula Where(LocalBoundCase piece, bool isFirst, bool isLast, LocalBound local, Printer printer)
    {
        Parameter parameter = local.Cases.SelectMany(c => c.Value.Parameters).First();
        var (lower, upper) = parameter.Domain.RangeOf(parameter);
        Formula End(Breakpoint point) => point.Exact is { } exact ? printer.Of(exact) : Marks.Decimal(point.Approximation);
        Formula where = new Formula.Name(parameter.Name);
        where = piece.From is { } from ? Marks.Relation(End(from), isFirst && lower?.IsClosed != true ? "<" : "<=", where) : where;
        return piece.To is { } to ? Marks.Relation(where, isLast && upper?.IsClosed != true ? "<" : "<=", End(to)) : where;
    }
}
