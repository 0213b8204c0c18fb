using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Operators;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Bell;

/// <summary>An observable operator as a function of the probabilities.</summary>
internal static class Probabilities
{
    /// <summary>On the maximally mixed state under the strategy's measurements or, with no strategy, on uniformly random outcomes.</summary>
    public static Scalar OnWhiteNoise(Operator observable, Strategy? strategy)
    {
        var chances = new Dictionary<Input, Scalar[]>();
        var means = new Dictionary<Letter, Scalar>();
        Scalar Chance(Input input, int outcome) => strategy?.NoiseProbability(input, outcome) ?? (Scalar.One / input.Algebra.Outcomes);
        Scalar Mean(Letter letter)
        {
            if (!means.TryGetValue(letter, out Scalar? mean))
            {
                var (input, element) = letter;
                if (!chances.TryGetValue(input, out Scalar[]? chance))
                {
                    chances[input] = chance = [.. Enumerable.Range(0, input.Algebra.Outcomes).Select(a => Chance(input, a))];
                }

                means[letter] = mean = SymmetricRoots.Eliminate(Scalar.Dot(chance.Select((p, a) => (p, input.Algebra.Value(element, a)))));
            }

            return mean;
        }

        return Scalar.Dot(observable.Terms.Select(t => (t.Coefficient, Scalar.Product(t.Word.Letters.Select(Mean))))).Reduced();
    }

    /// <summary>A term that leaves a party out is counted at that party's first input.</summary>
    public static BellTable TableOf(Operator observable, Scenario scenario)
    {
        var coefficients = new Scalar[BellTable.Size(scenario.Outcomes)];
        Array.Fill(coefficients, Scalar.Zero);
        var table = new BellTable(scenario.Outcomes, observable[Word.Identity], coefficients);
        Letter[] OnePerParty(Word word) =>
            [.. scenario.Parties.Select(p => word.Letters.FirstOrDefault(l => l.Input.Party == p, new(p.Inputs[0], 0)))];
        var terms = observable.Terms.Where(t => t.Word.Letters.Count > 0).Select(t => (t.Coefficient, Letters: OnePerParty(t.Word)));
        var products = new FormCache();
        foreach (var block in terms.GroupBy(t => string.Join(' ', t.Letters.Select(l => l.Input.Index))))
        {
            FillBlock(table, coefficients, [.. block], products);
        }

        return table;
    }

    /// <summary>The cells of one input for each party, from the terms in just those inputs.</summary>
    private static void FillBlock(BellTable table, Scalar[] coefficients, (Scalar Coefficient, Letter[] Letters)[] terms, FormCache products)
    {
        // For each party and outcome, the number of each term's eigenvalue there.
        Input[] inputs = Array.ConvertAll(terms[0].Letters, letter => letter.Input);
        int[] EigenvaluesAt(int party, int outcome) =>
            Array.ConvertAll(terms, t => products.Number(inputs[party].Algebra.Value(t.Letters[party].Element, outcome)));
        int[][][] eigenvalues =
            [.. inputs.Select((input, party) => Enumerable.Range(0, input.Algebra.Outcomes).Select(a => EigenvaluesAt(party, a)).ToArray())];

        // Cells that multiply the coefficients by the same eigenvalues share one scalar: d of them for SATWAP, not d².
        var cells = new Dictionary<int[], Scalar>(new FormCache.SameNumbers());
        Fill(0, 0, []);

        void Fill(int party, int index, int[] factors)
        {
            Cancellation.Check();
            if (party == table.Parties)
            {
                coefficients[index] = cells.GetValueOrDefault(factors)
                    ?? (cells[factors] = Scalar.Dot(terms.Select((t, k) => (t.Coefficient, products[factors[k]]))));
                return;
            }

            foreach (var (a, values) in eigenvalues[party].Index())
            {
                int at = (index * table.AxisLength(party)) + table.Offset(party, inputs[party].Index) + a;
                Fill(party + 1, at, party == 0 ? values : [.. factors.Zip(values, products.Times)]);
            }
        }
    }
}
