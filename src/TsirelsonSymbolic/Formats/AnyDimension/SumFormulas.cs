using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Unexpanded sums as formulas of the language. Terms with the same range stand under one sum.</summary>
internal sealed class SumFormulas(IndexSpace space, Printer printer, IEnumerable<string> reserved)
{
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
        Scalar factor = !x.Parameters.Any(space.IsIndex) ? x
            : !x.Variables.Any(v => v is Exponential) && Factorization.Of(x) is { Unit.AsRational: { } number } parts
                ? Scalar.Of(number) * Scalar.Product(
                    parts.FactorsWithContent().Select(f => Scalar.Of(f.Base).Pow(f.Power)).Where(f => !f.Parameters.Any(space.IsIndex)))
            : Scalar.One;
        return IndexSpace.HasNoIntegerPoles(factor) ? factor : Scalar.One;
    }

    private static Formula Named(Formula formula, Dictionary<string, string> names) => formula.Map(child => Named(child, names)) switch
    {
        Formula.Name name => new Formula.Name(names.GetValueOrDefault(name.Text, name.Text)),
        Formula.Series series => series with { Index = names.GetValueOrDefault(series.Index, series.Index) },
        var other => other,
    };

    private static Formula Extreme(string function, Formula[] ends) => ends is [var only] ? only : Formulas.Call(function, ends);

    /// <summary>Terms of one range and of the same parties. A factor that no index changes stands before the sum.</summary>
    private Formula OfOneRange(IndexedTerm[] terms, Dictionary<string, string> names)
    {
        IndexedTerm first = terms[0];

        // A phase that all the terms share is written once, in front.
        Monomial[] phases = [.. terms.Select(t => Factorization.Of(t.Coefficient).Content.Where(v => v is Exponential))];
        Scalar shared = terms.Length == 1
            ? Scalar.One
            : Scalar.Of(Polynomial.Of(phases[0].Where(v => phases.All(p => p[v] == phases[0][v])), Surd.One));
        Scalar factor = first.Bound.IsEmpty ? Scalar.One
            : SteadyFactor(terms.Length == 1 ? first.Coefficient : printer.CommonFactor([.. terms.Select(t => t.Coefficient / shared)]));
        Formula body = Combination(
            [.. terms.Select(t => t with { Coefficient = (t.Coefficient / shared / factor).Reduced() })], new(printer, [.. taken, .. names.Values]));
        body = OperatorFormulas.Times(printer.Of(shared), first.Bound.IsEmpty ? body : TermShapes.SignOutside(body));
        IndexRegion visited = space.Facts;
        List<Affine> left = [.. first.Constraints];
        var ranges = new List<IndexRange>();
        foreach (int k in first.Bound.Select(b => b.Variable).OrderDescending())
        {
            // The ends may use the outer indices only, so they come from the region with the inner ones eliminated.
            var known = space.Facts.With(first.Constraints).Without(v => v > k).Where(c => c[k] != 0).ToList();
            var own = left.Where(c => c[k] != 0 && c.Terms[^1].Variable == k && Math.Abs(c[k]) == 1).ToList();

            // An equation reads as a delta, if the index has a range without it.
            own = own.FindAll(c => !left.Contains(-c)) is var plain && plain.Exists(c => c[k] > 0) && plain.Exists(c => c[k] < 0) ? plain : own;
            Affine[] Ends(int side) => [.. (own.Exists(c => c[k] == side) ? own : known).Where(c => c[k] == side)];
            Formula End(int side) => Ends(side).Select(c => Of(-side * c.Without(k))).ToArray() is { Length: > 0 } ends
                ? Extreme(side > 0 ? "max" : "min", ends)
                : LooseEnd(-side * known.First(c => Math.Sign(c[k]) == side).Without(k), side, first);
            ranges.Insert(0, new(space[k].Name, End(1), End(-1)));
            left.RemoveAll(own.Contains);
            visited = visited.With([.. Ends(1), .. Ends(-1)]);
        }

        Formula[] indicators = [.. Indicators(left), .. first.Guards.Select(Indicator)];
        bool regular = indicators.Length == 0 || terms.All(t => IndexSpace.HasNoIntegerPoles(t.Coefficient)
            && t.Word.SelectMany(l => l.InRange)
                .All(c => visited.Implies(c)
                    || c.Terms.Any(v => v.Variable >= IndexSpace.FirstLoop && !first.Bound.Any(b => b.Variable == v.Variable))));

        // Where an indicator is 0 the summand may have a pole or name no operator, so it goes into a range that is then empty.
        body = indicators.Length == 0 ? body
            : regular ? OperatorFormulas.Times(Formulas.Product(indicators), body)
            : new Formula.Series(body, "_once", Formulas.One, Formulas.Product(indicators));
        Formula series = body is Formula.Negative negative ? Formulas.Negate(Marks.Series(negative.Operand, ranges)) : Marks.Series(body, ranges);
        return Named(OperatorFormulas.Times(printer.Of(factor), series), names);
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
    private Formula Together(IndexedTerm[] terms, OperatorFormulas operators) => terms is [var only] ? Of(only.Word)
        : new Formula.Product(
            [Of([terms[0].Word[0]]),
                operators.Combination([.. terms.Select(t => ((t.Coefficient / terms[0].Coefficient).Reduced(), Of([t.Word[1]])))])]);

    /// <summary>For each constraint, an expression that is 1 where it holds and 0 elsewhere.</summary>
    private IEnumerable<Formula> Indicators(List<Affine> constraints) =>
        constraints.Where(c => c.IsConstant || !constraints.Contains(-c) || c.Terms[^1].Coefficient > 0).Select(c =>
        space.Facts.With(constraints).Implies(-c)
            ? Formulas.Call("delta", Of(c.PositivePart), Of((-c).PositivePart))
            : Formulas.Call("max", Formulas.Zero, Formulas.Call("min", Formulas.One, Of(c + 1))));

    private Formula Indicator(Integrality guard)
    {
        Formula whole = Formulas.Call("delta", Formulas.Call("exp", printer.Of(2 * Scalar.Pi * Scalar.I * guard.Value)), Formulas.One);
        return guard.Holds ? whole : Formulas.Sum(Formulas.One, Formulas.Negate(whole));
    }

    private Formula Of(IReadOnlyList<IndexedLetter> word) =>
        word.Count == 0 ? Formulas.One : word.Count > 1 ? new Formula.Product([.. word.Select(l => Of([l]))]) : word[0] switch
        {
            { Family.Kind: InputKind.Projectors } l => new Formula.Indexed(l.Family.Name, [.. l.Indices.Append(l.Element).Select(Of)]),
            var l when l.Element.Equals(1) => new Formula.Indexed(l.Family.Name, [.. l.Indices.Select(Of)]),
            var l => new Formula.Power(Of([l with { Element = 1 }]), Of(l.Element)),
        };

    /// <summary>Gives the indices the user's names, or others where those would clash.</summary>
    private Dictionary<string, string> NamesOf(IReadOnlyList<(int Variable, string Name)> indices)
    {
        var names = new Dictionary<string, string>();
        foreach (var (key, wish) in indices.Select(index => (space[index.Variable].Name, index.Name)).Append(("_once", "n")))
        {
            names[key] = SpareNames.Prepend(wish).Concat(Enumerable.Range(1, 1000).Select(n => $"k{(Rational)n}"))
                .First(name => !taken.Contains(name) && !names.ContainsValue(name));
        }

        return names;
    }
}
