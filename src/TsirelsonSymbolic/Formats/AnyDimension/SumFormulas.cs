using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Unexpanded sums as formulas of the language. Terms with the same range stand under one sum.</summary>
internal sealed class SumFormulas(IndexSpace space, Printer printer, IEnumerable<string> reserved)
{
    // Stands for the index of a sum with at most one term, until the indices get their names.
    private const string Once = "_once";

    private static readonly string[] SpareNames = ["k", "j", "l", "n", "p", "q", "r", "s", "t"];
    private readonly string[] taken = [.. reserved];

    public Formula Of(Affine x) => printer.Of(space.ScalarOf(x));

    public static (int Variable, string Name)[] IndicesOf(IEnumerable<IndexLoop> loops) => [.. loops.Select(l => (l.Variable, l.Name))];

    /// <summary>
    /// The sums of operators first, and the constant last unless a minus sign would lead. The free indices are those of the loops around
    /// them.
    /// </summary>
    public Formula Of(IEnumerable<IndexedTerm> terms, IReadOnlyList<(int Variable, string Name)> free)
    {
        var groups = terms.Where(t => t.IsPlain || !space.Facts.With(t.Constraints).IsEmpty)
            .OrderBy(t => -t.Word.DistinctBy(l => l.Family.Party).Count()).ThenBy(t => -t.Bound.Length)
            .ThenBy(t => string.Concat(t.Word.Select(l => $"{l.Family.Party}{l.Family.Name}{string.Concat(l.Indices)}")), StringComparer.Ordinal)
            .GroupBy(t => (t.RangeKey, string.Join(' ', t.Word.Select(l => l.Family.Party))));
        Formula[] parts = [.. groups.Select(g => OfOneRange([.. g], NamesOf([.. free, .. g.First().Bound])))];
        return parts is [Formula.Negative, .., Formula last and not Formula.Negative] && !last.HasOperator()
            ? Formulas.Sum([last, .. parts[..^1]])
            : Formulas.Sum(parts);
    }

    public IndexRange[] Ranges(IReadOnlyList<IndexLoop> loops)
    {
        Formula Shown(Affine x) => Named(Of(x), NamesOf(IndicesOf(loops)));
        return [.. loops.Select(l => new IndexRange(Shown(Affine.Of(l.Variable)).ToString(), Shown(l.Low), Shown(l.High)))];
    }

    /// <summary>A factor of x that can stand before its sum: no index changes it, and it is finite where the sum is empty.</summary>
    public Scalar SteadyFactor(Scalar x)
    {
        Scalar factor = Scalar.One;
        if (!x.Parameters.Any(space.IsIndex))
        {
            factor = x;
        }
        else if (!x.Variables.Any(v => v is Exponential) && Factorization.Of(x) is { Unit.AsRational: { } number } parts)
        {
            IEnumerable<Scalar> factors = parts.FactorsWithContent().Select(f => Scalar.Of(f.Base).Pow(f.Power));
            factor = Scalar.Of(number) * Scalar.Product(factors.Where(f => !f.Parameters.Any(space.IsIndex)));
        }

        return IndexSpace.HasNoIntegerPoles(factor) ? factor : Scalar.One;
    }

    private static Formula Named(Formula formula, Dictionary<string, string> names) => formula.Map(child => Named(child, names)) switch
    {
        Formula.Name name => new Formula.Name(names.GetValueOrDefault(name.Text, name.Text)),
        Formula.Series series => series with { Index = names.GetValueOrDefault(series.Index, series.Index) },
        var other => other,
    };

    private static Formula Extreme(string function, Formula[] ends) => ends is [var only] ? only : Formulas.Call(function, ends);

    /// <summary>A phase that several terms all have, to be written once in front of them.</summary>
    private static Scalar SharedPhase(IndexedTerm[] terms)
    {
        if (terms.Length == 1)
        {
            return Scalar.One;
        }

        Monomial[] phases = [.. terms.Select(t => Factorization.Of(t.Coefficient).Content.Where(v => v is Exponential))];
        return Scalar.Of(phases[0].Where(v => phases.All(p => p[v] == phases[0][v])));
    }

