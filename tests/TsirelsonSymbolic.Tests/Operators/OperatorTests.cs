using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Tests.Operators;

public class OperatorTests
{
    private readonly OperatorFamily a, u, n, p;

    public OperatorTests()
    {
        var problem = new Problem();
        (a, u) = (problem.Observables("A", "Alice", (1, 2)), problem.Unitaries("U", "Alice", 5, (1, 1)));
        (n, p) = (problem.Operators("N", "Bob", [1, Scalar.I, 0], (1, 2)), problem.Projectors("P", "Charlie", 3, (1, 2)));
    }

    [Fact]
    public void Each_kind_of_input_obeys_its_relations()
    {
        AssertEqual(1, a[1] * a[1]);
        AssertEqual(u[1].Pow(4), u[1].Adjoint());
        AssertEqual(0, n[1] * (n[1] - 1) * (n[1] - Scalar.I));
        AssertEqual(n[1].Pow(3), n[1].Adjoint());
        AssertEqual(1, p[1, 1] + p[1, 2] + p[1, 3]);
        AssertEqual(0, p[1, 1] * p[1, 3]);
        AssertEqual(p[1, 3], p[1, 3] * p[1, 3]);
    }

    [Fact]
    public void Parties_commute_and_inputs_of_one_party_do_not()
    {
        AssertEqual(a[1] * n[1] * p[2, 1], p[2, 1] * n[1] * a[1]);
        Assert.False(((a[1] * a[2]) - (a[2] * a[1])).IsZero);
        AssertEqual(1, a[1] * a[2] * n[1].Pow(0) * a[2] * a[1]);
    }

    [Fact]
    public void Products_name_the_rules_that_they_use()
    {
        Rules RulesOf(Operator x, Operator y)
        {
            Rules used = Rules.None;
            x.Terms[0].Word.Times(y.Terms[0].Word, ref used);
            return used;
        }

        Assert.Equal(Rules.Spectrum, RulesOf(a[1], a[1]));
        Assert.Equal(Rules.Orthogonality, RulesOf(p[1, 1], p[1, 2]));
        Assert.Equal(Rules.CommutingParties, RulesOf(n[1], a[1]));
        Assert.Equal(Rules.None, RulesOf(a[1], a[2]));
    }

    [Fact]
    public void Random_operators_form_a_star_algebra()
    {
        var random = new Random(7);
        Operator[] atoms = [a[1], a[2], u[1], n[1], n[2], p[1, 1], p[1, 3], p[2, 2], Scalar.I, 2];
        Operator Next() => Operator.Sum(Enumerable.Range(0, 2).Select(_ => random.GetItems(atoms, 3).Aggregate((x, y) => x * y)));
        for (int round = 0; round < 30; round++)
        {
            Operator x = Next(), y = Next(), z = Next();
            AssertEqual(x * y * z, x * (y * z));
            AssertEqual(x * (y + z), (x * y) + (x * z));
            AssertEqual((x * y).Adjoint(), y.Adjoint() * x.Adjoint());
        }
    }

    private static void AssertEqual(Operator expected, Operator actual) => Assert.True((expected - actual).IsZero, $"{expected} is not {actual}");
}
