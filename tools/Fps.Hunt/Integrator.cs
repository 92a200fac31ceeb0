namespace Fps.Hunt;

/// <summary>
/// Integrates a vector in doubles by Fejér's first rule, always halving the panel with the largest error. It is told nothing of
/// jumps and singular points, so it cannot inherit a mistake in Fps's search for them.
/// </summary>
internal static class Integrator
{
    private const int Points = 16;
    private const int MaxSplits = 500;
    private static readonly (double Node, double Weight)[] Rule =
    [
        .. Enumerable
            .Range(0, Points)
            .Select(k => (k + 0.5) * Math.PI / Points)
            .Select(angle =>
                (
                    Math.Cos(angle),
                    (2 - (4 * Enumerable.Range(1, Points / 2).Sum(j => Math.Cos(2 * j * angle) / ((4 * j * j) - 1))))
                        / Points
                )
            ),
    ];

    public delegate void Integrand(double x, Span<Complex> values);

    /// <summary>The integrals, an estimate of their error, and the largest integral of an absolute value. All is NaN where a panel is undefined.</summary>
    public static (Complex[] Values, double Error, double Mass) Integrate(
        Integrand integrand,
        int count,
        double from,
        double to,
        int panels
    )
    {
        var buffer = new Complex[count];
        Panel Sum(double low, double high)
        {
            Budget.Check();
            var (sums, mass) = (new Complex[count], 0.0);
            foreach (var (node, weight) in Rule)
            {
                integrand(((low + high) / 2) + (node * (high - low) / 2), buffer);
                var (scaled, size) = (weight * (high - low) / 2, 0.0);
                for (var k = 0; k < count; k++)
                {
                    sums[k] += scaled * buffer[k];
                    size = Math.Max(size, Size(buffer[k]));
                }

                mass += scaled * size;
            }

            return new(low, high, sums, mass, mass);
        }

        var width = (to - from) / panels;
        List<Panel> start =
        [
            .. Enumerable
                .Range(0, panels)
                .Select(k => Sum(from + (k * width), k == panels - 1 ? to : from + ((k + 1) * width))),
        ];
        var goal = 1e-11 * start.Sum(panel => panel.Mass);
        var (open, done) = (
            new PriorityQueue<Panel, double>(start.Select(panel => (panel, -panel.Error))),
            new List<Panel>()
        );
        for (var split = 0; split < MaxSplits && open.TryPeek(out var worst, out _) && worst.Error > goal; split++)
        {
            open.Dequeue();
            var middle = (worst.Low + worst.High) / 2;
            var (left, right) = (Sum(worst.Low, middle), Sum(middle, worst.High));
            var error = Enumerable.Range(0, count).Max(k => Size(left.Sums[k] + right.Sums[k] - worst.Sums[k]));

            // The two sides of a pole may cancel in the sums, but not in the mass.
            error += Math.Abs(left.Mass + right.Mass - worst.Mass) is var gain && gain > 0.03 * worst.Mass ? gain : 0;
            if (!double.IsFinite(left.Mass + right.Mass) || worst.High - worst.Low < 1e-12 * width)
            {
                done.Add(worst with { Error = worst.Mass });
                continue;
            }

            open.Enqueue(left with { Error = error }, -error);
            open.Enqueue(right with { Error = error }, -error);
        }

        done.AddRange(open.UnorderedItems.Select(entry => entry.Element));
        return (
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(k => done.Aggregate(Complex.Zero, (total, panel) => total + panel.Sums[k])),
            ],
            done.Sum(panel => panel.Error),
            done.Sum(panel => panel.Mass)
        );
    }

    private static double Size(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);

    private sealed record Panel(double Low, double High, Complex[] Sums, double Mass, double Error);
}
