using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Infinite;

/// <summary>
/// The region of a series Σ c(k) u^k, where u holds the variable: it converges absolutely for |u| below a limit, which the growth
/// of c(k) gives (Cauchy and Hadamard).
/// </summary>
internal sealed class PowerRegion
{
    private readonly ConstantField field;
    private readonly Expr term;
    private readonly SymbolExpr k;
    private readonly List<GeometricPart> parts;
    private readonly SignQuestions questions;
    private Scalar u = 0;

    // The limit of |c(k)|^(1/k); null if it is infinite.
    private Scalar? rate = 0;
    private List<Transseries> largest = [];
    private bool isSmooth = true;

    private PowerRegion(ConstantField field, Expr term, SymbolExpr k)
    {
        this.field = field;
        this.term = term;
        this.k = k;
        parts = GeometricPart.Of(field, term, k);
        questions = new SignQuestions(field);
    }

    /// <summary>The symbol in u that is taken as the variable.</summary>
    public SymbolExpr Variable { get; private set; } = null!;

    /// <summary>What the convergence inside takes for granted.</summary>
    public ImmutableArray<Expr> Provisos { get; private set; } = [];

    /// <summary>Whether the series diverges outside, and not only converges inside.</summary>
    public bool IsExact => rate is { IsZero: true } || largest.TrueForAll(series => !series.Terms.IsEmpty);

    public TestVerdict InsideVerdict { get; private set; } = TestVerdict.Unknown;

    /// <summary>Whether u has the variable below the line, as in a z-transform.</summary>
    public bool HasDivisor => Scalar.Of(u.Denominator) is { IsParametric: true, IsReal: true };

    public bool IsEntire => rate is { IsZero: true };

    public bool IsPoint => rate is null;

    public string Test =>
        TestNames.CallsForRoot(term, k) || largest.Count > 1 || !isSmooth ? "root test" : "ratio test";

    /// <summary>|u| below its limit, in the form in which it can be assumed; null if that is always or never so.</summary>
    public Expr? Inside =>
        rate is { IsZero: false }
            ? new RelationExpr(Expr.Abs(@field.Write(u)), Relation.Less, @field.Write(1 / rate))
            : null;

    /// <summary>−1 if the assumptions put u inside, 1 if outside, else null.</summary>
    public int? Side => rate is null || rate.IsZero ? null : UnitCircle.SideOf(@field, u * rate);

    /// <summary>The region of a term whose parts share one ratio that holds parameters; null for any other.</summary>
    public static PowerRegion? Of(ConstantField field, Expr term, SymbolExpr k, SymbolExpr? variable = null) =>
        NoResultException.Attempt(() =>
            new PowerRegion(field, term, k) is var region && region.Measure(variable) ? region : null
        );

    /// <summary>The same condition as <see cref="Inside"/> as a textbook has it, such as |z| &gt; |a|.</summary>
    public Expr? ShownInside()
    {
        if (Inside is null)
        {
            return null;
        }

        if (Disc() is var (centre, radius) && !radius.Symbols().Any())
        {
            return new RelationExpr(Expr.Abs(Variable - centre), Relation.Less, radius);
        }

        var top = Scalar.Of(u.Numerator);
        var bottom = Scalar.Of(u.Denominator);
        return HasDivisor ? new RelationExpr(Size(bottom), Relation.Greater, Size(top * rate!)) : Inside;
    }

    /// <summary>The centre and the radius, if u is a constant times a power of x − p.</summary>
    public (Expr Centre, Expr Radius)? Disc()
    {
        if (
            TermShape.Polynomial(field, field.Write(u), Variable) is not { Degree: > 0 } power
            || power.Radical() is not { Degree: 1 } line
        )
        {
            return null;
        }

        var centre = field.Write(-line[0]);
        if (rate is null || rate.IsZero)
        {
            return (centre, rate is null ? 0 : ConstantExpr.Infinity);
        }

        var size = (rate * power.Leading).Inverse();
        var root = new Rational(1, power.Degree);
        return (
            centre,
            size.IsParametric
                ? Size(size).Pow(Expr.Number(root))
                : field.Write(field.Power(field.Call("abs", size), root))
        );
    }

    /// <summary>Polynomials in the parameters that are not 0 inside, since each ratio lies within the unit circle there.</summary>
    public IEnumerable<Scalar> Margins()
    {
        foreach (var (ratio, amplitude) in parts)
        {
            if (
                TermExpander.TryExpand(questions, amplitude, k) is { Series.IsZero: false } own
                && TestNames.RateOf(questions, own.Series.Size) is { } growth
            )
            {
                var inner = ratio * growth;
                var mirror = inner.Conjugate() ?? inner;
                yield return (1 - inner) * (1 - mirror);
                yield return (1 + inner) * (1 + mirror);
                yield return 2 - inner - mirror;
                yield return 2 + inner + mirror;
            }
        }
    }

