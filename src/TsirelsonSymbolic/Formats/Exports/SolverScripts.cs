using System.Globalization;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>Scripts that hand the inequality, in doubles, to programs that bound it numerically.</summary>
internal static class SolverScripts
{
    private const string Layout = "V[a, b, x, y] is the coefficient of p(a, b | x, y), with the constant in the first block.";
    private const string Padding = "Inputs with fewer outcomes repeat their last one, which changes no bound.";

    public static string Ket(Export export)
    {
        var (entries, shape, comments) = OutcomesFirst(export, "Ket.jl", "#");
        string sign = Sign(export);

        // The least level of the hierarchy whose moments hold a product of all parties.
        string level = export.Table.Parties == 2 ? "\"1 + A B\"" : ((export.Table.Parties + 1) / 2).ToString(CultureInfo.InvariantCulture);
        return $"""
            {comments}
            using Ket

            scenario = ({string.Join(", ", shape)})
            V = reshape(Float64[
                {ListLayout.Wrapped(Tensor.Reverse(entries, shape), "\n    ")}
            ], scenario)

            println("local: ", {sign}bound_local({sign}V; correlation = false))
            println("NPA:   ", {sign}first(bound_tsirelson(tensor_collinsgisin({sign}V), scenario, {level})))
            """;
    }

    public static string Qetlab(Export export)
    {
        var (entries, shape, comments) = OutcomesFirst(Bipartite(export, "QETLAB"), "QETLAB", "%");
        string sign = Sign(export);
        return $"""
            {comments}
            desc = [{string.Join(' ', shape)}];
            V = reshape([ ...
                {ListLayout.Wrapped(Tensor.Reverse(entries, shape), " ...\n    ")}], desc);

            fprintf('local: %.15g\n', {sign}BellInequalityMax({sign}V, desc, 'fp', 'classical'));
            if exist('cvx_begin', 'file')
                fprintf('NPA:   %.15g\n', {sign}BellInequalityMax({sign}V, desc, 'fp', 'quantum', '1+ab'));
            end
            """;
    }

    public static string Toqito(Export export)
    {
        var (entries, shape, comments) = OutcomesFirst(Bipartite(export, "toqito"), "toqito", "#");
        string sign = Sign(export);

        // Above two outcomes bell_inequality_max mixes up inputs and outcomes in its classical search (toqito 5135ccb).
        return $"""
            {comments}
            import numpy as np
            from toqito.nonlocal_games.nonlocal_game import NonlocalGame
            from toqito.state_opt import bell_inequality_max

            desc = [{string.Join(", ", shape)}]
            V = np.array([
                {ListLayout.Wrapped(entries, "\n    ")}
            ], dtype=float).reshape(desc)

            print("local:", {sign}NonlocalGame(np.ones(desc[2:]), {sign}V).classical_value())
            print("NPA:  ", {sign}bell_inequality_max({sign}V, desc, "fp", "quantum", "1+ab"))
            """;
    }

    public static string Ncpol2sdpa(Export export)
    {
        Bipartite(export, "ncpol2sdpa").RequireNumbers("ncpol2sdpa");
        NotatedTable table = NotatedTable.Of(export.Table, Notation.CollinsGisin);
        string rows = ListLayout.Nested(ScalarTexts.Of(table.Entries, Double), table.Shape).Replace("\n", "\n    ", StringComparison.Ordinal);
        return $"""
            {export.Comments("#", "I is the Collins-Gisin table; rows are Alice's.")}
            from ncpol2sdpa import Probability, SdpRelaxation, define_objective_with_I

            I = {rows}
            P = Probability({string.Join(", ", table.Outcomes.Select(inputs => $"[{string.Join(", ", inputs)}]"))})

            # ncpol2sdpa minimises, and define_objective_with_I negates the expression.
            relaxation = SdpRelaxation(P.get_all_operators())
            relaxation.get_relaxation(1, objective={Sign(export)}define_objective_with_I(I, P),
                                      substitutions=P.substitutions, extramonomials=P.get_extra_monomials("AB"))
            relaxation.solve()
            print("NPA:", {(export.IsMinimum ? "" : "-")}relaxation.primal)
            """;
    }

    private static string Sign(Export export) => export.IsMinimum ? "-" : "";

    private static Export Bipartite(Export export, string program) => export.Table.Parties == 2
        ? export
        : throw TsirelsonException.BadInput(
            $"the script for {program} takes two parties, and there are {export.Table.Parties}; the formats ket, faacets and cg take any number");

    private static string Double(Scalar x)
    {
        // Adding 0 turns −0 into 0.
        double value = x.ToComplex().Real + 0.0;
        return double.IsFinite(value) && (value != 0 || x.IsZero)
            ? value.ToString("R", CultureInfo.InvariantCulture)
            : throw TsirelsonException.Undecided("undecided: a coefficient is beyond the range of doubles; use an exact format such as cg");
    }

    /// <summary>
    /// V[a, b, …, x, y, …] with the first index slowest.
    /// These programs want at least two outcomes, equally many for all of a party's inputs.
    /// </summary>
    private static (string[] Entries, int[] Shape, string Comments) OutcomesFirst(Export export, string program, string mark)
    {
        export.RequireNumbers(program);
        var table = new BellTable(export.Table.Outcomes, Scalar.Zero, NotatedTable.Of(export.Table, Notation.FullProbability).Entries);
        int parties = table.Parties;
        int[] shape = [.. table.Outcomes.Select(inputs => Math.Max(2, inputs.Max())), .. table.Outcomes.Select(inputs => inputs.Count)];
        var padded = Enumerable.Range(0, parties).Select(party => Enumerable.Repeat(shape[party], shape[parties + party]).ToArray());
        bool isPadded = BellTable.Size(padded) > table.Coefficients.Count;
        Scalar Entry(int[] outcomes, int[] inputs) =>
            table[inputs, [.. outcomes.Select((outcome, party) => Math.Min(outcome, table.Outcomes[party][inputs[party]] - 1))]];
        IEnumerable<Scalar> entries = Tensor.Indices(shape).Select(index => Entry(index[..parties], index[parties..]));
        string layout = parties == 2 ? Layout : "V is indexed by all outcomes, then all inputs, with the constant in the first block.";
        return (ScalarTexts.Of(entries, Double), shape, export.Comments(mark, isPadded ? [layout, Padding] : [layout]));
    }
}
