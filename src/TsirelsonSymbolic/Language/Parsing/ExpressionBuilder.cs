using System.Collections.Immutable;
using System.Globalization;
using System.Numerics;
using Antlr4.Runtime;
using Antlr4.Runtime.Tree;
using TsirelsonSymbolic.Language.Syntax;
using static TsirelsonSymbolic.Language.Generated.BellParser;

namespace TsirelsonSymbolic.Language.Parsing;

/// <summary>Turns the parse tree of an expression into syntax, and refuses what two readers would read differently.</summary>
internal sealed class ExpressionBuilder(SourceMap map)
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    // Brackets are bounded before parsing. Powers and suffixes nest without brackets, and are counted here.
    private int depth;

    public Expression Build(SumContext sum)
    {
        TensorContext[] terms = sum.tensor();
        Expression first = Tensor(terms[0]);
        ImmutableArray<ChainLink> rest =
            [.. sum.sign().Select((sign, k) => new ChainLink(sign.Start.Type == MINUS, Tensor(terms[k + 1]), map.At(sign.Start)))];
        return rest.IsEmpty ? first : new SumExpression(first, rest);
    }

    public IndexRange Build(RangeContext range) => new(Build(range.sum(0)), Build(range.sum(1)));

    public ImmutableArray<Loop> Build(LoopContext[] loops) => loops.Length > Limits.Nesting
        ? throw map.TooDeep(loops[0].Start)
        : [.. loops.Select(loop => new Loop(NewName(loop.NAME(), "a loop variable"), Build(loop.range()), map.At(loop.NAME().Symbol)))];

    public ImmutableArray<Expression> Build(ItemsContext? items) => items switch
    {
        null => [],
        _ when items.loop() is { Length: > 0 } loops => [new ComprehensionExpression(Build(items.sum(0)), Build(loops), map.At(items.Start))],
        _ => [.. items.sum().Select(Build)],
    };

    /// <summary>The name that a statement or a loop introduces.</summary>
    public string NewName(ITerminalNode node, string role) => Names.Canonical(node.GetText()) switch
    {
        "i" => throw map.Error($"'i' is the imaginary unit, and cannot be {role}; use another letter, such as j or k", node.Symbol),
        "pi" => throw map.Error($"'pi' is the number π, and cannot be {role}; choose another name", node.Symbol),
        "S" => throw map.Error($"'S' is the sum of squares, and cannot be {role}; choose another name", node.Symbol),
        string name => name,
    };

    private Expression Tensor(TensorContext tensor) => tensor.ChildCount == 1
        ? Product(tensor.product(0))
        : new CallExpression("kron", [.. tensor.product().Select(Product)], map.At(tensor.KRON(0).Symbol));

    private Expression Product(ProductContext product)
    {
        Expression first = Signed(product.signed());
        List<ChainLink> rest = [];
        foreach (FactorContext factor in product.factor())
        {
            if (factor.power() is not { } juxtaposed)
            {
                rest.Add(new(factor.Start.Type == DIVIDE, Signed(factor.signed()), map.At(factor.Start)));
            }
            else if (factor.Start.Type == NUMBER)
            {
                throw map.Error($"an operator or a comma is missing before '{factor.Start.Text}'", factor.Start);
            }
            else
            {
                rest.Add(rest is [.., { Inverted: true }]
                    ? throw map.Error("ambiguous: a/b c may mean (a/b)*c or a/(b*c); write the '*' or the brackets", factor.Start)
                    : new(false, Power(juxtaposed), map.At(factor.Start)));
            }
        }

        return rest.Count == 0 ? first : new ProductExpression(first, [.. rest]);
    }

    private Expression Signed(SignedContext signed) => WithSigns(signed.sign(), Power(signed.power()));

    private Expression WithSigns(SignContext[] signs, Expression operand) =>
        signs.Count(sign => sign.Start.Type == MINUS) % 2 == 0 ? operand : new NegationExpression(operand, map.At(signs[0].Start));

    /// <summary>A dagger applies to all that stands before it; between daggers, powers group to the right.</summary>
    private Expression Power(PowerContext power)
    {
        int steps = power.ChildCount - 1;
        Descend(steps, power.Start);
        Expression result = Operand(power.operand(), isRaised: steps > 0 && power.GetChild(1) is ExponentContext);
        var tower = new Stack<ExponentContext>();
        foreach (IParseTree step in power.children.Skip(1))
        {
            if (step is AdjointContext adjoint)
            {
                result = WithSuffixes(new CallExpression("dag", [Raised(result, tower)], map.At(adjoint.Start)), adjoint.suffix());
            }
            else
            {
                tower.Push((ExponentContext)step);
            }
        }

        result = Raised(result, tower);
        depth -= steps;
        return result;
    }

    /// <summary>Empties the <paramref name="tower"/> from the top: in a^-b^c, the sign applies to b^c.</summary>
    private Expression Raised(Expression bottom, Stack<ExponentContext> tower)
    {
        (Expression Exponent, SourcePosition Caret)? above = null;
        Expression UnderTheRest(Expression operand) =>
            above is var (exponent, caret) ? new PowerExpression(operand, exponent, caret) : operand;
        while (tower.TryPop(out ExponentContext? step))
        {
            Expression operand = Operand(step.operand(), isRaised: above is not null);
            above = (WithSigns(step.sign(), UnderTheRest(operand)), map.At(step.Start));
        }

        return UnderTheRest(bottom);
    }

    private Expression Operand(OperandContext operand, bool isRaised)
    {
        ITerminalNode[] radicals = operand.RADICAL();
        SuffixContext[] suffixes = operand.suffix();
        if (operand.atom() is ListContext && suffixes is [{ Start: { Type: INDEX } bracket }, ..]
            && char.IsWhiteSpace(map.Text[bracket.StartIndex - 1]))
        {
            throw map.Error("a comma is missing between two rows, or a '*' between two matrices", bracket);
        }

        if (radicals.Length == 0)
        {
            return WithSuffixes(Atom(operand.atom()), suffixes);
        }

        if (operand.atom() is not NumberContext && (isRaised || suffixes.Any(suffix => suffix.SUPERSCRIPT() is not null)))
        {
            throw map.Error("ambiguous: √x² may mean sqrt(x^2) or sqrt(x)^2; write one of those", operand.Start);
        }

        Descend(radicals.Length, operand.Start);
        Expression result = WithSuffixes(Atom(operand.atom()), suffixes);
        depth -= radicals.Length;
        return radicals.Aggregate(result, (inner, radical) => new CallExpression("sqrt", [inner], map.At(radical.Symbol)));
    }

    private Expression WithSuffixes(Expression target, SuffixContext[] suffixes)
    {
        foreach (SuffixContext suffix in suffixes)
        {
            Descend(1, suffix.Start);
            target = suffix.Start.Type switch
            {
                INDEX => new IndexExpression(target, Build(suffix.items())),
                TRANSPOSE => new CallExpression("transpose", [target], map.At(suffix.Start)),
                _ => new PowerExpression(target, Superscript(suffix.Start), map.At(suffix.Start)),
            };
        }

        depth -= suffixes.Length;
        return target;
    }

    private Expression Atom(AtomContext atom) => atom switch
    {
        NumberContext => Number(atom.Start.Text, atom.Start),
        NameContext { ChildCount: 1 } => new NameExpression(Names.Canonical(atom.Start.Text), map.At(atom.Start)),
        NameContext call => new CallExpression(Names.Canonical(atom.Start.Text), Build(call.items()), map.At(atom.Start)),
        GroupContext group => Build(group.sum()),
        _ => List((ListContext)atom),
    };

    private Expression List(ListContext list)
    {
        // MATLAB and Julia read [1 -1] as two entries; read as one, it would silently be [0].
        if (list.items() is { ChildCount: 1 } only && Array.Find(only.sum(0).sign(), s => HugsOnlyTheRight(s.Start)) is { } sign)
        {
            throw map.Error("ambiguous: separate entries with commas, or put a space on both sides of this sign", sign.Start);
        }

        ImmutableArray<Expression> items = Build(list.items());
        return list.items()?.loop(0) is null ? new ListExpression(items, map.At(list.Start)) : items[0];
    }

    private bool HugsOnlyTheRight(IToken token) =>
        char.IsWhiteSpace(map.Text[token.StartIndex - 1]) && !char.IsWhiteSpace(map.Text[token.StopIndex + 1]);

    private Expression Superscript(IToken token)
    {
        var digits = token.Text.TrimStart('⁻').Select(c => Superscripts.IndexOf(c, StringComparison.Ordinal));
        NumberExpression size = Number(string.Concat(digits.Select(digit => (char)('0' + digit))), token);
        return token.Text[0] == '⁻' ? new NegationExpression(size, size.Position) : size;
    }

    private NumberExpression Number(string text, IToken token)
    {
        const int MostDigits = (int)(Limits.IntegerBits * 0.3);
        string[] parts = text.Replace('−', '-').Split('e', 'E');
        int point = parts[0].IndexOf('.', StringComparison.Ordinal);
        int exponent = 0;
        if ((parts.Length > 1 && !int.TryParse(parts[1], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent))
            || Math.Abs((long)exponent) + parts[0].Length > MostDigits)
        {
            throw Limits.Exceeded("the number of digits in a number", MostDigits, map.At(token));
        }

        exponent -= point < 0 ? 0 : parts[0].Length - point - 1;
        BigInteger digits = BigInteger.Parse(point < 0 ? parts[0] : parts[0].Remove(point, 1), CultureInfo.InvariantCulture);
        return new(digits * BigInteger.Pow(10, Math.Max(exponent, 0)), BigInteger.Pow(10, Math.Max(-exponent, 0)), map.At(token));
    }

    private void Descend(int levels, IToken token)
    {
        depth += levels;
        if (depth > Limits.Nesting)
        {
            throw map.TooDeep(token);
        }
    }
}
