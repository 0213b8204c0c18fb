using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Linear combinations as a person writes them, with common factors pulled out.</summary>
/// <param name="printer">For the coefficients.</param>
/// <param name="reserved">Names that the index of a sum must not take.</param>
internal sealed class OperatorFormulas(Printer printer, IReadOnlyCollection<string> reserved)
{
    private const int MostListedCorrelators = 24;
    private const int ShortestSharedCoefficient = 6;

    public static Formula Of(Letter letter)
    {
        var (input, element) = letter;
        bool projector = input.Algebra.Kind == InputKind.Projectors;
        var symbol = new Formula.Indexed(input.Family.Name, [.. input.Indices.Concat(projector ? [element] : []).Select(k => Formulas.Of(k))]);
        return projector ? symbol : Formulas.Power(symbol, element);
    }

    /// <summary>The product as it stands: no two factors are joined.</summary>
    public static Formula Of(IReadOnlyList<Letter> letters) => Joined([.. letters.Select(Of)]);

    /// <summary>A coefficient in front of operators or kets, which stay out of its fraction unless the numerator is 1.</summary>
    public static Formula Times(Formula coefficient, Formula x) => (coefficient, x) switch
    {
        (Formula.Negative negative, _) => Formulas.Negate(Times(negative.Operand, x)),
        (_, Formula.Negative negative) => Formulas.Negate(Times(coefficient, negative.Operand)),
        _ when x == Formulas.One || coefficient == Formulas.Zero => coefficient,
        _ when coefficient == Formulas.One => x,
        (Formula.Quotient { Above: Formula.Number { Value.IsOne: true } } fraction, _) => new Formula.Quotient(x, fraction.Below),
        _ => new Formula.Product([.. FactorsOf(coefficient), .. FactorsOf(x)]),
    };

    public Formula Of(Operator x) => Of(NaturalTerms.Of(x));

    /// <summary>The joint terms come first, then those of one party, then the constant.</summary>
    public Formula Of(IReadOnlyList<Term> terms)
    {
        // A short inequality in two outcomes is known by its list of terms.
        bool sums = terms.Count > MostListedCorrelators || terms.Any(t => t.Letters.Any(l => l.Input.Algebra.Outcomes > 2));
        ILookup<bool, Term> constant = terms.ToLookup(t => t.Letters.Count == 0);
        IEnumerable<Formula> kinds = constant[false].GroupBy(t => string.Join(' ', t.Letters.Select(l => l.Input.Party.Index)))
            .OrderByDescending(kind => kind.First().Letters.Count).Select(kind => OfOneKind([.. kind], sums));
        return Formulas.Sum([.. kinds, .. constant[true].Select(t => printer.Of(t.Coefficient))]);
    }

    /// <summary>Σ coefficient · element, for any elements: words, Pauli matrices, kets.</summary>
    public Formula Combination(IReadOnlyList<(Scalar Coefficient, Formula Element)> terms) => Factored(terms, t => t.Coefficient, factor =>
        Formulas.Sum(terms.Select(t => Times(Divided(t.Coefficient, factor), t.Element))));

    private static IReadOnlyList<Formula> FactorsOf(Formula x) => x is Formula.Product product ? product.Factors : [x];

    private Formula Divided(Scalar x, Scalar factor) => printer.Of(factor.AsRational is { IsOne: true } ? x : (x / factor).Reduced());

    private Formula Factored<T>(IReadOnlyList<T> terms, Func<T, Scalar> coefficient, Func<Scalar, Formula> dividedBy)
    {
        Scalar factor = printer.CommonFactor([.. terms.Select(coefficient)]);
        Formula sum = dividedBy(factor);
        bool subtracts = factor.AsRational is not { IsOne: true } && sum is Formula.Sum { Terms: [Formula.Negative, ..] };
        return Times(printer.Of(factor), subtracts ? new Formula.Negative(Formulas.Sum(new Formula.Negative(sum))) : sum);
    }

    /// <summary>An operator that multiplies several projectors is written once, before them.</summary>
    private Formula OfOneKind(Term[] terms, bool sums) => Factored(terms, t => t.Coefficient, factor =>
    {
        static bool IsProjector(Letter letter) => letter.Input.Algebra.Kind == InputKind.Projectors;
        static bool IsMixed(Term term) => term.Letters is [var a, var b] && a.Input.Party != b.Input.Party && IsProjector(a) != IsProjector(b);
        Formula Alone(Term term, IReadOnlyList<Letter> letters) => Times(Divided(term.Coefficient, factor), Of(letters));
        Formula Together(Term[] group)
        {
            Formula projectors = Formulas.Sum(group.Select(t => Alone(t, [t.Letters.First(IsProjector)])));
            return new Formula.Product(IsProjector(group[0].Letters[0]) ? [projectors, Of(group[0].Letters[1])] : [Of(group[0].Letters[0]), projectors]);
        }

        Formula[] parts = [.. terms.GroupBy(t => IsMixed(t) ? Term.KeyOf(t.Letters.Where(l => !IsProjector(l))) : t.Key)
            .Select(g => g.ToArray()).Select(g => g is [var term] ? Alone(term, term.Letters) : Together(g))];
        return Shared(sums ? IndexPatterns.Find(parts, reserved).Select(Summed) : parts);
    });

    /// <summary>A term as its signed coefficient and its operators.</summary>
    private static (bool Negative, Formula Coefficient, Formula Operators) Split(Formula term) => term switch
    {
        Formula.Negative negative => Split(negative.Operand) with { Negative = true },
        Formula.Quotient quotient when quotient.Above.HasOperator() => (false, new Formula.Quotient(Formulas.One, quotient.Below), quotient.Above),
        Formula.Product product => (false, Joined([.. product.Factors.TakeWhile(f => !f.HasOperator())]), Joined([.. product.Factors.SkipWhile(f => !f.HasOperator())])),
        _ => (false, Formulas.One, term),
    };

    private static Formula Joined(IReadOnlyList<Formula> factors) => factors.Count == 0 ? Formulas.One : factors.Count == 1 ? factors[0] : new Formula.Product(factors);

    private static Formula Signed(bool negative, Formula x) => negative ? Formulas.Negate(x) : x;

    private static Formula Summed(IndexPattern pattern)
    {
        var (negative, coefficient, operators) = Split(pattern.Body);
        return Signed(negative, Times(coefficient, Marks.Series(operators, pattern.For)));
    }

    /// <summary>Terms with the same long coefficient, up to its sign, share it.</summary>
    private static Formula Shared(IEnumerable<Formula> terms) => Formulas.Sum(terms.Select(Split).Index()
        .GroupBy(t => FormulaText.Length(t.Item.Coefficient) >= ShortestSharedCoefficient ? t.Item.Coefficient : Formulas.Of(-1 - t.Index), t => t.Item)
        .Select(g => Signed(g.First().Negative, Times(g.First().Coefficient, Formulas.Sum(g.Select(t => Signed(t.Negative != g.First().Negative, t.Operators)))))));
}
