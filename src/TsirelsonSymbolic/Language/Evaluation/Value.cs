using System.Numerics;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Language.Evaluation;

/// <summary>What an expression evaluates to. Each <c>To…</c> refuses a value of the wrong kind, saying what <c>role</c> needed it.</summary>
internal abstract class Value
{
    /// <summary>For messages: "a 2×2 matrix".</summary>
    public abstract string Kind { get; }

    /// <summary>The items of a list, or the rows of a matrix; null for anything else.</summary>
    public virtual IReadOnlyList<Value>? Items => null;

    /// <summary>This as a matrix, if it is one or a list of equally long rows.</summary>
    public virtual Matrix? AsMatrix => null;

    /// <summary>The amplitudes, if this is a list of numbers.</summary>
    public virtual Scalar[]? AsKet => null;

    /// <summary>The number of entries, however deep they lie.</summary>
    public virtual long Size => 1;

    public static implicit operator Value(Scalar value) => new ScalarValue(value);

    public static implicit operator Value(Matrix value) => new MatrixValue(value);

    public static implicit operator Value(Operator value) => new OperatorValue(value);

    public Scalar ToScalar(string role) => (this as ScalarValue)?.Scalar ?? throw Not("a number", role);

    public Scalar ToReal(string role) =>
        ToScalar(role) is { IsReal: true } real ? real : throw TsirelsonException.BadInput($"{role} must be real, and {this} is not");

    public Operator ToOperator(string role) => this switch
    {
        OperatorValue x => x.Operator,
        ScalarValue x => x.Scalar,
        _ => throw Not("an expression in declared operators", role),
    };

    public Matrix ToMatrix(string role) => AsMatrix ?? throw Not("a matrix", role);

    public Matrix ToMatrixOrColumn(string role) => AsKet is { } ket ? Matrix.Ket(ket) : ToMatrix(role);

    public Scalar[] ToKet(string role) => AsKet ?? (AsMatrix is { Columns: 1 } column ? [.. column.Entries] : throw Not("a list of numbers", role));

    public IReadOnlyList<Value> ToItems(string role) => Items ?? throw Not("a list", role);

    public BigInteger ToBigInteger(string role)
    {
        Scalar x = (this as ScalarValue)?.Scalar ?? throw Not("a whole number", role);
        if (x.AsRational is { IsInteger: true } whole)
        {
            return whole.Numerator;
        }

        if (x.Parameters.FirstOrDefault() is { } parameter)
        {
            throw TsirelsonException.BadInput($"{role} must be a whole number, and it depends on {parameter.Name}; give that a value with --set");
        }

        // Radicals can hide an integer.
        BigInteger near = x.Re.Round();
        BigInteger?[] candidates = [near, near - 1, near + 1];
        return Array.Find(candidates, n => x == Scalar.Of((Rational)n!.Value))
            ?? throw TsirelsonException.BadInput($"{role} must be a whole number, not {x}");
    }

    public int ToInteger(string role) =>
        ToBigInteger(role) is var n && BigInteger.Abs(n) <= int.MaxValue / 2 ? (int)n : throw Limits.Exceeded(role, int.MaxValue / 2);

    private TsirelsonException Not(string wanted, string role) => TsirelsonException.BadInput($"{role} must be {wanted}, not {Kind}");
}

internal sealed class ScalarValue(Scalar scalar) : Value
{
    public Scalar Scalar => scalar;

    public override string Kind => "a number";

    public override string ToString() => scalar.ToString();
}

internal sealed class OperatorValue(Operator value) : Value
{
    public Operator Operator => value;

    public override string Kind => "a symbolic operator";
}

/// <summary>The name of declared operators, before it is indexed. Several declarations may share it.</summary>
internal sealed class FamilyValue(IReadOnlyList<OperatorFamily> families) : Value
{
    public IReadOnlyList<OperatorFamily> Families => families;

    public override string Kind => $"the family {families[0].Name}, which needs an index: {families[0].Name}[...]";

    /// <summary>The declaration that these indices belong to, or else the first.</summary>
    public OperatorFamily Covering(int[] indices) => families.FirstOrDefault(family => family.Covers(indices)) ?? families[0];
}

internal sealed class MatrixValue(Matrix matrix) : Value
{
    public override string Kind => $"a {matrix.Shape} matrix";

    public override IReadOnlyList<Value> Items => field ??= [.. matrix.AllRows().Select(ListValue.Of)];

    public override Matrix AsMatrix => matrix;

    public override long Size => matrix.Entries.Count;
}

/// <summary>The adjoint or the transpose of a ket. It differs from a matrix of one row in that its product with a ket is a number.</summary>
internal sealed class BraValue(Scalar[] entries) : Value
{
    public Scalar[] Entries => entries;

    public override string Kind => $"a bra of {entries.Length} numbers";

    public override Matrix AsMatrix => Matrix.FromRows(entries);

    public override long Size => entries.Length;
}
