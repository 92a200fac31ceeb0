using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Bases;

/// <summary>
/// Finds the integrable functions whose orthogonal series diverges inside the interval. The behaviour of the function at the ends
/// decides that, by the equiconvergence theorems of Szegő's Orthogonal Polynomials, chapter IX.
/// </summary>
internal sealed class Divergence(MonicFamily family, SymbolExpr x)
{
    private const string Consequence = "the series diverges at almost every point, although its coefficients exist.";
    private const string Doubt = "the series may diverge, although its coefficients exist.";

    private readonly List<Warning> warnings = [];

    public IReadOnlyList<Warning> Warnings => warnings;

    private ConstantField Field => family.Field;

    /// <summary>Beside an end where the weight has the exponent α, the series of s^μ converges just when μ > −α/2 − 3/4.</summary>
    public void ExamineEnd(Expr function, Scalar point, int direction, Growth? bound)
    {
        var least = (-(direction > 0 ? family.Left : family.Right) / 2) - new Rational(3, 4);
        if (bound is not null && Field.TrySign(bound.Order - least) > 0)
        {
            return;
        }

        List<LeadingPart>? leads = bound is { IsSharp: true, HasLogarithm: false }
            ? [new(Poly.Zero, bound.Order, IsSharp: true)]
            : LeadingPart.Of(Field, function, x, new Poly([point, direction]));
        object[] place = ["near", RelationExpr.Equal(x, Field.Write(point))];
        if (leads is null)
        {
            warnings.Add(new(["Fps cannot tell how fast the function grows", .. place, $", so {Doubt}"]));
            return;
        }

        // An exponential that grew would not be integrable.
        foreach (var lead in leads.Where(lead => lead.Growth.IsZero))
        {
            Judge(Real(lead.Order) - least, divergesAtZero: true, lead.IsSharp, place);
        }
    }

    /// <summary>The series converges if the function grows more slowly than one over the root of the weight, and diverges if faster.</summary>
    public void ExamineInfinity(Expr function, int side, List<LeadingPart>? leads)
    {
        var limit = Poly.Monomial(Rational.Half, family.DecayDegree);
        object[] place = ["at infinity"];
        if (leads is null)
        {
            if (LooksLarge(function / Expr.Call("exp", Field.Writer.Write(limit, x)), side))
            {
                Add(condition: null, place, isCertain: false);
            }

            return;
        }

        foreach (var lead in leads)
        {
            var margin = limit - lead.Growth.Map(Real);
            if (margin.Degree > 0)
            {
                Judge(margin.Leading, divergesAtZero: false, lead.IsSharp, place);
                continue;
            }

            // On the border, the terms for x^p times the exponential have the size n^(p + α/2 − 1/4), or n^((p − 1)/2) for Hermite's.
            var largest = family.IsOnLine ? Scalar.One : new Rational(1, 4) - (family.Left / 2);
            Judge(largest + Real(lead.Order), divergesAtZero: true, lead.IsSharp, place);
        }
    }

    private static Scalar Real(Scalar value) => value.Parts()?.Re ?? value;

    /// <summary>The series converges where the margin is positive.</summary>
    private void Judge(Scalar margin, bool divergesAtZero, bool isSharp, object[] place)
    {
        var sign = Field.TrySign(margin);
        if (sign > 0)
        {
            return;
        }

        if (sign is not null || !margin.IsParametric || !margin.IsReal)
        {
            Add(condition: null, place, isCertain: isSharp && sign is not null);
            return;
        }

        // a > 1/2 reads better than 1/4 − a/2 < 0.
        var denominator = Scalar.Of((margin - FunctionValues.RationalPart(margin)).Denominator);
        margin *= denominator.AsInt32 is > 0 ? denominator : 1;
        var bound = FunctionValues.RationalPart(margin);
        var direction = margin.Numerator.LeadingInteger.Sign;
        var relation = (direction > 0, divergesAtZero) switch
        {
            (true, true) => Relation.LessOrEqual,
            (true, false) => Relation.Less,
            (false, true) => Relation.GreaterOrEqual,
            (false, false) => Relation.Greater,
        };
        var condition = new RelationExpr(
            Field.Write(direction * (margin - bound)),
            relation,
            Expr.Number(-direction * bound)
        );
        Add(condition, place, isSharp);
    }

    private void Add(Expr? condition, object[] place, bool isCertain)
    {
        object[] opening = condition is null ? ["The"] : ["For", condition, ", the"];
        warnings.Add(new([.. opening, "function grows so fast", .. place, "that", isCertain ? Consequence : Doubt]));
    }

    /// <summary>Without an asymptotic series there are only far samples, which may raise a doubt and no more.</summary>
    private bool LooksLarge(Expr quotient, int side)
    {
        var sampled = Field.AtSample(quotient, x);
        long[] places = family.IsOnLine ? [11, 43] : [88, 704];
        var sizes = places.Select(place => BallEvaluator.Evaluate(sampled.Replace(x, side * place), 128));
        return sizes.LastOrDefault(ball => ball.IsFinite) is { ContainsZero: false, MaxAbs.Exponent: > -8 };
    }
}
