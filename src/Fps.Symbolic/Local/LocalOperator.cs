using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Local;

/// <summary>
/// A differential operator near a point, as Σ t^(Lowest + j) P_j(θ) with θ = t d/dt. The distance s from the point, or ±1/x at
/// infinity, is t^Ramification. Unlike an <see cref="EulerForm"/> it may have endlessly many parts, which are worked out on demand.
/// </summary>
internal sealed class LocalOperator
{
    private readonly Func<int, Poly> partOfPower;
    private readonly List<Poly> parts = [];

    /// <param name="order">The highest power of θ, which must occur.</param>
    /// <param name="low">A power of t below which all parts vanish.</param>
    /// <param name="high">A power above which they do; null if there is none.</param>
    /// <param name="partOfPower">The polynomial in θ beside a power of t.</param>
    /// <param name="ramification">The power of t that s is.</param>
    private LocalOperator(int order, int low, int? high, Func<int, Poly> partOfPower, int ramification)
    {
        while (partOfPower(low).IsZero)
        {
            Budget.Check();
            low++;
        }

        while (high is int last && partOfPower(last).IsZero)
        {
            high--;
        }

        this.partOfPower = partOfPower;
        Order = order;
        Lowest = low;
        Span = high - low;
        Ramification = ramification;
    }

    public int Order { get; }

    public int Lowest { get; }

    /// <summary>The last j for which P_j is not 0; null if the parts do not end.</summary>
    public int? Span { get; }

    public int Ramification { get; }

    /// <summary>P_0, whose roots are the exponents of t in the solutions without an exponential factor.</summary>
    public Poly Indicial => this[0];

    /// <summary>Whether some solutions have an exponential factor (Fuchs).</summary>
    public bool IsIrregular => Indicial.Degree < Order;

    /// <summary>
    /// The constants that keep a regular point from being an ordinary one. There θ (θ − 1) … (θ − Order + j + 1) divides each P_j.
    /// </summary>
    public IEnumerable<Scalar> Poles =>
        from j in Enumerable.Range(0, Order)
        let falling = Poly.Product(Enumerable.Range(0, Order - j).Select(root => Poly.X - root))
        from value in (this[j] % falling).Coefficients
        where !value.IsZero
        select value;

    /// <summary>The gcd of the j that occur: 0 if P_0 is the only part, and 1 if the parts do not end.</summary>
    public int Stride => Span is null ? 1 : Shifts.Aggregate(0, (gcd, j) => (int)Integers.Gcd(gcd, j));

    /// <summary>The j for which P_j is not 0, if the parts end.</summary>
    public IEnumerable<int> Shifts => Enumerable.Range(0, Span!.Value + 1).Where(j => !this[j].IsZero);

    public Poly this[int j]
    {
        get
        {
            if (j < 0 || j > Span)
            {
                return Poly.Zero;
            }

            while (parts.Count <= j)
            {
                Budget.Check();
                parts.Add(partOfPower(Lowest + parts.Count));
            }

            return parts[j];
        }
    }

    /// <summary>Of Σ p_k(x) (d/dx)^k at a point.</summary>
    public static LocalOperator At(IReadOnlyList<Poly> coefficients, Scalar point)
    {
        var moved = coefficients.Select(p => p.Shift(point)).ToList();
        return Of(moved.Count - 1, (k, power) => moved[k][power], 0, moved.Max(p => p.Degree), infinity: 0);
    }

    /// <summary>Of Σ p_k(x) (d/dx)^k at x = sign/s.</summary>
    public static LocalOperator AtInfinity(IReadOnlyList<Poly> coefficients, int sign)
    {
        var moved = coefficients.Select(p => p.ScaleArgument(sign)).ToList();
        return Of(moved.Count - 1, (k, power) => moved[k][-power], -moved.Max(p => p.Degree), 0, sign);
    }

    /// <summary>Of Σ p_k (d/dx)^k, where the p_k are series in t.</summary>
    /// <param name="order">The last k.</param>
    /// <param name="coefficient">The coefficient of a power of t in p_k, given k and the power.</param>
    /// <param name="low">A power below which all p_k vanish.</param>
    /// <param name="high">A power above which they do; null if there is none.</param>
    /// <param name="infinity">The sign of an infinite point, else 0.</param>
    /// <param name="ramification">The power of t that s is.</param>
    public static LocalOperator Of(
        int order,
        Func<int, int, Scalar> coefficient,
        int low,
        int? high,
        int infinity,
        int ramification = 1
    )
    {
        // At a point (d/dx)^k = s^(−k) ϑ (ϑ − 1) … (ϑ − k + 1) with ϑ = s d/ds. At infinity x takes the place of s, and ϑ turns its sign.
        var step = infinity == 0 ? -ramification : ramification;
        var euler = Poly.Monomial(new Rational(-1, step), 1);
        List<Poly> falling = [Poly.One];
        for (var k = 0; k < order; k++)
        {
            Budget.Check();
            falling.Add(falling[k] * (euler - k) * (infinity < 0 ? -1 : 1));
        }

        Poly Part(int power) => Poly.Sum(falling.Select((factor, k) => factor * coefficient(k, power - (k * step))));
        return new(order, low + Math.Min(order * step, 0), high + Math.Max(order * step, 0), Part, ramification);
    }

    /// <summary>The same operator in a root of t.</summary>
    public LocalOperator Ramify(int root)
    {
        if (root == 1)
        {
            return this;
        }

        Poly Part(int power) =>
            power % root == 0 ? this[(power / root) - Lowest].ScaleArgument(new Rational(1, root)) : Poly.Zero;
        return new(Order, Lowest * root, (Lowest + Span) * root, Part, Ramification * root);
    }

    /// <summary>The operator for u, where y = exp(growth(1/t)) u.</summary>
    public LocalOperator Twist(Poly growth)
    {
        var twisted = this;
        for (var power = growth.Degree; power > 0; power--)
        {
            twisted = growth[power].IsZero ? twisted : twisted.Substitute(-power * growth[power], power);
        }

        return twisted;
    }

    /// <summary>Puts θ + rate/t^power for θ.</summary>
    private LocalOperator Substitute(Scalar rate, int power)
    {
        // (θ + rate/t^power)^k = Σ t^(−power · i) table[k][i](θ).
        List<Poly[]> table =
        [
            [Poly.One],
        ];
        for (var k = 0; k < Order; k++)
        {
            Budget.Check();
            var next = new Poly[k + 2];
            for (var i = 0; i < next.Length; i++)
            {
                var differentiated = i <= k ? table[k][i] * (Poly.X - (power * i)) : Poly.Zero;
                next[i] = i > 0 ? differentiated + (table[k][i - 1] * rate) : differentiated;
            }

            table.Add(next);
        }

        Poly Part(int exponent)
        {
            var sum = Poly.Zero;
            for (var i = 0; i <= Order; i++)
            {
                var source = this[exponent + (power * i) - Lowest];
                for (var k = i; k <= source.Degree; k++)
                {
                    sum += table[k][i] * source[k];
                }
            }

            return sum;
        }

        return new(Order, Lowest - (power * Order), Lowest + Span, Part, Ramification);
    }
}
