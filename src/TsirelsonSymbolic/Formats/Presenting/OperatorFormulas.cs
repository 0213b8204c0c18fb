using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Linear combinations as a person writes them: common factors pulled out, and terms that follow a pattern as a sum.</summary>
internal sealed class OperatorFormulas
{
    private const int MostListedCorrelators = 24;
    private const int MostListedElements = 4;
    private const int MostNormalisedTerms = 8;

    private readonly Coefficients coefficients;
    private readonly PowerPatterns powers;
    private readonly IReadOnlyCollection<string> reserved;

    /// <param name="printer">For the coefficients.</param>
    /// <param name="reserved">Names that the index of a sum must not take.</param>
    public OperatorFormulas(Printer printer, IReadOnlyCollection<string> reserved)
    {
        (coefficients, this.reserved) = (new(printer), reserved);
        powers = new(coefficients, IndexPatterns.Names(reserved).First());
    }

    public static Formula Of(Letter letter)
    {
        var (input, element) = letter;
        bool projector = IsProjector(letter);
        var symbol = new Formula.Indexed(input.Family.Name, [.. input.Indices.Concat(projector ? [element] : []).Select(k => Formulas.Of(k))]);
        return projector ? symbol : Formulas.Power(symbol, element);
    }

    /// <summary>The product as it stands: no two factors are joined.</summary>
    public static Formula Of(IReadOnlyList<Letter> letters) => Formulas.Juxtaposed([.. letters.Select(Of)]);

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

    public Formula Of(Operator x) => Of(NaturalTerms.Of(x), sumsPowers: true);

    /// <summary>
    /// The joint terms come first, then those of one party, then the constant; but not with a minus sign in front, if that can be helped.
    /// </summary>
    public Formula Of(IReadOnlyList<Term> terms, bool sumsPowers = false)
    {
        // A short inequality in two outcomes is known by its list of terms.
        bool sums = terms.Count > MostListedCorrelators || terms.Any(t => t.Letters.Any(l => l.Input.Algebra.Outcomes > 2));
        ILookup<bool, Term> constant = terms.ToLookup(t => t.Letters.Count == 0);
        Formula[] constants = [.. constant[true].Select(t => coefficients.Of(t.Coefficient))];
        Formula Kind(Term[] kind) => (sumsPowers && kind.Length > 2 ? powers.Sum(kind) : null) ?? OfOneKind(kind, sums);
        var byParties = constant[false].GroupBy(t => t.Parties).OrderByDescending(kind => kind.First().Letters.Count);
        Formula[] kinds = [.. byParties.Select(kind => Kind([.. kind]))];
        bool constantLeads = kinds is [var first, ..] && TermShapes.BeginsWithMinus(first);
        return TermShapes.PositiveFirst(constantLeads ? [.. constants, .. kinds] : [.. kinds, .. constants]);
    }

    /// <summary>
    /// A list of operators, each with a scalar beside it, as patterns whose bodies are [operator, scalar].
    /// The scalar may be a square's weight, or a label that no pattern spans.
    /// </summary>
    public IReadOnlyList<IndexPattern> Patterns(IReadOnlyList<(Operator Operator, Formula Beside)> items)
    {
        List<Term>[] terms = [.. items.Select(x => NaturalTerms.Of(x.Operator))];
        List<IndexPattern> patterns = [];
        List<int> rest = [];
        string Inputs(int k) => Term.KeyOf(terms[k].SelectMany(t => t.Letters).Select(l => l with { Element = 0 }));
        foreach (var alike in Enumerable.Range(0, items.Count).GroupBy(k => (items[k].Beside, Inputs(k))))
        {
            if (powers.Row([.. alike.Select(k => terms[k])]) is var (body, range))
            {
                (int, int[])[] members = [.. alike.Select((position, k) => (position, new[] { k + 1 }))];
                patterns.Add(new(new Formula.List([body, alike.Key.Beside]), [range], members));
            }
            else
            {
                rest.AddRange(alike);
            }
        }

        rest.Sort();
        Formula[] listed = [.. rest.Select(k => new Formula.List([Normalised(terms[k]), items[k].Beside]))];
        foreach (IndexPattern found in IndexPatterns.Find(listed, reserved))
        {
            patterns.Add(found with { Members = [.. found.Members.Select(m => m with { Position = rest[m.Position] })] });
        }

        return [.. patterns.OrderBy(p => p.Members[0].Position)];
    }