    /// <summary>The limit that the test finds, as words and formulas.</summary>
    public object[] Finding()
    {
        var a = new IndexedExpr("a", k);
        var quantity = Test == "root test" ? Expr.Abs(a).Pow(1 / k) : Expr.Abs(new IndexedExpr("a", k + 1) / a);
        if (rate is null)
        {
            return ["for its terms", a, ",", quantity, "is unbounded unless", RelationExpr.Equal(field.Write(u), 0)];
        }

        var verb =
            Test == "ratio test" || IsEntire ? "tends to"
            : IsExact ? "has the upper limit"
            : "has an upper limit of at most";
        return ["for its terms", a, ",", quantity, verb, Size(u * rate)];
    }

    /// <summary>The fate at every value of the variable, or of u if that cannot be solved for.</summary>
    public List<ConvergenceCase> Cases()
    {
        var inside = InsideVerdict;
        if (IsEntire)
        {
            return [new([], inside)];
        }

        foreach (var series in largest.Where(series => !series.Terms.IsEmpty))
        {
            questions.RequireNonZero(series.Terms[0].Weight);
        }

        var function = RationalReader.TryRead(field, field.Write(u), Variable);
        var zeros = questions.NonZero.ConvertAll(value => TermShape.Polynomial(field, field.Write(value), Variable));
        var points = function is null || rate is { IsParametric: true } ? null : CriticalPoints(function, zeros);
        if (points is not null)
        {
            // The variable's own values at which the terms shrink are among the points.
            var solved = questions.NonZero.Where((_, place) => zeros[place] is { IsParametric: false }).ToList();
            questions.NonZero.RemoveAll(solved.Contains);
        }

        var outside = IsExact
            ? inside with
            {
                Fate = SeriesFate.Diverges,
                Provisos = questions.Provisos,
            }
            : TestVerdict.Unknown;
        return points is null ? InTermsOfRatio(inside, outside) : InTermsOfVariable(function!, points, inside, outside);
    }

    /// <summary>x − a rather than a − x.</summary>
    private Scalar Forwards(Scalar value) =>
        RationalReader.TryRead(field, field.Write(value), Variable) is { AsConstant: null } function
        && field.WeakSign(function.Numerator.Leading) < 0
            ? -value
            : value;

    private Expr Size(Scalar value)
    {
        var factors = SignQuestions
            .ParametricFactors(value)
            .ConvertAll(part => (Factor: Forwards(part.Factor), part.Multiplicity));
        if (factors.Exists(part => !part.Factor.IsReal))
        {
            return Expr.Abs(field.Write(value));
        }

        var constant = value / Scalar.Product(factors.Select(part => part.Factor.Pow(part.Multiplicity)));
        var sizes = factors.Select(part =>
            (part.Multiplicity % 2 == 0 && part.Factor.IsReal) || field.WeakSign(part.Factor) > 0
                ? field.Write(part.Factor).Pow(part.Multiplicity)
                : Expr.Abs(field.Write(part.Factor)).Pow(part.Multiplicity)
        );
        return QuotientLayout.DivisorsLast(Expr.Product([field.Write(field.Call("abs", constant)), .. sizes]));
    }

    private bool Measure(SymbolExpr? variable)
    {
        List<(Scalar Scale, Expr Amplitude)> scaled = [];
        foreach (var (ratio, amplitude) in parts)
        {
            if (GeometricPart.Modulus(field, ratio) is not { IsParametric: true } modulus)
            {
                return false;
            }

            // The factors of sin x, as a polynomial in exp(ix), are not real.
            var factors = SignQuestions.ParametricFactors(modulus);
            var own = factors.TrueForAll(part => part.Factor.IsReal)
                ? Scalar.Product(factors.Select(part => part.Factor.Pow(part.Multiplicity)))
                : modulus;
            if (!u.IsZero && own != u)
            {
                return false;
            }

            u = own;
            scaled.Add((field.Call("abs", modulus / own), amplitude));
        }

        // An exponential has a sign, so the tests for numbers compare its exponent with 0.
        var symbols = field.Write(u).Symbols().ToList();
        if (
            u.IsZero
            || field.Exponentials.Separate(u) is ({ IsParametric: false }, _)
            || (variable is not null && !symbols.Contains(variable))
        )
        {
            return false;
        }

        Variable = variable
            ?? symbols.Find(symbol => symbol.Name == "x")
            ?? symbols.Find(symbol => symbol.Name is "z" or "t")
            ?? symbols[0];
        List<(Expr Amplitude, Transseries Series)> expansions = [];
        foreach (var (scale, amplitude) in scaled)
        {
            if (TermExpander.TryExpand(questions, amplitude, k) is not { } expansion || !Include(scale, expansion))
            {
                return false;
            }

            expansions.Add((amplitude, expansion.Series));
        }

        expansions.RemoveAll(part => part.Series.IsZero);
        Provisos = questions.Provisos;
        InsideVerdict = new(SeriesFate.ConvergesAbsolutely, Test, [.. Finding()])
        {
            Provisos = Provisos,
            Check = () => expansions.TrueForAll(part => GrowthCheck.Confirms(field, part.Amplitude, k, part.Series)),
        };
        return rate is not null || IsExact;
    }

