using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>
/// What is to be derived: a recipe (<see cref="Measure(Matrix[])"/>, <see cref="Mix"/>), a sum of squares (<see cref="Square"/>),
/// or an expression to maximise. Each method is the <c>.bell</c> statement of its name. Not thread-safe.
/// </summary>
public sealed class Problem
{
    private Certificate? certificate;

    /// <summary>The sum of squares S, expanded. For a recipe this carries the recipe out.</summary>
    public Operator S => Certificate.S;

    /// <summary>The statement being read: whatever is added takes this position.</summary>
    internal SourcePosition? Here { get; set; }

    internal Domain Domain { get; } = new();

    /// <summary>The declared operators. A recipe declares none: its scenario is the certificate's.</summary>
    internal Scenario Scenario { get; } = new();

    internal List<Measurement> Measurements { get; } = [];

    internal Given<Matrix>? Mixing { get; private set; }

    internal List<Given<Matrix>> Targets { get; } = [];

    /// <summary>Values for the weights that the targets leave free, by name.</summary>
    internal Dictionary<string, Scalar> FreeWeights { get; } = [];

    /// <summary>The names of the file, which a free weight must not take.</summary>
    internal IReadOnlyList<string> TakenNames { get; set; } = [];

    /// <summary>Whether solving for the targets has added to the domain, which cannot be undone.</summary>
    internal bool IsNarrowedByTargets { get; set; }

    internal bool Merges { get; private set; } = true;

    internal List<Square> Squares { get; } = [];

    internal Dictionary<Symbol, Given<Matrix>> StrategyMatrices { get; } = [];

    internal Given<IReadOnlyList<Scalar>>? SharedState { get; private set; }

    internal Given<Operator>? Maximized { get; private set; }

    /// <summary>I = Bound − Scale · S.</summary>
    internal Given<(Scalar Bound, Scalar Scale)>? Reported { get; private set; }

    internal bool IsRecipe => Measurements.Count > 0 || Mixing is not null || Targets.Count > 0;

    internal bool HasCertificate => IsRecipe || Squares.Count > 0;

    /// <summary>The squares, their sum and the strategy, worked out when first asked for.</summary>
    internal Certificate Certificate => certificate ??= IsRecipe ? Recipe.CarryOut(this) : SumOfSquares.Certify(this);

    /// <summary>A real parameter on an open interval; a null end is infinite.</summary>
    public Scalar Param(string name, Scalar? lower, Scalar? upper)
    {
        bool isName = char.IsAsciiLetter(name.FirstOrDefault()) && name.All(char.IsAsciiLetterOrDigit);
        if (!isName || name is "i" or "pi" or "S" || Domain.Parameters.Any(p => p.Name == name))
        {
            throw TsirelsonException.BadInput($"'{name}' cannot name a new parameter: use ASCII letters and digits, and a name that is not taken");
        }

        return Domain.Declare(name, lower is null ? null : new(lower, false), upper is null ? null : new(upper, false)).Value;
    }

    /// <summary>Narrows the domain to where <paramref name="smaller"/> &lt; <paramref name="larger"/>.</summary>
    public void AssumeLess(Scalar smaller, Scalar larger) => Change(() => Domain.Assume(new(larger - smaller, IsStrict: true)));

    /// <summary>Alice's next input, as one normal matrix or several commuting ones.</summary>
    public void Measure(params Matrix[] operators) => Change(() => Measurements.Add(new([.. operators], null, Here)));

    /// <summary>Alice's next input, as kets or projectors and the matrix M whose rows combine them.</summary>
    public void Measure(IReadOnlyList<Matrix> basis, Matrix weights) => Change(() => Measurements.Add(new([.. basis], weights, Here)));

    /// <summary>The unitary U. Bob's operators are U⁻¹Aᵀ.</summary>
    public void Mix(Matrix unitary) => Change(() => Mixing = Once(Mixing, "mix", unitary));

    /// <summary>Gives each of Bob's operators its own input, also where they commute.</summary>
    public void MergeOff() => Change(() => Merges = false);

    /// <summary>In place of <see cref="Mix"/>: Bob's next observable.</summary>
    public void Target(Matrix observable) => Change(() => Targets.Add(new(observable, Here)));

