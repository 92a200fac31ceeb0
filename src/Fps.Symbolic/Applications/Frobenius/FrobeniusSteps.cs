using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>The steps that all solutions at a point share, as they are taken by hand (Boyce and DiPrima, chapter 5).</summary>
internal sealed class FrobeniusSteps(LocalEquation equation, SolutionPlan plan, SolutionNames names)
{
    // Of a coefficient that is a whole series, so many powers are shown.
    private const int ShownPowers = 4;

    private ConstantField Field => equation.Field;

    private EquationPoint At => equation.At;

    private SymbolExpr N => names.Index;

    private SymbolExpr R => names.Exponent;

    private bool IsOrdinary => equation.Kind == EquationPointKind.Ordinary;

    public void Write(IStepPage page)
    {
        Classify(page);
        if (equation.Operator.IsIrregular)
        {
            var exponentials = plan
                .Exponentials.Where(part => !part.Growth.IsZero)
                .Select(part => (object)ExponentialOf(part));
            page.Next(
                    "Try an exponential factor. In its exponent, each power is chosen so that the largest terms of the equation cancel "
                        + "(Newton's polygon). That gives"
                )
                .Show([.. exponentials]);
        }

        // The conjugate of a complex solution needs no work of its own.
        foreach (
            var part in plan.Exponentials.Where(part =>
                part.Growth.IsZero || plan.Basis.Exists(own => own.Formal.Operator == part.Operator)
            )
        )
        {
            Substitute(page, part);
        }

        if (plan.Basis.Exists(part => part.Taken != ComplexPart.Whole))
        {
            page.Next(
                "The equation is real, so the real and imaginary parts of a complex solution are two solutions. Its conjugate gives no others."
            );
        }

        if (!equation.Posed.Conditions.IsEmpty)
        {
            page.Next(
                    "The given values fix some of the free coefficients, and rule out the powers that would make them infinite:"
                )
                .Show([.. equation.Posed.Conditions]);
        }
    }

    /// <summary>The p_k of Σ p_k(t) (d/dt)^k, from the first parts of an operator and without a common power of t.</summary>
    private static List<Poly> CoefficientsOf(LocalOperator local, int parts)
    {
        var coefficients = Enumerable.Repeat(Poly.Zero, local.Order + 1).ToList();
        for (var j = 0; j <= parts; j++)
        {
            // Newton's differences write a polynomial in θ through t^k (d/dt)^k.
            var difference = local[j];
            for (var k = 0; k <= local.Order; k++)
            {
                coefficients[k] += Poly.Monomial(difference[0] / FunctionValues.Rising(1, k), j + k);
                difference = difference.Shift(1) - difference;
            }
        }

        var common = coefficients.Where(p => !p.IsZero).Min(p => p.Valuation);
        return coefficients.ConvertAll(p => p.TimesPower(-common));
    }

    private Expr ExponentialOf(ExponentialPart part) => Expr.Exp(At.Growth(part.Growth, part.Operator.Ramification));

    private void Classify(IStepPage page)
    {
        var posed = equation.Posed;
        Expr Divided(Expr part) =>
            RationalReader.TryRead(Field, part / posed.Coefficients[^1], At.Variable) is { } quotient
                ? Field.Writer.Write(quotient, At.Variable)
                : part / posed.Coefficients[^1];
        var standard = posed.Coefficients.SkipLast(1).Select(Divided).Append(1).ToList();
        var opening = posed.Coefficients[^1].Equals(1)
            ? "The equation is in standard form:"
            : "Divide by the leading coefficient:";
        page.Next(opening).Show(DerivativeExpr.Equation(posed.Name, At.Variable, standard, Divided(posed.RightSide)));
        var s = At.Infinity == 0 ? At.Base : names.Local;
        var k = SymbolExpr.Fresh(names.Taken, "k", "j");
        object[] subject =
            At.Infinity == 0
                ? [": there"]
                : [": in", RelationExpr.Equal(s, At.Power(1)), "and at", RelationExpr.Equal(s, 0), ","];
        object[] product = [s.Pow(k), "times the coefficient of the derivative of order", equation.Order - k];
        object[] reason = equation.Kind switch
        {
            EquationPointKind.Ordinary => ["the coefficients of the standard form are analytic."],
            EquationPointKind.RegularSingular =>
            [
                "a coefficient of the standard form has a pole, but",
                .. product,
                "has none, for each",
                k,
                ".",
            ],
            EquationPointKind.IrregularSingular =>
            [
                .. product,
                "in the standard form still has a pole, for some",
                k,
                ".",
            ],
            _ => ["the series of the coefficients hold fractional powers."],
        };
        var paragraph = page.Next([.. GeneralSeriesPage.Classification(equation), .. subject, .. reason]);
        if (equation is { Order: 2, Kind: EquationPointKind.RegularSingular, At.Infinity: 0 })
        {
            var indicial = equation.Operator.Indicial.Monic();
            paragraph.Say(
                "Indeed, for",
                RelationExpr.Equal(k, 1),
                "that product is",
                Divided(s * posed.Coefficients[1]),
                ", with the limit",
                Field.Write(indicial[1] + 1),
                ", and for",
                RelationExpr.Equal(k, 2),
                "it is",
                Divided(s.Pow(2) * posed.Coefficients[0]),
                ", with the limit",
                Field.Write(indicial[0]),
                "."
            );
        }
    }

