using System.Text;

namespace TsirelsonSymbolic.Language.Syntax;

/// <summary>How names are spelled, and which of them a typing error may have meant.</summary>
internal static class Names
{
    // In the order of Unicode, which has the final sigma before the ordinary one.
    private static readonly string[] Greek =
    [
        "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu",
        "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
    ];

    /// <summary>The one spelling of a name: <c>θ₂</c> is <c>theta2</c>.</summary>
    public static string Canonical(string typed)
    {
        if (Ascii.IsValid(typed))
        {
            return typed;
        }

        var name = new StringBuilder();
        foreach (char c in typed)
        {
            name.Append(c switch
            {
                >= 'α' and <= 'ω' => Greek[c - 'α'],
                >= 'Α' and <= 'Ω' => char.ToUpperInvariant(Greek[c - 'Α'][0]) + Greek[c - 'Α'][1..],
                >= '₀' and <= '₉' => ((char)('0' + c - '₀')).ToString(),
                'ϑ' => "theta",
                'ϕ' => "phi",
                'ϖ' => "pi",
                'ϱ' => "rho",
                'ϵ' => "epsilon",
                '\u00B5' => "mu",
                '∞' => "inf",
                _ => c.ToString(),
            });
        }

        return name.ToString();
    }

    public static bool IsGreek(string name) => Greek.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>"; did you mean 'x'?" for the candidate nearest to a mistyped name, or nothing if none is near.</summary>
    public static string DidYouMean(string typed, IEnumerable<string> candidates)
    {
        // One slip turns any single letter into any other, so there only the case may differ.
        int allowed = typed.Length switch { 1 => 0, <= 5 => 1, _ => 2 };
        string? nearest = candidates
            .Where(name => name != typed && Math.Abs(name.Length - typed.Length) <= allowed && name.Length <= 64)
            .Select(name => (Name: name, Slips: Slips(typed.ToUpperInvariant(), name.ToUpperInvariant())))
            .Where(candidate => candidate.Slips <= allowed)
            .OrderBy(candidate => candidate.Slips)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
        return nearest is null ? "" : $"; did you mean '{nearest}'?";
    }

    /// <summary>The edit distance, in which swapping two neighbours is one slip.</summary>
    private static int Slips(string a, string b)
    {
        int[,] slips = new int[a.Length + 1, b.Length + 1];
        for (int j = 0; j <= a.Length; j++)
        {
            for (int k = 0; k <= b.Length; k++)
            {
                if (j == 0 || k == 0)
                {
                    slips[j, k] = j + k;
                    continue;
                }

                int byReplacing = slips[j - 1, k - 1] + (a[j - 1] == b[k - 1] ? 0 : 1);
                slips[j, k] = Math.Min(byReplacing, Math.Min(slips[j - 1, k], slips[j, k - 1]) + 1);
                if (j > 1 && k > 1 && a[j - 1] == b[k - 2] && a[j - 2] == b[k - 1])
                {
                    slips[j, k] = Math.Min(slips[j, k], slips[j - 2, k - 2] + 1);
                }
            }
        }

        return slips[a.Length, b.Length];
    }
}
