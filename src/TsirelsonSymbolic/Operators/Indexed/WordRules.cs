namespace TsirelsonSymbolic.Operators;

/// <summary>The rules on the letters of a term. Each gives null if it does not apply; the region is where the term lives.</summary>
internal static class WordRules
{
    /// <summary>Multiplies neighbours of one input, first splitting off the diagonal where they may or may not be of one input.</summary>
    public static Rewriting? Multiply(IndexedTerm term, IndexRegion region)
    {
        for (int at = 0; at + 1 < term.Word.Length; at++)
        {
            var (left, right) = (term.Word[at], term.Word[at + 1]);
            Affine[] gaps = [.. left.Indices.Zip(right.Indices, (a, b) => a - b)];
            if (!ReferenceEquals(left.Family, right.Family) || region.With(gaps.SelectMany(g => new[] { g, -g })).IsEmpty)
            {
                continue;
            }

            if (gaps.FirstOrDefault(g => !region.ImpliesZero(g)) is { } gap)
            {
                return new(SumRule.Diagonal, term, [term.WhereZero(gap), term.Where(gap - 1), term.Where(-gap - 1)]);
            }

            IndexedTerm shorter = term with { Word = term.Word.RemoveAt(at + 1) };
            return left.Family.Kind == InputKind.Projectors
                ? new(SumRule.Orthogonality, term, [shorter.WhereZero(left.Element - right.Element)])
                : new(SumRule.Spectrum, term, Powers(shorter, at, left.Element + right.Element, region));
        }

        return null;
    }

    /// <summary>Lowers a power by the spectrum, where that needs no cases.</summary>
    public static Rewriting? LowerPower(IndexedTerm term, IndexRegion region) => term.Word.Index()
        .Where(l => l.Item.Family.Kind != InputKind.Projectors)
        .Select(l => new Rewriting(SumRule.Spectrum, term, Powers(term, l.Index, l.Item.Element, region)))
        .FirstOrDefault(r => r.After is not [var same] || !same.Word.Select(l => l.Element).SequenceEqual(term.Word.Select(l => l.Element)));

    /// <summary>Σ_b P[y, b] = 1, where nothing else depends on b.</summary>
    public static Rewriting? Complete(IndexedTerm term, IndexRegion region, IndexSpace space)
    {
        foreach (var (at, letter) in term.Word.Index().Where(l => l.Item.Family.Kind == InputKind.Projectors))
        {
            foreach (int b in term.Bound.Select(b => b.Variable)
                .Where(b => Math.Abs(letter.Element[b]) == 1 && term.Slots.Count(s => s[b] != 0) == 1))
            {
                // The outcome always lies in its range, so the sum is whole if that range alone meets the constraints on b.
                var sides = term.Constraints.ToLookup(c => c[b] != 0);
                IndexRegion whole = new IndexRegion(region.Constraints.Where(c => c[b] == 0))
                    .With(letter.Element - 1, letter.Family.Outcomes - letter.Element);
                if (!space.Mentions(term.Coefficient, b) && !term.Guards.Any(g => space.Mentions(g.Value, b)) && sides[true].All(whole.Implies))
                {
                    return new(SumRule.Completeness, term, [term.Unbound(b) with { Constraints = [.. sides[false]], Word = term.Word.RemoveAt(at) }]);
                }
            }
        }

        return null;
    }

    /// <summary>Moves toward the basis in which equal operators have equal coefficients: exponents in 1..d−1, and no last projector.</summary>
    public static Rewriting? ToBasis(IndexedTerm term, IndexRegion region)
    {
        foreach (var (at, letter) in term.Word.Index().Where(l => l.Item.Family.Algebra is null))
        {
            Affine element = letter.Element, count = letter.Family.Outcomes;
            if (region.Implies(element - 1) && region.Implies(count - 1 - element))
            {
                continue;
            }

            IndexedTerm without = term with { Word = term.Word.RemoveAt(at) };
            if (letter.Family.IsCyclic)
            {
                return new(SumRule.Spectrum, term, Residues(region, letter)
                    .SelectMany(rest => new[] { without.WhereZero(rest), WithElement(term, at, rest).Where(rest - 1, count - 1 - rest) }));
            }

            // The last projector is 1 less the sum of the others.
            Affine other = Affine.Of(term.FreshVariable);
            IndexedTerm others = WithElement(term.WithFreshIndex("b"), at, other).Scaled(-1).Where(other - 1, count - 1 - other);
            return new(SumRule.Completeness, term,
                [term.Where(count - 1 - element), without.WhereZero(count - element), others.WhereZero(count - element)]);
        }

        return null;
    }

    /// <summary>The exponent less each multiple of the order that can bring it into 0..order−1.</summary>
    public static IEnumerable<Affine> Residues(IndexRegion region, IndexedLetter letter) =>
        region.Remainders(letter.Element, letter.Family.Outcomes)
        ?? throw TsirelsonException.Undecided($"undecided: an exponent of {letter.Family.Name} is not bounded by a small multiple of its order");

    private static IndexedTerm WithElement(IndexedTerm term, int at, Affine element) =>
        term with { Word = term.Word.SetItem(at, term.Word[at] with { Element = element }) };

    private static IEnumerable<IndexedTerm> Powers(IndexedTerm term, int at, Affine exponent, IndexRegion region)
    {
        IndexedFamily family = term.Word[at].Family;
        IndexedTerm With(Affine e) => e.Equals(0) ? term with { Word = term.Word.RemoveAt(at) } : WithElement(term, at, e);
        if (family.Algebra is { } algebra)
        {
            return algebra.Power((int)exponent.Constant).Select(p => With(p.Element).Scaled(p.Coefficient));
        }

        Affine order = family.Outcomes;
        if (order.IsConstant && exponent.IsConstant)
        {
            return [With(((exponent.Constant % order.Constant) + order.Constant) % order.Constant)];
        }

        // Both 0 and the order may stay inside a range: A^k is right for those too.
        bool InRange(Affine e) => region.Implies(e) && region.Implies(order - e);
        Affine lowered = !InRange(exponent) && region.Quotients(exponent, order) is var (m, _) && InRange(exponent - (m * order))
            ? exponent - (m * order)
            : exponent;
        return [With(lowered.Equals(order) ? 0 : lowered)];
    }
}
