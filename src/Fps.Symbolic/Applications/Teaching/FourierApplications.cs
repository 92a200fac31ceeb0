using Fps.Algebra;
using Fps.Bases;
using Fps.Expressions;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>The steps of the results that put a Fourier series to use.</summary>
internal static class FourierApplications
{
    public static Derivation AtPoint(Series series, Expr point, NumericalSeries sum)
    {
        var sheet = new Worksheet();
        var x = (SymbolExpr)series.Variable;

        // A doubt may say that the function has no finite limits there.
        var reason = sum.LastStep.Doubts.Any()
            ? ""
            : " By Dirichlet's theorem, the sum there is the mean of the two limits of the periodic extension.";
        sheet
            .Add("Dirichlet's theorem", "Put", RelationExpr.Equal(x, point), $".{reason} The series becomes")
            .Show(series.Sum.Replace(x, point));
        sheet.Conclude(sum.Describe(), skipped: 0, "Simplify its terms, and solve for the sum.");
        sheet.AddChecksOf(sum.LastStep);
        return series.Steps.Then(sheet.Close());
    }

    public static Derivation Of(Parseval identity)
    {
        var product = identity.Product;
        var problem = product.Left;
        return problem.Run(() =>
        {
            var isReal = InnerProduct.IsReal(problem) && InnerProduct.IsReal(product.Right);
            var integrand = product.IsNorm ? problem.Function.Pow(2) : problem.Function * product.Right.Function;
            var worked = isReal
                ? NoResultException.Attempt(() =>
                    FourierLesson.OfProduct(new(), problem.With(integrand), identity.Value)
                )
                : null;
            var sheet = worked ?? new Worksheet();
            var hasSeries = product.IsNorm && problem.ClosedForm is not null;
            if (hasSeries && isReal)
            {
                ShowRealIdentity(sheet, problem, identity.Value);
            }

            if (!hasSeries)
            {
                ShowCoefficients(sheet, problem, "c");
                if (!product.IsNorm)
                {
                    ShowCoefficients(sheet, product.Right, "d");
                }
            }

            sheet.Conclude(identity.Describe(), skipped: 1, "In the complex coefficients, Parseval's identity reads");
            sheet.AddChecksOf(product.Verdict);
            var steps = hasSeries
                ? new FourierSeries(problem, isReal).Steps.Then(sheet.Close())
                : Derivation.Of(sheet.Close(), problem.Constants, problem.Index, problem.Variable);
            return MathObject.RestingOn(steps, identity.Evidence);
        });
    }

    public static Derivation Of(FourierSolution solution)
    {
        var problem = solution.Problem;
        var forcing = problem.Forcing;
        return forcing.Run(() =>
        {
            var field = problem.Constants;
            var n = problem.Index;
            var x = problem.Text.Variable;
            var rate = Scalar.I * forcing.Algebra.Frequency;
            var coefficient = new IndexedExpr("c", n);
            var slope = field.Writer.Write(Poly.Monomial(rate, 1), n);
            var series = new BinderExpr(
                Binder.Sum,
                [coefficient * Expr.Exp(Lines.Times(slope, x)), n, -ConstantExpr.Infinity, ConstantExpr.Infinity]
            );
            var sheet = new Worksheet();
            var page = sheet
                .Add("ansatz", "Look for the solution as a Fourier series:")
                .Show(RelationExpr.Equal(new DerivativeExpr(problem.Text.Name, 0, x), series));
            page.Say(
                "Each derivative multiplies the coefficient by",
                slope,
                problem.IsPeriodic
                    ? ", since the solution is periodic."
                    : ", and adds a boundary term: integration by parts leaves the difference of the values at the two ends."
            );
            if (forcing.Function != 0)
            {
                ShowCoefficients(sheet, forcing, "g");
            }

            if (solution.Recurrence is { } recurrence)
            {
                var shifts = recurrence.Order > 0 ? " A sine or cosine in the equation shifts the index." : "";
                var isLoaded = problem.IsPeriodic && forcing.Function != 0;
                var written = isLoaded
                    ? recurrence.Written with
                    {
                        RightSide = new IndexedExpr("g", n + problem.Highest),
                    }
                    : recurrence.Written;
                written.ShowEquation(
                    sheet.Add(
                        "comparing coefficients",
                        $"Substitute the series, and compare the coefficients of each wave.{shifts}"
                    )
                );
            }

            if (solution.Recurrence is null && problem.Factors.All(term => !term.Factor.DependsOn(x)))
            {
                sheet
                    .Add("comparing coefficients", "Substitute the series, and compare the coefficients of each wave.")
                    .Show(
                        RelationExpr.Equal(
                            WithBoundaryTerms(problem, slope),
                            forcing.Function == 0 ? (Expr)0 : new IndexedExpr("g", n)
                        )
                    );
            }

            if (solution.Coefficient is { } formula)
            {
                var method =
                    problem.Coefficients.Length == 1
                        ? new object[] { "Divide by the factor of", coefficient, "wherever it is not 0." }
                        : ["Take the solutions of the recurrence that tend to 0 in both directions."];
                var conditions = problem.Conditions.IsEmpty ? "" : "The conditions fix what is left open.";
                sheet.Add("coefficients", [.. method, conditions]).ShowCases(coefficient, formula);
            }

            sheet.Conclude(solution.Describe(), skipped: 0, "Put the coefficients into the series.");
            sheet.AddChecksOf(solution.LastStep);
            return MathObject.RestingOn(Derivation.Of(sheet.Close(), field, n, x), solution.Evidence);
        });
    }

