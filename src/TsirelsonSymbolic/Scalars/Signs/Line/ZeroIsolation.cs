namespace TsirelsonSymbolic.Scalars;

/// <summary>
/// Finds every zero of a smooth function by subdivision. A cell is settled when the function or its slope has one sign on it.
/// That never happens at a multiple zero, which must therefore be recognised: if the m-th derivative is the first that
/// does not vanish there, the function has no other zero as far as that derivative keeps its sign.
/// </summary>
internal sealed class ZeroIsolation(SmoothFunction function)
{
    private const int Effort = 6000;
    private const int EffortPerZero = 100;
    private const int MostShrinkings = 80;
    private const int HighestMultiplicity = 24;
    private const int LargestDenominator = 1_000_000;
    private const int LargestDenominatorOfAngle = 720;

    private readonly List<Mark> zeros = [];
    private readonly Stack<(Rational Low, Rational High)> cells = [];

    /// <summary>The zeros strictly between two exact ends, in no order; null if the search stalls.</summary>
    public IReadOnlyList<Mark>? Between(Mark start, Mark end)
    {
        Rational quarter = (end.Low - start.High) / 4;
        if (quarter.Sign <= 0 || Clearing(start, quarter) is not var (_, first) || Clearing(end, quarter) is not var (last, _))
        {
            return null;
        }

        cells.Push((first, last));
        while (cells.TryPop(out var cell))
        {
            if (function.Cost > Effort + (EffortPerZero * zeros.Count) || !Settle(cell.Low, cell.High))
            {
                return null;
            }
        }

        return zeros;
    }

    /// <summary>The function is not zero at either end of a cell.</summary>
    private bool Settle(Rational low, Rational high)
    {
        if (function.Sign(0, low, high) != 0)
        {
            return true;
        }

        if (function.Sign(1, low, high) != 0)
        {
            int ends = function.Sign(0, low, low) * function.Sign(0, high, high);
            if (ends < 0)
            {
                zeros.Add(Recognise(low, high) ?? Narrowed(new(function, low, high)));
            }

            return ends != 0;
        }

        if (Recognise(low, high) is { } point && Clearing(point, high - low) is var (before, after))
        {
            zeros.Add(point);
            Push(low, before);
            Push(after, high);
            return true;
        }

        if (function.Cut(low, high) is not var (cut, _))
        {
            return false;
        }

        Push(low, cut);
        Push(cut, high);
        return true;
    }

    /// <summary>A simple zero with close bounds, between which a simple number has a second chance to be recognised.</summary>
    private Mark Narrowed(Mark zero)
    {
        zero.Refine((1 + zero.Low.Abs()) / 10_000_000_000_000);
        return Recognise(zero.Low, zero.High) ?? zero;
    }

    private void Push(Rational low, Rational high)
    {
        if (low < high)
        {
            cells.Push((low, high));
        }
    }

    /// <summary>An interval around an exact point, no wider than the radius, with no zero but perhaps that point.</summary>
    private (Rational Low, Rational High)? Clearing(Mark point, Rational radius)
    {
        int order = 0;
        Signs sign;
        while ((sign = function.SignAt(order, point.Exact!)) == Signs.Zero && order < HighestMultiplicity)
        {
            order++;
        }

        for (int attempt = 0; attempt < MostShrinkings && sign is Signs.Positive or Signs.Negative; attempt++, radius /= 4)
        {
            Rational low = SimpleNumbers.Between(point.Low - radius, point.Low), high = SimpleNumbers.Between(point.High, point.High + radius);
            if (function.Sign(order, low, high) != 0)
            {
                return (low, high);
            }
        }

        return null;
    }

    /// <summary>An exact zero strictly inside the cell, if a simple number is one.</summary>
    private Mark? Recognise(Rational low, Rational high) => Guesses(low, high).Where(function.MayVanish).Select(guess => new Mark(guess))
        .FirstOrDefault(mark => low < mark.Low && mark.High < high && function.SignAt(0, mark.Exact!) == Signs.Zero);

    private IEnumerable<Scalar> Guesses(Rational low, Rational high)
    {
        if (SimpleNumbers.Fraction(low, high) is var fraction && fraction.Denominator <= LargestDenominator)
        {
            yield return Scalar.Of(fraction);
        }

        // Only a guess: the double nearest to π will do, with room for its error.
        Rational pi = Rational.FromDouble(Math.PI), error = (low.Abs() + high.Abs()) / 1_000_000_000_000_000;
        if (SimpleNumbers.Fraction((low - error) / pi, (high + error) / pi) is var turns && turns.Denominator <= LargestDenominatorOfAngle)
        {
            yield return Scalar.Pi * Scalar.Of(turns);
        }

        foreach (Scalar root in function.Algebraic is { Degree: <= 2 } ? function.ClosedZeros : [])
        {
            yield return root;
        }
    }
}
