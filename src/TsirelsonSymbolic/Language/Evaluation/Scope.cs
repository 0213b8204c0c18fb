namespace TsirelsonSymbolic.Language.Evaluation;

/// <summary>What an expression can see: the file's definitions before it, and the loop variables and arguments around it. Immutable.</summary>
/// <param name="Horizon">How many of the file's definitions are visible.</param>
/// <param name="Innermost">The latest local name.</param>
internal sealed record Scope(int Horizon, Local? Innermost = null)
{
    /// <summary>From the inside out.</summary>
    public IEnumerable<Local> Locals
    {
        get
        {
            for (Local? local = Innermost; local is not null; local = local.Outer)
            {
                yield return local;
            }
        }
    }

    public Scope With(string name, Value value) => new(Horizon, new(name, value, Innermost));

    public Value? Find(string name) => Locals.FirstOrDefault(local => local.Name == name)?.Value;

    /// <summary>For messages: a line that gives the local numbers, if there are any.</summary>
    public string Remark()
    {
        string[] numbers =
        [
            .. Locals.DistinctBy(local => local.Name).Reverse()
                .Where(local => local.Value is ScalarValue { Scalar.AsRational: not null })
                .Select(local => $"{local.Name} = {local.Value}"),
        ];
        return numbers.Length > 0 ? $"\nHere {string.Join(", ", numbers)}." : "";
    }
}

internal sealed record Local(string Name, Value Value, Local? Outer);
