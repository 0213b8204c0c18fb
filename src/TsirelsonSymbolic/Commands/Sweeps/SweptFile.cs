using TsirelsonSymbolic.Bell;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Language.Parsing;
using TsirelsonSymbolic.Language.Syntax;
using TsirelsonSymbolic.LocalBounds;
using TsirelsonSymbolic.Numerics;
using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Commands;

/// <summary>
/// One file as a function of the varied names. It is derived once with its real parameters free, and that family is evaluated at each point.
/// Where the family does not hold, or doubles lose its digits, the file is derived again at the point itself.
/// </summary>
internal sealed class SweptFile
{
    // The table is rounded to this many bits of its largest coefficient.
    private const int Bits = 44;
    private const double Accuracy = 1e-10;

    private readonly string name;
    private readonly IReadOnlyList<Statement> statements;
    private readonly IReadOnlyList<SweepAxis> axes;
    private readonly Dictionary<string, Expression> settings;
    private readonly LocalSearchOptions search;
    private readonly Dictionary<string, Derivation?> families = [];

    public SweptFile(string name, IReadOnlyList<Statement> statements, IReadOnlyList<SweepAxis> axes, SweepOptions options)
    {
        (this.name, this.statements, this.axes, search) = (name, statements, axes, new() { Threads = options.Threads });
        settings = Settings.Read(options.Settings.Where(s => Has(Names.Canonical(s.Key))), statements);
        bool HasValue(ParamStatement param) => settings.ContainsKey(param.Name) || axes.Any(axis => axis.Name == param.Name);
        if (statements.OfType<ParamStatement>().FirstOrDefault(param => !HasValue(param)) is { } free)
        {
            throw TsirelsonException.BadInput($"a sweep needs a value for {free.Name}: add --set {free.Name}=VALUE, or --vary it", free.Position);
        }
    }

    public SweepPoint At(IReadOnlyList<Scalar> values)
    {
        Cancellation.Check();
        var point = new SweepPoint(name, [.. values.Select(x => x.ToComplex().Real)]);
        Dictionary<string, Scalar> all = axes.Zip(values).Where(p => Has(p.First.Name)).ToDictionary(p => p.First.Name, p => p.Second);
        Dictionary<string, Scalar> held = all.Where(p => !IsRealParameter(p.Key)).ToDictionary();
        try
        {
            Derivation? family = held.Count < all.Count ? Family(held) : null;
            return (family is null ? null : Evaluated(family, all, point)) ?? Exactly(Derive(all, search), point);
        }
        catch (TsirelsonException refusal)
        {
            return point with
            {
                Refusal = refusal,
                Note = refusal.Diagnostics[0].Message.Split('\n')[0].Replace("--set ", "--vary ", StringComparison.Ordinal)
            };
        }
    }

    private static SweepPoint Exactly(Derivation derivation, SweepPoint point)
    {
        if (derivation.Domain.Parameters is [var weight, ..])
        {
            throw TsirelsonException.Undecided($"the inequality is not unique here: the weight {weight.Name} is free");
        }

        return Noted(derivation, point with
        {
            QuantumBound = ToDouble(derivation.QuantumBound),
            LocalBound = ToDouble(derivation.LocalBound!.Value),
            Visibility = ToDouble(derivation.Visibility),
        });
    }

    private static double? ToDouble(Scalar? x) => x?.ToComplex().Real switch
    {
        null => null,
        double value when double.IsFinite(value) && (value != 0 || x!.IsZero) => value,
        _ => throw TsirelsonException.Undecided("a bound is beyond the range of doubles"),
    };

    private static SweepPoint Noted(Derivation derivation, SweepPoint point) => point with
    {
        Note = (derivation, point) switch
        {
            ({ QuantumBound: null }, _) => "no sum of squares, so no quantum bound",
            ({ Strategy: null }, _) => "no strategy, so no visibility, and the quantum bound is only an upper bound",
            (_, { Ratio: null }) => "no ratio, since the local bound is not positive",
            (_, { Visibility: null }) => "no visibility, since white noise reaches the quantum bound",
            _ => null,
        },
    };

