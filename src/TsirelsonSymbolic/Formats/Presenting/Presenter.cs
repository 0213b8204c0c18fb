using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>From a derivation to its presentation. It never asks for the table.</summary>
internal sealed class Presenter
{
    private const int MostExpandedSquares = 4;
    private const int ExpandedAmongMany = 2;
    private const int MostPlainTerms = 4;
    private const int CostliestWholeValue = 25;
    private const int MostAddedTerms = 12;

    // A number that costs more than this, about five cosines, is worth the search for a general form.
    private const int CostliestPlainNumber = 50;

    private readonly Derivation derivation;

    // What the formulas are taken from: the derivation itself, or its generalisation.
    private readonly Derivation shown;
    private readonly Printer printer;
    private readonly OperatorFormulas operators;
    private readonly IReadOnlyList<IndexPattern> squares;
    private readonly Presentation inequality;

    private Presenter(Derivation derivation, Generalisation? generalisation, Printer? given)
    {
        (this.derivation, shown) = (derivation, generalisation?.General ?? derivation);
        string[] reserved = [.. shown.Scenario.Families.Select(f => f.Name), .. shown.Domain.Parameters.Select(p => p.Name)];
        printer = given ?? new(ScalarsWorthNames(shown), reserved, RootOrder(shown), values: generalisation?.Values);
        operators = new(printer, reserved);
        squares = operators.Patterns([.. shown.Certificate?.Squares.Select(s => (s.P, printer.Of(s.Weight))) ?? []]);
        inequality = Inequality();
    }

    /// <param name="derivation">What to present.</param>
    /// <param name="options">They say which passages are wanted.</param>
    /// <param name="printer">For the scalars, in place of one that finds their closed forms.</param>
    /// <param name="generalise">Asked only if a number is long, and followed only if that makes the formulas shorter.</param>
    public static Presentation Present(
        Derivation derivation, WriterOptions options, Printer? printer = null, Func<Derivation, Generalisation?>? generalise = null)
    {
        var presenter = new Presenter(derivation, null, printer);
        if (generalise is not null && presenter.Ink() is { Longest: > CostliestPlainNumber } ink
            && generalise(derivation) is { } generalisation)
        {
            var general = new Presenter(derivation, generalisation, null);
            var (total, longest) = general.Ink();
            presenter = total < ink.Total && longest <= ink.Longest ? general : presenter;
        }

        return options.Format == OutputFormat.Json ? presenter.inequality : presenter.WithPassages(options.Steps);
    }

    /// <summary>The printer shapes all of these at once, to see what recurs. A few plain terms hold nothing worth a name.</summary>
    private static IEnumerable<Scalar> ScalarsWorthNames(Derivation derivation)
    {
        IReadOnlyList<Square> squares = derivation.Certificate?.Squares ?? [];
        Scalar?[] scalars =
        [
            .. squares.Select(s => s.P).Prepend(derivation.Bell).SelectMany(x => x?.Terms ?? []).Select(t => t.Coefficient),
            derivation.QuantumBound, derivation.Scale, derivation.LocalBound?.Value, derivation.Visibility, derivation.StrategyValue,
            .. squares.Select(s => s.Weight),
            .. derivation.Scenario.Families.Where(f => f.Algebra.Kind == InputKind.Normal).SelectMany(f => f.Algebra.Spectrum),
            .. derivation.Strategy?.Projectors.Values.SelectMany(m => m).SelectMany(p => p.Row(0)) ?? [],
        ];
        static bool IsPlain(Scalar x) => x is { Denominator.Count: 0, Numerator.Count: <= MostPlainTerms }
            && x.Variables.All(v => v is Parameter or Exponential or PiConstant);
        return scalars.OfType<Scalar>().Where(x => !IsPlain(x));
    }

    private static int? RootOrder(Derivation derivation) =>
        derivation.Scenario.Families.FirstOrDefault(f => f.Algebra.Kind == InputKind.Unitary)?.Algebra.Outcomes
        ?? derivation.Strategy?.Dimensions[0];

    private static int CostOfLongestNumber(Formula formula) =>
        formula.HasOperator() ? formula.Children().Select(CostOfLongestNumber).DefaultIfEmpty().Max() : formula.Cost;

    /// <summary>The cost of the inequality, its bounds and its squares with their definitions, and that of the longest number there.</summary>
    private (int Total, int Longest) Ink()
    {
        Formula?[] parts =
        [
            inequality.Bell, inequality.QuantumBound?.Exact, inequality.Scale?.Exact, inequality.StrategyValue?.Exact,
            inequality.Local?.Value.Exact,
            .. inequality.Squares.SelectMany(s => new[] { s.Operand, s.Weight }),
            .. inequality.Operators.SelectMany(o => o.Spectrum),
        ];
        List<Formula> formulas = [.. parts.OfType<Formula>()];
        formulas.AddRange(printer.Definitions(formulas).Select(d => d.Value));
        return (formulas.Sum(f => f.Cost), formulas.Select(CostOfLongestNumber).DefaultIfEmpty().Max());
    }

