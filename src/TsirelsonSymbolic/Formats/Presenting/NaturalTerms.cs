using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>The normal form leaves out each input's last projector. This brings it back wherever that takes fewer terms.</summary>
internal static class NaturalTerms
{
    private const int MostRounds = 4;

    public static List<Term> Of(Operator x)
    {
        List<Term> terms = [.. x.Terms.Where(t => !t.Coefficient.IsZero).Select(t => new Term(t.Word.Letters, t.Coefficient))];
        Input[] inputs = [.. terms.SelectMany(t => t.Letters).Select(l => l.Input).Distinct()];

        // Binary projectors throughout are the Collins–Gisin form, which is how such inequalities are known.
        if (inputs.Select(i => i.Party).Distinct().Count() > 1 && inputs.All(i => i.Algebra is { Kind: InputKind.Projectors, Outcomes: 2 }))
        {
            return terms;
        }

        Party[] parties = [.. inputs.Where(i => i.Algebra.Kind == InputKind.Projectors).Select(i => i.Party).Distinct()];
        for (int round = 0, before = int.MaxValue; round < MostRounds && terms.Count < before; round++)
        {
            before = terms.Count;
            terms = parties.Aggregate(terms, Shortened);
        }

        return [.. terms.OrderBy(t => t.Letters.Count).ThenBy(t => t, Comparer<Term>.Create(Compare))];
    }

    /// <summary>By their inputs, then by their elements.</summary>
    private static int Compare(Term a, Term b)
    {
        var inputs = a.Letters.Zip(b.Letters, (x, y) => (x.Input.Party.Index, x.Input.Index).CompareTo((y.Input.Party.Index, y.Input.Index)));
        var elements = a.Letters.Zip(b.Letters, (x, y) => x.Element - y.Element);
        return inputs.Concat(elements).FirstOrDefault(order => order != 0);
    }

    /// <summary>Terms that differ only in this party's one projector, or in having none, are shortened together.</summary>
    private static List<Term> Shortened(List<Term> terms, Party party)
    {
        bool IsOurs(Letter letter) => letter.Input.Party == party;
        ILookup<bool, Term> linear = terms.ToLookup(t => t.Letters.Where(IsOurs).ToArray() is [] or [{ Input.Algebra.Kind: InputKind.Projectors }]);
        List<Term> result = [.. linear[false]];
        foreach (var group in linear[true].GroupBy(t => Term.KeyOf(t.Letters.Where(l => !IsOurs(l)))))
        {
            Cancellation.Check();
            Letter[] others = [.. group.First().Letters.Where(l => !IsOurs(l))];
            Scalar constant = group.FirstOrDefault(t => t.Letters.Count == others.Length)?.Coefficient ?? Scalar.Zero;
            Row[] rows = [.. group.Where(t => t.Letters.Count > others.Length).GroupBy(t => t.Letters.First(IsOurs).Input)
                .Select(g => new Row(g.Key, g.ToDictionary(t => t.Letters.First(IsOurs).Element, t => t.Coefficient)))];
            Scalar[] shifts = Shifts(rows, constant);
            Term WithOthers(Letter letter, Scalar coefficient) => new([.. others.Append(letter).OrderBy(l => l.Input.Party.Index)], coefficient);
            Term[] shifted =
            [
                .. rows.Zip(shifts).SelectMany(p => p.First.Shifted(p.Second)).Select(t => WithOthers(t.Letter, t.Coefficient)),
                new(others, (constant + Scalar.Sum(shifts)).Reduced()),
            ];
            result.AddRange(shifted.Where(t => !t.Coefficient.IsZero));
        }

        return result;
    }

    /// <summary>
    /// Σ c_a P_a = s + Σ (c_a − s) P_a. Each input takes its commonest c_a as s, unless another choice clears the constant at no cost.
    /// </summary>
    private static Scalar[] Shifts(Row[] rows, Scalar constant)
    {
        Scalar[] none = Array.ConvertAll(rows, _ => Scalar.Zero), commonest = Array.ConvertAll(rows, r => r.Commonest);
        Scalar Left(Scalar[] shifts) => constant + Scalar.Sum(shifts);
        int Count(Scalar[] shifts) => rows.Zip(shifts).Sum(p => p.First.Count(p.Second)) + (Left(shifts).IsZero ? 0 : 1);
        Scalar left = Left(commonest);
        if (left.IsZero || rows.Length == 0)
        {
            return Count(commonest) < Count(none) ? commonest : none;
        }

        int absorbing = Enumerable.Range(0, rows.Length).Reverse().MinBy(k => rows[k].Count(commonest[k] - left) - rows[k].Count(commonest[k]));
        Scalar[] cleared = [.. commonest.Select((s, k) => k == absorbing ? s - left : s)];
        return new[] { none, cleared, commonest }.MinBy(Count)!;
    }

    /// <summary>The coefficients of one input's projectors, by outcome from 1; a missing one is 0.</summary>
    private sealed record Row(Input Input, Dictionary<int, Scalar> Coefficients)
    {
        private int Zeros => Input.Algebra.Outcomes - Coefficients.Count;

        public Scalar Commonest =>
            Coefficients.Values.GroupBy(c => c.Form).MaxBy(g => g.Count())! is var most && most.Count() > Zeros ? most.First() : Scalar.Zero;

        public int Count(Scalar shift) => shift.IsPlainlyZero ? Coefficients.Count : Zeros + Coefficients.Values.Count(c => c != shift);

        public IEnumerable<(Letter Letter, Scalar Coefficient)> Shifted(Scalar shift) => shift.IsPlainlyZero
            ? Coefficients.Select(c => (new Letter(Input, c.Key), c.Value))
            : Enumerable.Range(1, Input.Algebra.Outcomes)
                .Select(a => (new Letter(Input, a), (Coefficients.GetValueOrDefault(a, Scalar.Zero) - shift).Reduced()));
    }
}
