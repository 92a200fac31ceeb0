using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Extraction;
using Fps.Local;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>The powers (z − p)^n for all integers n, in an annulus.</summary>
internal sealed class LaurentBasis(LaurentProblem problem, SymbolExpr index) : IBasis
{
    private const int MaxCheckedIndex = 500;
    private const int MaxPointsNamed = 6;

    private bool? isSmooth;

    public LaurentProblem Problem => problem;

    public ConstantField Field => problem.Field;

    public SymbolExpr Variable => problem.Variable;

    public SymbolExpr Index => index;

    public int? FirstIndex => null;

    public int? Start =>
        problem is { IsAtInfinity: false, Surrounded: { IsMeromorphic: true } point } ? -point.Order : null;

    public bool HasTwoSums => true;

    public Step Definition =>
        field ??= new("definition", Define) { Evidence = RestsOnNumbers ? Evidence.Derived : Evidence.Proved };

    public IEnumerable<IMethod> Methods =>
        [
            new Method(() =>
                new LaurentFormulas(problem).Of(problem.Branch) is { } formula
                    ? BesselGenerating.ByParity(formula)
                    : null
            ),
        ];

    public Reference Reference => field ??= ChooseReference();

    /// <summary>Whether the function as it is written is analytic on the circle of integration, as far as the rule shows.</summary>
    public bool IsSmoothOnCircle => isSmooth ??= problem.Contour.Settles(problem.Clearance);

    /// <summary>That a branch closes up, and that a root without a radical form lies on a rim, is seen in balls alone.</summary>
    private bool RestsOnNumbers =>
        problem.IsMultivalued
        || problem
            .Whole.Candidates.Points.SelectMany(point => point.Generators)
            .Any(root => Field.Tower.Roots.FamilyOf(root) is not null);

    public Expr Function(Expr n) => (Variable - problem.Center).Pow(LinearForms.Collect(n));

    public Expr Term(Scalar coefficient, int n) => Times(Field.Write(coefficient), n);

    public Expr Times(Expr coefficient, int n) =>
        n == 0 ? coefficient : QuotientLayout.DivisorsLast(coefficient * Function(n));

    /// <summary>A two-sided series may be differentiated term by term, so the recurrence holds at every integer.</summary>
    public Derived<LinearRecurrence>? FindRecurrence()
    {
        var functions = new LocalFunctions(Field, problem.Local);
        if (
            (problem.IsMultivalued && !new AnnulusBranch(Field, problem.Local, problem.Split).Covers(problem.Moved))
            || functions.Read(problem.Branch) is null
        )
        {
            return null;
        }

        var recurrence = new LinearRecurrence(functions.Equation(problem.Branch).Recurrence(0), Formula.Zero);
        void Write(IStepPage page) =>
            new ExtractionSteps(functions).ShowRecurrence(page, problem.Branch, Scale.One, recurrence, Function(index));
        return new(recurrence, new Step("equation to recurrence", Write) { Evidence = Evidence.Proved });
    }

    /// <summary>Cauchy's integral over a circle with a short rational radius.</summary>
    public Expr Integral(int n)
    {
        var t = SymbolExpr.Fresh([problem.Function, Variable, index, problem.Center], "t", "theta");
        var radius = CircleRadius();
        var wave = Expr.Call("exp", ConstantExpr.I * t);
        var integrand =
            problem.Branch.Replace(problem.Local, radius * wave)
            * (n == 0 ? 1 : Expr.Call("exp", -n * ConstantExpr.I * t));
        return radius.Pow(-n)
            * new BinderExpr(Binder.Integral, [integrand, t, 0, 2 * ConstantExpr.Pi])
            / (2 * ConstantExpr.Pi);
    }

    private Expr CircleRadius() =>
        problem.Region switch
        {
            { IsPunctured: true, IsUnbounded: true } => 1,
            { IsUnbounded: true } region => region.Inner + 1,
            { } region => (region.Inner + region.Outer) / 2,
            _ => throw new NoResultException(
                "Fps cannot locate the singularities of this function, so it has no circle to integrate over."
            ),
        };

    /// <summary>Where a cut or an unknown singularity may meet the circle, the local series has to serve.</summary>
    private Reference ChooseReference()
    {
        if ((problem.Region is null || (problem.IsMultivalued && !IsSmoothOnCircle)) && problem.ClearEnd is { } point)
        {
            var local = SingularPoint.Of(Field, problem.Branch, problem.Local, point.Place);
            return Reference.OfExact(
                "exact arithmetic on truncated series",
                n => local[point.Place is null ? -n : n],
                reach: 128,
                []
            );
        }

        return new("numerical integration over a circle", problem.Contour.Enclose)
        {
            Reach = MaxCheckedIndex,
            ShownBits = 80,
            MostBits = 600,
        };
    }

    private void Define(IStepPage page)
    {
        var f = new DerivativeExpr("f", 0, Variable);
        var sum = new BinderExpr(
            Binder.Sum,
            [new IndexedExpr("c", index) * Function(index), index, -ConstantExpr.Infinity, ConstantExpr.Infinity]
        );
        var paragraph = page.Next(
                "A function that is analytic in an annulus has just one series of this form there, so any way to it will do:"
            )
            .Show(RelationExpr.Equal(f, sum));
        var isInside = problem
            .Whole.Singularities.Where(point => point.Kind != PointKind.Unknown)
            .Take(MaxPointsNamed)
            .ToLookup(point => problem.IsInside(point.Place!));
        foreach (var side in isInside)
        {
            paragraph.Say([
                side.Key ? "The annulus surrounds singularities at" : "Beyond the annulus lie singularities at",
                .. side.Select(point => problem.Named(point.Place)),
                ".",
            ]);
        }

        if (problem.Local != Variable)
        {
            page.Next("Put", RelationExpr.Equal(problem.Local, Variable - problem.Center), ":")
                .Show(RelationExpr.Equal(f, problem.Moved));
        }

        if (problem.Branch != problem.Moved)
        {
            page.Next("Write each logarithm and root in factors that have no cut in the annulus:")
                .Show(RelationExpr.Equal(f, problem.Branch));
        }
    }
}
