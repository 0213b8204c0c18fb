using System.Numerics;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Language.Evaluation;

/// <summary>The language's operators, for each kind of value.</summary>
internal static class Arithmetic
{
    public static Value Sum(IReadOnlyList<Value> terms)
    {
        if (terms.All(term => term is ScalarValue))
        {
            return Scalar.Sum(terms.Select(term => ((ScalarValue)term).Scalar));
        }

        if (terms.All(term => term is ScalarValue or OperatorValue))
        {
            return Operator.Sum(terms.Select(term => term.ToOperator("a term")));
        }

        // An empty sum is the number 0, whatever it would have summed.
        return terms.Where(term => term is not ScalarValue { Scalar.IsPlainlyZero: true }).Aggregate(Add);
    }

    public static Value Multiply(Value left, Value right) => (left, right) switch
    {
        (ScalarValue x, _) => Scale(x.Scalar, right),
        (_, ScalarValue y) => Scale(y.Scalar, left),
        (OperatorValue x, OperatorValue y) => x.Operator * y.Operator,
        (BraValue x, { AsKet: { } y }) when x.Size == y.Length => Scalar.Dot(x.Entries.Zip(y)),
        (BraValue x, { AsMatrix: { } y }) when x.Size == y.Rows => new BraValue((x.AsMatrix * y).Row(0)),
        ({ AsMatrix: { } x }, { AsMatrix: { } y }) when x.Columns == y.Rows => x * y,
        ({ AsMatrix: { } x }, { AsKet: { } y }) when x.Columns == y.Length => ListValue.Of((x * Matrix.Ket(y)).Entries),
        ({ AsKet: { } x }, { AsMatrix: { Rows: 1 } y }) => Matrix.Ket(x) * y,
        _ => throw TsirelsonException.BadInput($"cannot multiply {left.Kind} by {right.Kind}" + (left, right) switch
        {
            ({ AsKet: not null }, { AsKet: not null }) => "; write u†*v for the inner product, u*v† for the outer one, or kron(u, v)",
            ({ AsKet: not null }, { AsMatrix: not null }) => "; a list is a column, so write v†*m or transpose(v)*m",
            (OperatorValue, { AsMatrix: not null }) or ({ AsMatrix: not null }, OperatorValue) => "; operators take matrices only in a strategy",
            _ => "",
        }),
    };

    /// <summary>1/x, noting that x must not vanish.</summary>
    public static Scalar Reciprocal(Scalar x)
    {
        Domain.RequireNonzero(x);
        return x.IsZero ? throw TsirelsonException.BadInput("division by zero") : x.Inverse();
    }

    public static Value Power(Value raised, Value exponent)
    {
        if (raised is ScalarValue { Scalar: var x })
        {
            Scalar y = exponent.ToScalar("an exponent");
            if (y.AsRational is { Sign: < 0 })
            {
                _ = Reciprocal(x);
            }

            return x.Pow(y);
        }

        if (raised is not OperatorValue && !(raised.AsMatrix is { } square && square.Rows == square.Columns))
        {
            throw TsirelsonException.BadInput($"cannot raise {raised.Kind} to a power");
        }

        BigInteger n = exponent.ToBigInteger("the exponent of a matrix or an operator");
        if (BigInteger.Abs(n) > Limits.Exponent)
        {
            throw Limits.Exceeded("an exponent", Limits.Exponent);
        }

        if (raised.AsMatrix is not { } matrix)
        {
            return ((OperatorValue)raised).Operator.Pow((int)n);
        }

        return n < 0 ? LinearAlgebra.Inverse(matrix).Pow((int)-n) : matrix.Pow((int)n);
    }

    public static Value Adjoint(Value value) => value is OperatorValue x ? x.Operator.Adjoint() : Transpose(Conjugate(value));

    public static Value Conjugate(Value value) => Map(value, x => x.Conjugate());

    public static Value Transpose(Value value) => value switch
    {
        ScalarValue => value,
        BraValue bra => ListValue.Of(bra.Entries),
        { AsKet: { } ket } => new BraValue(ket),
        _ => value.ToMatrix("what is transposed").Transpose(),
    };

    public static Value Index(Value target, IReadOnlyList<Value> indices)
    {
        if (target is FamilyValue family)
        {
            int[] numbers = [.. indices.Select(index => index.ToInteger("an index"))];
            return family.Covering(numbers)[numbers];
        }

        if (target is MatrixValue { AsMatrix: var matrix } && indices is [var row, var column])
        {
            return matrix[Offset(row, matrix.Rows, target), Offset(column, matrix.Columns, target)];
        }

        foreach (Value index in indices)
        {
            target = target switch
            {
                BraValue bra => bra.Entries[Offset(index, bra.Entries.Length, bra)],
                MatrixValue { AsMatrix: var rows } => ListValue.Of(rows.Row(Offset(index, rows.Rows, target))),
                { Items: { } items } => items[Offset(index, items.Count, target)],
                _ when index != indices[0] => throw TsirelsonException.BadInput($"cannot index {target.Kind}: there are too many indices"),
                _ => throw TsirelsonException.BadInput(
                    $"cannot index {target.Kind}; a bracket here indexes, so to multiply by a list, write '*'"),
            };
        }

        return target;
    }

    private static int Offset(Value index, int count, Value target) => index.ToBigInteger("an index") switch
    {
        var k when k < 1 => throw TsirelsonException.BadInput($"there is no index {k}: lists count from 1"),
        var k when k > count => throw TsirelsonException.BadInput($"there is no index {k} in {target.Kind}"),
        var k => (int)k - 1,
    };

    private static Value Add(Value left, Value right) => (left, right) switch
    {
        (ScalarValue or OperatorValue, ScalarValue or OperatorValue) => Sum([left, right]),
        (BraValue x, BraValue y) when x.Size == y.Size => new BraValue([.. x.Entries.Zip(y.Entries, (a, b) => a + b)]),
        ({ AsMatrix: { } x }, { AsMatrix: { } y }) when x.Shape == y.Shape => x + y,
        (ListValue { AsMatrix: null } x, ListValue { AsMatrix: null } y) when x.Items.Count == y.Items.Count =>
            new ListValue(x.Items.Zip(y.Items, (a, b) => Sum([a, b]))),
        _ => throw TsirelsonException.BadInput($"mismatched shapes: {left.Kind} and {right.Kind}" + (left, right) switch
        {
            (ScalarValue, { AsMatrix: { } m }) when m.Rows == m.Columns => $"; for the identity, write eye({m.Rows})",
            ({ AsMatrix: { } m }, ScalarValue) when m.Rows == m.Columns => $"; for the identity, write eye({m.Rows})",
            _ => "",
        }),
    };

    private static Value Scale(Scalar factor, Value value) => value switch
    {
        OperatorValue x => Operator.Combination([(factor, x.Operator)]),
        ListValue list => new ListValue(list.Items.Select(item => Scale(factor, item))),
        _ => Map(value, x => factor * x),
    };

    private static Value Map(Value value, Func<Scalar, Scalar> function) => value switch
    {
        ScalarValue x => function(x.Scalar),
        MatrixValue x => x.AsMatrix.Map(function),
        BraValue x => new BraValue([.. x.Entries.Select(function)]),
        ListValue x => new ListValue(x.Items.Select(item => Map(item, function))),
        _ => throw TsirelsonException.BadInput(
            value is FamilyValue ? $"cannot compute with {value.Kind}" : $"expected a number, a list or a matrix, not {value.Kind}"),
    };
}
