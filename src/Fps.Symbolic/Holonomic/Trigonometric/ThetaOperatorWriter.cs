using Fps.Algebra;

namespace Fps.Holonomic;

/// <summary>Writes an operator in z and θ as the coefficients of f, f′, f″, … in t.</summary>
internal sealed class ThetaOperatorWriter(TrigonometricAlgebra algebra)
{
    /// <summary>The coefficients and the highest harmonic. Left to itself, it takes cos and sin for a real equation.</summary>
    public (ImmutableArray<Expr> Coefficients, int Type) Write(ThetaOperator equation, bool? inSines)
    {
        var rows = Rows(equation);
        var (span, type) = (equation.Span, (equation.Span + 1) / 2);
        var real = inSines == false ? null : RealMultiple(rows, span);
        if (real is null && inSines != true)
        {
            var harmonics = Enumerable
                .Range(-(span / 2), span + 1)
                .Select(l => l == 0 ? 1 : Expr.Call("exp", Angle(Scalar.I * l)));
            return (Assemble(Scale(rows.ConvertAll(row => row.Coefficients.ToList())), [.. harmonics]), type);
        }

        var centre = real is null ? span / 2 : type;
        var weights = (real ?? rows).ConvertAll(row =>
            Enumerable
                .Range(1, type)
                .SelectMany(l =>
                    new[] { row[centre + l] + row[centre - l], Scalar.I * (row[centre + l] - row[centre - l]) }
                )
                .Prepend(row[centre])
                .ToList()
        );
        var waves = Enumerable
            .Range(1, type)
            .SelectMany(l => new[] { Expr.Call("cos", Angle(l)), Expr.Call("sin", Angle(l)) });
        return (Assemble(Scale(weights), [1, .. waves]), type);
    }

    /// <summary>Whether a multiple of the equation has real coefficients.</summary>
    public bool IsReal(ThetaOperator equation) => RealMultiple(Rows(equation), equation.Span) is not null;

    /// <summary>If the operator is its own mirror image up to a factor, a multiple of it that is real about z^type.</summary>
    private static List<Poly>? RealMultiple(List<Poly> rows, int span)
    {
        if (rows.SelectMany(row => row.Coefficients).Any(c => c.Conjugate() is null))
        {
            return null;
        }

        var mirrored = rows.ConvertAll(row => Poly.Tabulate(span, l => row[span - l].Conjugate()!));
        var ratio = mirrored[^1].Leading / rows[^1].Leading;
        if (rows.Zip(mirrored).Any(pair => !pair.Second.Equals(pair.First * ratio)))
        {
            return null;
        }

        var factor =
            span % 2 == 1 ? new Poly([1, ratio])
            : ratio == -1 ? Scalar.I
            : 1 + ratio;
        return rows.ConvertAll(row => row * factor);
    }

    private static List<List<Scalar>> Scale(List<List<Scalar>> weights)
    {
        var unit = weights[^1].First(weight => !weight.IsZero).Inverse();
        var scale = unit / Scalar.Content([.. weights.SelectMany(row => row).Select(weight => weight * unit)]);
        return weights.ConvertAll(row => row.ConvertAll(weight => weight * scale));
    }

    /// <summary>Row k holds the coefficient of the k-th derivative, as a polynomial in z.</summary>
    private List<Poly> Rows(ThetaOperator equation) =>
        [
            .. Enumerable
                .Range(0, equation.Order + 1)
                .Select(k => equation.CoefficientOf(k) * (Scalar.I * algebra.Frequency).Pow(-k)),
        ];

    private Expr Angle(Scalar multiple) =>
        algebra.Field.Writer.Write(new Poly([0, multiple * algebra.Frequency]), algebra.Variable);

    private ImmutableArray<Expr> Assemble(List<List<Scalar>> weights, List<Expr> waves) =>
        [
            .. weights.Select(row =>
            {
                var first = row.Find(weight => !weight.IsZero);
                var content = first is null ? 1 : Scalar.Content(row) * first.Numerator.LeadingInteger.Sign;
                return algebra.Field.Write(content)
                    * Expr.Sum(row.Zip(waves, (weight, wave) => algebra.Field.Write(weight / content) * wave));
            }),
        ];
}
