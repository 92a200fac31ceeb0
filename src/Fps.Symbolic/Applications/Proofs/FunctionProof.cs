using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Two functions are equal if they satisfy one linear differential equation and their series begin alike.</summary>
internal sealed class FunctionProof(Identity identity, SymbolExpr variable)
{
    private const int Bits = 128;
    private const int MaxTerms = 200;

    private static readonly Rational[] Anchors = [0, 1, Rational.Half, 2, -1, new(-1, 2), 3, -2];
    private static readonly Rational[] Probes = [1, Rational.Half, 2, new(1, 3), new(7, 2), new(1, 10), 5, 10];

    private ConstantField Field => identity.Field;

    private Expr Difference => identity.Left - identity.Right;

    /// <summary>x, t or z if one occurs, else the first symbol; null if there is none.</summary>
    public static SymbolExpr? VariableOf(Expr formula)
    {
        var symbols = formula.Symbols().ToList();
        return "xtz".Select(name => new SymbolExpr(name.ToString())).FirstOrDefault(symbols.Contains)
            ?? symbols.FirstOrDefault();
    }

    public static object[] LocalScope(Expr point) =>
        [
            "It holds on every interval that contains or begins at",
            point,
            "and inside which both sides are analytic. Fps says nothing of the rest.",
        ];

    public Finding Decide()
    {
        if (Counterexample() is { } refuted)
        {
            return refuted;
        }

        var isAnalytic = !Difference.Has(node =>
            node is PiecewiseExpr || (node is CallExpr call && SingularitiesOf(call) is { IsEverywhere: true })
        );
        var isMeromorphic = isAnalytic && !Difference.Has(HasCut);
        var byEquation = Anchors
            .Where(point => isAnalytic && (isMeromorphic || IsAdmitted(point)))
            .Select(point => NoResultException.Attempt(() => AtPoint(point, isMeromorphic)))
            .FirstOrDefault(found => found is not null);
        if (byEquation is { Near: null } or { Verdict: ProofVerdict.Refuted })
        {
            return byEquation;
        }

        return ByArithmetic()
            ?? byEquation
            ?? Finding.Undecided(
                "It finds no linear differential equation with exact initial values for the sides, and no counterexample."
            );
    }

    private Singularities? SingularitiesOf(CallExpr call) =>
        call.DependsOn(variable) ? KnownFunctions.Of(call).Singularities(call.Children) : null;

    private bool HasCut(Expr node) =>
        node switch
        {
            CallExpr call => SingularitiesOf(call) is { Cuts.IsEmpty: false },
            PowerExpr power => power.Base.DependsOn(variable)
                && power.Exponent is not NumberExpr { Value.IsInteger: true },
            BinderExpr => node.DependsOn(variable) && !IndexChoice.IsFiniteBinder(node),
            _ => false,
        };

    private bool IsAdmitted(Rational point) =>
        identity.Assumptions.All(condition =>
            NoResultException.Attempt(() =>
                new Substitution(variable, Expr.Number(point)).Into(Field.AtSample(condition, variable))
            )
                is { } put
            && WrittenConditions.Holds(put)
        );

    /// <summary>A point at which both sides are real, unless i is written in them, and differ. Each number of the input suggests one.</summary>
    private Finding? Counterexample()
    {
        var numbers = new ListExpr([Difference, .. identity.Assumptions])
            .Nodes()
            .OfType<NumberExpr>()
            .Select(number => number.Value.Abs())
            .Where(size => size < 1_000_000)
            .Distinct()
            .Take(Probes.Length);
        var points = Probes
            .Concat(numbers.SelectMany(size => new[] { size + Rational.Half, size * new Rational(9, 10) }))
            .SelectMany(size => new[] { size, -size });
        var isComplex = Difference.Has(ConstantExpr.I.Equals);
        return points
            .Distinct()
            .Where(IsAdmitted)
            .Select(point => NoResultException.Attempt(() => RefutedAt(point, isComplex)))
            .FirstOrDefault(found => found is not null);
    }

    private Finding? RefutedAt(Rational point, bool isComplex)
    {
        Dictionary<string, ComplexBall> place = new() { [variable.Name] = ComplexBall.From(point, Bits) };
        var left = BallEvaluator.Evaluate(Field.AtSample(identity.Left, variable), place, Bits);
        var right = BallEvaluator.Evaluate(Field.AtSample(identity.Right, variable), place, Bits);
        if (
            left.IsFinite
            && right.IsFinite
            && (isComplex || (left.Im.ContainsZero && right.Im.ContainsZero))
            && !(left - right).ContainsZero
        )
        {
            var at = new Substitution(variable, Expr.Number(point));
            return Finding.Refuted(
                identity,
                RelationExpr.Equal(variable, Expr.Number(point)),
                at.Into(identity.Left),
                at.Into(identity.Right)
            );
        }

        return null;
    }

