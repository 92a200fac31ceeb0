using Fps.Algebra;

namespace Fps.Solving;

/// <summary>
/// The recurrence in n of a pFq whose differential equation has order 2, and whose parameters move by integers with n.
/// Each contiguous function is a combination of F and θF, where θ = z d/dz (DLMF 16.3.3 and 16.3.4).
/// </summary>
internal static class Contiguity
{
    /// <summary>Null if a step degenerates, as it does for functions that are elementary.</summary>
    public static ThreeTerm? RecurrenceOf(SpecialCall call)
    {
        if (Math.Max(call.Upper.Count, call.Lower.Count + 1) != 2 || StepOf(call) is not { B.IsZero: false } step)
        {
            return null;
        }

        var twoSteps = step.Shift() * step;
        var u = twoSteps.B / step.B;
        var v = twoSteps.A - (u * step.A);
        return u.IsZero || v.IsZero ? null : new(u, v);
    }

    /// <summary>The matrix that takes (F, θF) from n to n + 1, one parameter and one unit at a time.</summary>
    private static Matrix? StepOf(SpecialCall call)
    {
        Poly[] upper = [.. call.Upper];
        Poly[] lower = [.. call.Lower];
        var total = new Matrix(1, 0, 0, 1);
        foreach (var (parameters, isUpper) in new[] { (upper, true), (lower, false) })
        {
            for (var k = 0; k < parameters.Length; k++)
            {
                var slope = parameters[k][1].AsInt32!.Value;
                for (var done = 0; done < Math.Abs(slope); done++)
                {
                    // The operator 1 + θ/s raises an upper parameter or lowers a lower one. The other way is its inverse.
                    var isDirect = isUpper == (slope > 0);
                    var moved = parameters[k] + Math.Sign(slope);
                    parameters[k] = isDirect ? parameters[k] : moved;
                    var direct = Direct(upper, lower, call.Argument, isUpper ? parameters[k] : parameters[k] - 1);
                    parameters[k] = moved;
                    if ((isDirect ? direct : direct?.Inverse()) is not { } step)
                    {
                        return null;
                    }

                    total = step * total;
                }
            }
        }

        return total;
    }

    /// <summary>1 + θ/s, where θ ∏(θ + b − 1) F = z ∏(θ + a) F removes θ²F.</summary>
    private static Matrix? Direct(Poly[] upper, Poly[] lower, Scalar z, Poly s)
    {
        var left = Expand([Poly.Zero, .. lower.Select(b => b - 1)]);
        var right = Expand(upper);
        RationalFunction Coefficient(int power) => left[power] - (right[power] * z);
        var divisor = Coefficient(2) * s;
        return divisor.IsZero
            ? null
            : new(1, RationalFunction.One / s, -Coefficient(0) / divisor, 1 - (Coefficient(1) / divisor));
    }

    /// <summary>The coefficients of 1, θ and θ² in ∏(θ + offset).</summary>
    private static Poly[] Expand(Poly[] offsets) =>
        offsets switch
        {
            [var a, var b] => [a * b, a + b, 1],
            [var a] => [a, 1, 0],
            _ => [1, 0, 0],
        };

    /// <summary>The rows are (A, B) and (C, D).</summary>
    private sealed record Matrix(RationalFunction A, RationalFunction B, RationalFunction C, RationalFunction D)
    {
        public static Matrix operator *(Matrix left, Matrix right) =>
            new(
                (left.A * right.A) + (left.B * right.C),
                (left.A * right.B) + (left.B * right.D),
                (left.C * right.A) + (left.D * right.C),
                (left.C * right.B) + (left.D * right.D)
            );

        public Matrix Shift() => new(A.Shift(1), B.Shift(1), C.Shift(1), D.Shift(1));

        public Matrix? Inverse()
        {
            var determinant = (A * D) - (B * C);
            return determinant.IsZero
                ? null
                : new(D / determinant, -B / determinant, -C / determinant, A / determinant);
        }
    }
}
