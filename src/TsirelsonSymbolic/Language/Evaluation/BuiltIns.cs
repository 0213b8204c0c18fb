using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Language.Evaluation;

/// <summary>The values and functions that every file knows. <c>sum</c> and <c>prod</c> are the <see cref="Evaluator"/>'s own.</summary>
internal static class BuiltIns
{
    // A user's function may take these names, so that adding one never breaks a file.
    private static readonly string[] Replaceable = ["conj", "re", "im", "trace", "len"];

    private static readonly string[] Fixed =
    [
        "sqrt", "exp", "sin", "cos", "tan", "cot", "sec", "csc", "abs", "max", "min", "delta", "root", "sum", "prod",
        "dag", "transpose", "eye", "diag", "kron", "block", "proj", "fourier", "complete",
    ];

    public static IReadOnlyList<string> ValueNames { get; } = ["pi", "i", "sx", "sy", "sz"];

    public static IEnumerable<string> FunctionNames => Fixed.Concat(Replaceable);

    public static bool IsFixed(string function) => Fixed.Contains(function);

    public static Value? ValueOf(string name) => name switch
    {
        "pi" => Scalar.Pi,
        "i" => Scalar.I,
        "sx" => Matrix.PauliX,
        "sy" => Matrix.PauliY,
        "sz" => Matrix.PauliZ,
        _ => (Value?)null,
    };

    /// <summary>Applies one of <see cref="FunctionNames"/>. With <paramref name="approximate"/>, kets and rows may be rounded.</summary>
    public static Value Call(string name, IReadOnlyList<Value> arguments, bool approximate)
    {
        string role = $"the argument of {name}";
        return (name, arguments) switch
        {
            ("max" or "min", [{ Items: { Count: > 0 } items }]) => Extreme(name, items),
            ("max" or "min", [_, ..]) => Extreme(name, arguments),
            ("kron", [_, _, ..]) => arguments.Aggregate(Kronecker),
            ("delta", [var a, var b]) => Delta(a.ToScalar(role) - b.ToScalar(role)),
            ("root", [var p, var k]) => PolynomialSolver.Root(new(p.ToKet("the coefficients of root")), k.ToInteger("the number of a root")),
            ("max" or "min" or "kron" or "delta" or "root", _) =>
                throw WrongCount(name, name is "delta" or "root" ? "2 arguments" : "2 arguments or more", arguments.Count),
            (_, [var only]) => OfOne(name, only, role, approximate),
            _ => throw WrongCount(name, "1 argument", arguments.Count),
        };
    }

    public static TsirelsonException WrongCount(string function, string wanted, int given) =>
        TsirelsonException.BadInput($"{function} takes {wanted}, not {given}");

    /// <summary>Refuses a ket that is not normalised: some would expect it rescaled, and others not.</summary>
    public static Matrix Projector(IReadOnlyList<Scalar> ket, bool approximate)
    {
        Scalar norm = Scalar.Dot(ket.Select(x => (x.Conjugate(), x)));
        return approximate || norm == 1
            ? Matrix.Projector(Matrix.Ket(ket))
            : throw TsirelsonException.Refuted(
                $"the ket is not normalised: its squared norm is {norm}; divide it by its norm{Claims.Remark([norm - 1])}");
    }

    private static Value OfOne(string name, Value x, string role, bool approximate) => name switch
    {
        "dag" => Arithmetic.Adjoint(x),
        "conj" => Arithmetic.Conjugate(x),
        "transpose" => Arithmetic.Transpose(x),
        "trace" => x.ToMatrix(role) is var m && m.Rows == m.Columns
            ? m.Trace()
            : throw TsirelsonException.BadInput($"{role} must be square, not {x.Kind}"),
        "len" => (Scalar)x.ToItems(role).Count,
        "eye" => Matrix.Identity(x.ToInteger(role)),
        "fourier" => Matrix.Fourier(x.ToInteger(role)),
        "diag" => Matrix.Diagonal(x.ToKet(role)),
        "block" => BlockMatrix.Of([.. x.ToItems(role).Select(row => row.ToItems("a row of blocks"))]),
        "proj" => Projector(x.ToKet(role), approximate),
        "complete" => LinearAlgebra.Complete(x.ToMatrix(role), approximate),
        "exp" when x.AsMatrix is not null => throw TsirelsonException.BadInput(
            $"{role} must be a number, not {x.Kind}; where m^2 = 1, exp(i*t*m) is cos(t)*eye(n) + i*sin(t)*m"),
        _ => OfScalar(name, x.ToScalar(role)),
    };

    private static Scalar OfScalar(string name, Scalar x) => name switch
    {
        "sqrt" => Scalar.Sqrt(x),
        "exp" => Scalar.Exp(x),
        "sin" => Scalar.Sin(x),
        "cos" => Scalar.Cos(x),
        "tan" => Scalar.Sin(x) * Arithmetic.Reciprocal(Scalar.Cos(x)),
        "cot" => Scalar.Cos(x) * Arithmetic.Reciprocal(Scalar.Sin(x)),
        "sec" => Arithmetic.Reciprocal(Scalar.Cos(x)),
        "csc" => Arithmetic.Reciprocal(Scalar.Sin(x)),
        "abs" => Scalar.Abs(x),
        "re" => x.Re,
        "im" => x.Im,
        _ => throw new ArgumentOutOfRangeException(nameof(name), name, "not a built-in function"),
    };

    private static Scalar Extreme(string name, IReadOnlyList<Value> values)
    {
        Scalar[] reals = [.. values.Select(value => value.ToReal($"an argument of {name}"))];
        return name == "max" ? Scalar.Max(reals) : Scalar.Min(reals);
    }

    private static Scalar Delta(Scalar difference)
    {
        if (difference.IsZero)
        {
            return Scalar.One;
        }

        return difference.IsConstant || SignProver.OpenConditions([difference]).Count == 0
            ? Scalar.Zero
            : throw TsirelsonException.Undecided(
                $"undecided: delta needs to know where {difference} is zero; narrow the domain with assume, or --set the parameters");
    }

    private static Value Kronecker(Value left, Value right) => (left, right) switch
    {
        (ScalarValue, _) or (_, ScalarValue) => Arithmetic.Multiply(left, right),
        (OperatorValue x, OperatorValue y) => PartiesOf(x).Intersect(PartiesOf(y)).Any()
            ? throw TsirelsonException.BadInput("a tensor product joins operators of different parties; within one party, write '*'")
            : Arithmetic.Multiply(x, y),
        ({ AsKet: { } x }, { AsKet: { } y }) => ListValue.Of(x.SelectMany(a => y.Select(b => a * b))),
        (BraValue, BraValue) => Arithmetic.Transpose(Kronecker(Arithmetic.Transpose(left), Arithmetic.Transpose(right))),
        _ => Matrix.Kronecker(left.ToMatrixOrColumn("an argument of kron"), right.ToMatrixOrColumn("an argument of kron")),
    };

    private static IEnumerable<int> PartiesOf(OperatorValue x) =>
        x.Operator.Terms.SelectMany(term => term.Word.Letters).Select(letter => letter.Input.Party.Index);
}
