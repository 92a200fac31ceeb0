using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Bases;

/// <summary>w f X and w X² for the eigenfunctions X of some indices, at the sample values of the parameters.</summary>
internal sealed class EigenIntegrands(EigenBasis basis, IReadOnlyList<int> indices) : IIntegrands
{
    private readonly List<Expr> modes =
    [
        .. indices.Select(n => basis.Field.AtSample(basis.Function(n), basis.Variable)),
    ];
    private readonly Expr function = basis.Field.AtSample(basis.Given, basis.Variable);

    public int Count => 2 * indices.Count;

    public IEnumerable<Leg<double, Complex>> InDoubles()
    {
        var shapes = modes.ConvertAll(mode => DoubleEvaluator.Compile(mode, basis.Variable));
        var given = DoubleEvaluator.Compile(function, basis.Variable);
        var weight = DoubleEvaluator.Compile(basis.Family.Weight, basis.Variable);
        void Fill(double x, Complex[] values)
        {
            Budget.Check();
            var sample = given(x);
            var density = weight(x);
            for (var k = 0; k < shapes.Count; k++)
            {
                var shape = shapes[k](x);
                values[2 * k] = density * sample * shape;
                values[(2 * k) + 1] = density * shape * shape;
            }
        }

        return basis.Legs.Select(leg => new Leg<double, Complex>(
            leg.From.ToComplex().Real,
            leg.To.ToComplex().Real,
            Fill
        ));
    }

    public IEnumerable<Leg<RealBall, ComplexBall>> InBalls(int bits)
    {
        void Fill(RealBall x, ComplexBall[] values)
        {
            var scope = new BallScope(new Dictionary<string, ComplexBall> { [basis.Variable.Name] = x }, x.Precision);
            var sample = scope.Value(function);
            var density = scope.Value(basis.Family.Weight);
            for (var k = 0; k < modes.Count; k++)
            {
                var shape = scope.Value(modes[k]);
                values[2 * k] = density * sample * shape;
                values[(2 * k) + 1] = density * shape.Square();
            }
        }

        var precision = (8 * bits) + 64;
        return basis.Legs.Select(leg => new Leg<RealBall, ComplexBall>(
            leg.From.Approximate(precision).Re,
            leg.To.Approximate(precision).Re,
            Fill
        ));
    }
}
