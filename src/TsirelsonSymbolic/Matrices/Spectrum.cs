using TsirelsonSymbolic.Scalars;

namespace TsirelsonSymbolic.Matrices;

/// <summary>
/// Joint spectral decomposition. If m is the minimal polynomial of B and m(λ) = 0, then m(B)/(B − λ) is m′(λ) times the
/// projector on λ's eigenspace. Both m and its roots are exact, so the result needs no check beyond its premise.
/// </summary>
internal static class Spectrum
{
    /// <summary>The distinct joint eigenspaces, in no order. With parameters they hold wherever the eigenvalues stay distinct.</summary>
    /// <param name="commutingNormal">At least one matrix. The caller has proved that they are normal and commute.</param>
    public static IReadOnlyList<Eigenspace> Decompose(IReadOnlyList<Matrix> commutingNormal)
    {
        int dimension = commutingNormal[0].Rows;
        List<(Scalar[] Eigenvalues, Subspace Space)> spaces = [([], new(Matrix.Identity(dimension), dimension))];
        foreach (Matrix normal in commutingNormal)
        {
            spaces = [..
                from known in spaces
                from part in Work.Bounded(() => Refine(known.Space, normal))
                select ((Scalar[])[.. known.Eigenvalues, part.Eigenvalue], part.Space)];
        }

        return [.. spaces.Select(s => new Eigenspace(s.Eigenvalues, s.Space.Projector))];
    }

    /// <summary>Refuses a measurement whose projectors would not fit the memory.</summary>
    public static void RequireRoom(int outcomes, int dimension)
    {
        if ((double)outcomes * dimension * dimension > Limits.ProjectorEntries)
        {
            throw Limits.Exceeded("the number of entries in the projectors of one input", Limits.ProjectorEntries);
        }
    }

    /// <summary>Splits a space that the matrix leaves invariant into the matrix's eigenspaces.</summary>
    private static List<(Scalar Eigenvalue, Subspace Space)> Refine(Subspace space, Matrix normal)
    {
        Cancellation.Check();
        Scalar? eigenvalue = space.AsPolynomial?.Invoke(normal) ?? (space.Rank == 1 ? normal.TraceOfProduct(space.Projector) : null);
        if (eigenvalue is not null)
        {
            return [(eigenvalue.Reduced(), space)];
        }

        if (CommonGenerators(normal) is { IsOne: false } common)
        {
            // Squaring them and taking the root again could give the same radicals in another form.
            Matrix plain = normal.Map(x => Scalar.Of(x.Numerator.Times(common.Pow(-1), Surd.One), [.. x.Denominator]));
            return [.. Refine(space, plain).Select(part => (part.Eigenvalue * Scalar.Of(common), part.Space))];
        }

        IReadOnlyList<UnivariatePolynomial> factors = MinimalPolynomial.Factors(normal, space.Projector, space.Rank);
        if (factors is [{ Degree: 1 } linear])
        {
            return [(-linear[0], space)];
        }

        bool hermitian = normal.IsHermitian;
        Scalar[] entries = [.. normal.Entries.Where(x => !x.IsPlainlyZero).DistinctBy(x => x.Form)];
        Scalar[] eigenvalues = [.. factors.SelectMany(factor => PolynomialSolver.Roots(factor, hermitian, entries))];
        HashSet<Variable> known = [.. entries.Concat(space.Projector.Entries).SelectMany(x => x.Variables)];
        bool IsNewComplexRoot(Variable v) => !known.Contains(v) && v is PolynomialRoot or Radical { IsReal: false };
        return !hermitian && eigenvalues.SelectMany(x => x.Variables).Any(IsNewComplexRoot)
            ? RefineByHermitian(space, normal)
            : [.. eigenvalues.Zip(Interpolate(space, normal, factors.Aggregate((p, q) => p * q), eigenvalues, known))];
    }

    /// <summary>A complex generator has an awkward conjugate. Hermitian matrices with the same eigenspaces need only real ones.</summary>
    private static List<(Scalar Eigenvalue, Subspace Space)> RefineByHermitian(Subspace space, Matrix normal)
    {
        if (PhaseOfHermitian(normal) is { } phase)
        {
            return [.. Refine(space, normal / phase).Select(part => (part.Eigenvalue * phase, part.Space))];
        }

        Matrix adjoint = normal.Adjoint(), re = (normal + adjoint) / 2, im = (normal - adjoint) / (2 * Scalar.I);
        return [..
            from x in Refine(space, re)
            from y in Refine(x.Space, im)
            select (x.Eigenvalue + (Scalar.I * y.Eigenvalue), y.Space)];
    }