    private void Substitute(IStepPage page, ExponentialPart part)
    {
        var local = part.Operator;
        var isMoved = At.Infinity != 0 || local.Ramification > 1;
        var t = isMoved ? names.Local : At.Base;
        var unknown =
            isMoved || !part.Growth.IsZero ? SymbolExpr.Fresh(names.Taken, "Y", "U").Name : equation.Posed.Name;
        var function = new DerivativeExpr(unknown, 0, isMoved ? t : At.Variable);
        var coefficients = CoefficientsOf(local, local.Span ?? (ShownPowers + local.Order));
        bool IsShort(int k) =>
            !isMoved
            && part.Growth.IsZero
            && RationalReader.TryRead(Field, equation.Posed.Coefficients[k], At.Variable)
                is { IsPolynomial: true, Degree: < ShownPowers }
            && coefficients[k].Degree < ShownPowers;
        Expr Written(Poly p, int order) =>
            local.Span is null && !IsShort(order)
                ? Expr.Sum(Enumerable.Range(0, ShownPowers).Select(k => Field.Write(p[k]) * t.Pow(k)))
                    + new DerivativeExpr("O", 0, t.Pow(ShownPowers))
                : Expr.Sum(p.Coefficients.Select((c, k) => Field.Write(c) * t.Pow(k)));

        List<object> changes = [];
        if (isMoved)
        {
            changes.Add(RelationExpr.Equal(At.Variable, At.VariableIn(t.Pow(local.Ramification))));
        }

        if (unknown != equation.Posed.Name)
        {
            var factor = part.Growth.IsZero ? 1 : ExponentialOf(part);
            changes.Add(RelationExpr.Equal(new DerivativeExpr(equation.Posed.Name, 0, At.Variable), factor * function));
        }

        var subject = equation.Cleared.IsHomogeneous ? "the equation" : "the homogeneous equation";
        object[] sentence =
            changes.Count > 0 ? ["Put", .. changes, $". Then {subject} is"] : ["In powers of", t, $", {subject} is"];
        var isAsTyped =
            changes.Count == 0
            && At.Centre.IsZero
            && equation.Cleared.IsHomogeneous
            && equation
                .Posed.Coefficients.Select(p => RationalReader.TryRead(Field, p, At.Variable))
                .SequenceEqual(coefficients.Select(p => (RationalFunction)p));
        if (!isAsTyped)
        {
            page.Next(sentence)
                .Show(DerivativeExpr.Equation(unknown, function.Argument, coefficients.Select(Written), 0));
        }

        var exponent = IsOrdinary ? (Expr)0 : R;
        var series = Sum(new IndexedExpr(names.Letter, N) * t.Pow(N + exponent), 0);
        if (local.Span is null)
        {
            page.Next(
                "Substitute",
                RelationExpr.Equal(function, series),
                ", multiply the series, and collect each power of",
                t,
                "."
            );
        }
        else
        {
            var substitution = new SeriesSubstitution(Field, new(names.Letter, N), t, IsOrdinary ? null : R);
            substitution.Write(page, RelationExpr.Equal(function, series), coefficients, rightSide: 0);
        }

        if (!IsOrdinary)
        {
            var roots = SolutionPlan
                .RootsOf(Field, local.Indicial)
                .SelectMany(zero => Enumerable.Repeat(Field.Write(zero.Root), zero.Multiplicity));
            var first = new RelationExpr(new IndexedExpr(names.Letter, 0), Relation.NotEqual, 0);
            page.Next("The lowest power must vanish. With", first, ", that is the indicial equation")
                .Show([
                    RelationExpr.Equal(Field.Writer.Write(local.Indicial, R), 0),
                    local.Indicial.Degree == 1 ? ", with the root" : ", with the roots",
                    .. roots,
                ]);
        }

        if (local.Span is int span)
        {
            WriteRecurrence(page, local, span);
        }
    }

    private BinderExpr Sum(Expr term, int from) => new(Binder.Sum, [term, N, from, ConstantExpr.Infinity]);

    private void WriteRecurrence(IStepPage page, LocalOperator local, int span)
    {
        var advance = IsOrdinary ? local.Order : 0;

        // In constants of their own, r is a parameter like any other, and the factors come out as n + r − 1.
        var scratch = new ConstantField();
        var offset = IsOrdinary ? 0 : scratch.Parameter(R);
        Expr Weight(int j) =>
            scratch.Writer.Write(local[j].Map(c => scratch.Read(Field.Write(c))).Shift(offset + (advance - j)), N);
        var left = Expr.Sum(local.Shifts.Select(j => Weight(j) * new IndexedExpr(names.Letter, N + (advance - j))));
        var range = new RelationExpr(N, Relation.GreaterOrEqual, IsOrdinary ? 0 : 1);
        var paragraph = page.Next(
                IsOrdinary ? "The coefficient of each power must vanish:" : "The other powers give the recurrence"
            )
            .Show(RelationExpr.Equal(left, 0), "for", range);
        if (span > Math.Max(advance, 1))
        {
            paragraph.Say("A term with a negative index is 0.");
        }
    }
}
