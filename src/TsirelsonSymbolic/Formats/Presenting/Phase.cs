using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>exp(2πi·Turn) times a product of phases of parameters.</summary>
internal readonly record struct Phase(Rational Turn, Monomial Parameters)
{
    public static Phase One => new(0, Monomial.One);

    public Scalar Value => Scalar.RootOfUnity(Turn) * Scalar.Product(Parameters.Powers.Select(p => Scalar.Of(p.Variable, p.Exponent)));

    /// <summary>In (−1/2, 1/2].</summary>
    public Rational SignedTurn => Rational.Half - (Rational.Half - Turn).ModuloOne();

    public Scalar Angle => (2 * Scalar.Pi * Scalar.Of(SignedTurn)) + Parameters.Angle();

    public static Phase operator /(Phase x, Phase y) => new((x.Turn - y.Turn).ModuloOne(), x.Parameters / y.Parameters);
}
