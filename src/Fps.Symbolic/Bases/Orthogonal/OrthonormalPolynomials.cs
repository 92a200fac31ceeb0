using Fps.Numbers;

namespace Fps.Bases;

/// <summary>
/// The first polynomials u_n of a family, scaled to a mean square of 1 so that doubles hold them. They satisfy
/// x u_n = Root(n + 1) u_(n+1) + Centre(n) u_n + Root(n) u_(n−1).
/// </summary>
internal sealed class OrthonormalPolynomials
{
    private readonly RealBall[] centres;
    private readonly RealBall[] roots;
    private readonly RealBall[] inverseRoots;
    private readonly (double Centre, double Root)[] rough;

    public OrthonormalPolynomials(MonicFamily family, int count, int precision)
    {
        centres = new RealBall[count];
        roots = new RealBall[count];
        inverseRoots = new RealBall[count];
        Scales = new ComplexBall[count];
        for (var n = 0; n < count; n++)
        {
            Budget.Check();
            centres[n] = family.A(n).Evaluate(precision).Re;
            roots[n] = family.B(n).Evaluate(precision).Re.Sqrt();
            inverseRoots[n] = n == 0 ? 0 : 1 / roots[n];
            Scales[n] =
                n == 0
                    ? ComplexBall.From(1, precision)
                    : Scales[n - 1] * family.LeadRatio(n - 1).Evaluate(precision) / roots[n];
        }

        rough = [.. centres.Zip(roots, (centre, root) => (centre.ToDouble(), root.ToDouble()))];
    }

    /// <summary>These polynomials over the family's own.</summary>
    public ComplexBall[] Scales { get; }

    public double[] At(double x)
    {
        var values = new double[rough.Length];
        values[0] = 1;
        for (var n = 1; n < values.Length; n++)
        {
            var before = n > 1 ? rough[n - 1].Root * values[n - 2] : 0;
            values[n] = (((x - rough[n - 1].Centre) * values[n - 1]) - before) / rough[n].Root;
        }

        return values;
    }

    /// <summary>The recurrence is stable, but radii would double at each step; so it runs on midpoints.</summary>
    public RealBall[] At(RealBall x)
    {
        var values = new RealBall[roots.Length];
        values[0] = RealBall.From(1, x.Precision);
        for (var n = 1; n < values.Length; n++)
        {
            var before = n > 1 ? roots[n - 1] * values[n - 2] : 0;
            values[n] = ((((x.Centre - centres[n - 1]) * values[n - 1]) - before) * inverseRoots[n]).Centre;
        }

        return values;
    }
}
