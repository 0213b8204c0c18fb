using TsirelsonSymbolic.Commands;
using TsirelsonSymbolic.Language;
using TsirelsonSymbolic.Scalars;
using static TsirelsonSymbolic.Scalars.Scalar;

namespace TsirelsonSymbolic.Tests.Scalars.ClosedForms;

/// <summary>Whatever shape is chosen, it has the scalar's value.</summary>
public class RoundTripTests
{
    [Fact]
    public void Constants_keep_their_value()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 60; trial++)
        {
            int n = random.Next(3, 17);
            Scalar Leaf() => random.Next(6) switch
            {
                0 => (Scalar)random.Next(-9, 10) / random.Next(1, 7),
                1 => Sqrt(random.Next(2, 8)),
                2 => Cos(Pi * random.Next(1, n) / n),
                3 => Exp(I * Pi * random.Next(1, 2 * n) / n),
                4 => 1 / Sin(Pi * random.Next(1, n) / n),
                _ => I,
            };
            Scalar x = Tree(random, Leaf, 2);
            Check(trial % 5 == 0 ? Sqrt(x) : trial % 11 == 0 ? x.Pow(One / 3) : x, n);
        }
    }

    [Fact]
    public void Trigonometric_functions_keep_their_value()
    {
        var random = new Random(2);
        var domain = new Domain();
        Scalar a = domain.Declare("a", new(0, false), new(Pi / 2, false)).Value, b = domain.Declare("b", new(0, false), new(Pi, false)).Value;
        Scalar Angle() => (random.Next(-1, 3) * a) + (random.Next(2) * b) + (random.Next(4) == 0 ? Pi / random.Next(3, 5) : 0);
        Scalar Leaf() => random.Next(7) switch
        {
            0 => random.Next(1, 4),
            1 or 2 => Cos(Angle()),
            3 or 4 => Sin(Angle()),
            5 => Exp(I * Angle()),
            _ => a,
        };
        for (int trial = 0; trial < 50; trial++)
        {
            Check(Tree(random, Leaf, 2), 3);
        }
    }

    [Fact]
    public void Radicals_and_maxima_keep_their_value_on_both_sides_of_each_branch_point()
    {
        var random = new Random(3);
        var domain = new Domain();
        Scalar x = domain.Declare("x", new(-2, false), new(2, false)).Value, d = domain.Declare("d", new(2, true), null, isInteger: true).Value;
        Scalar[] leaves =
        [
            2, Sqrt(2), I, x, d, Sqrt(d), Sqrt(d - 1), Sqrt(2 + x), Sqrt(2 - x), Sqrt(x), Sqrt(x - 1), Sqrt(8 + (2 * x * x)), Abs(x),
                Abs(1 - (2 * x)),
            (2 + x).Pow(One / 3), Exp(x / 2), Exp(I * Pi * x / d), Max([1 + x, 1 - x, 2 * x * x]),
        ];
        for (int trial = 0; trial < 50; trial++)
        {
            Check(Tree(random, () => leaves[random.Next(leaves.Length)], 2), null);
        }
    }

    [Theory]
    [InlineData("2; sqrt(2); sqrt(3); i; cos(pi/7); exp(i*pi/6); cot(pi/8); 5^(1/3); root([1, -3, 0, 2, 1], 2)")]
    [InlineData("3; a; sin(a); cos(2*a); tan(b); sin(a - b); cos(b + pi/4); exp(i*a/3); exp(b)")]
    [InlineData("2; a; d; sqrt(d); sqrt(d - 1); sqrt(1 + a^2); sqrt(2 - a); sqrt(3 + cos(b)); abs(cos(b)); max(a, b)")]
    public void Parsing_what_was_printed_gives_the_scalar_exactly(string leaves)
    {
        string[] choices = leaves.Split("; "), parameters = ["a in (0, pi/2)", "b in (0, pi)", "d in (2, 9)"];
        var random = new Random(4);
        string Leaf() => choices[random.Next(choices.Length)];
        for (int trial = 0; trial < 15; trial++)
        {
            string given = $"({Leaf()} + {Leaf()}) * {Leaf()} / {Leaf()}";
            string[] lines = Simplification.Run(given, parameters).Split('\n');
            var definitions = lines.Where(line => line.StartsWith("where ", StringComparison.Ordinal))
                .Select(line => "let " + line["where ".Length..]);
            string file = string.Join('\n', [.. parameters.Select(p => "param " + p), .. definitions, $"assert {given} == {lines[0]}"]);
            Assert.Null(Record.Exception(() => Tsirelson.Derive(new SourceText(file, "printed.bell"))));
        }
    }

    private static Scalar Tree(Random random, Func<Scalar> leaf, int depth)
    {
        if (depth == 0)
        {
            return leaf();
        }

        Scalar left = Tree(random, leaf, depth - 1), right = Tree(random, leaf, depth - 1);
        return random.Next(5) switch
        {
            0 => left + right,
            1 => left - right,
            2 when !right.IsZero => left / right,
            _ => left * right,
        };
    }

    private static void Check(Scalar x, int? rootOrder)
    {
        var printer = new Printer([x, x + 1], rootOrder: rootOrder);
        Formula formula = printer.Of(x);
        IEnumerable<Point> points = x.Domain?.Samples.Take(4) ?? [Point.Empty];
        foreach (Point point in points)
        {
            var names = point.ToDictionary(p => p.Key.Name, p => p.Value.ToComplex());
            foreach (var (name, value) in printer.Definitions([formula]))
            {
                names[name] = FormulaValue.Of(value, names);
            }

            var expected = Evaluator<DoubleInterval>.At(point, 53).Enclose(x).ToComplex();
            Assert.True((FormulaValue.Of(formula, names) - expected).Magnitude < 1e-7 * (1 + expected.Magnitude),
                $"{formula} is not {expected}: {x.Form}");
        }
    }
}