    private Presentation Inequality() => new(derivation.Domain, printer)
    {
        Source = derivation,
        HasAssertions = derivation.HasAssertions,
        Conditions = [.. derivation.Conditions.Select(c => Marks.Condition(printer.Of(c.Expression), c.Signs))],
        Operators = [.. shown.Scenario.Families.Select(DeclarationOf)],
        Bell = shown.Bell is { } bell ? operators.Of(bell) : null,
        QuantumBound = QuantityOf(d => d.QuantumBound),
        Scale = QuantityOf(d => d.Scale),
        Squares = [.. squares.Select(s => new ShownSquare(s.Body.Children()[0], s.Body.Children()[1]) { For = s.For })],
        IsSaturated = derivation.Saturated == true,
        StrategyValue = QuantityOf(d => d.StrategyValue),
        Noise = QuantityOf(d => d.Noise),
        Visibility = QuantityOf(d => d.Visibility),
        Local = shown.LocalBound is { } local ? Local(local) : null,
        Notes = derivation.LocalBoundNeedsValues
            ? ["The local bound has too many candidates while parameters are free: give them values with --set."]
            : [],
    };

    private Presentation WithPassages(bool steps) => inequality with
    {
        Strategy = shown.Strategy is { } strategy
            ? [.. new StrategyPassages(printer, operators).Of(strategy, shown.Scenario, shown.Certificate?.Recipe)]
            : [],
        Steps = steps && shown.Certificate is { } certificate ? Steps(certificate) : [],
    };

    /// <summary>With many squares, one of each pattern is written out.</summary>
    private IReadOnlyList<Passage> Steps(Certificate certificate)
    {
        var names = new Formula[certificate.Squares.Count];
        foreach (var (k, pattern) in squares.Index())
        {
            foreach (var (position, values) in pattern.Members)
            {
                names[position] = inequality.NameOfSquare(k, values.Select(v => Formulas.Of(v)));
            }
        }

        int count = squares.Count <= MostExpandedSquares ? squares.Count : ExpandedAmongMany;
        int[] expanded = [.. squares.Take(count).Select(s => s.Members[0].Position)];
        return new ExpansionSteps(new(printer), operators, names).Of(certificate, expanded, inequality.Identity(SquareFormulas.S));
    }

    private Quantity? QuantityOf(Func<Derivation, Scalar?> part) =>
        part(shown) is { } x ? new(printer.Of(x), Quantity.ValueOf(part(derivation)!)) : null;

    private Declaration DeclarationOf(OperatorFamily family)
    {
        (Formula, Formula)[] ranges = [.. family.Ranges.Select(r => (Formulas.Of(r.Low), Formulas.Of(r.High)))];
        return new(family.Algebra.Kind, family.Name, ranges, family.Party.Name, Formulas.Of(family.Algebra.Outcomes))
        {
            Spectrum = family.Algebra.Kind == InputKind.Normal ? [.. family.Algebra.Spectrum.Select(printer.Of)] : [],
        };
    }

    private ShownLocalBound Local(LocalBound local)
    {
        Formula[] Assignments(IReadOnlyList<int> outcomes, Party party) => [.. party.Inputs.Zip(outcomes, Assignment)];
        return new(new(ValueOf(local.Strategy, local.Value), Quantity.ValueOf(derivation.LocalBound!.Value)))
        {
            UpperBound = QuantityOf(d => d.LocalBound!.UpperBound),
            EqualsQuantum = derivation.ShowsNoNonlocality,
            Outcomes = local.Strategy,
            Assignments = [.. local.Strategy?.Zip(shown.Scenario.Parties, Assignments) ?? []],
            Cases = [.. local.Cases.Select((c, k) => new ShownCase(ValueOf(c.Strategy, c.Value), Where(local.Cases, k), c.Strategy))],
        };
    }

    /// <summary>Over one denominator, the value of a deterministic strategy can be far longer than the terms of I that add up to it.</summary>
    private Formula ValueOf(IReadOnlyList<IReadOnlyList<int>>? strategy, Scalar value)
    {
        Formula whole = printer.Of(value);
        if (strategy is null || whole.Cost <= CostliestWholeValue || shown.Bell is not { Terms.Count: <= MostAddedTerms } bell)
        {
            return whole;
        }

        Scalar Eigenvalue(Letter letter) => letter.Input.Algebra.Value(letter.Element, strategy[letter.Input.Party.Index][letter.Input.Index]);
        Scalar[] terms = [.. bell.Terms.Select(t => t.Coefficient * Scalar.Product(t.Word.Letters.Select(Eigenvalue)))];
        Formula? added = Attempt.OrDefault(() => Scalar.Sum(terms) == value ? Layout.Gather(terms.Select(printer.Of)) : null);
        return added is not null && 4 * added.Cost <= 3 * whole.Cost ? added : whole;
    }

    private Formula Assignment(Input input, int outcome) => input.Algebra.Kind == InputKind.Projectors
        ? Marks.Relation(OperatorFormulas.Of(new Letter(input, outcome + 1)), "=", Formulas.One)
        : Marks.Relation(OperatorFormulas.Of(new Letter(input, 1)), "=", printer.Of(input.Algebra.Spectrum[outcome]));

    /// <summary>Neighbouring pieces agree where they meet, so both may claim the breakpoint.</summary>
    private Formula Where(IReadOnlyList<LocalBoundCase> pieces, int index)
    {
        Parameter parameter = pieces.SelectMany(c => c.Value.Parameters).First();
        var (lower, upper) = parameter.Domain.RangeOf(parameter);
        Formula End(Breakpoint point) => point.Exact is { } exact ? printer.Of(exact) : Marks.Decimal(point.Approximation);
        Formula where = new Formula.Name(parameter.Name);
        if (pieces[index].From is { } from)
        {
            where = Marks.Relation(End(from), index == 0 && lower?.IsClosed != true ? "<" : "<=", where);
        }

        if (pieces[index].To is { } to)
        {
            where = Marks.Relation(where, index == pieces.Count - 1 && upper?.IsClosed != true ? "<" : "<=", End(to));
        }

        return where;
    }
}
