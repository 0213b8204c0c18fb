using System.Collections.Immutable;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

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

    public IndexedTerm Where(Integrality guard) => this with { Guards = Guards.Add(guard) };

    public IndexedTerm WhereZero(Affine x) => Where(x, -x);

    public IndexedTerm Scaled(Scalar factor) => this with { Coefficient = Coefficient * factor };

    /// <summary>With a further bound index, numbered <see cref="FreshVariable"/>.</summary>
    public IndexedTerm WithFreshIndex(string name) => this with { Bound = Bound.Add((FreshVariable, name)) };

    /// <summary>Whether the word or a guard depends on the variable, so that no rule for scalar sums applies to it.</summary>
    public bool IsTiedTo(IndexSpace space, int variable) => Slots.Any(s => s[variable] != 0) || Guards.Any(g => space.Mentions(g.Value, variable));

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
    public IndexedTerm Renumbered(IndexSpace space, IReadOnlyList<(int Variable, string Name)> order, int first)
    {
        var numbers = order.Index().ToDictionary(b => b.Item.Variable, b => Affine.Of(first + b.Index));
        return Substitute(space, numbers) with { Bound = [.. order.Select((b, k) => (first + k, b.Name))] };
    }
}
