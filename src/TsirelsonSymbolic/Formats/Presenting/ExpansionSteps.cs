using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>
/// The expansion of S as an appendix would show it. It multiplies the squares as they are printed, last projectors included,
/// so that completeness appears as a step of its own. Every square is expanded, but only a few are shown.
/// </summary>
/// <param name="coefficients">For the coefficients.</param>
/// <param name="operators">For the sums.</param>
/// <param name="names">What each square's operand is called.</param>
internal sealed class ExpansionSteps(Coefficients coefficients, OperatorFormulas operators, IReadOnlyList<Formula> names)
{
    private const int MostProducts = 40;
    private const int MostRewritings = 3;
    private const int MostCrossTerms = 8;
    private const int MostSources = 4;

    /// <summary>The steps, of which the squares at the positions <paramref name="shown"/> are written out.</summary>
    public IReadOnlyList<Passage> Of(Certificate certificate, IReadOnlyList<int> shown, Equation result)
    {
        ExpandedSquare[] squares = [.. certificate.Squares.Select(s => new ExpandedSquare(NaturalTerms.Of(s.P)))];
        List<Passage> steps = [];
        foreach (int k in shown)
        {
            FormattableString lead = k == shown[0]
                ? (FormattableString)$"Expand {SquareFormulas.Square(names[k])}, reducing each product by the rules named:"
                : $"Likewise";
            steps.Add(new(lead, [.. Expanded(squares[k], names[k])]));
        }

        int others = squares.Length - shown.Count;
        string alike = others switch
        {
            0 => "",
            1 => "The remaining square expands in the same way. ",
            _ => $"The other {others} squares expand in the same way. ",
        };
        Equation[] rewritings = [.. Rewritings(shown.Select(k => squares[k]))];
        if (rewritings.Length > 0 || others > 0)
        {
            steps.Add(new($"{alike}{(rewritings.Length > 0 ? "The rules give, for example," : "")}", rewritings));
        }

        steps.AddRange(CrossTerms(certificate, squares));
        bool completes = squares.Any(s => s.Sum.Terms.Any(t => t.Word.Letters.Any(IsLastProjector)));
        var total = new Equation(SquareFormulas.S, operators.Of(certificate.S)) { Remark = completes ? RuleNames.Cited(Rules.Completeness) : null };
        steps.Add(new($"Adding the squares with their weights leaves only what can be measured:", [total, result]));
        return steps;
    }

    private static bool IsLastProjector(Letter letter) =>
        letter.Input.Algebra.Kind == InputKind.Projectors && letter.Element == letter.Input.Algebra.Outcomes;

    private static List<Term> TermsOf(Operator x) => [.. x.Simplified().Terms.Select(t => new Term(t.Word.Letters, t.Coefficient))];

    /// <summary>With each last projector written as 1 minus the others.</summary>
    private static Operator Completed(Word word) => word.Letters.Aggregate((Operator)1, (product, l) =>
        product * Operator.Of(l.Input, IsLastProjector(l) ? l.Input.Algebra.Projector(l.Element - 1) : [(l.Element, Scalar.One)]));

    private IEnumerable<Equation> Expanded(ExpandedSquare square, Formula name)
    {
        Formula product = SquareFormulas.Square(name);
        yield return new(name, operators.Of(square.Terms));
        Formula adjoint = square.IsHermitian ? name : operators.Of(TermsOf(square.Adjoint));
        yield return new(new Formula.Adjoint(name), adjoint) { Remark = RuleNames.Cited(Rules.Adjoint) };
        Rules rules = square.Products.Aggregate(Rules.None, (all, p) => all | p.Rules);
        bool listed = square.Products.Count <= MostProducts && rules != Rules.None;
        if (listed)
        {
            IEnumerable<Term> unreduced = square.Products.GroupBy(p => Term.KeyOf(p.Letters))
                .Select(like => new Term(like.First().Letters, Scalar.Sum(like.Select(p => p.Coefficient)).Reduced()));
            yield return new(product, operators.Of([.. unreduced.Where(t => !t.Coefficient.IsZero)]));
        }

        yield return new(listed ? null : product, operators.Of(TermsOf(square.Sum))) { Remark = RuleNames.Cited(rules) };
    }

