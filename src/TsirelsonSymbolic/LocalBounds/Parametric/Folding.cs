using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.LocalBounds.Parametric;

/// <summary>
/// The maximum for any number of parameters, without what is proved to be dominated. Each response is one candidate:
/// the sum of its best answers, where the better of two is their mean plus an absolute value.
/// </summary>
internal sealed class Folding(Candidates candidates)
{
    private const int MostExpanded = 512;
    private const int MostResponses = 512;
    private const int MostUnfolded = 4;
    private const int MostKept = 128;

    private readonly Dictionary<string, Scalar> best = [];

    /// <summary>The maximum, written in one or two ways.</summary>
    /// <exception cref="TsirelsonException">The candidates are too many.</exception>
    public List<LocalBound> Shapes(List<Response> responses, Scalar constant)
    {
        if (responses.Count > MostResponses)
        {
            throw Candidates.TooMany();
        }

        List<Menu> menus = responses.ConvertAll(response => new Menu(response, [.. response.Choices.Select(WithoutDominated)]));
        List<Candidate> unfolded = [];
        if (menus.Sum(menu => menu.Strategies) <= MostExpanded)
        {
            (menus, unfolded) = Trimmed(menus);
        }

        if (menus is [{ Strategies: 1 } only])
        {
            return [new(constant + Total(only.Choices), only.Response.Strategy([.. only.Choices.Select(choice => choice.Answers[0])]))];
        }

        List<Candidate> kept = candidates.Undominated(menus.Select(menu => candidates.Of(Total(menu.Choices))));
        if (kept.Count > MostKept)
        {
            throw Candidates.TooMany();
        }

        List<LocalBound> shapes = [new(Greatest(kept.Select(candidate => constant + candidate.Value)), null)];
        if (unfolded.Count is > 1 and <= MostUnfolded)
        {
            shapes.Add(new(new Maximum(unfolded.Select(candidate => constant + candidate.Value)).Value, null));
        }

        return shapes;
    }

    /// <summary>The maximum, with each pair m + h, m − h written as m + |h| where that needs no more terms.</summary>
    private static Scalar Greatest(IEnumerable<Scalar> values)
    {
        List<Scalar> rest = [.. values], folded = [];
        while (rest is [var first, ..])
        {
            rest.RemoveAt(0);
            int partner = rest.FindIndex(other => FoldsShort(first, other));
            if (partner < 0)
            {
                folded.Add(first);
                continue;
            }

            folded.Add(Greater(first, rest[partner]));
            rest.RemoveAt(partner);
        }

        return folded is [var only] ? only : new Maximum(folded).Value;
    }

    private static bool FoldsShort(Scalar a, Scalar b) =>
        (a + b).Numerator.Count + (a - b).Numerator.Count <= Math.Max(a.Numerator.Count, b.Numerator.Count);

    private static Scalar Greater(Scalar a, Scalar b)
    {
        Scalar? folded = SignProver.HasPlainConjugate(a - b) ? Attempt.OrDefault(() => (a + b + Scalar.Abs(a - b)) / 2) : null;
        return folded ?? new Maximum([a, b]).Value;
    }

    private Choice WithoutDominated(Choice choice) => choice with { Answers = [.. candidates.Undominated(choice.Answers)] };

    private Scalar Total(Choice[] choices) => Scalar.Sum(choices.Select(choice => choice.Inputs.Length * Best(choice)));

    private Scalar Best(Choice choice)
    {
        if (!best.TryGetValue(choice.Key, out Scalar? value))
        {
            Scalar[] answers = Array.ConvertAll(choice.Answers, answer => answer.Value);
            best[choice.Key] = value = answers is [var a, var b] ? Greater(a, b) : Greatest(answers);
        }

        return value;
    }

    /// <summary>Compares whole strategies, and keeps few menus, with few answers, that still offer every undominated one.</summary>
    private (List<Menu> Menus, List<Candidate> Undominated) Trimmed(List<Menu> menus)
    {
        var offers = menus.ConvertAll(menu => (Menu: menu, Sums: Sums(menu)));
        List<Candidate> undominated = candidates.Undominated(offers.SelectMany(offer => offer.Sums).Select(sum => sum.Value));
        HashSet<Candidate> wanted = [.. undominated];
        List<Menu> trimmed = [];
        while (wanted.Count > 0)
        {
            var (menu, sums) = offers.MaxBy(offer => offer.Sums.Count(sum => wanted.Contains(sum.Value)));
            List<PartialSum> needed = sums.FindAll(sum => wanted.Remove(sum.Value));
            Choice Needed(Choice choice, int k) => choice with { Answers = [.. needed.Select(sum => sum.Answers[k]).Distinct()] };
            trimmed.Add(menu with { Choices = [.. menu.Choices.Select(Needed)] });
        }

        return (trimmed, undominated);
    }

    private List<PartialSum> Sums(Menu menu)
    {
        List<PartialSum> sums = [PartialSum.Empty(candidates)];
        foreach (Choice choice in menu.Choices)
        {
            sums = [.. sums.SelectMany(_ => choice.Answers, (sum, answer) => sum.Then(choice, answer, candidates))];
        }

        return sums;
    }

    /// <summary>A response with only the answers that may matter.</summary>
    private sealed record Menu(Response Response, Choice[] Choices)
    {
        public double Strategies => Choices.Aggregate(1.0, (count, choice) => count * choice.Answers.Length);
    }
}
