using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Operators;

/// <summary>
/// A product of letters in normal form: the parties in their order, and no two neighbours from one input.
/// These words are a basis of the operators, so two operators are equal exactly when their coefficients are.
/// </summary>
internal sealed class Word : IEquatable<Word>, IComparable<Word>
{
    private readonly Letter[] letters;
    private readonly int hash;

    private Word(Letter[] letters) =>
        (this.letters, hash) = (letters, letters.Aggregate(0, (h, l) => HashCode.Combine(h, l.Input.Party.Index, l.Input.Index, l.Element)));

    public static Word Identity { get; } = new([]);

    public IReadOnlyList<Letter> Letters => letters;

    /// <summary>Whether a Bell test can measure it: no party has two inputs in it.</summary>
    public bool IsObservable => !letters.Skip(1).Where((letter, k) => letter.Input.Party == letters[k].Input.Party).Any();

    public static Word Of(Input input, int element) => element == 0 ? Identity : new([new(input, element)]);

    /// <summary>The product in normal form, adding the rules that it took to <paramref name="used"/>.</summary>
    public List<(Word Word, Scalar Coefficient)> Times(Word right, ref Rules used)
    {
        List<(Word, Scalar)> terms = [(this, Scalar.One)];
        foreach (Letter letter in right.letters)
        {
            terms = Append(terms, letter.Input, [(letter.Element, Scalar.One)], ref used);
        }

        return terms;
    }

    /// <summary>The adjoint in normal form, adding the rules that it took to <paramref name="used"/>.</summary>
    public List<(Word Word, Scalar Coefficient)> Adjoint(ref Rules used)
    {
        List<(Word, Scalar)> terms = [(Identity, Scalar.One)];
        foreach (Letter letter in Enumerable.Reverse(letters))
        {
            used |= Rules.Adjoint;
            terms = Append(terms, letter.Input, letter.Input.Algebra.Adjoint(letter.Element), ref used);
        }

        return terms;
    }

    /// <summary>Shorter words first; then by inputs, then by elements.</summary>
    public int CompareTo(Word? other)
    {
        Letter[] others = other!.letters;
        int order = letters.Length - others.Length;
        for (int k = 0; order == 0 && k < letters.Length; k++)
        {
            var (x, y) = (letters[k].Input, others[k].Input);
            order = x.Party.Index != y.Party.Index ? x.Party.Index - y.Party.Index : x.Index - y.Index;
        }

        for (int k = 0; order == 0 && k < letters.Length; k++)
        {
            order = letters[k].Element - others[k].Element;
        }

        return order;
    }

    public bool Equals(Word? other) => other is not null && hash == other.hash && letters.AsSpan().SequenceEqual(other.letters);

    public override bool Equals(object? obj) => Equals(obj as Word);

    public override int GetHashCode() => hash;

    public override string ToString() => letters.Length == 0 ? "1" : string.Join('*', letters);

    /// <summary>Multiplies each term on the right by a combination of one input's elements.</summary>
    private static List<(Word, Scalar)> Append(
        List<(Word Word, Scalar Coefficient)> terms, Input input, (int Element, Scalar Coefficient)[] combination, ref Rules used)
    {
        var result = new List<(Word, Scalar)>();
        foreach (var (word, outer) in terms)
        {
            Letter[] letters = word.letters;
            if (letters.Length >= Limits.WordLength)
            {
                throw Limits.Exceeded("the degree of a product of operators", Limits.WordLength);
            }

            Work.Spend((double)combination.Length * (Work.ScalarSteps + (10 * letters.Length)));

            // The letter commutes past the later parties, to the end of its own.
            int end = Array.FindLastIndex(letters, l => l.Input.Party.Index <= input.Party.Index) + 1;
            used |= end < letters.Length ? Rules.CommutingParties : Rules.None;
            foreach (var (element, inner) in combination)
            {
                bool meets = element != 0 && end > 0 && letters[end - 1].Input == input;
                int start = meets ? end - 1 : end;
                var products = meets ? input.Algebra.Multiply(letters[start].Element, element, ref used) : [(element, Scalar.One)];
                foreach (var (product, factor) in products)
                {
                    // The new letter stood last in its party, so removing it brings no two neighbours together.
                    Letter[] middle = product == 0 ? [] : [new(input, product)];
                    result.Add((new Word([.. letters.AsSpan(0, start), .. middle, .. letters.AsSpan(end)]), outer * inner * factor));
                }
            }
        }

        return result;
    }
}
