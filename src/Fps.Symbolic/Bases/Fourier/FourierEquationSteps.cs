using Fps.Algebra;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>Shows the trigonometric equation that a recurrence was made from, with its right side and the jumps.</summary>
internal static class FourierEquationSteps
{
    private const int MaxLines = 24;

    /// <summary>For the whole function of a problem.</summary>
    public static void OfFunction(IStepPage page, FourierProblem problem, LinearRecurrence recurrence)
    {
        var paragraph = page.Next("The function satisfies the differential equation");
        var lines = Equations(problem.Algebra, problem.Equation.Operator, problem.Elements, "f");
        if (lines.Distinct().Count() == 1)
        {
            paragraph.Show(lines[0]);
        }
        else
        {
            foreach (var (line, branch) in lines.Zip(problem.Branches))
            {
                var interval = new ListExpr([problem.Constants.Write(branch.From), problem.Constants.Write(branch.To)]);
                paragraph.Show(line, "on", interval);
            }
        }

        if (!problem.IsSmooth && !problem.Partition.HasBranchPoints)
        {
            ShowJumps(page, problem, problem.Equation.Operator.Order);
        }

        ShowRecurrence(page, problem.Algebra, recurrence, hasJumps: !problem.IsSmooth);
    }

    /// <summary>For an analytic part of a function.</summary>
    public static void OfPart(
        IStepPage page,
        TrigonometricAlgebra algebra,
        ThetaOperator equation,
        Element part,
        LinearRecurrence recurrence
    )
    {
        var subject = page.IsWhole ? "The function" : "A part of the function";
        page.Next(
                $"{subject} extends analytically to one side of the unit circle, and satisfies the differential equation"
            )
            .Show(Equations(algebra, equation, [part], page.IsWhole ? "f" : "g")[0]);
        ShowRecurrence(page, algebra, recurrence, hasJumps: false);
    }

    private static void ShowRecurrence(
        IStepPage page,
        TrigonometricAlgebra algebra,
        LinearRecurrence recurrence,
        bool hasJumps
    ) =>
        page.ShowRecurrence(
            algebra.Field,
            recurrence,
            "A derivative multiplies the coefficient by",
            algebra.Field.Write(Scalar.I * algebra.Frequency) * page.Index,
            hasJumps ? "and adds the jumps" : "",
            ", and a harmonic shifts its index. So"
        );

    /// <summary>The right sides come from applying the operator as it is written, which is a multiple of the one that was found.</summary>
    private static List<Expr> Equations(
        TrigonometricAlgebra algebra,
        ThetaOperator equation,
        IEnumerable<Element> functions,
        string name
    )
    {
        // With cosines and sines an odd span would be widened, which is another equation.
        var coefficients = new ThetaOperatorWriter(algebra)
            .Write(equation, inSines: equation.Span % 2 == 1 ? false : null)
            .Coefficients;
        List<Expr> lines = [];
        foreach (var function in functions)
        {
            var image = Element.Zero;
            var derivative = function;
            foreach (var coefficient in coefficients)
            {
                image += algebra.Read(coefficient) * derivative;
                derivative = algebra.Derive(derivative) * (Scalar.I * algebra.Frequency);
            }

            var (rightSide, rest) = ExponentialPolynomial.Split(algebra, image);
            if (!rest.IsZero)
            {
                throw NoResultException.Fault("a function does not satisfy its differential equation");
            }

            lines.Add(
                DerivativeExpr.Equation(
                    name,
                    algebra.Variable,
                    coefficients,
                    ExponentialPolynomialWriter.Write(algebra, rightSide)
                )
            );
        }

        return lines;
    }

    private static void ShowJumps(IStepPage page, FourierProblem problem, int order)
    {
        var (field, pieces) = (problem.Constants, problem.Partition.Pieces);
        var scale = Scalar.I * problem.Algebra.Frequency;
        Page? paragraph = null;
        foreach (
            var (jump, piece) in FourierRecurrence
                .Jumps(problem.Algebra, pieces, order * pieces.Length > MaxLines ? 0 : order)
                .Zip(pieces)
        )
        {
            foreach (var (j, size) in jump.Sizes.Index().Where(entry => !entry.Item.IsZero))
            {
                paragraph ??= page.Next("The periodic extension and its derivatives have these jumps:");
                var place = RelationExpr.Equal(problem.Variable, field.Write(piece.From));
                paragraph.Show(
                    new DerivativeExpr("f", j, problem.Variable),
                    "jumps by",
                    field.Write(-size * scale.Pow(j)),
                    "at",
                    place
                );
            }
        }
    }
}
