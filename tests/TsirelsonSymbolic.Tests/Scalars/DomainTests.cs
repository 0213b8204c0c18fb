using TsirelsonSymbolic.Scalars;
using static TsirelsonSymbolic.Scalars.Scalar;

namespace TsirelsonSymbolic.Tests.Scalars;

public class DomainTests
{
    private readonly Domain domain = new();

    [Fact]
    public void Samples_are_found_in_thin_and_dependent_ranges()
    {
        Scalar tiny = ((Scalar)10).Pow(-40), a = Open("a", Pi, Pi + tiny), b = Open("b", 0, 1), c = Open("c", 0, 1);
        Open("e", Sin(b), Sin(b) + tiny);
        domain.Assume(new(b - c, IsStrict: true));
        domain.Assume(new(c - b + a - Pi, IsStrict: true));
        AllInside(20);
    }

    [Fact]
    public void Samples_are_found_in_a_small_disc()
    {
        Scalar a = Open("a", 0, 1), b = Open("b", 0, 1);
        domain.Assume(new((One / 100_000_000) - (a - (One / 3)).Pow(2) - (b - (One / 7)).Pow(2), IsStrict: true));
        AllInside(4);
    }

    [Fact]
    public void Samples_reach_the_ends_and_the_least_integers()
    {
        Parameter x = domain.Declare("x", new(0, false), new(1, false)), d = domain.Declare("d", new(2, true), null, isInteger: true);
        Parameter k = domain.Declare("k", new(1, true), new(d.Value - 1, true), isInteger: true);
        AllInside(20);
        Assert.Contains(domain.Samples, p => p[x].ToComplex().Real > 0.9999);
        Assert.Contains(domain.Samples, p => p[x].ToComplex().Real < 0.0001);
        Assert.Contains(domain.Samples, p => p[d] == 2);
        Assert.Contains(domain.Samples, p => p[d] != 2 && p[k] == p[d] - 1);
    }

    [Fact]
    public void A_domain_with_no_interior_is_an_error()
    {
        Scalar a = Open("a", 0, 1), b = Open("b", a, 1);
        Action[] mistakes =
        [
            () => Open("c", 1, 0),
            () => domain.Declare("c", new(1, true), new(1, true)),
            () => domain.Declare("n", new(1, false), new(2, false), isInteger: true),
            () => domain.Assume(new(a - b, IsStrict: false)),
            () => domain.Assume(new((a * b) - 1, IsStrict: true)),
            () => domain.Assume(new(Sin(a) - a, IsStrict: true)),
        ];
        Assert.All(mistakes.Select(Assert.Throws<TsirelsonException>),
            e => Assert.True(e.Failure == Failure.BadInput && e.Message.Contains("empty", StringComparison.Ordinal), e.Message));
    }

    [Fact]
    public void A_domain_with_no_known_point_is_undecided()
    {
        Scalar a = Open("a", 0, 1), b = Open("b", 0, 1);
        domain.Assume(new(((Scalar)10).Pow(-60) - (a - Sin(One / 3)).Pow(2) - (b - Cos(a)).Pow(2), IsStrict: true));
        Assert.Equal(Failure.Undecided, Assert.Throws<TsirelsonException>(() => domain.Samples).Failure);
    }

    [Fact]
    public void Parameters_of_two_problems_cannot_be_mixed()
    {
        var other = new Domain();
        Scalar a = Open("a", 0, 1), namesake = other.Declare("a", null, null).Value, b = other.Declare("b", null, null).Value;
        Action[] mistakes = [() => _ = a + namesake, () => Sum([a, namesake]), () => Sqrt(a + b)];
        Assert.All(mistakes.Select(Assert.Throws<TsirelsonException>), e => Assert.Equal(Failure.BadInput, e.Failure));
    }

    [Fact]
    public void A_witness_on_a_face_is_a_point_of_the_whole_domain()
    {
        Parameter a = domain.Declare("a", new(0, true), new(1, true)), b = domain.Declare("b", new(0, true), new(1 - a.Value, true));
        Constraint edge = domain.Constraints.Last();
        Point witness = Subdomain.Face(domain, edge, a)!.Decide(a.Value * b.Value, ZeroTest.Decide).Witness!;
        Assert.Equal(1, witness[a] + witness[b]);
        Assert.NotEqual(0, witness[a] * witness[b]);
        Assert.Equal(Verdict.True, Subdomain.Face(domain, edge, a)!.Decide(a.Value + b.Value - 1, ZeroTest.Decide));
        Assert.Null(Subdomain.Where(domain, new(-a.Value, IsStrict: true)));
    }

    private void AllInside(int least)
    {
        Assert.InRange(domain.Samples.Count, least, 24);
        Assert.All(domain.Samples,
            p => Assert.All(domain.Constraints, c => Assert.True(c.Allowed.HasFlag(c.Expression.Substitute(p).Sign().AsSigns()))));
    }

    private Scalar Open(string name, Scalar low, Scalar high) => domain.Declare(name, new(low, false), new(high, false)).Value;
}
