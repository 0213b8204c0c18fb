using System.Collections.Immutable;

namespace TsirelsonSymbolic.Operators;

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
