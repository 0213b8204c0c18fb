using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>The unitaries U that leave Bob with two inputs, within the ansatz of <see cref="GeneratorEquations"/>.</summary>
/// <param name="Alice">Her two inputs.</param>
/// <param name="Dimension">Of the real solutions X⁽¹²⁾ in the projector basis.</param>
/// <param name="TrivialDimension">Of those that only shift Bob's operators by multiples of the identity.</param>
/// <param name="Rotations">One for each other generator. Each keeps the commutators as they are, so any product of them is such a U.</param>
/// <param name="OnProjectors">Whether they act on Alice's projectors, because her operators as measured admit none.</param>
internal sealed record TransformSearch(
    IReadOnlyList<DiagonalInput> Alice, int Dimension, int TrivialDimension, IReadOnlyList<BlockRotation> Rotations, bool OnProjectors)
{
    public static TransformSearch Of(Problem problem)
    {
        if (problem.Measurements.Count != 2)
        {
            throw TsirelsonException.BadInput(
                $"transforms needs Alice's two measurements, one measure line for each, and there are {problem.Measurements.Count}",
                problem.Measurements.ElementAtOrDefault(2)?.Position);
        }

        RecipeStatements.RequireFittingMeasurements(problem);
        DiagonalInput[] alice = [.. problem.Measurements.Select(DiagonalInput.Of)];
        int unknowns = 2 * alice.Select(x => Math.Max(x.Projectors.Count, x.Operators.Count)).Aggregate((m, n) => m * n);
        if (unknowns > Limits.TransformUnknowns)
        {
            throw Limits.Exceeded("the number of real unknowns in a search for transformations", Limits.TransformUnknowns);
        }

        Matrix[] frames = [.. alice.Select(Eigenvectors)];
        GeneratorEquations Solve(Func<DiagonalInput, IReadOnlyList<Matrix>> operators) =>
            new([.. operators(alice[0]).Select(x => x.Transpose())], [.. operators(alice[1]).Select(x => x.Transpose())], frames);
        bool measuresProjectors =
            alice.All(x => x.Operators.Count == x.Projectors.Count && x.Operators.Zip(x.Projectors).All(p => (p.First - p.Second).IsZero));
        GeneratorEquations onProjectors = Solve(x => x.Projectors), asMeasured = measuresProjectors ? onProjectors : Solve(x => x.Operators);
        bool fallBack = asMeasured.Generators.Count == 0 && onProjectors.Generators.Count > 0;
        return new(alice, onProjectors.Dimension, onProjectors.TrivialDimension,
            [.. (fallBack ? onProjectors : asMeasured).Generators.Select(x => new BlockRotation(x))], fallBack);
    }

    /// <summary>Columns that are eigenvectors of the input's transposed projectors, not normalised.</summary>
    private static Matrix Eigenvectors(DiagonalInput input)
    {
        // With a projector for each dimension all have rank one, and any row that is not zero spans the range.
        bool rankOne = input.Projectors.Count == input.Projectors[0].Rows && input.Projectors.All(p => !p.IsZero);
        var span = new LinearSpan();
        IEnumerable<Scalar[]> Range(Matrix projector) => rankOne
            ? projector.AllRows().Where((row, k) => !row[k].IsZero).Take(1)
            : projector.AllRows().Where(row => span.Add(row) is null);
        return Matrix.FromRows([.. input.Projectors.SelectMany(Range)]).Transpose();
    }
}