    /// <summary>A few examples of each rule at work, the simplest first.</summary>
    private IEnumerable<Equation> Rewritings(IEnumerable<ExpandedSquare> squares)
    {
        var rewritten = squares.SelectMany(s => s.Products).Where(p => p.Rules != Rules.None).DistinctBy(p => (p.Left, p.Right));
        foreach (var example in rewritten.OrderBy(p => p.Letters.Length).GroupBy(p => p.Rules).SelectMany(rule => rule.Take(MostRewritings)))
        {
            Formula reduced = operators.Of(example.Reduced.ConvertAll(t => new Term(t.Word.Letters, t.Coefficient)));
            yield return new(OperatorFormulas.Of(example.Letters), reduced) { Remark = RuleNames.Cited(example.Rules) };
        }
    }

    private IEnumerable<Passage> CrossTerms(Certificate certificate, ExpandedSquare[] squares)
    {
        IEnumerable<CrossTerm> crossTerms =
            from square in squares.Index()
            from term in square.Item.Sum.Terms
            where !term.Word.IsObservable && !term.Coefficient.IsZero
            group (square.Index, certificate.Squares[square.Index].Weight * term.Coefficient) by term.Word into parts
            select new CrossTerm(parts.Key, [.. parts]);
        ILookup<bool, CrossTerm> cancels = crossTerms.ToLookup(t => t.Total.IsZero);
        int count = cancels[true].Count();
        if (count > 0)
        {
            string which = count > MostCrossTerms ? $"; these are {MostCrossTerms} of the {count}" : "";
            yield return new(
                $"Products of two inputs of one party cannot be measured. With the weights, they cancel between the squares{which}:",
                [.. cancels[true].Take(MostCrossTerms).Select(Cancelled)]);
        }

        if (cancels[false].Any())
        {
            Formula left = operators.Of([.. cancels[false].OrderBy(t => t.Word).Select(t => new Term(t.Word.Letters, t.Total.Reduced()))]);
            Formula right = operators.Of(Operator.Combination(cancels[false].Select(t => (t.Total, Completed(t.Word)))));
            string products = count > 0 ? "other products" : "products";
            yield return new(
                $"The {products} of two inputs of one party do not cancel, but the projectors of each input sum to the identity:",
                [new(left, right) { Remark = RuleNames.Cited(Rules.Completeness) }]);
        }
    }

    private Equation Cancelled(CrossTerm term)
    {
        Formula[] Abridged(IEnumerable<Formula> all) =>
            term.Parts.Length > MostSources ? [.. all.Take(MostSources - 1), Marks.Ellipsis] : [.. all];

        // An opposite part is written as such, not with its phase turned by π, so that the reader sees it cancel.
        Scalar first = term.Parts[0].Coefficient.Reduced();
        Formula Summand(Scalar part) => (part + first).IsPlainlyZero ? Formulas.Negate(coefficients.Of(first)) : coefficients.Of(part.Reduced());
        Formula[] summands = Abridged(term.Parts.Select(p => Summand(p.Coefficient)));
        Formula coefficient = summands is [var only] ? only : new Formula.Sum(summands);
        return new(OperatorFormulas.Times(coefficient, OperatorFormulas.Of(term.Word.Letters)), Formulas.Zero)
        {
            Remark = $"(from {Abridged(term.Parts.Select(p => names[p.Square]))})",
        };
    }

    /// <summary>A word that cannot be measured, with what each square, times its weight, adds to its coefficient.</summary>
    private sealed record CrossTerm(Word Word, (int Square, Scalar Coefficient)[] Parts)
    {
        public Scalar Total { get; } = Scalar.Sum(Parts.Select(p => p.Coefficient));
    }
}
