using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>A coefficient and a product of letters. Unlike in a normal form, a letter may be an input's last projector.</summary>
internal sealed record Term(IReadOnlyList<Letter> Letters, Scalar Coefficient)
{
    public string Key { get; } = KeyOf(Letters);

    /// <summary>Whose operators it has, in their order.</summary>
    public string Parties => string.Join(' ', Letters.Select(l => l.Input.Party.Index));

    public static string KeyOf(IEnumerable<Letter> letters) =>
        string.Join(' ', letters.Select(l => $"{l.Input.Party.Index}.{l.Input.Index}.{l.Element}"));
}
