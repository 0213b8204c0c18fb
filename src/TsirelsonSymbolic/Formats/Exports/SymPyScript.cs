using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Formats;

/// <summary>A Python module for SymPy. All of SymPy stays behind <c>sp.</c>, so beta, gamma, I, E, N and S are free for parameters.</summary>
internal sealed class SymPyScript(Export export) : AlgebraScript(export)
{
    // CRootOf counts the real roots first, so its index is not ours.
    private const string Root = """"

        class root(sp.Function):
            """root(k, c0, ..., cn): the k-th root of c0 + ... + cn*x**n, from 1, by real and then imaginary part."""

            @classmethod
            def eval(cls, k, *c):
                if all(x.is_Rational for x in c):
                    roots = sp.Poly(c[::-1], sp.Symbol("x")).all_roots(radicals=False)
                    return sorted(roots, key=cls.place)[k - 1]

            def _eval_evalf(self, prec):
                k, *c = self.args
                if all(x.is_number for x in c):
                    digits = 60 + prec // 3
                    roots = sp.Poly([x.evalf(2 * digits) for x in c[::-1]], sp.Symbol("x")).nroots(digits, 500)
                    return sorted(roots, key=self.place)[k - 1].evalf(digits)

            @staticmethod
            def place(z):
                z = z.eval_approx(60) if isinstance(z, sp.CRootOf) else z.evalf(60)
                return round(sp.re(z) * 10**40), sp.im(z)


        """";

    // Python's keywords, the built-ins that root uses, and the script's own names.
    private static readonly HashSet<string> Reserved =
    [
        .. "False None True and as assert async await break class continue def del elif else except finally for from global if".Split(' '),
        .. "import in is lambda nonlocal not or pass raise return try while with yield".Split(' '),
        .. "all sorted round isinstance classmethod staticmethod".Split(' '),
        .. "sp root assumptions coefficients constant local_bound local_minimum quantum_bound quantum_upper_bound visibility".Split(' '),
    ];

    public string Write()
    {
        string[] parameters =
            [.. Export.Domain.Parameters.Select(p => $"{NameOf(p.Name)} = sp.Symbol(\"{SymbolOf(p)}\", {(p.IsInteger ? "integer" : "real")}=True)")];
        string[] relations = [.. Assumptions.Select(a => $"sp.Rel({a.Expression}, 0, \"{(a.Relation == "=" ? "==" : a.Relation)}\")")];
        string[] body =
        [
            $"assumptions = [{string.Join(", ", relations)}]",
            .. Values.Select(value => $"{value.Name.Replace(' ', '_')} = {Exact(Text(value.Value))}"),
            "",
            "# I = constant + the sum of coefficients[x][y][a][b] * p(a, b | x, y): all inputs, then all outcomes, from 0.",
            $"coefficients = ({Coefficients(Exact, "[", "]")})",
        ];
        string[] head =
        [
            .. Export.TitleLines.Select(line => "# " + line),
            "import sympy as sp",
            UsesRoots ? "\n" + Root : "",
            .. parameters,
            .. Definitions.Select(d => $"{d.Name} = {d.Value}"),
        ];
        return string.Join('\n', [.. head, .. body]);
    }

    protected override bool IsReserved(string name) => Reserved.Contains(name);

    // Python keeps the names that start with two underscores for itself.
    protected override string Spell(string name, int attempt) => (name.StartsWith('_') ? "v" : "") + name + new string('_', attempt);

    protected override string Render(Formula formula) => FormulaText.Render(formula).Replace("^", "**", StringComparison.Ordinal);

    protected override Formula Translate(Formula node) => node switch
    {
        Formula.Name name => new Formula.Name(name.Text == "i" ? "sp.I" : "sp.pi"),
        Formula.Quotient { Above: Formula.Number, Below: Formula.Number } fraction => Formulas.Call("sp.Rational", fraction.Above, fraction.Below),
        Formula.Quotient quotient when IsPythonInteger(quotient.Above) && IsPythonInteger(quotient.Below) =>
            quotient with { Above = Formulas.Call("sp.Integer", quotient.Above) },
        Formula.Power power when IsPythonInteger(power) => power with { Base = Formulas.Call("sp.Integer", power.Base) },
        Formula.Call { Function: "root", Arguments: [Formula.List polynomial, var k] } => Formulas.Call("root", [k, .. polynomial.Items]),
        Formula.Call call => call with { Function = "sp." + FunctionName(call.Function) },
        _ => node,
    };

    private static string FunctionName(string ours) => ours switch
    {
        "abs" => "Abs",
        "max" => "Max",
        "min" => "Min",
        "delta" => "KroneckerDelta",
        _ => ours,
    };

    // Dividing such a thing by another would give a float.
    private static bool IsPythonInteger(Formula x) => x is not (Formula.Name or Formula.Call) && x.Children().All(IsPythonInteger);

    private static string Exact(string text) => text.Any(char.IsAsciiLetter) ? text : $"sp.S({text})";

    private string SymbolOf(Parameter parameter) =>
        parameter.Name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_') ? parameter.Name : NameOf(parameter.Name);
}
