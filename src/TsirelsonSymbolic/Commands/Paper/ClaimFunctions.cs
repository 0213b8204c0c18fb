using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Language.Evaluation;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Commands;

/// <summary>
/// Lets claims speak of the inverse problems, which the language has no words for. Each function takes two bases, as lists of kets.
/// </summary>
internal sealed class ClaimFunctions(IResults derived) : IResults
{
    public Value? Find(string name) => derived.Find(name);

    public Func<IReadOnlyList<Value>, Value>? FindFunction(string name) => name switch
    {
        "independentCommutators" => x => (Scalar)TwoBases.IndependentCommutators(Kets(x[0]), Kets(x[1])),
        "cauchyForm" => x => TwoBases.CauchyForm(Kets(x[0]), Kets(x[1]), Matrix.Ket(x[2].ToKet("an eigenvector")))
            ?? throw TsirelsonException.Refuted("the vector's projector is no combination of those of the two bases"),
        "transformCount" => x => (Scalar)TransformCount(x),
        _ => derived.FindFunction(name),
    };

    private static Matrix[] Kets(Value basis) => [.. basis.ToItems("a basis").Select(ket => Matrix.Ket(ket.ToKet("a ket")))];

    private static int TransformCount(IEnumerable<Value> bases)
    {
        var problem = new Problem();
        foreach (Matrix[] kets in bases.Select(Kets))
        {
            problem.Measure(kets, Matrix.Identity(kets.Length));
        }

        return TransformSearch.Of(problem).Dimension;
    }
}
