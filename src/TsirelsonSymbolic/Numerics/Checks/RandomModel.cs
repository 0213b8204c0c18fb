using System.Numerics;
using TsirelsonSymbolic.Operators;

namespace TsirelsonSymbolic.Numerics;

/// <summary>
/// Random projective measurements for the symbols, and a random product state. Product states tell any two operators apart,
/// and with them each party's words act on a short vector of its own: no Kronecker product is formed.
/// </summary>
internal sealed class RandomModel
{
    // More than the outcomes need, since qubits obey identities that other operators do not.
    private const int ExtraDimensions = 3;

    private readonly Valuation at;
    private readonly NumericMatrix[] kets;
    private readonly Dictionary<Input, NumericMatrix> mirrors = [];
    private readonly Dictionary<(NumericMatrix, Letter), NumericMatrix> images = [];

    public RandomModel(Scenario scenario, Valuation at, Random random)
    {
        this.at = at;
        kets = [.. scenario.Parties.Select(p => NumericMatrix.RandomKet(p.Inputs.Max(x => x.Algebra.Outcomes) + ExtraDimensions, random))];
        foreach (Input input in scenario.Inputs)
        {
            mirrors[input] = NumericMatrix.RandomKet(kets[input.Party.Index].Rows, random);
        }
    }

    public NumericMatrix KetOf(Party party) => kets[party.Index];

    /// <summary>
    /// Σ eigenvalue · projector, applied to a ket. The input's basis is the standard one, reflected; its vectors take the outcomes in turn.
    /// </summary>
    public NumericMatrix Apply(Input input, IReadOnlyList<Estimate> eigenvalues, NumericMatrix ket)
    {
        NumericMatrix reflected = Reflect(input, ket);
        double size = ((Estimate)eigenvalues.Max(x => x.Size) * ket.Size).Size;
        return Reflect(input, new(ket.Rows, 1, size, (k, _) => eigenvalues[k % eigenvalues.Count].Value * reflected[k, 0]));
    }

    /// <summary>The probability of each outcome of each input, along the party's axis of a table.</summary>
    public double[] Probabilities(Party party)
    {
        var probabilities = new double[party.Inputs.Sum(x => x.Algebra.Outcomes)];
        int offset = 0;
        foreach (Input input in party.Inputs)
        {
            NumericMatrix reflected = Reflect(input, kets[party.Index]);
            for (int k = 0; k < reflected.Rows; k++)
            {
                probabilities[offset + (k % input.Algebra.Outcomes)] += Math.Pow(reflected[k, 0].Magnitude, 2);
            }

            offset += input.Algebra.Outcomes;
        }

        return probabilities;
    }

    public Estimate Expectation(Operator x) => Estimate.Sum(x.Terms.Select(t => at.Of(t.Coefficient) * Overlap(kets, Image(t.Word))));

    /// <summary>⟨P†P⟩, as the squared norm of P|ψ⟩.</summary>
    public Estimate SquaredNorm(Operator p)
    {
        // Terms that differ only in the last party are added first, so that a long sum over Bob's inputs counts as one.
        var parts = new List<NumericMatrix[]>();
        foreach (var (word, coefficient) in p.Terms)
        {
            NumericMatrix[] image = kets.Length > 0 ? Image(word) : [NumericMatrix.Identity(1)];
            if (parts.FindLast(part => part.SkipLast(1).SequenceEqual(image.SkipLast(1))) is { } alike)
            {
                alike[^1] = NumericMatrix.Combination([at.Of(coefficient), 1], [image[^1], alike[^1]]);
            }
            else
            {
                image[^1] = NumericMatrix.Combination([at.Of(coefficient)], [image[^1]]);
                parts.Add(image);
            }
        }

        return Estimate.Sum(parts.Select(bra => Estimate.Sum(parts.Select(ket => Overlap(bra, ket)))));
    }

    private static Estimate Overlap(NumericMatrix[] bra, NumericMatrix[] ket)
    {
        Cancellation.Check();
        Estimate product = 1;
        for (int party = 0; party < bra.Length; party++)
        {
            product *= bra[party].Dot(ket[party]);
        }

        return product;
    }

    private NumericMatrix[] Image(Word word)
    {
        NumericMatrix[] image = [.. kets];
        for (int k = word.Letters.Count - 1; k >= 0; k--)
        {
            Letter letter = word.Letters[k];
            ref NumericMatrix ket = ref image[letter.Input.Party.Index];
            ket = images.GetValueOrDefault((ket, letter)) ?? (images[(ket, letter)] = Apply(letter.Input, at.Of(letter), ket));
        }

        return image;
    }

    private NumericMatrix Reflect(Input input, NumericMatrix ket)
    {
        NumericMatrix mirror = mirrors[input];
        Complex along = 2 * mirror.Dot(ket).Value;
        return new(ket.Rows, 1, ket.Size, (k, _) => ket[k, 0] - (along * mirror[k, 0]));
    }
}
