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
        Scalar Mean(Letter letter)
        {
            var (input, element) = letter;
            Scalar[] chance = chances.GetValueOrDefault(input) ?? (chances[input] =
                [.. Enumerable.Range(0, input.Algebra.Outcomes)
                    .Select(a => strategy?.NoiseProbability(input, a) ?? (Scalar.One / input.Algebra.Outcomes))]);
            return means.GetValueOrDefault(letter)
                ?? (means[letter] = SymmetricRoots.Eliminate(Scalar.Dot(chance.Select((p, a) => (p, input.Algebra.Value(element, a))))));
        }

        return Scalar.Dot(observable.Terms.Select(t => (t.Coefficient, Scalar.Product(t.Word.Letters.Select(Mean))))).Reduced();
    }

    /// <summary>A term that leaves a party out is counted at that party's first input.</summary>
    public static BellTable TableOf(Operator observable, Scenario scenario)
    {
        var coefficients = new Scalar[BellTable.Size(scenario.Outcomes)];
        Array.Fill(coefficients, Scalar.Zero);
        var table = new BellTable(scenario.Outcomes, observable[Word.Identity], coefficients);
        var blocks = observable.Terms.Where(t => t.Word.Letters.Count > 0)
            .Select(t => (t.Coefficient,
                Letters: scenario.Parties.Select(p => t.Word.Letters.FirstOrDefault(l => l.Input.Party == p, new(p.Inputs[0], 0))).ToArray()))
            .GroupBy(t => string.Join(' ', t.Letters.Select(l => l.Input.Index)));
        var products = new FormCache();
        foreach (var block in blocks.Select(b => b.ToArray()))
        {
            // Cells that multiply the coefficients by the same eigenvalues share one scalar: d of them for SATWAP, not d².
            var cells = new Dictionary<int[], Scalar>(new FormCache.SameNumbers());
            int[][][] eigenvalues = [.. scenario.Parties.Select(p => Enumerable.Range(0, block[0].Letters[p.Index].Input.Algebra.Outcomes)
                .Select(a => Array.ConvertAll(block, t => products.Number(t.Letters[p.Index].Input.Algebra.Value(t.Letters[p.Index].Element, a))))
                .ToArray())];
            void Fill(int party, int index, int[] factors)
            {
                Cancellation.Check();
                if (party == table.Parties)
                {
                    coefficients[index] = cells.GetValueOrDefault(factors)
                        ?? (cells[factors] = Scalar.Dot(block.Select((t, k) => (t.Coefficient, products[factors[k]]))));
                    return;
                }

                foreach (var (a, values) in eigenvalues[party].Index())
                {
                    int at = (index * table.AxisLength(party)) + table.Offset(party, block[0].Letters[party].Input.Index) + a;
                    Fill(party + 1, at, party == 0 ? values : [.. factors.Zip(values, products.Times)]);
                }
            }

            Fill(0, 0, []);
        }

        return table;
    }
}