    /// <summary>Whether the term has no pole there, and its operators exist. The loops around it answer for their own indices.</summary>
    private static bool IsDefinedThroughout(IndexRegion region, IndexedTerm term)
    {
        bool IsOuterIndex(int variable) => variable >= IndexSpace.FirstLoop && !term.Bound.Any(b => b.Variable == variable);
        return IndexSpace.HasNoIntegerPoles(term.Coefficient)
            && term.Word.SelectMany(l => l.InRange).All(c => region.Implies(c) || c.Terms.Any(v => IsOuterIndex(v.Variable)));
    }

    /// <summary>Terms of one range and of the same parties. A factor that no index changes stands before the sum.</summary>
    private Formula OfOneRange(IndexedTerm[] terms, Dictionary<string, string> names)
    {
        IndexedTerm first = terms[0];

        Scalar shared = SharedPhase(terms), factor = Scalar.One;
        if (!first.Bound.IsEmpty)
        {
            factor = SteadyFactor(terms.Length == 1 ? first.Coefficient : printer.CommonFactor([.. terms.Select(t => t.Coefficient / shared)]));
        }

        IndexedTerm[] divided = [.. terms.Select(t => t with { Coefficient = (t.Coefficient / shared / factor).Reduced() })];
        Formula body = Combination(divided, new(printer, [.. taken, .. names.Values]));
        body = OperatorFormulas.Times(printer.Of(shared), first.Bound.IsEmpty ? body : TermShapes.SignOutside(body));
        var (ranges, visited, left) = RangesOf(first);
        Formula[] indicators = [.. Indicators(left), .. first.Guards.Select(Indicator)];
        if (indicators.Length > 0)
        {
            // Where an indicator is 0 the summand may have a pole or name no operator. It then goes into a range that is empty there.
            body = terms.All(t => IsDefinedThroughout(visited, t))
                ? OperatorFormulas.Times(Formulas.Product(indicators), body)
                : new Formula.Series(body, Once, Formulas.One, Formulas.Product(indicators));
        }

        Formula series = Marks.Series(Formulas.Unsigned(body), ranges);
        return Named(OperatorFormulas.Times(printer.Of(factor), body is Formula.Negative ? Formulas.Negate(series) : series), names);
    }

    /// <summary>The ranges of a term's sums, the region that they cover, and the constraints that they leave unsaid.</summary>
    private (List<IndexRange> Ranges, IndexRegion Visited, List<Affine> Left) RangesOf(IndexedTerm term)
    {
        IndexRegion visited = space.Facts;
        List<Affine> left = [.. term.Constraints];
        var ranges = new List<IndexRange>();
        foreach (int k in term.Bound.Select(b => b.Variable).OrderDescending())
        {
            // The ends may use the outer indices only, so they come from the region with the inner ones eliminated.
            var known = space.Facts.With(term.Constraints).Without(v => v > k).Where(c => c[k] != 0).ToList();
            var own = left.Where(c => c[k] != 0 && c.Terms[^1].Variable == k && Math.Abs(c[k]) == 1).ToList();

            // An equation reads as a delta, if the index has a range without it.
            List<Affine> inequalities = own.FindAll(c => !left.Contains(-c));
            own = inequalities.Exists(c => c[k] > 0) && inequalities.Exists(c => c[k] < 0) ? inequalities : own;

            // The side is 1 for the lower end, and −1 for the upper.
            Affine[] Ends(int side) => [.. (own.Exists(c => c[k] == side) ? own : known).Where(c => c[k] == side)];
            Formula End(int side) => Ends(side).Select(c => Of(-side * c.Without(k))).ToArray() is { Length: > 0 } ends
                ? Extreme(side > 0 ? "max" : "min", ends)
                : LooseEnd(-side * known.First(c => Math.Sign(c[k]) == side).Without(k), side, term);
            ranges.Insert(0, new(space[k].Name, End(1), End(-1)));
            left.RemoveAll(own.Contains);
            visited = visited.With([.. Ends(1), .. Ends(-1)]);
        }

        return (ranges, visited, left);
    }

