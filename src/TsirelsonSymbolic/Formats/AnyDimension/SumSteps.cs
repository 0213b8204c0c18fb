using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>A derivation for every dimension as an appendix tells it: the expansion, the identities used, and what they leave.</summary>
internal sealed class SumSteps(IndexedProblem problem, SumFormulas sums)
{
    private const int MostIdentities = 4;
    private const int MostCancelled = 8;
    private const int MostChangesOfIndex = 2;

    private static readonly string[] OnWords = [SumRule.Diagonal, SumRule.Orthogonality, SumRule.Spectrum];
    private static readonly string[] OnOneSum = [SumRule.Delta, SumRule.Completeness, SumRule.Telescoping, SumRule.Geometric, SumRule.Polynomial];
    private static readonly string[] OnIndices = [SumRule.Shift, SumRule.Reflection, SumRule.Exchange];
    private static readonly string[] Order = [.. OnWords, .. OnOneSum[..2], SumRule.Cases, SumRule.Ends, .. OnOneSum[2..], .. OnIndices];

    private readonly IndexSpace space = problem.Space;

    public IEnumerable<Passage> Passages()
    {
        Formula subject = problem.Squares.Count > 0
            ? new Formula.Name("S")
            : Formulas.Sum(new Formula.Name("L"), Formulas.Negate(new Formula.Name("R")));
        Formula? last = null;
        IEnumerable<Passage> State(FormattableString lead, IEnumerable<IndexedTerm> terms) =>
            sums.Of(new IndexedSum(space, terms).Collected().Terms, []) is var now && now != last ? [new(lead, [new(subject, last = now)])] : [];

        var (passages, uses) = (new List<Passage>(), new List<Rewriting>());
        foreach (Rewriting step in problem.Steps)
        {
            if (step.Rule == SumRule.Expansion)
            {
                last = null;
                passages.AddRange(problem.Squares.Count > 0
                    ? State($"By linearity, the adjoint and commuting parties, the squares expand to", step.After)
                    : State($"By linearity, the two sides of an assertion differ by", step.After));
                passages.AddRange(Cancelled(step.Before, step.After));
            }
            else if (step.Rule == SumRule.WordByWord)
            {
                passages.AddRange(State($"By {step.Rule}, the products of two inputs of one party cancel, and", step.After));
            }
            else if (step.Rule == SumRule.Linearity)
            {
                var changesIndex = uses.ToLookup(use => OnIndices.Contains(use.Rule));
                passages.AddRange(Identities(changesIndex[false]));
                passages.AddRange(changesIndex[false].Any() && changesIndex[true].Any() ? State($"So, by linearity,", step.Before) : []);
                passages.AddRange(Identities(changesIndex[true]));
                passages.AddRange(State($"So, by linearity,", step.After));
                uses.Clear();
            }
            else
            {
                uses.Add(step);
            }
        }

        return passages;
    }

    /// <summary>How many letters at the start and at the end of the word the rule leaves alone, and no summed index touches.</summary>
    private static (int Head, int Tail) IdleLetters(string rule, IndexedTerm before, IndexedTerm[] after, int[] summed)
    {
        bool joins = OnWords.Contains(rule) && after.Any(t => t.Word.Length == before.Word.Length - 1 || rule == SumRule.Diagonal);
        bool IsIdle(Index at)
        {
            IndexedLetter letter = before.Word[at];
            return after.All(t => t.Word[at].ToString() == letter.ToString())
                && summed.All(index => letter.Slots.All(slot => slot[index] == 0))
                && !(joins && before.Word.Count(l => l.Family == letter.Family) > 1);
        }

        int shortest = after.Append(before).Min(t => t.Word.Length);
        int head = Enumerable.Range(0, shortest).TakeWhile(n => IsIdle(n)).Count();
        return (head, Enumerable.Range(1, shortest - head).TakeWhile(n => IsIdle(^n)).Count());
    }

    /// <summary>Names the products that could not be measured, if they are gone.</summary>
    private IEnumerable<Passage> Cancelled(IReadOnlyList<IndexedTerm> before, IReadOnlyList<IndexedTerm> after)
    {
        IEnumerable<IndexedTerm> gone = before.Where(t => !t.IsObservable).ExceptBy(after.Select(t => t.Key), t => t.Key);
        Formula[] words = [.. gone.Select(t => sums.Of([new(Scalar.One) { Word = t.Word }], t.Bound)).Distinct()];
        return words.Length is > 0 and <= MostCancelled ? [new($"The terms in {words} have cancelled.", [])] : [];
    }

    private IEnumerable<Passage> Identities(IEnumerable<Rewriting> all)
    {
        foreach (var uses in all.OrderBy(use => Array.IndexOf(Order, use.Rule)).GroupBy(use => (use.Rule, Change: ChangeOf(use))))
        {
            var (rule, change) = uses.Key;
            int most = OnIndices.Contains(rule) ? MostChangesOfIndex : MostIdentities;
            Equation[] equations = [.. uses.Select(Identity).Where(e => e.Left != e.Right).Distinct().Take(most + 1)];
            string more = equations.Length > most ? " for instance," : "";
            if (equations.Length > 0)
            {
                yield return new(
                    change is var (index, value) ? (FormattableString)$"By {rule}, with {value} in place of {index},{more}" : $"By {rule},{more}",
                    [.. equations.Take(most)]);
            }
        }
    }

    private (Formula Index, Formula Value)? ChangeOf(Rewriting use)
    {
        Formula Shown(Affine x) => sums.Of([new(space.ScalarOf(x))], use.Before[0].Bound);
        return use.Change is var (index, value) ? (Shown(Affine.Of(index)), Shown(value)) : null;
    }

    /// <summary>A use of a rule without what only stands by: the other sums, the other letters, and a factor.</summary>
    private Equation Identity(Rewriting use)
    {
        IndexedTerm before = use.Before[0];
        var summed = before.Bound.ToLookup(
            b => !OnWords.Contains(use.Rule) && (!OnOneSum.Contains(use.Rule) || use.After.Any(t => !t.Bound.Contains(b))));
        var ranges = before.Constraints.ToLookup(c => summed[true].Any(b => c[b.Variable] != 0));
        IndexRegion outside = space.Facts.With(ranges[false]);
        IndexedTerm[] after = [.. use.After.Where(t => !t.Coefficient.IsPlainlyZero && !outside.With(t.Constraints).IsEmpty)];
        var (head, tail) = IdleLetters(use.Rule, before, after, [.. summed[true].Select(b => b.Variable)]);
        Scalar factor = summed[true].Any(b => space.Mentions(before.Coefficient, b.Variable))
            ? sums.SteadyFactor(before.Coefficient)
            : before.Coefficient;
        Formula Bare(IEnumerable<IndexedTerm> terms) => sums.Of(
            new IndexedSum(space, terms.Select(t => t with
            {
                Coefficient = t.Coefficient.HasSameForm(factor) ? Scalar.One : (t.Coefficient / factor).Reduced(),
                Bound = t.Bound.RemoveAll(summed[false].Contains),
                Constraints = t.Constraints.RemoveAll(outside.Implies),
                Word = t.Word[head..^tail],
            }).Select(t => t.Renumbered(space, t.Bound, before.FreshVariable))).Collected().Terms,
            [.. summed[false]]);
        Formula left = Bare([before]);
        return left is Formula.Negative negative ? new(negative.Operand, Bare(after.Select(t => t.Scaled(-1)))) : new(left, Bare(after));
    }
}
