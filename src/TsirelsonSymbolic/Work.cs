namespace TsirelsonSymbolic;

/// <summary>
/// Bounds the arithmetic of one statement or operation by <see cref="Limits.Work"/>. It counts steps, of about one machine
/// multiplication each, and reads no clock: what is refused does not depend on the machine or its load.
/// </summary>
internal static class Work
{
    /// <summary>The steps that one operation on two small scalars takes at least.</summary>
    public const int ScalarSteps = 100;

    // Zero while nothing is being bounded.
    [ThreadStatic]
    private static double spent;

    /// <summary>Runs <paramref name="work"/> on a budget of its own, unless it is part of something that has one.</summary>
    public static T Bounded<T>(Func<T> work)
    {
        if (spent > 0)
        {
            return work();
        }

        // A search may swallow the refusal and go on as if it had found nothing, so no outcome counts once the budget is gone.
        spent = 1;
        try
        {
            T result = work();
            Spend(0);
            return result;
        }
        catch (TsirelsonException) when (spent > Limits.Work)
        {
            throw Exhausted();
        }
        finally
        {
            spent = 0;
        }
    }

    /// <inheritdoc cref="Bounded{T}"/>
    public static void Bounded(Action work) => Bounded(() =>
    {
        work();
        return true;
    });

    /// <summary>Runs a search on a share of the budget. If it needs more, or is refused for another reason, only the search is lost.</summary>
    public static T OnShare<T>(int share, T failed, Func<T> search)
    {
        // The search starts as if all but its share were spent, and the caller is charged only for what it adds.
        double outer = spent;
        double start = Math.Max(outer, Limits.Work - (Limits.Work / share) + 1);
        spent = start;
        try
        {
            T result = search();
            return spent > Limits.Work ? failed : result;
        }
        catch (TsirelsonException)
        {
            return failed;
        }
        finally
        {
            spent = outer > 0 ? outer + Math.Max(0, Math.Min(spent, Limits.Work) - start) : 0;
        }
    }

    /// <summary>Runs <paramref name="work"/> outside the current budget: a derivation is not charged to the assertion that first needs it.</summary>
    public static T Apart<T>(Func<T> work)
    {
        double outer = spent;
        spent = 0;
        try
        {
            return work();
        }
        finally
        {
            spent = outer;
        }
    }

    /// <summary>Charges for steps, if possible before they are taken.</summary>
    public static void Spend(double steps)
    {
        if (spent > 0 && (spent += steps) > Limits.Work)
        {
            throw Exhausted();
        }
    }

    /// <summary>Refuses at once what will be charged at least this much as it goes.</summary>
    public static void Expect(double steps) => Spend(spent + steps > Limits.Work ? steps : 0);

    private static TsirelsonException Exhausted() => Limits.Exceeded("the number of arithmetic steps in one statement or operation", Limits.Work);
}