    /// <summary>
    /// An end for k where only a multiple of k is bounded by x: k itself lies between 0 and x. The constraint stays as an indicator.
    /// </summary>
    private Formula LooseEnd(Affine x, int side, IndexedTerm term) =>
        space.Facts.With(term.Constraints).Implies(side * x) ? Formulas.Zero
        : space.Facts.With(term.Constraints).Implies(-side * x) ? Of(x)
        : Formulas.Call(side > 0 ? "min" : "max", Formulas.Zero, Of(x));

    private Formula Combination(IndexedTerm[] terms, OperatorFormulas operators)
    {
        var groups = terms.GroupBy(t => t.Word is [{ Family.Kind: not InputKind.Projectors } a, { Family.Kind: InputKind.Projectors }]
            ? a + string.Concat(new[] { t.Coefficient.Form, (-t.Coefficient).Form }.Order(StringComparer.Ordinal))
            : (object)t);
        return operators.Combination([.. groups.Select(g => (g.First().Coefficient, Together([.. g], operators)))]);
    }

    /// <summary>An operator that multiplies several projectors is written once, beside them.</summary>
    private Formula Together(IndexedTerm[] terms, OperatorFormulas operators)
    {
        if (terms is [var only])
        {
            return Of(only.Word);
        }

        Formula projectors = operators.Combination([.. terms.Select(t => ((t.Coefficient / terms[0].Coefficient).Reduced(), Of(t.Word[1])))]);
        return new Formula.Product([Of(terms[0].Word[0]), projectors]);
    }

    /// <summary>For each constraint, an expression that is 1 where it holds and 0 elsewhere. An equation is two constraints, and gets one.</summary>
    private IEnumerable<Formula> Indicators(List<Affine> constraints)
    {
        foreach (Affine c in constraints.Where(c => c.IsConstant || !constraints.Contains(-c) || c.Terms[^1].Coefficient > 0))
        {
            yield return space.Facts.With(constraints).Implies(-c)
                ? Formulas.Call("delta", Of(c.PositivePart), Of((-c).PositivePart))
                : Formulas.Call("max", Formulas.Zero, Formulas.Call("min", Formulas.One, Of(c + 1)));
        }
    }

    private Formula Indicator(Integrality guard)
    {
        Formula whole = Formulas.Call("delta", Formulas.Call("exp", printer.Of(2 * Scalar.Pi * Scalar.I * guard.Value)), Formulas.One);
        return guard.Holds ? whole : Formulas.Sum(Formulas.One, Formulas.Negate(whole));
    }

    private Formula Of(IReadOnlyList<IndexedLetter> word) => Formulas.Juxtaposed([.. word.Select(Of)]);

    private Formula Of(IndexedLetter letter)
    {
        bool isProjector = letter.Family.Kind == InputKind.Projectors;
        var symbol = new Formula.Indexed(letter.Family.Name, [.. (isProjector ? letter.Indices.Append(letter.Element) : letter.Indices).Select(Of)]);
        return isProjector || letter.Element.Equals(1) ? symbol : new Formula.Power(symbol, Of(letter.Element));
    }

    /// <summary>Gives the indices the user's names, or others where those would clash.</summary>
    private Dictionary<string, string> NamesOf(IReadOnlyList<(int Variable, string Name)> indices)
    {
        var names = new Dictionary<string, string>();
        foreach (var (key, wish) in indices.Select(index => (space[index.Variable].Name, index.Name)).Append((Once, "n")))
        {
            names[key] = SpareNames.Prepend(wish).Concat(Enumerable.Range(1, 1000).Select(n => $"k{(Rational)n}"))
                .First(name => !taken.Contains(name) && !names.ContainsValue(name));
        }

        return names;
    }
}
