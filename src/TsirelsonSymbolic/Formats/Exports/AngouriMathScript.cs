using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>C# for AngouriMath, whose parser reads <c>x2</c> as x², <c>exp(x)</c> as exp·x, and <c>e</c> as Euler's number.</summary>
internal sealed class AngouriMathScript(Export export) : AlgebraScript(export)
{
    private static readonly HashSet<string> Reserved =
        [.. "e i pi in not and or xor implies provided unite intersect setsubtract true True false False CC RR QQ ZZ BB".Split(' ')];

    public string Write()
    {
        string levels = string.Concat(Enumerable.Repeat("[]", 2 * Export.Table.Parties));
        string[] body =
        [
            $"Entity[] assumptions = [{string.Join(", ", Assumptions.Select(Statement).Select(Parsed))}];",
            .. Values.Select(value => $"Entity {CamelCase(value.Name)} = {Parsed(Text(value.Value))};"),
            "",
            "// I = constant + the sum of coefficients[x][y][a][b] * p(a, b | x, y): all inputs, then all outcomes, from 0.",
            $"Entity{levels} coefficients ={Coefficients(Parsed, "[", "]")};",
        ];

        // A definition uses only earlier ones, so the last is put in first.
        string substitutions =
            string.Concat(Definitions.Reverse().Select(d => $"\n    .Substitute(MathS.Var(\"{d.Name}\"), MathS.FromString(\"{d.Value}\"))"));
        string[] head =
        [
            .. Export.TitleLines.Select(line => "// " + line),
            "using AngouriMath;",
            "",
            $"static Entity E(string text) => MathS.FromString(text){substitutions};",
            "",
        ];
        return string.Join('\n', [.. head, .. body]);
    }

    protected override bool IsReserved(string name) => Reserved.Contains(name);

    // A name is letters, and then perhaps one underscore with letters and digits.
    protected override string Spell(string name, int attempt)
    {
        string head = string.Concat(name.TakeWhile(char.IsAsciiLetter)),
            tail = name[head.Length..].Replace("_", "", StringComparison.Ordinal) + new string('v', attempt);
        return (head.Length == 0 ? "v" : head) + (tail.Length == 0 ? "" : "_" + tail);
    }

    protected override Formula Translate(Formula node) => node switch
    {
        Formula.Call { Function: "exp", Arguments: [var x] } => new Formula.Power(new Formula.Name("e"), x),
        Formula.Call { Function: "max" } call => Piecewise(call.Arguments, ">="),
        Formula.Call { Function: "min" } call => Piecewise(call.Arguments, "<="),
        Formula.Call { Function: "root" or "delta" } call =>
            throw TsirelsonException.Undecided(
                $"undecided: this result needs {call.Function}(...), which AngouriMath cannot express; use the format sympy or mathematica"),
        _ => node,
    };

    private static string Statement((string Expression, string Relation) assumption) =>
        assumption.Relation == "!=" ? $"not ({assumption.Expression} = 0)" : $"{assumption.Expression} {assumption.Relation} 0";

    private static string Parsed(string text) => $"E(\"{text}\")";

    // The first piece whose condition holds is the value, so each need only beat the later ones.
    private static Formula Piecewise(IReadOnlyList<Formula> candidates, string beats)
    {
        string Condition(int k) =>
            string.Join(" and ", candidates.Skip(k + 1).Select(later => $"{candidates[k]} {beats} {later}").DefaultIfEmpty("true"));
        return Formulas.Call("piecewise", [.. candidates.Select((x, k) => new Formula.Name($"{x} provided {Condition(k)}"))]);
    }
}
