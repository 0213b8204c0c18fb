namespace TsirelsonSymbolic.LocalBounds;

internal static class ParametricLocalBound
{
    public static LocalBound? Maximize(BellTable table) => table.Parties == 0 ? new(table.Constant, []) : null;
}