    /// <summary>The coefficient of the left side of an equation with constant factors, for a solution that is not periodic.</summary>
    private static Expr WithBoundaryTerms(BoundaryProblem problem, Expr slope)
    {
        var forcing = problem.Forcing;
        var field = problem.Constants;
        var phase = forcing.Whole.From.IsZero ? 1 : Expr.Exp(-slope * forcing.From);
        Expr Jump(int order) =>
            new DerivativeExpr(problem.Text.Name, order, forcing.To)
            - new DerivativeExpr(problem.Text.Name, order, forcing.From);
        var boundary =
            from term in problem.Factors
            from j in Enumerable.Range(0, term.Order)
            select term.Factor * slope.Pow(term.Order - 1 - j) * Jump(j);
        var own = field.Writer.Write(problem.Coefficients[0], problem.Index) * new IndexedExpr("c", problem.Index);
        return own + (field.Write(forcing.Whole.Length.Inverse()) * phase * Expr.Sum(boundary));
    }

    private static void ShowCoefficients(Worksheet sheet, FourierProblem problem, string letter)
    {
        var n = problem.Index;
        var wave = Expr.Exp(problem.Angle(-n, ConstantExpr.I, origin: 0));
        var integral = new BinderExpr(
            Binder.Integral,
            [problem.Function * wave, problem.Variable, problem.From, problem.To]
        );
        var page = sheet
            .Add("coefficients", "The complex Fourier coefficients of", problem.Function, "are")
            .Show(
                RelationExpr.Equal(
                    new IndexedExpr(letter, n),
                    problem.Constants.Write(problem.Whole.Length.Inverse()) * integral
                )
            );
        if (problem.ClosedForm is not null && problem.Complex.FindCoefficient() is not null)
        {
            problem.Complex.Writer.Show(page, letter, problem.Complex.FindFormula()!);
        }
    }

    private static void ShowRealIdentity(Worksheet sheet, FourierProblem problem, Expr value)
    {
        var n = problem.Index;
        var squares = new IndexedExpr("a", n).Pow(2) + new IndexedExpr("b", n).Pow(2);
        var sum =
            new IndexedExpr("a", 0).Pow(2)
            + ((Expr)1 / 2 * new BinderExpr(Binder.Sum, [squares, n, 1, ConstantExpr.Infinity]));
        var field = problem.Constants;
        var scale = problem.Whole.Length.Inverse();
        var integral = new BinderExpr(
            Binder.Integral,
            [new DerivativeExpr("f", 0, problem.Variable).Pow(2), problem.Variable, problem.From, problem.To]
        );
        sheet
            .Add(
                "Parseval's identity",
                "The waves are orthogonal, so the mean of the square is the sum of the mean squares of the terms:"
            )
            .Show(Worksheet.Chain(sum, field.Write(scale) * integral, field.Write(scale * field.Read(value))));
    }
}
