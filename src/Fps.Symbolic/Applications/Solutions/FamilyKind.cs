using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Operators;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>Series in orthogonal polynomials or Bessel functions.</summary>
internal sealed class FamilyKind(Basis basis) : SeriesKind
{
    public override ImmutableArray<Expr> Parameters => Family.Parameters;

    private Family Family => basis.Family;

    public override PosedEquation Prepare(PosedEquation equation)
    {
        if (Family.Parameters.Any(parameter => parameter.DependsOn(equation.Variable)))
        {
            throw new InvalidInputException(
                $"The variable {equation.Variable} cannot stand in a parameter of the basis."
            );
        }

        if (equation.Interval is not null && Family is not OrthogonalFamily { Interval.To: NumberExpr })
        {
            throw new InvalidInputException($"The {Family.Name} cannot be moved to another interval.")
            {
                Argument = "from",
            };
        }

        return base.Prepare(equation);
    }

    public override (Expr From, Expr To) EndsFor(PosedEquation equation) =>
        equation.Interval ?? (Family as OrthogonalFamily)?.Interval ?? (0, 0);

    public override Series Expand(Expr solution, PosedEquation equation, bool isPeriodic)
    {
        if (solution is not DerivativeExpr)
        {
            return Series.InBasis(
                basis,
                solution,
                equation.Interval?.From,
                equation.Interval?.To,
                equation.Variable,
                equation.Assuming
            );
        }

        var (from, to) = EndsFor(equation);
        var problem = OrthogonalProblem.OfSolution(
            (OrthogonalFamily)Family,
            solution,
            equation.Variable,
            from,
            to,
            field => Moved(field, equation)
        );
        var series = new BasisSeries(basis, problem);
        _ = series.Describe();
        return series;
    }

    public override Recurrence RecurrenceOf(PosedEquation equation)
    {
        equation = Prepare(equation);
        var x = equation.Variable;
        var assuming = LogicExpr.And([equation.Assuming ?? ConstantExpr.True, .. Family.Conditions]);
        var field = equation.Interval is var (from, to)
            ? Inputs.Interval(0, x, from, to, assuming).Field
            : new ConstantField(assuming);
        var found = new Morphism(field, Family).RecurrenceOf(Moved(field, equation));
        var recurrence = new LinearRecurrence(found.Coefficients, Formula.ZeroFrom(found.From));
        var index = SymbolExpr.Fresh([x, .. equation.Context, .. Family.Parameters], "n", "m");
        var (centre, radius) = PlaceOf(field, equation);
        var function = Family.Function(index, field.Writer.WriteExpanded(new Poly([-centre / radius, 1 / radius]), x));
        var subject =
            Family is OrthogonalFamily
                ? "in every smooth function, integrable against the weight,"
                : "in every power series";
        var opening = equation.IsHomogeneous
            ? ""
            : "An operator that takes the right side to 0 makes the equation homogeneous. ";
        return new EquationRecurrence(field, equation, recurrence, index).Publish(
            ["The coefficient", new IndexedExpr("c", index), "of", function, subject],
            $"{opening}Multiplying by the variable and differentiating act on the coefficients in {Family.Name} by shifts of the index, so",
            this
        );
    }

    private static (Scalar Centre, Scalar Radius) PlaceOf(ConstantField field, PosedEquation equation) =>
        equation.Interval is var (from, to) ? (field.Read(from + to) / 2, field.Read(to - from) / 2) : (0, 1);

    /// <summary>A homogeneous equation for the solutions, on the family's own interval.</summary>
    private static ImmutableArray<Poly> Moved(ConstantField field, PosedEquation equation)
    {
        var (exact, coefficients, factor) = WithPolynomials(field, equation);
        var annihilator = exact.AnnihilatorOf(exact.Write(factor) * equation.RightSide)
            ?? throw new NoResultException(
                "The right side satisfies no linear differential equation that Fps can find."
            );
        var homogeneous = annihilator * OreAlgebra.Derivation.Of(coefficients);
        var (centre, radius) = PlaceOf(field, equation);
        return
        [
            .. homogeneous.Polynomials.Select(
                (p, k) => p.Shift(centre).ScaleArgument(radius) * radius.Pow(homogeneous.Order - k)
            ),
        ];
    }
}
