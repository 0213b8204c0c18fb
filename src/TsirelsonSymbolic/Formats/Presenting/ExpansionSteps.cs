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
        Expansion[] squares = [.. certificate.Squares.Select(s => new Expansion(NaturalTerms.Of(s.P)))];
        List<Passage> steps = [];
        foreach (int k in shown)
        {
            FormattableString lead = k == shown[0]
                ? (FormattableString)$"Expand {SquareFormulas.Square(names[k])}, reducing each product by the rules named:"
                : $"Likewise";
            steps.Add(new(lead, [.. Expanded(squares[k], names[k])]));
        }

        int others = squares.Length - shown.Count;
        string alike = others == 0 ? "" : others == 1 ? "The remaining square expands in the same way. "
            : $"The other {others} squares expand in the same way. ";
        Equation[] rewritings = [.. Rewritings(shown.Select(k => squares[k]))];
        steps.AddRange(rewritings.Length > 0 ? [new($"{alike}The rules give, for example,", rewritings)] : others > 0 ? [new($"{alike}", [])] : []);
        steps.AddRange(CrossTerms(certificate, squares));
        bool completes = squares.Any(s => s.Sum.Terms.Any(t => t.Word.Letters.Any(IsLastProjector)));
        steps.Add(new($"Adding the squares with their weights leaves only what can be measured:",
            [new(new Formula.Indexed("S", []), operators.Of(certificate.S)) { Remark = RuleNames.Cited(completes ? Rules.Completeness : Rules.None) },
                result]));
        return steps;
    }

    private static bool IsLastProjector(Letter letter) =>
        letter.Input.Algebra.Kind == InputKind.Projectors && letter.Element == letter.Input.Algebra.Outcomes;

    private static List<Term> TermsOf(Operator x) => [.. x.Simplified().Terms.Select(t => new Term(t.Word.Letters, t.Coefficient))];

    private static Formula SideBySide(Word left, Word right) => OperatorFormulas.Of([.. left.Letters, .. right.Letters]);

    /// <summary>With each last projector written as 1 minus the others.</summary>
    private static Operator Completed(Word word) => word.Letters.Aggregate((Operator)1, (product, l) =>
        product * Operator.Of(l.Input, IsLastProjector(l) ? l.Input.Algebra.Projector(l.Element - 1) : [(l.Element, Scalar.One)]));

    private IEnumerable<Equation> Expanded(Expansion square, Formula name)
    {
        Formula product = SquareFormulas.Square(name);
        yield return new(name, operators.Of(square.Terms));
        yield return new(
            new Formula.Adjoint(name), square.IsHermitian ? name : operators.Of(TermsOf(square.Adjoint)))
        { Remark = RuleNames.Cited(Rules.Adjoint) };
        Rules rules = square.Products.Aggregate(Rules.None, (all, p) => all | p.Rules);
        bool listed = square.Products.Count <= MostProducts && rules != Rules.None;
        if (listed)
        {
            yield return new(product,
                operators.Of([.. square.Products.Select(p => new Term([.. p.Left.Letters, .. p.Right.Letters], p.Coefficient)).GroupBy(t => t.Key)
                .Select(g => new Term(g.First().Letters, Scalar.Sum(g.Select(t => t.Coefficient)).Reduced())).Where(t => !t.Coefficient.IsZero)]));
        }

        yield return new(listed ? null : product, operators.Of(TermsOf(square.Sum))) { Remark = RuleNames.Cited(rules) };
    }

    /// <summary>A few examples of each rule at work, the simplest first.</summary>
    private IEnumerable<Equation> Rewritings(IEnumerable<Expansion> squares) =>
        squares.SelectMany(s => s.Products).Where(p => p.Rules != Rules.None).DistinctBy(p => (p.Left, p.Right))
            .OrderBy(p => p.Left.Letters.Count + p.Right.Letters.Count).GroupBy(p => p.Rules).SelectMany(rule => rule.Take(MostRewritings))
            .Select(p => new Equation(SideBySide(p.Left, p.Right),
                operators.Of(p.Reduced.ConvertAll(t => new Term(t.Word.Letters, t.Coefficient))))
            { Remark = RuleNames.Cited(p.Rules) });

    private IEnumerable<Passage> CrossTerms(Certificate certificate, Expansion[] squares)
    {
        var cancels = squares.SelectMany((s, k) => s.Sum.Terms.Where(t => !t.Word.IsObservable && !t.Coefficient.IsZero)
            .Select(t => (t.Word, Square: k, Part: certificate.Squares[k].Weight * t.Coefficient)))
            .GroupBy(t => t.Word).Select(g => (Word: g.Key, Parts: g.ToArray(), Total: Scalar.Sum(g.Select(t => t.Part))))
            .ToLookup(t => t.Total.IsZero);
        int count = cancels[true].Count();
        if (count > 0)
        {
            string which = count > MostCrossTerms ? $"; these are {MostCrossTerms} of the {count}" : "";
            yield return new($"Products of two inputs of one party cannot be measured. With the weights, they cancel between the squares{which}:",
                [.. cancels[true].Take(MostCrossTerms).Select(t => Cancelled(t.Word, [.. t.Parts.Select(p => (p.Square, p.Part))]))]);
        }

        if (cancels[false].Any())
        {
            Operator sum = Operator.Combination(cancels[false].Select(t => (t.Total, Completed(t.Word))));
            yield return new(
                $"The {(count > 0 ? "other " : "")}products of two inputs of one party do not cancel, but the projectors of each input sum to the identity:",
                [new(operators.Of([.. cancels[false].OrderBy(t => t.Word).Select(t => new Term(t.Word.Letters, t.Total.Reduced()))]),
                    operators.Of(sum)) { Remark = RuleNames.Cited(Rules.Completeness) }]);
        }
    }

    private Equation Cancelled(Word word, (int Square, Scalar Part)[] parts)
    {
        Formula[] Abridged(IEnumerable<Formula> all) => parts.Length > MostSources ? [.. all.Take(MostSources - 1), Marks.Ellipsis] : [.. all];
        Formula[] summands = Abridged(parts.Select(p => coefficients.Of(p.Part.Reduced())));
        return new(OperatorFormulas.Times(summands is [var only] ? only : new Formula.Sum(summands), OperatorFormulas.Of(word.Letters)),
            Formulas.Zero)
        {
            Remark = $"(from {Abridged(parts.Select(p => names[p.Square]))})",
        };
    }

    /// <summary>Coefficient · Left · Right, and what the rules make of Left · Right.</summary>
    private sealed record Product(Word Left, Word Right, Scalar Coefficient, List<(Word Word, Scalar Coefficient)> Reduced, Rules Rules);

    /// <summary>One G†G, product by product.</summary>
    private sealed class Expansion
    {
        public Expansion(List<Term> terms)
        {
            Terms = terms;
            Rules none = Rules.None;
            Operator operand =
                Operator.Of(terms.Select(
                    t => (t.Letters.Aggregate(Word.Identity, (word, l) => word.Times(Word.Of(l.Input, l.Element), ref none)[0].Word), t.Coefficient,
                        Scalar.One)));
            Adjoint = operand.Adjoint();
            IsHermitian = (Adjoint - operand).IsZero;
            Products = [.. Adjoint.Terms.SelectMany(left => operand.Terms.Select(right =>
            {
                Cancellation.Check();
                Rules used = Rules.None;
                return new Product(left.Word, right.Word, left.Coefficient * right.Coefficient, left.Word.Times(right.Word, ref used), used);
            }))];
            Sum = Operator.Of(Products.SelectMany(p => p.Reduced.Select(t => (t.Word, p.Coefficient, t.Coefficient))));
        }

        public List<Term> Terms { get; }

        public Operator Adjoint { get; }

        public bool IsHermitian { get; }

        public List<Product> Products { get; }

        public Operator Sum { get; }
    }
}
