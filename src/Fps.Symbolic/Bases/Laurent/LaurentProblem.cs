using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>A function in an annulus, moved to w = z − p and proved analytic there.</summary>
internal sealed class LaurentProblem
{
    private readonly Dictionary<Expr, ComplexFunction> parts = [];
    private readonly List<double> radii = [];
    private readonly Annulus? given;

    /// <summary>With no region, the annulus is the largest next to the point, which may be inf.</summary>
    /// <exception cref="InvalidInputException">The function has no Laurent series there.</exception>
    public LaurentProblem(ConstantField field, Expr function, SymbolExpr variable, Expr point, Annulus? region)
    {
        Budget.Stage = "finding the singularities";
        Field = field;
        Function = function;
        Variable = variable;
        given = region;
        IsAtInfinity = point == ConstantExpr.Infinity;
        Center = IsAtInfinity ? 0 : point;
        Local = Center.Equals(0) ? variable : SymbolExpr.Fresh([function, point, variable], "w", "u");
        Moved = Move(function);
        if (region is not null)
        {
            radii.AddRange(
                new[] { region.Inner, region.Outer }
                    .Select(radius => Annulus.Size(field, radius))
                    .Where(size => size > 0 && double.IsFinite(size))
            );
        }

        Whole = Part(Moved);
        Region = region is null ? Nearest() : Cleared(region);
        (Radius, Clearance) = Circle();
        Branch = ChooseBranch();
        Contour = new(field.AtSample(Branch, Local), Local, Radius);
    }

    public ConstantField Field { get; }

    public Expr Function { get; }

    public SymbolExpr Variable { get; }

    public Expr Center { get; }

    public bool IsAtInfinity { get; }

    /// <summary>w, or the variable itself if the center is 0.</summary>
    public SymbolExpr Local { get; }

    /// <summary>The function in w.</summary>
    public Expr Moved { get; }

    /// <summary>The function in w, with logarithms and roots whose cuts miss the annulus.</summary>
    public Expr Branch { get; }

    public ComplexFunction Whole { get; }

    /// <summary>The annulus; null for a neighbourhood of the point whose size Fps does not know.</summary>
    public Annulus? Region { get; }

    public bool IsRegionGiven => given is not null;

    /// <summary>The radius of a circle in the annulus, at the sample values of the parameters.</summary>
    public double Radius { get; }

    /// <summary>The factor by which that circle misses the nearest singularity.</summary>
    public double Clearance { get; }

    public ContourIntegral Contour { get; }

    public bool IsMultivalued => Moved.Has(node => SingularSet.IsMultivalued(node, Local));

    /// <summary>The point that the annulus surrounds with nothing between; null if there is none.</summary>
    public SingularPoint? Surrounded =>
        IsAtInfinity ? Whole.Infinity
        : given is null or { IsPunctured: true } ? Whole.At(0)
        : null;

    /// <summary>The center or infinity, if the function is meromorphic there and no other singularity lies on the way to it.</summary>
    public SingularPoint? ClearEnd
    {
        get
        {
            if (Surrounded is { } point)
            {
                return point.IsMeromorphic ? point : null;
            }

            var isInside = Whole
                .Singularities.Where(other => !other.Place!.IsZero)
                .ToLookup(other => IsInside(other.Place!));
            if (!isInside.Contains(true) && Whole.At(0).IsMeromorphic)
            {
                return Whole.At(0);
            }

            return !isInside.Contains(false) && Whole.Infinity.IsMeromorphic ? Whole.Infinity : null;
        }
    }

    public ComplexFunction Part(Expr part) =>
        parts.TryGetValue(part, out var known) ? known : parts[part] = new(Field, part, Local, radii);

    /// <summary>Whether a value of w lies in the hole of the annulus, its rim included.</summary>
    public bool IsInside(Scalar place)
    {
        if (place.IsZero || given is null or { IsPunctured: true })
        {
            return place.IsZero || (IsAtInfinity && given is null);
        }

        return SideOf(place, given) < 0;
    }

