namespace TsirelsonSymbolic.Language.Evaluation;

/// <summary>The names whose values come from the whole file, such as <c>S</c>. A name of the user's hides them.</summary>
internal interface IResults
{
    /// <summary>Null if the name is none of these.</summary>
    Value? Find(string name);

    /// <summary>Null if the name is none of these.</summary>
    Func<IReadOnlyList<Value>, Value>? FindFunction(string name);
}
