namespace Fps.Hunt;

/// <summary>A Laurent series or a residue, against the trapezoidal rule in doubles.</summary>
/// <param name="Kind">laurent or residue.</param>
/// <param name="Function">The function of w = z − Center.</param>
/// <param name="Center">The center.</param>
/// <param name="Inner">The inner radius.</param>
/// <param name="Outer">The outer radius.</param>
/// <param name="IsClear">Whether no factor is singular between them.</param>
internal sealed record AnnulusProblem(
    string Kind,
    string Function,
    string Center,
    double Inner,
    double Outer,
    bool IsClear
) : Problem(Kind)
{
    private const int Nodes = 512;
    private const int Reach = 6;

    public override string Body
    {
        get
        {
            var w = Center == "0" ? "z" : $"(z - ({Center}))";
            var region =
                Kind == "residue" ? "" : FormattableString.Invariant($" assuming {Inner} < abs({w}) < {Outer}");
            return $"{Kind} {Function.Replace("w", w, StringComparison.Ordinal)} at z = {Center}{region}";
        }
    }

    private double Radius => Inner == 0 ? 0.7 * Outer : Math.Sqrt(Inner * Outer) * (IsClear ? 1 : 1.1);

    public override bool? Exists(Sample sample) => IsClear ? true : null;

    public override Claim Read(MathObject result)
    {
        if (result is Residue residue)
        {
            return Answer.Read(residue.Value) is { } value
                ? Claim.Under(residue.Conditions, sample => Judge(n => sample.Value(value), [-1], sample))
                : Claim.Undecided("the residue is an integral");
        }

        var series = (LaurentSeries)result;
        var formula = Answer.Read(series.Coefficient);
        var indices = Enumerable.Range(-Reach, (2 * Reach) + 1).ToList();
        var terms = indices.ToDictionary(n => n, n => formula ?? Answer.Read(series[n]));
        return terms.ContainsValue(null)
            ? Claim.Undecided("the coefficients are integrals")
            : Claim.Under(series.Conditions, sample =>
                Judge(n => sample.Value(terms[n]!, (SymbolExpr)series.Index, n), indices, sample)
            );
    }

    public Finding Judge(Func<int, Complex> coefficient, List<int> indices, Sample sample)
    {
        var circle = Expr.Parse(FormattableString.Invariant($"{Radius:F4} exp(i x)"));
        var radius = Math.Round(Radius, 4);
        var function = sample.Compile(Expr.Parse(Function).Replace(new("w"), circle), X);
        var angles = Enumerable.Range(0, Nodes).Select(k => Math.Tau * (k + 0.5) / Nodes).ToList();
        var values = angles.ConvertAll(angle => function(angle));
        if (!values.TrueForAll(Complex.IsFinite))
        {
            return Finding.Undecided("the function has no value on the circle");
        }

        var size = values.Max(value => value.Magnitude);
        Finding Compare(int n)
        {
            var sum = angles
                .Zip(values)
                .Aggregate(Complex.Zero, (total, node) =>
                    total + (node.Second * Complex.FromPolarCoordinates(1, -n * node.First))
                );
            return Finding.Compare(
                FormattableString.Invariant($"c({n})"),
                coefficient(n),
                sum / Nodes / Math.Pow(radius, n),
                1e-9 * (size + 1e-3) / Math.Pow(radius, n)
            );
        }

        return Finding.Heaviest(indices.Select(Compare));
    }
}
