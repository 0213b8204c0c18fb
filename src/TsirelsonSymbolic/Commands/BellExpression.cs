using System.Globalization;
using TsirelsonSymbolic.Formats;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Matrices;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Commands;

/// <summary>A Bell expression given as a table of coefficients, from anywhere. Immutable.</summary>
public sealed class BellExpression
{
    private BellExpression(Reading reading) => (Reading, Table) = (reading, reading.Table.ToTable());

    /// <summary>The names that <see cref="Export"/> takes.</summary>
    public static IReadOnlyList<string> ExportFormats { get; } = [.. Formats.Export.Formats];

    /// <summary>The number of outcomes, for each party and input.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Outcomes => Table.Outcomes;

    /// <summary>What the reader skipped or assumed, and what the file claims.</summary>
    public IReadOnlyList<string> Notes => Reading.Notes;

    internal Reading Reading { get; }

    internal BellTable Table { get; }

    /// <summary>Reads a matrix as text, CSV or code, a Faacets file, a stored JSON result, or a <c>.bell</c> file.</summary>
    /// <exception cref="TsirelsonException">The input is not understood, or its notation is ambiguous.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static BellExpression Read(SourceText source, TableOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        return Worker.Run(() => new BellExpression(TableReader.Read(source, options ?? new())), cancellationToken);
    }

    /// <summary>A matrix of real coefficients for two parties, whose inputs all have this many outcomes. Rows are Alice's.</summary>
    /// <exception cref="TsirelsonException">An entry is not real, or the shape does not fit.</exception>
    public static BellExpression Of(Matrix coefficients, Notation notation, int outcomes = 2)
    {
        ArgumentNullException.ThrowIfNull(coefficients);
        ArgumentOutOfRangeException.ThrowIfLessThan(outcomes, 2);
        int[] shape = [coefficients.Rows, coefficients.Columns];
        int InputsAlong(int length) => (length - notation.Border()) / (outcomes - notation.Dropped());
        int[][] scenario = [.. shape.Select(length => Enumerable.Repeat(outcomes, InputsAlong(length)).ToArray())];
        if (scenario.Any(inputs => inputs.Length == 0) || !NotatedTable.ShapeOf(notation, scenario).SequenceEqual(shape)
            || (notation.IsCorrelator() && outcomes != 2))
        {
            throw TsirelsonException.BadInput($"a {coefficients.Shape} matrix does not fit the notation {notation.Name()} with {outcomes} outcomes");
        }

        if (!coefficients.Entries.All(entry => entry.IsReal))
        {
            throw TsirelsonException.BadInput("the coefficients must be real");
        }

        Domain domain = coefficients.Entries.Select(entry => entry.Domain).OfType<Domain>().FirstOrDefault() ?? new();
        return new(new Reading(new NotatedTable(notation, scenario, coefficients.Entries), Notes: []) { Domain = domain });
    }

    /// <summary>The exact extreme over deterministic strategies. Cancelling a search that is under way gives an interval, not an exception.</summary>
    /// <exception cref="TsirelsonException">Parameters are free, and there are too many candidates, or a shard was asked for.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled before there was anything to report.</exception>
    public LocalResult LocalBound(LocalOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        var search = new LocalSearchOptions
        {
            Threads = options.Threads,
            Shard = options.Shard,
            Stop = cancellationToken,
            Progress = done => options.Progress?.Invoke(BestSoFar(options.Minimize ? -done.Best : done.Best), done.Fraction),
        };
        return new(this, Worker.Run(() => Maximize(Signed(options.Minimize), search), cancellationToken), options.Minimize);
    }

    /// <summary>The local bound from the <see cref="LocalResult.ShardFile"/> of every shard, in any order.</summary>
    /// <exception cref="TsirelsonException">A shard is missing, damaged, or of another table.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public LocalResult Merge(IEnumerable<SourceText> shards, bool minimize = false, CancellationToken cancellationToken = default)
    {
        ShardResult[] parts = [.. shards.Select(shard => ShardResult.Parse(shard.Text, shard.Name))];
        return new(this, Worker.Run(() => ShardResult.Merge(Numeric(Signed(minimize)), parts), cancellationToken), minimize);
    }

    /// <summary>
    /// The expression in one of the <see cref="ExportFormats"/>, without searching for its bound.
    /// With <paramref name="minimize"/>, scripts minimise it.
    /// </summary>
    /// <exception cref="TsirelsonException">The format is unknown, or cannot hold this expression.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public string Export(string format, bool minimize = false, CancellationToken cancellationToken = default)
    {
        FormatNames.Require(format, ExportFormats, " for a table without its bound");
        return Worker.Run(() => new Export(Table, Reading.Domain) { IsMinimum = minimize }.Write(format), cancellationToken);
    }

    internal static string BestSoFar(double value) => string.Create(CultureInfo.InvariantCulture, $"best so far {value:G8}");

    private static BellTable Numeric(BellTable table)
    {
        new Export(table, new()).RequireNumbers("a search in shards");
        return table;
    }

    private static LocalBound Maximize(BellTable table, LocalSearchOptions search) =>
        search.Shard is not null || table.Coefficients.Append(table.Constant).All(c => c.IsConstant)
            ? LocalBoundSearch.Maximize(Numeric(table), search)
            : ParametricLocalBound.Maximize(table)
                ?? throw TsirelsonException.Undecided(
                    "undecided: the local bound has too many candidates while parameters are free; give them values with --set");

    private BellTable Signed(bool minimize) => minimize ? Table.Map(c => -c) : Table;
}
