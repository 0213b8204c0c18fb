using System.Globalization;

namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// What a polynomial is a polynomial in. A variable is identified by its definition, so there is no table of them,
/// and their order is the same in every run. A variable is greater than those that define it.
/// </summary>
internal abstract class Variable : IEquatable<Variable>, IComparable<Variable>
{
    private readonly string definition;
    private readonly UInt128 digest;
    private readonly int depth;

    protected Variable(string kind, IReadOnlyList<Scalar> arguments)
    {
        Arguments = arguments;
        definition = $"{kind}({string.Join(", ", arguments.Select(a => a.Form))})";
        depth = arguments.SelectMany(a => a.Variables).Select(v => v.depth + 1).DefaultIfEmpty().Max();
        Parameters = this is Parameter self ? [self] : [.. arguments.SelectMany(a => a.Parameters).Distinct()];
        if (depth > Limits.Nesting)
        {
            throw Limits.Exceeded("the nesting of functions in one scalar", Limits.Nesting);
        }

        // FNV-1a on 128 bits. Enclosing definitions quote the digest, so their length does not grow with the depth.
        digest = new UInt128(0x6c62272e07bb0142, 0x62b821756295c58d);
        foreach (char c in definition)
        {
            digest = (digest ^ c) * new UInt128(0x1000000, 0x13b);
        }
    }

    /// <summary>The scalars that define this variable.</summary>
    public IReadOnlyList<Scalar> Arguments { get; }

    /// <summary>The parameters that it depends on.</summary>
    public IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>Whether it is known to be real on the whole domain.</summary>
    public abstract bool IsReal { get; }

    /// <summary>Whether it belongs to a family with no algebraic relation: a nonzero polynomial in such variables is a nonzero function.</summary>
    public virtual bool IsFree => false;

    /// <summary>The same function of other arguments, to the given power.</summary>
    public abstract Scalar Rebuild(IReadOnlyList<Scalar> arguments, Rational exponent);

    public virtual Scalar Conjugate(Rational exponent) => Scalar.Of(this, exponent);

    /// <summary>The derivative of this variable's power, given a way to differentiate its arguments.</summary>
    public abstract Scalar Derivative(Rational exponent, Func<Scalar, Scalar> derivative);

    public int CompareTo(Variable? other)
    {
        if (ReferenceEquals(this, other))
        {
            return 0;
        }

        int order = depth != other!.depth ? depth - other.depth : digest.CompareTo(other.digest);
        order = order != 0 ? order : string.CompareOrdinal(definition, other.definition);
        return order == 0 && Parameters.Count > 0 && Parameters[0].Domain != other.Parameters[0].Domain
            ? throw TsirelsonException.BadInput($"two problems each declare {Parameters[0].Name}, and their scalars cannot be mixed")
            : order;
    }

    public bool Equals(Variable? other) => ReferenceEquals(this, other) || (other is not null && digest == other.digest
        && definition == other.definition && (Parameters.Count == 0 || Parameters[0].Domain == other.Parameters[0].Domain));

    public sealed override bool Equals(object? obj) => Equals(obj as Variable);

    public sealed override int GetHashCode() => (int)(ulong)(digest >> 64);

    public sealed override string ToString() => Arguments.Count == 0 ? definition : "#" + digest.ToString("x", CultureInfo.InvariantCulture);
}
