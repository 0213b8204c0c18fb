namespace TsirelsonSymbolic.Scalars;

/// <summary>The search for a better shape may run into a limit. That costs the shape, never the result.</summary>
internal static class Attempt
{
    public static T? OrDefault<T>(Func<T> search)
    {
        try
        {
            return search();
        }
        catch (TsirelsonException)
        {
            return default;
        }
    }
}
