using Fps.Bases;
using Fps.Numbers;

namespace Fps.Numerics;

internal sealed class NeumannNumbers(BasisProblem problem) : BasisNumbers(problem)
{
    public override string Title => "Neumann";

    public override (double From, double To) Window => (-1, 1);

    /// <summary>The Bessel functions give way to their Taylor series (DLMF 10.2.2), as far as those count on the interval.</summary>
    public override ClenshawSum Sum(IReadOnlyList<RealBall> values, int last, (double From, double To) interval)
    {
        const int Precision = 128;
        const int MaxReach = 700;
        var farthest = Math.Max(Math.Abs(interval.From), Math.Abs(interval.To));
        var reach = Math.Min(farthest, MaxReach);
        var (shift, extra) = (Math.ILogB(reach), 14 + (int)(1.5 * reach));
        var (powers, lead) = (new RealBall[last + (2 * extra) + 1], RealBall.From(1, Precision));
        var remainder = farthest > MaxReach ? Magnitude.Infinity : default;
        for (var n = 0; n <= last; n++, lead /= 2 * n)
        {
            Budget.Check();
            var term = values[n].WithPrecision(Precision) * lead;
            for (var k = 0; k <= extra; k++, term /= -4 * k * (n + k))
            {
                powers[n + (2 * k)] += term;
            }

            // From here on, each term is less than a quarter of the one before.
            remainder += (term * RealBall.FromDouble(reach, Precision).Pow(n + (2 * extra) + 2)).MaxAbs.Scale(1);
        }

        var scaled = powers.Select((c, k) => c.Scale((long)shift * k));
        return new(RealMap.Linear(((Expr)2).Pow(-shift), 0), [new(scaled, _ => (1, 0, 0), Envelope.OfPowers(1))])
        {
            Remainder = remainder,
        };
    }
}