    private static bool IsAccurate(Estimate x) => Estimate.Epsilon * x.Size <= Accuracy * x.Magnitude && double.IsNormal(x.Magnitude);

    private bool Has(string settable) => Settings.NamesIn(statements).Contains(settable);

    private bool IsRealParameter(string varied) => statements.Any(s => s is ParamStatement { IsInteger: false } real && real.Name == varied);

    private Derivation Derive(Dictionary<string, Scalar> values, LocalSearchOptions? local)
    {
        IEnumerable<KeyValuePair<string, Expression>> varied =
            values.Select(v => KeyValuePair.Create(v.Key, BellReader.ReadExpression(new(v.Value.ToString(), $"--vary {v.Key}"))));
        Problem problem = new Interpreter(statements, settings.Concat(varied).ToDictionary()).Problem;
        Derivation derivation = Deriver.Derive(problem, local);
        _ = derivation.Table?.Value ?? throw TsirelsonException.BadInput($"{name} has no Bell expression to sweep");
        NumericCheck.Run(problem, derivation);
        return derivation;
    }

    private Derivation? Family(Dictionary<string, Scalar> held)
    {
        string key = string.Join(", ", held.Values.Select(x => x.Form));
        if (!families.TryGetValue(key, out Derivation? family))
        {
            try
            {
                family = Derive(held, null);
                _ = family.Conditions;
            }
            catch (TsirelsonException)
            {
                // What fails in general may hold at some points, and each point gets its own message.
                family = null;
            }

            families[key] = family;
        }

        return family;
    }

    /// <summary>Null if the family cannot answer at this point.</summary>
    private SweepPoint? Evaluated(Derivation family, Dictionary<string, Scalar> values, SweepPoint point)
    {
        if (!family.Domain.Parameters.All(p => values.ContainsKey(p.Name)) || family.Domain.Parameters.Count == 0)
        {
            return null;
        }

        var at = new Valuation(new(family.Domain.Parameters.ToDictionary(p => p, p => values[p.Name])));
        if (family.Domain.Constraints.Any(c => at.ClearlyMeets(new(c.Expression, Signs.Negative))))
        {
            throw TsirelsonException.BadInput("the values of --vary lie outside the domain");
        }

        if (!family.Domain.Constraints.Select(c => new Condition(c.Expression, Signs.Positive)).Concat(family.Conditions).All(at.ClearlyMeets))
        {
            return null;
        }

        NumericTable table = NumericTable.Of(family.Table!.Value, at);
        double largest = table.Coefficients.Max(Math.Abs);
        if (!IsAccurate(new(largest, table.Size)))
        {
            return null;
        }

        Estimate local = table.ValueOf(LocalBoundSearch.Maximize(InIntegers(table, largest), search).Strategy!);
        Estimate? quantum = family.QuantumBound is { } bound ? at.Of(bound) : null;
        Estimate? visibility = family.Strategy is null ? null : (local - at.Of(family.Noise!)) / (quantum - at.Of(family.Noise!));
        return new[] { local, quantum, visibility }.OfType<Estimate>().All(IsAccurate)
            ? Noted(family, point with { QuantumBound = quantum?.Real, LocalBound = local.Real, Visibility = visibility?.Real })
            : null;
    }

    /// <summary>Equal coefficients stay equal, so the search still finds the table's symmetries.</summary>
    private static BellTable InIntegers(NumericTable table, double largest)
    {
        var known = new Dictionary<long, Scalar>();
        Scalar Rounded(double coefficient)
        {
            long n = (long)Math.Round(Math.ScaleB(coefficient / largest, Bits));
            return known.GetValueOrDefault(n) ?? (known[n] = n);
        }

        return new(table.Outcomes, 0, [.. table.Coefficients.Select(Rounded)]);
    }
}
