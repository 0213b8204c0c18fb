using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Language.Evaluation;

/// <summary>Words the message for a name that means nothing where it stands.</summary>
internal static class UnknownNames
{
    /// <param name="name">What was used as a value.</param>
    /// <param name="values">The values in scope.</param>
    /// <param name="functions">The functions in scope.</param>
    public static string AboutValue(string name, IReadOnlyList<string> values, IReadOnlyList<string> functions) =>
        values.Contains(name) ? $"'{name}' is used before it is defined"
        : functions.Contains(name) ? $"'{name}' is a function, and needs its brackets at once: {name}(x), or {name}(x)^2 for its square"
        : $"unknown name '{name}'" + (RunTogether(name, values, functions) ?? name switch
        {
            "e" => "; for the exponential, write exp(x)",
            "j" => "; the imaginary unit is i",
            "I" or "Id" or "id" => "; the identity matrix is eye(n), and the imaginary unit is i",
            "X" or "Y" or "Z" or "sigma_x" or "sigma_y" or "sigma_z" or "sigmax" or "sigmay" or "sigmaz" => "; the Pauli matrices are sx, sy and sz",
            "omega" => "; define it, as in let omega = exp(2*pi*i/d)",
            _ => Names.DidYouMean(name, values) is { Length: > 0 } guess ? guess : "; define it above with let or param",
        });

    /// <param name="name">What was called.</param>
    /// <param name="values">The values in scope.</param>
    /// <param name="functions">The functions in scope.</param>
    public static string AboutFunction(string name, IReadOnlyList<string> values, IReadOnlyList<string> functions) =>
        functions.Contains(name) ? $"'{name}' is used before it is defined"
        : values.Contains(name)
            ? $"'{name}' is not a function, and a bracket after a name calls it; write {name}*(...) to multiply, or {name}[...] to index"
        : $"unknown function '{name}'" + name switch
        {
            "acos" or "asin" or "atan" or "arccos" or "arcsin" or "arctan" or "log" or "ln" => "; the language has no inverse functions",
            "range" => "; a range is written LO..HI",
            "array" or "matrix" or "Matrix" => "; a matrix is a list of rows, [[a, b], [c, d]]",
            _ => Names.DidYouMean(name, functions),
        };

    /// <summary>A product, an index or a call that was typed as one name: <c>iθ</c>, <c>A1</c>, <c>cosθ</c>.</summary>
    private static string? RunTogether(string name, IReadOnlyList<string> values, IReadOnlyList<string> functions) =>
        Enumerable.Range(1, Math.Min(name.Length - 1, 32))
        .Select(cut => (Head: name[..cut], Tail: name[cut..].TrimStart('_')))
        .Select(split => split switch
        {
            (string head, { Length: > 0 } tail) when values.Contains(head) && char.IsUpper(head[0]) && tail.All(char.IsAsciiDigit) =>
                $"{head}[{tail}]",
            (string head, string tail) when values.Contains(head) && values.Contains(tail) => $"{head}*{tail}",
            (string head, { Length: > 0 } tail) when functions.Contains(head) && (values.Contains(tail) || tail.All(char.IsAsciiDigit)) =>
                $"{head}({tail})",
            _ => null,
        })
        .OfType<string>()
        .Select(meant => $"; did you mean '{meant}'?")
        .FirstOrDefault();
}
