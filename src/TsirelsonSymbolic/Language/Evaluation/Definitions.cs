using TsirelsonSymbolic.Language.Syntax;

namespace TsirelsonSymbolic.Language.Evaluation;

/// <summary>The names that a file defines, in order. Values and functions have separate names, and neither is ever redefined.</summary>
internal sealed class Definitions
{
    private readonly Dictionary<string, (int Order, Func<Value> Value, SourcePosition Position)> values = [];
    private readonly Dictionary<string, (int Order, FunctionStatement Function)> functions = [];

    /// <summary>The scope of a statement that follows all definitions so far.</summary>
    public Scope Here => new(values.Count + functions.Count);

    public IEnumerable<string> ValueNames => values.Keys;

    public IEnumerable<string> FunctionNames => functions.Keys;

    public void Define(string name, Value value, SourcePosition position) => Define(name, () => value, position);

    /// <summary>Defines a value that is worked out at each use.</summary>
    public void Define(string name, Func<Value> value, SourcePosition position)
    {
        if (!values.TryAdd(name, (Here.Horizon, value, position)))
        {
            throw Taken(name, values[name].Position, position);
        }
    }

    public void Define(FunctionStatement function)
    {
        if (BuiltIns.IsFixed(function.Name))
        {
            throw TsirelsonException.BadInput($"'{function.Name}' is a built-in function; choose another name", function.Position);
        }

        if (!functions.TryAdd(function.Name, (Here.Horizon, function)))
        {
            throw Taken(function.Name, functions[function.Name].Function.Position, function.Position);
        }
    }

    public Value? FindValue(string name, Scope scope) =>
        values.TryGetValue(name, out var found) && found.Order < scope.Horizon ? found.Value() : null;

    public FunctionStatement? FindFunction(string name, Scope scope) =>
        functions.TryGetValue(name, out var found) && found.Order < scope.Horizon ? found.Function : null;

    private static TsirelsonException Taken(string name, SourcePosition first, SourcePosition second) =>
        TsirelsonException.BadInput($"'{name}' is already defined on line {first.Line}; a name keeps one value", second);
}