    /// <summary>Σ coefficient · element, for other elements than words: Pauli matrices, kets.</summary>
    public Formula Combination(IReadOnlyList<(Scalar Coefficient, Formula Element)> terms)
    {
        Scalar factor = coefficients.CommonFactor(terms.Select(t => t.Coefficient));
        Formula[] parts = [.. terms.Select(t => Times(coefficients.Of(t.Coefficient, factor), t.Element))];
        return Scaled(factor, TermShapes.PositiveFirst(Shortened(parts, sums: parts.Length > MostListedElements)));
    }

    private static bool IsProjector(Letter letter) => letter.Input.Algebra.Kind == InputKind.Projectors;

    private static IReadOnlyList<Formula> FactorsOf(Formula x) => x is Formula.Product product ? product.Factors : [x];

    private Formula Scaled(Scalar factor, Formula sum) =>
        factor.AsRational is { IsOne: true } ? sum : Times(coefficients.Of(factor), TermShapes.SignOutside(sum));

    /// <summary>As c·(A − …) where that is clearly shorter, and c is positive so that no new division can fail.</summary>
    private Formula Normalised(List<Term> terms)
    {
        Formula plain = Of(terms);
        if (terms is not [{ Letters.Count: > 0, Coefficient: var first }, _, ..] || terms.Count > MostNormalisedTerms
            || first.AsRational is { IsInteger: true }
            || !SignProver.IsEvidentlyReal(first) || !SignProver.Holds(first, Signs.Positive))
        {
            return plain;
        }

        Formula normalised = Scaled(first, Of(terms.ConvertAll(t => new Term(t.Letters, (t.Coefficient / first).Reduced()))));
        return FormulaText.Length(normalised) < FormulaText.Length(plain) ? normalised : plain;
    }

    /// <summary>With equal coefficients written once and, if sums are wanted, with terms that follow a pattern as a sum.</summary>
    private Formula[] Shortened(Formula[] terms, bool sums) =>
        TermShapes.Shared(sums ? IndexPatterns.Find(terms, reserved).Select(TermShapes.Summed) : terms);

    /// <summary>Terms of the same parties. An operator that multiplies several projectors is written once, beside them.</summary>
    private Formula OfOneKind(Term[] terms, bool sums)
    {
        Scalar factor = coefficients.CommonFactor(terms.Select(t => t.Coefficient));
        static bool IsMixed(Term term) => term.Letters is [var a, var b] && a.Input.Party != b.Input.Party && IsProjector(a) != IsProjector(b);
        Formula Part(Term[] group) =>
            group is [var term] ? Times(coefficients.Of(term.Coefficient, factor), Of(term.Letters)) : Together(group, factor);
        var groups = terms.GroupBy(t => IsMixed(t) ? Term.KeyOf(t.Letters.Where(l => !IsProjector(l))) : t.Key);
        return Scaled(factor, Formulas.Sum(Shortened([.. groups.Select(group => Part([.. group]))], sums)));
    }

    /// <summary>Products of one operator with another party's projectors, divided by the factor.</summary>
    private Formula Together(Term[] terms, Scalar factor)
    {
        Scalar own = coefficients.CommonFactor(terms.Select(t => t.Coefficient / factor));
        Formula Projector(Term term) => Times(coefficients.Of(term.Coefficient, factor * own), Of(term.Letters.First(IsProjector)));
        Formula sum = TermShapes.SignOutside(Formulas.Sum(terms.Select(Projector)));
        var product = new Formula.Product([.. terms[0].Letters.Select(l => IsProjector(l) ? Formulas.Unsigned(sum) : Of(l))]);
        return Times(coefficients.Of(own), sum is Formula.Negative ? Formulas.Negate(product) : product);
    }
}