    /// <summary>The monic factors of a polynomial whose roots lie in the hole, and the others.</summary>
    public (List<Poly> Inside, List<Poly> Outside) Split(Poly polynomial)
    {
        List<Poly> inside = [];
        List<Poly> outside = [];
        foreach (var (factor, multiplicity) in polynomial.Degree < 1 ? [] : PolyFactoring.Factor(polynomial))
        {
            var roots = given is null or { IsPunctured: true }
                ? [factor[0].IsZero ? 0 : 1]
                : Field.Tower.Roots.OfIrreducible(factor);
            var isInside = roots.ToLookup(IsInside);
            if (isInside.Count == 1)
            {
                (isInside.Contains(true) ? inside : outside).AddRange(Enumerable.Repeat(factor.Monic(), multiplicity));
                continue;
            }

            inside.AddRange(isInside[true].SelectMany(root => Enumerable.Repeat(Poly.X - root, multiplicity)));
            outside.AddRange(isInside[false].SelectMany(root => Enumerable.Repeat(Poly.X - root, multiplicity)));
        }

        return (inside, outside);
    }

    /// <summary>The equation z = … for a value of w; null stands for infinity.</summary>
    public Expr Named(Scalar? place) =>
        RelationExpr.Equal(Variable, place is null ? ConstantExpr.Infinity : Field.Write(Field.Read(Center) + place));

    /// <summary>The same for a message.</summary>
    public string InWords(Scalar? place) => $"{Variable} = {Named(place).Children[1]}";

    /// <summary>The words that limit a statement about the function's singularities.</summary>
    public string Generally =>
        Function.Symbols().Concat(Center.Symbols()).Any(symbol => symbol != Variable)
            ? ", for general values of the parameters"
            : "";

    /// <summary>Rational parts are written anew, so that 1/(z + 2) at −2 becomes 1/w.</summary>
    private Expr Move(Expr part)
    {
        if (Local == Variable || !part.DependsOn(Variable))
        {
            return part;
        }

        var shifted = part.Replace(Variable, Center + Local);
        return part is SumExpr or SymbolExpr && RationalReader.TryRead(Field, shifted, Local) is { } rational
                ? Field.Writer.Write(rational, Local)
            : part is BinderExpr ? shifted
            : part.Map(Move);
    }

    /// <summary>−1 for the hole, 0 for the annulus without its rims, 1 beyond.</summary>
    private int SideOf(Scalar place, Annulus region)
    {
        var modulus = Whole.Modulus(place);
        int? Gap(Expr radius) =>
            NoResultException.Attempt<object>(() => Annulus.Compare(Field, modulus, radius)) as int?;
        if (place.IsZero || (!region.IsPunctured && (Holds(region.Inner, "max") || Gap(region.Inner) <= 0)))
        {
            return -1;
        }

        if (Holds(region.Outer, "min") || Annulus.Compare(Field, modulus, region.Outer) >= 0)
        {
            return 1;
        }

        return region.IsPunctured || Annulus.Compare(Field, modulus, region.Inner) > 0 ? 0 : -1;

        bool Holds(Expr radius, string extreme) =>
            radius is CallExpr call && call.Name == extreme && call.Children.Contains(modulus);
    }

    private Annulus Cleared(Annulus region)
    {
        foreach (var place in Whole.Candidates.Points)
        {
            var side = SideOf(place, region);
            var rim = side < 0 ? region.Inner : region.Outer;
            var isOnRim =
                (side < 0 ? region.HoldsInner : region.HoldsOuter)
                && (
                    place.IsZero
                        ? region.IsPunctured
                        : !rim.Equals(0) && Annulus.Compare(Field, Whole.Modulus(place), rim) == 0
                );
            if ((side != 0 && !isOnRim) || Whole.At(place) is not { Kind: not PointKind.Regular } point)
            {
                continue;
            }

            var where = $"{InWords(place)}, which lies in {region.Describe(Variable)}";
            var hint = place.IsZero ? $" Write 0 < {Expr.Call("abs", Variable - Center)} to leave it out." : "";
            throw point.Kind == PointKind.Unknown
                ? new NoResultException($"Fps cannot tell whether the function is analytic at {where}.")
                : AnnulusReader.Refusal(
                    $"The function has {point.Name} at {where}{Generally}, so it has no series there.{hint}"
                );
        }

        if (Whole.Candidates.Unlisted is { } part)
        {
            throw new NoResultException(
                $"Fps cannot locate the singularities that {part.Replace(Local, Variable - Center)} brings, so it cannot tell whether the annulus is free of them."
            );
        }

        if (
            Whole.Candidates.Clusters.Exists(cluster =>
                cluster.Limit is null ? region.IsUnbounded : cluster.Limit.IsZero && region.IsPunctured
            )
        )
        {
            throw new NoResultException(
                "Fps cannot tell whether all of infinitely many singularities in the annulus are removable."
            );
        }

        if (region.IsPunctured)
        {
            RequireIsolated(Whole.At(0));
        }

        return region;
    }

