namespace TsirelsonSymbolic.Scalars;

/// <summary>A search for a proof or a better shape may meet a pole, a limit or an undecided zero. That costs the search, never the result.</summary>
internal static class Attempt
{
    public static T? OrDefault<T>(Func<T> search) => Or<T?>(default, search);

    public static T Or<T>(T failed, Func<T> search)
    {
        try
        {
            return search();
        }
        catch (TsirelsonException)
        {
            return failed;
        }
    }
}