    /// <summary>The c, of modulus 1, if the matrix is c times a Hermitian one. Then each entry is c² times that of the adjoint.</summary>
    private static Scalar? PhaseOfHermitian(Matrix matrix)
    {
        var (entry, mirrored) = matrix.Entries.Zip(matrix.Adjoint().Entries).First(pair => !pair.Second.IsZero);
        if ((entry / mirrored).Reduced() is not { Denominator.Count: 0, Numerator.Terms: [{ Monomial.IsPhase: true }] } square)
        {
            return null;
        }

        Scalar phase = AnyRoot.Of(square, 2, nonnegative: false);
        return !phase.Variables.Any(v => v is Generator) && (matrix / phase).IsHermitian ? phase : null;
    }

    /// <summary>The product of radicals and roots that divides every entry.</summary>
    private static Monomial CommonGenerators(Matrix matrix) => matrix.Entries.Where(x => !x.IsPlainlyZero)
        .Select(x => x.Numerator.Lowest.Where(v => v is Generator)).DefaultIfEmpty(Monomial.One).Aggregate(Monomial.Min);

    /// <summary>The eigenspace of each root of the minimal polynomial, as a polynomial in the matrix.</summary>
    private static IEnumerable<Subspace> Interpolate(
        Subspace space, Matrix normal, UnivariatePolynomial minimal, Scalar[] roots, HashSet<Variable> known)
    {
        RequireRoom(minimal.Degree, normal.Rows);
        List<Matrix> powers = [space.Projector];
        while (powers.Count < minimal.Degree)
        {
            powers.Add(normal * powers[^1]);
        }

        bool hasOpenRoots = roots.Any(x => x.Variables.Any(v => v is PolynomialRoot && !known.Contains(v)) && !NumberField.IsAlgebraic(x));
        Lazy<LinearSpan>? algebra = hasOpenRoots ? new(() => LinearSpan.Of(powers.Select(p => p.Entries))) : null;
        UnivariatePolynomial slope = minimal.Derivative();
        var (weights, scales) = (new Scalar[roots.Length][], new Scalar[roots.Length]);
        foreach (var (index, root) in roots.Index())
        {
            // Roots with parameters stay in denominators. In Lagrange's form their sums cancel without the relations among them.
            Scalar[] others = [.. roots.Where((_, k) => k != index)];
            var (cofactor, scale) = hasOpenRoots
                ? (others.Select(x => new UnivariatePolynomial([-x, Scalar.One])).Aggregate((p, q) => p * q),
                    Scalar.Product(others.Select(x => (root - x).Inverse())))
                : (minimal.DivRem(new([-root, Scalar.One])).Quotient, Reciprocal(slope.At(root), known));
            (weights[index], scales[index]) = scale.Denominator.Count == 0
                ? ([.. cofactor.Coefficients.Select(w => w * scale)], Scalar.One)
                : ((Scalar[])[.. cofactor.Coefficients], scale);
        }

        foreach (var (sum, scale, root) in Matrix.Combinations(weights, powers).Zip(scales, roots))
        {
            Matrix projector = scale.Denominator.Count == 0 ? sum : sum.Map(x => x * scale);
            yield return new(projector, roots.Length == space.Rank ? 1 : RankOf(projector))
            {
                AsPolynomial = other =>
                    algebra?.Value.Express((other * space.Projector).Entries) is { } c ? new UnivariatePolynomial(c).At(root) : null,
            };
        }
    }

    /// <summary>1/m′(λ), with λ's square roots cleared from the denominator. The conjugates are m′ at other roots, so no pole is new.</summary>
    private static Scalar Reciprocal(Scalar x, HashSet<Variable> known)
    {
        if (x.Numerator.Count > 1 && x.Numerator.Variables.FirstOrDefault(v => v is Generator && !known.Contains(v)) is Radical { Degree: 2 } radical)
        {
            Term Flipped(Term t) => t.Monomial[radical].IsZero ? t : t with { Coefficient = -t.Coefficient };
            var conjugate = Scalar.Of(Polynomial.Of(x.Numerator.Terms.Select(Flipped)));
            if (!conjugate.IsZero)
            {
                return conjugate * Reciprocal(x * conjugate, known);
            }
        }

        return x.Inverse();
    }

    // The trace is an integer, so an enclosure at any point that excludes the other integers gives it.
    private static int RankOf(Matrix projector)
    {
        Scalar trace = projector.Trace();
        foreach (Point point in trace.Domain?.Samples ?? [Point.Empty])
        {
            if (Evaluator<BigInterval>.At(point, Precision.FirstBits).Enclose(trace).Re is { IsBounded: true } box
                && ((box.High - box.Low) >> (box.Bits - 2)).IsZero)
            {
                return (int)Math.Round(box.ToDouble());
            }
        }

        return Enumerable.Range(1, projector.Rows).First(rank => trace == rank);
    }

    /// <summary>The range of an orthogonal projector.</summary>
    private sealed record Subspace(Matrix Projector, int Rank)
    {
        /// <summary>
        /// The eigenvalue here of a polynomial in the matrix that gave this space, where a trace would leave roots in a denominator.
        /// </summary>
        public Func<Matrix, Scalar?>? AsPolynomial { get; init; }
    }
}