    private void RequireIsolated(SingularPoint point)
    {
        if (point.Kind is PointKind.Branch or PointKind.NotIsolated)
        {
            var hint =
                point.Kind == PointKind.Branch && point.Local?.Scales.All(scale => scale.Growth.IsZero) == true
                    ? " 'series' gives its expansion with roots or logarithms."
                    : "";
            throw new InvalidInputException(
                $"The function has {point.Name} at {InWords(point.Place)}{Generally}, so it has no Laurent series around that point.{hint}"
            );
        }

        if (point.Kind == PointKind.Unknown)
        {
            throw new NoResultException(
                $"Fps cannot tell what kind of point {InWords(point.Place)} is for this function."
            );
        }
    }

    private Annulus? Nearest()
    {
        RequireIsolated(Surrounded!);
        if (Whole.Candidates.Unlisted is not null)
        {
            return null;
        }

        // With parameters, the order at their sample values holds only among points whose quotient is a number.
        List<Scalar> extremes = [];
        foreach (
            var place in (IsAtInfinity ? Whole.Candidates.Points.Reverse() : Whole.Candidates.Points).Where(place =>
                !place.IsZero
            )
        )
        {
            if (extremes.TrueForAll(other => (place / other).IsParametric) && Whole.At(place).Kind != PointKind.Regular)
            {
                extremes.Add(place);
            }
        }

        if (extremes.Count == 0)
        {
            return Whole.Candidates.Clusters.Count > 0 ? null : new(Center, 0, ConstantExpr.Infinity);
        }

        List<Expr> moduli = [.. extremes.Select(Whole.Modulus).Distinct()];
        var radius = moduli is [var only] ? only : Expr.Call(IsAtInfinity ? "max" : "min", [.. moduli]);
        return IsAtInfinity ? new(Center, radius, ConstantExpr.Infinity) : new(Center, 0, radius);
    }

    /// <summary>The circle keeps as far from the singularities as it can, even where that takes it out of a narrow annulus.</summary>
    private (double Radius, double Clearance) Circle()
    {
        const double Small = 1.0 / 64;
        var isInside = Whole.Candidates.Points.ToLookup(IsInside);
        double? Rim(IEnumerable<Scalar> places) =>
            places.FirstOrDefault(place => Whole.At(place).Kind != PointKind.Regular)?.ToComplex().Magnitude;
        var inner = Rim(isInside[true].Reverse()) ?? 0;
        var outer = Rim(isInside[false]) ?? double.PositiveInfinity;
        if (Region is null)
        {
            return (IsAtInfinity ? Math.Max(inner, 1) / Small : Math.Min(outer, 1) * Small, 2);
        }

        var radius = ContourIntegral.Between(inner, outer);
        return (radius, Math.Min(radius / inner, outer / radius));
    }

    private Expr ChooseBranch()
    {
        var branch = new AnnulusBranch(Field, Local, Split);
        if (!IsMultivalued || !branch.Covers(Moved))
        {
            return Moved;
        }

        if (branch.Rewrite(Moved, Radius) is { } rewritten)
        {
            return rewritten;
        }

        var culprit = Whole.Singularities.FirstOrDefault(point => !point.IsMeromorphic && IsInside(point.Place!));
        var cause = culprit is null ? "A branch cut" : $"The branch cut from {InWords(culprit.Place)}";
        throw new InvalidInputException(
            $"{cause} crosses the annulus{Generally}: the function does not come back to its value around it, so it has no Laurent series there."
        );
    }
}
