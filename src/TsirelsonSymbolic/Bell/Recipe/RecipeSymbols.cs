using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>The symbolic measurements of a recipe: Alice's operators A or projectors P, and Bob's B or Q.</summary>
internal sealed class RecipeSymbols
{
    public RecipeSymbols(IReadOnlyList<DiagonalInput> alice, IReadOnlyList<DiagonalInput> bob, Domain domain)
    {
        // Doubles at one point choose the labels of the outcomes, and nothing else.
        Point point = domain.Parameters.Count > 0 ? domain.Samples[0] : Point.Empty;
        var evaluator = Evaluator<DoubleInterval>.At(point, DoubleInterval.Bits);
        NaturalForm FormOf(DiagonalInput input) => NaturalForm.Of(input, x => evaluator.Enclose(x).ToComplex());
        NaturalForm[] left = [.. alice.Select(FormOf)], right = [.. bob.Select(FormOf)];
        Scenario = Declare(Array.ConvertAll(left, x => x.Algebra), Array.ConvertAll(right, x => x.Algebra), domain);
        Alice = [.. left.Zip(Scenario.Parties[0].Inputs, SymbolicInput.Of)];
        Bob = [.. right.Zip(Scenario.Parties[1].Inputs, SymbolicInput.Of)];
        Strategy = new(Scenario, Alice.Concat(Bob).ToDictionary(x => x.Input, x => x.Diagonal.Projectors), null);
    }

    public Scenario Scenario { get; }

    public IReadOnlyList<SymbolicInput> Alice { get; }

    public IReadOnlyList<SymbolicInput> Bob { get; }

    /// <summary>The projectors that the symbols stand for, on the maximally entangled state.</summary>
    public Strategy Strategy { get; }

    /// <summary>The scenario with an input for each of these algebras, under names that no parameter has.</summary>
    public static Scenario Declare(InputAlgebra[] alice, InputAlgebra[] bob, Domain domain)
    {
        var scenario = new Scenario();
        DeclareParty("Alice", alice, operators: "A", projectors: "P");
        DeclareParty("Bob", bob, operators: "B", projectors: "Q");
        return scenario;

        void DeclareParty(string party, InputAlgebra[] inputs, string operators, string projectors)
        {
            for (int first = 0, count; first < inputs.Length; first += count)
            {
                // Neighbours of one kind share a declaration.
                InputAlgebra algebra = inputs[first];
                count = inputs.Skip(first).TakeWhile(algebra.IsDeclaredLike).Count();
                string name = algebra.Kind == InputKind.Projectors ? projectors : operators;
                while (domain.Parameters.Any(p => p.Name == name))
                {
                    name += name[0];
                }

                scenario.Declare(name, [(first + 1, first + count)], algebra, party);
            }
        }
    }
}
