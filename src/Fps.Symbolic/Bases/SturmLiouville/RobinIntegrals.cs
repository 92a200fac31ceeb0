using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>
/// The coefficients of polynomials, exponentials and waves, piece by piece, by Green's identity:
/// if g″ + λg = f, then g′X − gX′ is an antiderivative of fX.
/// </summary>
internal sealed class RobinIntegrals(RobinFunctions family, EigenBasis basis)
{
    private static readonly SymbolExpr Root = new("#root");

    // The symbol for the root must not count among the parameters of the answer.
    private readonly ConstantField scratch = new(basis.Field.Assumptions);
    private readonly OpaqueSimplifier simplifier = new();
    private readonly List<ExponentialPolynomial> parts = [];

    public Formula? Find()
    {
        var reader = new QuasiPolynomials(scratch, basis.Variable);
        parts.AddRange(
            basis
                .Pieces.Select(piece => reader.Read(FactorOrder.Split(piece.Function, basis.Variable).Dependent))
                .OfType<ExponentialPolynomial>()
        );
        if (parts.Count < basis.Pieces.Length)
        {
            return null;
        }

        // A wave of the function may be a mode itself, and the general formula then divides by 0.
        HashSet<int> special = [.. Indices.Between(family.First, family.FirstRegular)];
        foreach (
            var rate in parts
                .SelectMany(part => part.Terms)
                .Select(term => term.Rate)
                .Where(rate => !rate.IsReal)
                .Distinct()
        )
        {
            if (family.IndexOf(scratch, -rate * rate) is int n)
            {
                var (constant, shape) = FactorOrder.Split(basis.Given, basis.Variable);
                if (simplifier.IsZero(shape - family.BareFunction(n)))
                {
                    return Formula.Finite([n], _ => basis.Field.Read(constant)).From(family.First);
                }

                special.Add(n);
            }
            else
            {
                basis.ExcludeEigenvalue(scratch, -rate * rate);
            }
        }

        var singles = special.ToDictionary(n => n, n => basis.Field.Read(Coefficient(n, isGeneral: false)));
        var kernel = Coefficient(SpecialTerm.Index, isGeneral: true);
        Scalar Value(int n) => singles.GetValueOrDefault(n) ?? basis.Field.Read(kernel.Replace(SpecialTerm.Index, n));
        var term = SpecialTerm.Of(basis.Field, new HypergeometricTerm(RationalFunction.One, 1), kernel);
        return Formula.Of(family.First, [term], special, Value).By("Green's identity", "Integration by parts gives");
    }

    private Expr Coefficient(Expr index, bool isGeneral)
    {
        var mode = family.BareMode(index);
        var solver = new QuasiPolynomials(scratch, basis.Variable);
        var characteristic = new Poly([scratch.Read(isGeneral ? mode.Eigenvalue(Root) : mode.Value), 0, 1]);
        List<Expr> terms = [];
        foreach (var (piece, part) in basis.Pieces.Zip(parts))
        {
            var g = solver.Write(solver.Solve(characteristic, part)).Replace(Root, mode.Root);
            var constant = FactorOrder.Split(piece.Function, basis.Variable).Free;
            terms.Add(constant * (Antiderivative(g, mode, piece.To) - Antiderivative(g, mode, piece.From)));
        }

        if (!isGeneral)
        {
            basis.Exclude(scratch, solver.Divisors.Where(divisor => divisor != characteristic[0]));
        }

        return simplifier.Factor(Expr.Sum(terms) / family.Norm(index));
    }

    private Expr Antiderivative(Expr g, Eigenpair mode, Scalar end)
    {
        var point = basis.Field.Write(end);
        var (value, slope) = family.ValuesAt(mode, point);
        return (Derivative.Of(g, basis.Variable).Replace(basis.Variable, point) * value)
            - (g.Replace(basis.Variable, point) * slope);
    }
}