    private Finding? ByArithmetic()
    {
        var ranges = identity.Assumptions.Where(condition =>
            condition
                is RelationExpr
                {
                    Relation: Relation.Less or Relation.Greater or Relation.LessOrEqual or Relation.GreaterOrEqual
                }
        );
        bool AreSame(IEnumerable<Expr> given) =>
            ClosedFormProof.AreSame(identity with { Field = new ConstantField(given) }, identity.Left, identity.Right);
        bool IsSameBySigns() =>
            !identity.Assumptions.Any(condition => condition.DependsOn(variable))
            && AreSame(ranges.Append(new RelationExpr(variable, Relation.Greater, 0)))
            && AreSame(ranges.Append(new RelationExpr(variable, Relation.Less, 0)))
            && IndexedValue.At(Field, Difference, variable, 0) is null or { IsZero: true };
        if (!AreSame(ranges) && !IsSameBySigns())
        {
            return null;
        }

        var step = new Step("simplification", page =>
            page.Next(
                "Written in exponentials, logarithms and roots, the two sides are the same after exact arithmetic, for either sign of the variable."
            )
        )
        {
            Evidence = Evidence.Proved,
        };
        return new(ProofVerdict.Proved, identity.Statement(identity.Assumptions, Everywhere()), step)
        {
            Conditions = identity.Assumptions,
        };
    }

    private object[] Everywhere() =>
        [
            identity.Symbols.Count > 1
                ? "It holds wherever both sides are defined and continuous."
                : "It holds wherever both sides are defined.",
        ];

    /// <summary>The first term of a series solution has a root of the indicial polynomial as its exponent.</summary>
    private Finding? AtPoint(Rational point, bool isMeromorphic)
    {
        var ofLeft = OrdinaryEquation.Of(Field, identity.Left, variable, point);
        var ofRight = OrdinaryEquation.Of(Field, identity.Right, variable, point);
        var isShared = ofLeft.SequenceEqual(ofRight);
        var equation = isShared ? ofLeft : OrdinaryEquation.Of(Field, Difference, variable, point);
        var roots = RationalRoots.Integers(Indicial(equation, point));
        var end = roots.Count == 0 ? 0 : roots[^1] + 1;
        if (end > MaxTerms)
        {
            return null;
        }

        var left = SeriesExpander.At(Field, identity.Left, variable, point, 1, Math.Max(end, 1));
        var right = SeriesExpander.At(Field, identity.Right, variable, point, 1, Math.Max(end, 1));
        var offset = variable - Expr.Number(point);
        foreach (var power in roots.Where(power => Finding.AreEqual(left[power], right[power]) != true))
        {
            if (
                Finding.AreEqual(left[power], right[power]) is null
                || !(isMeromorphic || IsAdmitted(point + new Rational(1, 1000)))
            )
            {
                return null;
            }

            var summary = new Presentation.Page()
                .Say(
                    "The identity is false. In the series at",
                    RelationExpr.Equal(variable, Expr.Number(point)),
                    ", the coefficients of",
                    offset.Pow(power),
                    "differ:"
                )
                .Show("left side:", Field.Write(left[power]))
                .Show("right side:", Field.Write(right[power]));
            return new(
                ProofVerdict.Refuted,
                summary,
                new Step("series", page => page.Next("Expand both sides.").Append(summary))
                {
                    Evidence = Evidence.Proved,
                }
            );
        }

        var anchor = RelationExpr.Equal(variable, Expr.Number(point));
        void Tell(IStepPage page)
        {
            if (equation.Length == 1)
            {
                page.Next(
                    "Written in the same basic functions, with rational functions as coefficients, the two sides are the same."
                );
                return;
            }

            page.Next(
                    isShared
                        ? "Both sides satisfy the differential equation"
                        : "The difference of the sides satisfies the differential equation"
                )
                .Show(
                    DerivativeExpr.Equation(
                        SymbolExpr.Fresh([Difference], "y", "f", "g").Name,
                        variable,
                        equation.Select(p => Field.Writer.Write(p, variable)),
                        0
                    )
                );
            if (roots.Count > 0)
            {
                var paragraph = page.Next(
                    "At",
                    anchor,
                    ", a series that solves it and is not 0 must begin with one of the powers below. The series of the two sides have the same coefficient of each:"
                );
                roots
                    .ToList()
                    .ForEach(power =>
                        paragraph.Show(
                            "both have",
                            Field.Write(left[power]),
                            "as the coefficient of",
                            new PowerExpr(offset, power)
                        )
                    );
            }

            page.Next(
                "So the series of the difference at",
                anchor,
                "is 0, and the identity follows by analytic continuation."
            );
        }

        var step = new Step("differential equation", Tell) { Evidence = Evidence.Proved };
        return new(
            ProofVerdict.Proved,
            identity.Statement(identity.Assumptions, isMeromorphic ? Everywhere() : LocalScope(anchor)),
            step
        )
        {
            Near = isMeromorphic ? null : anchor,
            Conditions = identity.Assumptions,
        };
    }

    private static Poly Indicial(ImmutableArray<Poly> equation, Rational point)
    {
        var local = equation
            .Select((p, order) => (Coefficient: p.Shift(point), Order: order))
            .Where(term => !term.Coefficient.IsZero)
            .ToList();
        var least = local.Min(term => term.Coefficient.Valuation - term.Order);
        return Poly.Sum(
            local.Select(term =>
                term.Coefficient[least + term.Order]
                * Poly.Product(Enumerable.Range(0, term.Order).Select(j => Poly.X - j))
            )
        );
    }
}
