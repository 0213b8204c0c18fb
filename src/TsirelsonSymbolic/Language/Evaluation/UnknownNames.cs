using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Language.Evaluation;

/// <summary>Words the message for a name that means nothing where it stands.</summary>
/// <param name="values">The names of the values that the file has, or that are built in.</param>
/// <param name="functions">Likewise, of the functions.</param>
internal sealed class UnknownNames(IReadOnlyList<string> values, IReadOnlyList<string> functions)
{
    private const int LongestToCut = 32;

    public string AboutValue(string name)
    {
        if (values.Contains(name))
        {
            return $"'{name}' is used before it is defined";
        }

        return functions.Contains(name)
            ? $"'{name}' is a function, and needs its brackets at once: {name}(x), or {name}(x)^2 for its square"
            : $"unknown name '{name}'{CureForValue(name)}";
    }

    public string AboutFunction(string name)
    {
        if (functions.Contains(name))
        {
            return $"'{name}' is used before it is defined";
        }

        return values.Contains(name)
            ? $"'{name}' is not a function, and a bracket after a name calls it; write {name}*(...) to multiply, or {name}[...] to index"
            : $"unknown function '{name}'{CureForFunction(name)}";
    }

    private static bool IsNumber(string text) => text.Length > 0 && text.All(char.IsAsciiDigit);

    private string CureForValue(string name) => name switch
    {
        { Length: <= LongestToCut } when RunTogether(name) is { } meant => $"; did you mean '{meant}'?",
        "e" => "; for the exponential, write exp(x)",
        "j" => "; the imaginary unit is i",
        "I" or "Id" or "id" => "; the identity matrix is eye(n), and the imaginary unit is i",
        "X" or "Y" or "Z" or "sigma_x" or "sigma_y" or "sigma_z" or "sigmax" or "sigmay" or "sigmaz" =>
            "; the Pauli matrices are sx, sy and sz",
        "omega" => "; define it, as in let omega = exp(2*pi*i/d)",
        ['_', .. var digits] when IsNumber(digits) => "; a number takes no separators",
        ['v', 'a', 'r', .. var letter] when values.Contains(letter) => $"; did you mean '{letter}'?",
        _ when Names.DidYouMean(name, values) is { Length: > 0 } guess => guess,
        _ when functions.Contains(name.ToLowerInvariant()) => $"; did you mean '{name.ToLowerInvariant()}(...)'?",
        _ => "; define it above with let or param",
    };

    private string CureForFunction(string name) => name switch
    {
        "acos" or "asin" or "atan" or "arccos" or "arcsin" or "arctan" or "log" or "ln" => "; the language has no inverse functions",
        "range" => "; a range is written LO..HI",
        "array" or "matrix" or "Matrix" => "; a matrix is a list of rows, [[a, b], [c, d]]",
        _ when RunTogetherWithCall(name) is { } meant => $"; did you mean '{meant}(...)'?",
        _ => Names.DidYouMean(name, functions),
    };

    /// <summary>A product, an index or a call that was typed as one name: <c>iθ</c>, <c>A₁B₂</c>, <c>cosθ</c>.</summary>
    private string? RunTogether(string name)
    {
        // What the name may mean from each letter on, with the longest first factor.
        string?[] meant = new string?[name.Length];
        for (int start = name.Length - 1; start >= 0; start--)
        {
            meant[start] = Factor(name[start..]);
            for (int cut = name.Length - 1; cut > start && meant[start] is null; cut--)
            {
                meant[start] = meant[cut] is { } tail && Factor(name[start..cut]) is { } head ? $"{head}*{tail}" : null;
            }
        }

        return meant[0];
    }

    /// <summary>A value in front of a function: <c>isin(x)</c>.</summary>
    private string? RunTogetherWithCall(string name) => functions
        .Where(function => name.EndsWith(function, StringComparison.Ordinal) && values.Contains(name[..^function.Length]))
        .Select(function => $"{name[..^function.Length]}*{function}")
        .FirstOrDefault();

    private string? Factor(string text)
    {
        if (values.Contains(text))
        {
            return text;
        }

        for (int cut = 1; cut < text.Length; cut++)
        {
            var (head, tail) = (text[..cut], text[cut..].TrimStart('_'));
            if (values.Contains(head) && char.IsUpper(head[0]) && IsNumber(tail))
            {
                return $"{head}[{tail}]";
            }

            if (functions.Contains(head) && (values.Contains(tail) || IsNumber(tail)))
            {
                return $"{head}({tail})";
            }
        }

        return null;
    }
}
