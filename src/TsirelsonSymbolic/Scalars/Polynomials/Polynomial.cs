using System.Runtime.InteropServices;

namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// A Laurent polynomial over the surds, leading term first. Here all variables are free:
/// it is <see cref="Scalar"/> that applies the generators' relations.
/// </summary>
internal sealed class Polynomial : IEquatable<Polynomial>
{
    private const int MostPendingProducts = 64;

    private readonly Term[] terms;

    private Polynomial(Term[] terms) => this.terms = terms;

    public static Polynomial Zero { get; } = new([]);

    public static Polynomial One { get; } = Of(Monomial.One, Surd.One);

    public IReadOnlyList<Term> Terms => terms;

    public int Count => terms.Length;

    public bool IsZero => terms.Length == 0;

    public Term Leading => terms[0];

    public Surd? AsSurd => IsZero ? Surd.Zero : terms.Length == 1 && terms[0].Monomial.IsOne ? terms[0].Coefficient : null;

    /// <summary>The variable, if this is one to the first power with coefficient 1.</summary>
    public Variable? AsVariable =>
        terms is [{ Monomial.Powers: [(var variable, { IsOne: true })], Coefficient.IsOne: true }] ? variable : null;

    public bool IsReducible => Array.Exists(terms, t => t.Monomial.IsReducible);

    /// <summary>The variables that stand in the terms, not those inside them; the greatest first.</summary>
    public IEnumerable<Variable> Variables => terms.SelectMany(t => t.Monomial.Powers).Select(p => p.Variable).Distinct().OrderDescending();

    /// <summary>Each variable to its lowest exponent.</summary>
    public Monomial Lowest => terms.Select(t => t.Monomial).Aggregate(Monomial.Min);

    /// <summary>Each variable to its highest exponent.</summary>
    public Monomial Highest => terms.Select(t => t.Monomial).Aggregate(Monomial.Max);

    public static Polynomial operator -(Polynomial x) => new(Array.ConvertAll(x.terms, t => t with { Coefficient = -t.Coefficient }));

    public static Polynomial operator +(Polynomial left, Polynomial right)
    {
        var (x, y) = (left.terms, right.terms);
        Work.Spend(20.0 * (x.Length + y.Length));
        var sum = new List<Term>(x.Length + y.Length);
        for (int j = 0, k = 0; j < x.Length || k < y.Length;)
        {
            int order = j == x.Length ? -1 : k == y.Length ? 1 : x[j].Monomial.CompareTo(y[k].Monomial);
            Term term = order > 0 ? x[j++] : order < 0 ? y[k++] : new(x[j].Monomial, x[j++].Coefficient + y[k++].Coefficient);
            if (!term.Coefficient.IsZero)
            {
                sum.Add(term);
            }
        }

        return new([.. sum]);
    }

    public static Polynomial operator -(Polynomial x, Polynomial y) => x + -y;

    public static Polynomial operator *(Polynomial x, Polynomial y) =>
        x.Count == 1 ? y.Times(x.Leading.Monomial, x.Leading.Coefficient)
        : y.Count == 1 ? x.Times(y.Leading.Monomial, y.Leading.Coefficient)
        : Dot([(x, y)]);

    public static Polynomial Of(Monomial monomial) => Of(monomial, Surd.One);

    public static Polynomial Of(Monomial monomial, Surd coefficient) => coefficient.IsZero ? Zero : new([new(monomial, coefficient)]);

    /// <summary>The sum of terms in any order, which may repeat a monomial.</summary>
    public static Polynomial Of(IEnumerable<Term> terms) => Dot([(new Polynomial([.. terms]), One)]);

