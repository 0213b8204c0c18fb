namespace TsirelsonSymbolic.Scalars;

/// <summary>A part of a domain, as a domain of its own: a scalar that is carried over is rebuilt with what is known there.</summary>
internal sealed class Subdomain
{
    private readonly Domain whole;
    private readonly Domain part = new();

    // Each parameter of the whole, in the parameters of the part.
    private readonly Dictionary<Parameter, Scalar> values;

    private Subdomain(Domain whole, IEnumerable<Parameter> kept)
    {
        this.whole = whole;
        values = kept.ToDictionary(p => p, p => part.Declare(p.Name, null, null, p.IsInteger).Value);
    }

    /// <summary>The part where one more constraint holds; null if that is proved empty.</summary>
    public static Subdomain? Where(Domain whole, Constraint constraint) =>
        new Subdomain(whole, whole.Parameters).Narrowed(whole.Constraints.Append(constraint));

    /// <summary>The part where a linear constraint is an equation, which fixes one real parameter; null if that is proved empty.</summary>
    public static Subdomain? Face(Domain whole, Constraint linear, Parameter parameter)
    {
        var face = new Subdomain(whole, whole.Parameters.Except([parameter]));
        face.values[parameter] = Polyhedron.Solve(linear.Expression, parameter).Substitute(face.values);
        return face.Narrowed(whole.Constraints);
    }

    /// <summary>Decides a claim about x on this part. A witness comes back as a point of the whole domain.</summary>
    /// <exception cref="TsirelsonException">No point is found inside the part, or x has no value on it.</exception>
    public Verdict Decide(Scalar x, Func<Scalar, Verdict> decide)
    {
        Point sample = part.Samples[0];
        Verdict verdict = decide(x.Substitute(values));
        if (verdict.Witness is not { } witness)
        {
            return verdict;
        }

        // On this part a pole of x may have cancelled.
        Point inside = witness.Count > 0 ? witness : sample;
        return Verdict.False(new(whole.Parameters.ToDictionary(p => p, p => values[p].Substitute(inside)))).WhereDefined(x);
    }

    // In order, since a constraint may hold radicals that were simplified under the earlier ones.
    private Subdomain? Narrowed(IEnumerable<Constraint> constraints) =>
        constraints.All(c => part.TryNarrow(c.Substitute(values))) ? this : null;
}
