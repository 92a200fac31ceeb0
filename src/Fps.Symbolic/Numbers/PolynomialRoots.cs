namespace Fps.Numbers;

/// <summary>Certified enclosures of the roots of a squarefree polynomial, whose coefficients are given in ascending order.</summary>
internal static class PolynomialRoots
{
    /// <summary>
    /// Disjoint enclosures of all roots, or null if the precision does not suffice. With real coefficients, real roots have an
    /// imaginary part of exactly zero and the others one that excludes zero.
    /// </summary>
    public static ComplexBall[]? Isolate(IReadOnlyList<ComplexBall> coefficients, int precision)
    {
        if (coefficients[^1].ContainsZero || coefficients.Any(coefficient => !coefficient.IsFinite))
        {
            return null;
        }

        // A product of rectangles can lose half a bit with each factor.
        var points = AberthIteration.Approximate(coefficients, precision + 16 + (coefficients.Count / 2));
        var roots = points.Select((_, k) => Enclose(coefficients, points, k).WithPrecision(precision)).ToArray();
        if (roots.Where((root, k) => !root.IsFinite || roots.Take(k).Any(root.Overlaps)).Any())
        {
            return null;
        }

        return coefficients.All(coefficient => coefficient.IsReal) ? SnapToAxes(coefficients, roots) : roots;
    }

    /// <summary>A tighter enclosure of the one root in a ball, or null if the precision does not suffice.</summary>
    public static ComplexBall? Refine(IReadOnlyList<ComplexBall> coefficients, ComplexBall root, int precision)
    {
        var derivative = Derivative(coefficients, precision + 16);
        var current = root.WithPrecision(precision + 16);
        while (current.AccurateBits < precision)
        {
            // The interval Newton step: a difference quotient lies in any convex set that holds the derivative.
            var step = current.Centre - (Evaluate(coefficients, current.Centre) / Evaluate(derivative, current));
            var next = new ComplexBall(root.Re.IsExactZero ? root.Re : step.Re, root.IsReal ? root.Im : step.Im);
            if (!(next.Error < current.Error.Scale(-1)))
            {
                break;
            }

            current = next;
        }

        return current.AccurateBits >= precision / 2
            && (current.Error < root.Error || current.AccurateBits >= precision - 16)
                ? current.WithPrecision(precision)
            : Isolate(coefficients, precision)?.Where(root.Overlaps).ToArray() is [var only] ? only
            : null;
    }

    /// <summary>Horner's rule with the error carried as a disc, which unlike a rectangle does not grow when it is turned.</summary>
    public static ComplexBall Evaluate(IReadOnlyList<ComplexBall> coefficients, ComplexBall z)
    {
        Budget.Check();
        var (value, error, size, isReal) = (default(ComplexBall), default(Magnitude), z.MaxAbs, z.IsReal);
        for (var k = coefficients.Count - 1; k >= 0; k--)
        {
            var next = (value * z) + coefficients[k];
            (value, error, isReal) = (next.Centre, (error * size) + next.Error, isReal && next.IsReal);
        }

        return value.Widen(error, isReal);
    }

    public static ComplexBall[] Derivative(IReadOnlyList<ComplexBall> coefficients, int precision) =>
        [.. coefficients.Skip(1).Select((coefficient, k) => coefficient * ComplexBall.From(k + 1, precision))];

    // Discs of n times the Weierstrass correction hold one root each if they are disjoint (Braess and Hadeler, 1973).
    private static ComplexBall Enclose(IReadOnlyList<ComplexBall> coefficients, ComplexBall[] points, int index)
    {
        var z = points[index];
        var product = points
            .Where((_, k) => k != index)
            .Aggregate(ComplexBall.From(1, z.Precision), (result, other) => result * (z - other));
        return z.Widen(
            (points.Length * Evaluate(coefficients, z).Abs() / (product.Abs() * coefficients[^1].Abs())).MaxAbs
        );
    }

    // Where reflection in an axis permutes the roots, one whose image meets no other enclosure lies on that axis.
    private static ComplexBall[]? SnapToAxes(IReadOnlyList<ComplexBall> coefficients, ComplexBall[] roots)
    {
        var hasParity = coefficients
            .Where((_, k) => (coefficients.Count - k) % 2 == 0)
            .All(coefficient => coefficient.IsExactZero);
        var snapped = new ComplexBall[roots.Length];
        for (var k = 0; k < roots.Length; k++)
        {
            var root = roots[k];
            if (root.Im.ContainsZero && roots.Count(root.Conjugate().Overlaps) > 1)
            {
                return null;
            }

            var zero = RealBall.From(0, root.Precision);
            var isImaginary = hasParity && root.Re.ContainsZero && roots.Count((-root.Conjugate()).Overlaps) == 1;
            snapped[k] = new(isImaginary ? zero : root.Re, root.Im.ContainsZero ? zero : root.Im);
        }

        return snapped;
    }
}