    /// <summary>Operators with eigenvalues 1 and −1, one for each value of the indices, both ends included.</summary>
    public OperatorFamily Observables(string name, string party, params (int Low, int High)[] ranges) =>
        Declare(name, ranges, InputAlgebra.Observable(), party);

    /// <summary>Unitaries whose eigenvalues are the roots of unity of this order.</summary>
    public OperatorFamily Unitaries(string name, string party, int order, params (int Low, int High)[] ranges) =>
        Declare(name, ranges, InputAlgebra.Unitary(order), party);

    /// <summary>Normal operators with this spectrum.</summary>
    public OperatorFamily Operators(string name, string party, IReadOnlyList<Scalar> spectrum, params (int Low, int High)[] ranges) =>
        Declare(name, ranges, InputAlgebra.Normal([.. spectrum]), party);

    /// <summary>Projective measurements with this many outcomes.</summary>
    public OperatorFamily Projectors(string name, string party, int outcomes, params (int Low, int High)[] ranges) =>
        Declare(name, ranges, InputAlgebra.Projectors(outcomes), party);

    /// <summary>Adds weight · P†P to S. The weight is 1 if not given.</summary>
    public void Square(Operator p, Scalar? weight = null) => Change(() => Squares.Add(new(Own(p), weight ?? Scalar.One, Here)));

    /// <summary>The matrix that a declared operator takes in the strategy that should reach the bound.</summary>
    public void Strategy(Operator declared, Matrix matrix) => Change(() =>
    {
        Symbol symbol = Own(declared).Symbol
            ?? throw TsirelsonException.BadInput("a strategy gives a matrix to one declared operator, such as A[1]", Here);
        StrategyMatrices[symbol] = Once(StrategyMatrices.GetValueOrDefault(symbol), $"the strategy for {symbol}", matrix);
    });

    /// <summary>The shared state, the first party's index slowest. It is maximally entangled if not given.</summary>
    public void State(params IReadOnlyList<Scalar> amplitudes) => Change(() => SharedState = Once(SharedState, "state", [.. amplitudes]));

    /// <summary>A Bell expression with no certificate: only its table and local bound are derived.</summary>
    public void Maximize(Operator expression) => Maximized = Once(Maximized, "maximize", Own(expression));

    /// <summary>Prints I = bound − scale · S, where scale > 0.</summary>
    public void Report(Scalar bound, Scalar scale) => Reported = Once(Reported, "report", (bound, scale));

    /// <summary>Prints this expression, which must be q − c·S with c > 0.</summary>
    public void Report(Operator expression)
    {
        var (word, coefficient) = S.Terms.LastOrDefault(t => !t.Word.Equals(Word.Identity));
        Scalar scale = word is null ? Scalar.One : (-expression[word] / coefficient).Reduced();
        Operator rest = (expression + (scale * S)).Simplified();
        if (rest.Terms.Any(t => !t.Word.Equals(Word.Identity)))
        {
            throw TsirelsonException.BadInput("a report must have the form q - c*S", Here);
        }

        Report(rest[Word.Identity], scale);
    }

    private OperatorFamily Declare(string name, (int Low, int High)[] ranges, InputAlgebra algebra, string party)
    {
        certificate = null;
        return Scenario.Declare(name, [.. ranges], algebra, party);
    }

    private Operator Own(Operator x) => x.Terms.SelectMany(t => t.Word.Letters).All(l => l.Input.Party.Scenario == Scenario)
        ? x
        : throw TsirelsonException.BadInput("these operators were not declared in this problem", Here);

    private Given<T> Once<T>(Given<T>? earlier, string what, T value) => earlier is null
        ? new(value, Here)
        : throw TsirelsonException.BadInput($"{what} is given twice" + (earlier.Position is { } at ? $"; the first is on line {at.Line}" : ""), Here);

    private void Change(Action change)
    {
        if (IsNarrowedByTargets)
        {
            throw TsirelsonException.BadInput("the weights for the targets are already solved for: give this before S is first used", Here);
        }

        change();
        certificate = null;
    }
}