    /// <summary>Σ x·y, each coefficient reduced once.</summary>
    public static Polynomial Dot(ReadOnlySpan<(Polynomial X, Polynomial Y)> products)
    {
        var groups = new Dictionary<Monomial, List<(Surd, Surd)>>();
        foreach (var (x, y) in products)
        {
            Work.Spend(2.5 * x.Count * y.Count * Work.ScalarSteps);
            foreach (Term a in x.terms)
            {
                if (y.Count > 16)
                {
                    Cancellation.Check();
                }

                foreach (Term b in y.terms)
                {
                    var group = CollectionsMarshal.GetValueRefOrAddDefault(groups, a.Monomial * b.Monomial, out _) ??= [];
                    group.Add((a.Coefficient, b.Coefficient));
                    if (group.Count == MostPendingProducts)
                    {
                        // Summing as we go keeps the memory in proportion to the result.
                        Surd sum = Surd.Dot(CollectionsMarshal.AsSpan(group));
                        group.Clear();
                        group.Add((sum, Surd.One));
                    }
                }

                if (groups.Count > Limits.Terms)
                {
                    throw Limits.Exceeded("the number of terms in one scalar", Limits.Terms);
                }
            }
        }

        var terms = new List<Term>(groups.Count);
        foreach (var (monomial, group) in groups)
        {
            Surd coefficient = group is [var (a, b)] ? a * b : Surd.Dot(CollectionsMarshal.AsSpan(group));
            if (!coefficient.IsZero)
            {
                terms.Add(new(monomial, coefficient));
            }
        }

        try
        {
            terms.Sort((a, b) => b.Monomial.CompareTo(a.Monomial));
        }
        catch (InvalidOperationException wrapped) when (wrapped.InnerException is TsirelsonException refusal)
        {
            // Namesakes from two problems have no order.
            throw refusal;
        }

        return new([.. terms]);
    }

    public Polynomial Times(Monomial monomial, Surd coefficient) =>
        coefficient.IsZero ? Zero
        : monomial.IsOne && coefficient.IsOne ? this
        : new(Array.ConvertAll(terms, t => new Term(t.Monomial * monomial, t.Coefficient * coefficient)));

    public Polynomial Pow(int exponent) => Enumerable.Repeat(this, exponent).Aggregate(One, (x, y) => x * y);

    /// <summary>Writes this as Σ key · value, where the keys hold the chosen variables and the values the others.</summary>
    public IEnumerable<(Monomial Key, Polynomial Value)> Collect(Predicate<Variable> chosen) => terms
        .GroupBy(t => t.Monomial.Where(chosen))
        .Select(group => (group.Key, new Polynomial([.. group.Select(t => t with { Monomial = t.Monomial / group.Key })])));

    /// <summary>The exact quotient, or null if there is none.</summary>
    public Polynomial? Divide(Polynomial divisor)
    {
        if (IsZero || (Count == 1 && divisor.Count > 1))
        {
            return IsZero ? this : null;
        }

        // A quotient's exponents lie in this box, which also makes the loop end.
        Monomial floor = Lowest / divisor.Lowest, ceiling = Highest / divisor.Highest;
        if (floor.Powers.Any(p => p.Variable is Generator && p.Exponent.Sign < 0))
        {
            return null;
        }

        var quotient = new List<Term>();
        Surd inverse = divisor.Leading.Coefficient.Inverse();
        for (Polynomial rest = this; !rest.IsZero;)
        {
            Cancellation.Check();
            Monomial monomial = rest.Leading.Monomial / divisor.Leading.Monomial;
            if (!monomial.IsBetween(floor, ceiling))
            {
                return null;
            }

            quotient.Add(new(monomial, rest.Leading.Coefficient * inverse));
            rest += divisor.Times(monomial, -quotient[^1].Coefficient);
        }

        return new([.. quotient]);
    }

    public bool HasSameForm(Polynomial other)
    {
        int k = 0;
        while (k < Math.Min(Count, other.Count) && terms[k].Monomial.Equals(other.terms[k].Monomial)
            && terms[k].Coefficient.HasSameForm(other.terms[k].Coefficient))
        {
            k++;
        }

        return k == Count && k == other.Count;
    }

    public int FormHash() => terms.Aggregate(0, (hash, t) => HashCode.Combine(hash, t.Monomial, t.Coefficient.FormHash()));

    public bool Equals(Polynomial? other) => ReferenceEquals(this, other) || (other is not null && Count == other.Count
        && terms.Zip(other.terms).All(p => p.First.Monomial.Equals(p.Second.Monomial) && p.First.Coefficient.IsEqualTo(p.Second.Coefficient)));

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    // Only rational coefficients have one form, so only they count.
    public override int GetHashCode() => terms.Aggregate(0, (hash, t) => HashCode.Combine(hash, t.Monomial, t.Coefficient.AsRational));

    public override string ToString() => IsZero ? "0" : string.Join(" + ", terms.Select(t => $"{t.Coefficient}*{t.Monomial}"));
}
