using System.Collections.Immutable;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

/// <summary>A declaration whose ranges, order or number of outcomes may depend on integer parameters.</summary>
/// <param name="Name">As declared.</param>
/// <param name="PartyName">As declared.</param>
/// <param name="Party">The party's number.</param>
/// <param name="Kind">How it was declared.</param>
/// <param name="Ranges">Of the indices.</param>
/// <param name="Outcomes">For a unitary, its order.</param>
/// <param name="Algebra">The relations of an operator with a stated spectrum; null for the other kinds.</param>
internal sealed record IndexedFamily(
    string Name, string PartyName, int Party, InputKind Kind, IReadOnlyList<(Affine Low, Affine High)> Ranges, Affine Outcomes, InputAlgebra? Algebra)
{
    public bool IsCyclic => Kind is InputKind.Observable or InputKind.Unitary;
}

/// <summary>A power of an operator, or a projector; <paramref name="Element"/> is the exponent, or the outcome from 1.</summary>
internal sealed record IndexedLetter(IndexedFamily Family, ImmutableArray<Affine> Indices, Affine Element)
{
    /// <summary>The expressions that say which basis element this is. The exponent of an operator with a stated spectrum is a constant.</summary>
    public IEnumerable<Affine> Slots => Family.Algebra is null ? Indices.Append(Element) : Indices;

    /// <summary>The constraints under which this letter exists. They hold wherever a term with it is summed.</summary>
    public IEnumerable<Affine> InRange => Indices.Zip(Family.Ranges).SelectMany(p => new[] { p.First - p.Second.Low, p.Second.High - p.First })
        .Concat(Family.Kind == InputKind.Projectors ? [Element - 1, Family.Outcomes - Element] : []);

    public IndexedLetter MapSlots(Func<Affine, Affine> map) => new(Family, [.. Indices.Select(map)], Family.Algebra is null ? map(Element) : Element);

    public override string ToString() => $"{Family.Name}@{string.Join(',', Family.Ranges)}[{string.Join(',', Indices)}]^{Element}";
}

/// <summary>The condition that a scalar is an integer, or that it is not, where no affine constraint can say so.</summary>
internal sealed record Integrality(Scalar Value, bool Holds)
{
    /// <summary>Null while that depends on the variables.</summary>
    public bool? IsMet => Turns.FractionalPart(Value).AsSurd is { } rest ? rest.IsZero == Holds : null;

    public bool Fails => IsMet == false;
}

/// <summary>Σ Coefficient · Word, over the values of the bound indices that meet the constraints and the guards.</summary>
internal sealed record IndexedTerm(Scalar Coefficient)
{
    /// <summary>Each with the name that the user gave it.</summary>
    public ImmutableArray<(int Variable, string Name)> Bound { get; init; } = [];

    public ImmutableArray<Affine> Constraints { get; init; } = [];

    public ImmutableArray<Integrality> Guards { get; init; } = [];

    /// <summary>The parties in their order.</summary>
    public ImmutableArray<IndexedLetter> Word { get; init; } = [];

    public bool IsPlain => Bound.IsEmpty && Constraints.IsEmpty && Guards.IsEmpty;

    public bool IsObservable => Word.DistinctBy(l => l.Family.Party).Count() == Word.Length;

    public IEnumerable<Affine> Slots => Word.SelectMany(l => l.Slots);

    /// <summary>A number that no bound index has.</summary>
    public int FreshVariable => Bound.Select(b => b.Variable + 1).Append(IndexSpace.FirstBound).Max();

    /// <summary>Terms with equal keys sum over the same points.</summary>
    public string RangeKey =>
        string.Join(';', Constraints.Select(c => c.ToString()).Concat(Guards.Select(g => g.Value.Form + g.Holds)).Order(StringComparer.Ordinal))
        + string.Concat(Bound.Select(b => $"|{(Rational)b.Variable}"));

    /// <summary>Terms with equal keys differ in their coefficients only.</summary>
    public string Key => RangeKey + string.Concat(Word);

    public IndexedTerm Where(params IEnumerable<Affine> constraints) => this with { Constraints = Constraints.AddRange(constraints) };

    public IndexedTerm WhereZero(Affine x) => Where(x, -x);

    public IndexedTerm Scaled(Scalar factor) => this with { Coefficient = Coefficient * factor };

    public IndexedTerm Unbound(int variable) => this with { Bound = Bound.RemoveAll(b => b.Variable == variable) };

    /// <summary>Replaces variables everywhere but in the list of bound indices.</summary>
    public IndexedTerm Substitute(IndexSpace space, IReadOnlyDictionary<int, Affine> values)
    {
        var scalars = values.Where(v => !v.Value.Equals(Affine.Of(v.Key)) && !IndexSpace.IsProduct(v.Key))
            .ToDictionary(v => space[v.Key], v => space.ScalarOf(v.Value));
        return WithValues(scalars) with
        {
            Constraints = [.. Constraints.Select(c => c.Substitute(values))],
            Word = [.. Word.Select(l => l.MapSlots(x => x.Substitute(values)))],
        };
    }

    public IndexedTerm Substitute(IndexSpace space, int variable, Affine value) =>
        Substitute(space, new Dictionary<int, Affine> { [variable] = value });

    /// <summary>Replaces parameters in the coefficient and the guards only.</summary>
    public IndexedTerm WithValues(IReadOnlyDictionary<Parameter, Scalar> values) => this with
    {
        Coefficient = Coefficient.Parameters.Any(values.ContainsKey) ? Coefficient.Substitute(values) : Coefficient,
        Guards = [.. Guards.Select(g => g with { Value = g.Value.Substitute(values) })],
    };

    /// <summary>The same sum, with its bound indices in this order and numbered from <paramref name="first"/>.</summary>
    public IndexedTerm Renumbered(IndexSpace space, IReadOnlyList<(int Variable, string Name)> order, int first) =>
        Substitute(space, order.Index()
            .ToDictionary(b => b.Item.Variable, b => Affine.Of(first + b.Index))) with
        { Bound = [.. order.Select((b, k) => (first + k, b.Name))] };
}
