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
        List<LocalBound> shapes = [];
        List<Menu> menus = responses.Count > MostResponses ? throw Candidates.TooMany()
            : responses.ConvertAll(
                r => new Menu(r, [.. r.Choices.Select(choice => choice with { Answers = [.. candidates.Undominated(choice.Answers)] })]));
        if (menus.Sum(menu => menu.Choices.Aggregate(1.0, (count, choice) => count * choice.Answers.Length)) <= MostExpanded)
        {
            (menus, List<Candidate> plain) = Trimmed(menus);
            shapes.AddRange(
                plain.Count is > 1 and <= MostUnfolded ? [new(new Maximum(plain.Select(candidate => constant + candidate.Value)).Value, null)] : []);
        }

        if (menus is [var (response, choices)] && choices.All(choice => choice.Answers.Length == 1))
        {
            return [new(constant + Total(choices), response.Strategy([.. choices.Select(choice => choice.Answers[0])]))];
        }

        List<Candidate> kept = candidates.Undominated(menus.Select(menu => candidates.Of(Total(menu.Choices))));
        return kept.Count > MostKept
            ? throw Candidates.TooMany()
            : [new(Greatest(kept.Select(candidate => constant + candidate.Value)), null), .. shapes];
    }

    /// <summary>The maximum, with each pair m + h, m − h written as m + |h| where that needs no more terms.</summary>
    private static Scalar Greatest(IEnumerable<Scalar> values)
    {
        List<Scalar> rest = [.. values], folded = [];
        while (rest is [var first, ..])
        {
            rest.RemoveAt(0);
            int partner = rest.FindIndex(
                other => (first + other).Numerator.Count + (first - other).Numerator.Count <= Math.Max(first.Numerator.Count, other.Numerator.Count));
            folded.Add(partner < 0 ? first : Greater(first, rest[partner]));
            rest.RemoveRange(Math.Max(partner, 0), partner < 0 ? 0 : 1);
        }

        return folded is [var only] ? only : new Maximum(folded).Value;
    }

    private static Scalar Greater(Scalar a, Scalar b) =>
        (SignProver.HasPlainConjugate(a - b) ? Attempt.OrDefault(() => (a + b + Scalar.Abs(a - b)) / 2) : null) ?? new Maximum([a, b]).Value;

    private Scalar Total(Choice[] choices) => Scalar.Sum(choices.Select(choice => choice.Inputs.Length * Best(choice)));

    private Scalar Best(Choice choice) => best.TryGetValue(choice.Key, out Scalar? known) ? known
        : best[choice.Key] = choice.Answers is [var a, var b] ? Greater(a.Value, b.Value) : Greatest(choice.Answers.Select(answer => answer.Value));

    /// <summary>Compares whole strategies, and keeps few menus, with few answers, that still offer every undominated one.</summary>
    private (List<Menu> Menus, List<Candidate> Undominated) Trimmed(List<Menu> menus)
    {
        var offers = menus.ConvertAll(
            menu => (Menu: menu, Sums: menu.Choices.Aggregate((List<(Candidate Sum, Candidate[] Answers)>)[(candidates.Zero, [])], (sums, choice) =>
            [.. sums.SelectMany(
                s => choice.Answers.Select(
                    answer => (candidates.Add(s.Sum, candidates.Times(choice.Inputs.Length, answer)), (Candidate[])[.. s.Answers, answer])))])));
        List<Candidate> undominated = candidates.Undominated(offers.SelectMany(offer => offer.Sums.Select(s => s.Sum)));
        HashSet<Candidate> wanted = [.. undominated];
        List<Menu> trimmed = [];
        while (wanted.Count > 0)
        {
            var (menu, sums) = offers.MaxBy(offer => offer.Sums.Count(s => wanted.Contains(s.Sum)));
            var needed = sums.Where(s => wanted.Remove(s.Sum)).ToList();
            trimmed.Add(menu with
            {
                Choices = [.. menu.Choices.Select(
                (choice, k) => choice with { Answers = [.. needed.Select(s => s.Answers[k]).Distinct()] })]
            });
        }

        return (trimmed, undominated);
    }

    /// <summary>A response with only the answers that may matter.</summary>
    private sealed record Menu(Response Response, Choice[] Choices);
}