    private bool Include(Scalar scale, TermExpansion expansion)
    {
        if (expansion.Series.IsZero)
        {
            return true;
        }

        var own = TestNames.RateOf(questions, expansion.Series.Size) is { } growth ? growth * scale : null;
        if (own is not null && field.Write(own).DependsOn(Variable))
        {
            return false;
        }

        var order =
            own is null || rate is null ? (rate is null ? 0 : 1) - (own is null ? 0 : 1) : questions.Sign(own - rate);
        if (order > 0)
        {
            rate = own;
            largest = [];
        }

        if (order >= 0)
        {
            largest.Add(expansion.Series);
            isSmooth &= expansion.IsSmooth && !expansion.Series.Terms.IsEmpty;
        }

        return true;
    }

    private List<Scalar>? CriticalPoints(RationalFunction function, List<Poly?> zeros)
    {
        var (top, bottom) = (function.Numerator, function.Denominator);
        Poly[] ends = rate is null ? [top] : [(top * rate) - bottom, (top * rate) + bottom];
        return top.IsParametric || bottom.IsParametric
            ? null
            : ConvergenceCase.RealRoots(
                field,
                [.. ends, bottom, .. zeros.OfType<Poly>().Where(zero => !zero.IsParametric)]
            );
    }

    private List<ConvergenceCase> InTermsOfVariable(
        RationalFunction function,
        List<Scalar> points,
        TestVerdict inside,
        TestVerdict outside
    )
    {
        bool IsInside(Scalar x) =>
            function.Evaluate(x) is { } value
            && (rate is null ? value.IsZero : UnitCircle.SideOf(field, value * rate) < 0);
        var free = field.Assumptions.RemoveAll(assumption =>
            assumption.DependsOn(Variable) && assumption.Symbols().Count() == 1
        );
        var cells = ValueRange.Cells(new(Variable, null, null), points.Select(field.Write));
        List<ConvergenceCase> cases = [];
        foreach (var (place, cell) in cells.Index())
        {
            var next = place / 2;
            if (cell.IsPoint)
            {
                cases.AddRange(
                    IsInside(points[next]) ? [new([cell], inside)] : ConvergenceCase.Within(cell, term, k, free)
                );
                continue;
            }

            var left = next > 0 ? points[next - 1] : points.FirstOrDefault(Scalar.Zero) - 2;
            var right = next < points.Count ? points[next] : left + 2;
            cases.Add(new([cell], IsInside((left + right) / 2) ? inside : outside));
        }

        return cases;
    }

    private List<ConvergenceCase> InTermsOfRatio(TestVerdict inside, TestVerdict outside)
    {
        Scalar[] ends = rate is null ? [0] : [-1 / rate, 1 / rate];
        var line = TermShape.Linear(field, field.Write(u), Variable);
        var slope = line is null ? null : field.WeakSign(line[1]);
        ends = slope < 0 ? [.. ends.Reverse()] : ends;
        var cells = slope is null
            ? ValueRange.Cells(new(field.Write(u), null, null), ends.Select(field.Write))
            : ValueRange.Cells(new(Variable, null, null), ends.Select(end => field.Write((end - line![0]) / line[1])));
        List<ConvergenceCase> cases = [];
        foreach (var (place, cell) in cells.Index())
        {
            if (!cell.IsPoint || rate is null)
            {
                cases.Add(new([cell], place == cells.Count / 2 ? inside : outside));
                continue;
            }

            var atEnd = Expr.Sum(
                parts.Select(part => field.Write(part.Ratio / u * ends[place / 2]).Pow(k) * part.Amplitude)
            );
            cases.AddRange(
                ConvergenceCase
                    .Of(atEnd, k, field.Assumptions)
                    .Select(own => own with { Ranges = [cell, .. own.Ranges] })
            );
        }

        return cases;
    }
}
