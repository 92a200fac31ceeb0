using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>Finds the coefficients of a polynomial, or of polynomial pieces, in orthogonal polynomials by projection.</summary>
internal sealed partial class ProjectionLesson
{
    private const int MaxDegree = 8;
    private const int MaxPieces = 4;
    private const int MaxPieceDegree = 3;
    private const int ComparedIndices = 12;

    private readonly Worksheet sheet;
    private readonly OrthogonalProblem problem;
    private readonly OrthogonalFamily family;
    private readonly ConstantField field;
    private readonly SymbolExpr x;
    private readonly SymbolExpr n;
    private readonly List<(Scalar From, Scalar To, Poly Function)> pieces = [];
    private readonly List<Poly> polynomials;
    private readonly Dictionary<int, Expr> values = [];

    private ProjectionLesson(Worksheet sheet, OrthogonalProblem problem)
    {
        this.sheet = sheet;
        this.problem = problem;
        family = problem.Monic.Family;
        field = problem.Field;
        n = problem.Index;
        x =
            problem.Argument == problem.Variable
                ? problem.Variable
                : SymbolExpr.Fresh([problem.Function, problem.Argument], "s", "w");
        polynomials = [.. family.Polynomials(field).Take((2 * MaxDegree) + 1)];
    }

    /// <summary>The function, in the variable of the polynomials.</summary>
    private DerivativeExpr Name => new(x == problem.Variable ? "f" : "g", 0, x);

    private int Degree => pieces.Max(piece => piece.Function.Degree);

    /// <summary>Null if the method does not apply, or does not come to the coefficients of the series.</summary>
    public static Worksheet? Of(Worksheet sheet, OrthogonalProblem problem)
    {
        var isPlain = !problem.Family.Parameters.Any(parameter => parameter.Symbols().Any());
        return isPlain && problem.Pieces.Length <= MaxPieces && new ProjectionLesson(sheet, problem).Work()
            ? sheet
            : null;
    }

    private bool Work()
    {
        foreach (var piece in problem.Pieces)
        {
            if (RationalReader.TryRead(field, piece.Function, problem.Variable) is not { IsPolynomial: true } function)
            {
                return false;
            }

            pieces.Add((piece.From, piece.To, function.Numerator));
        }

        if (Degree < 0 || Degree > (pieces.Count == 1 ? MaxDegree : MaxPieceDegree))
        {
            return false;
        }

        Define();
        Func<int, Expr>? value = family switch
        {
            _ when pieces.Count == 1 => OfPolynomial(),
            LegendreFamily => OfLegendrePieces(),
            ChebyshevTFamily => OnCircle(isSecondKind: false),
            ChebyshevUFamily => OnCircle(isSecondKind: true),
            HermiteFamily or LaguerreFamily or JacobiFamily or GegenbauerFamily => ByRodrigues(),
            _ => null,
        };
        return value is not null
            && Enumerable
                .Range(0, ComparedIndices)
                .All(k => Worksheet.Agree(field, value(k), problem.Expansion.Term(k)));
    }

    private void Define()
    {
        if (x != problem.Variable)
        {
            var page = sheet.Add(
                "substitution",
                "Put",
                RelationExpr.Equal(x, problem.Argument),
                ", which runs from −1 to 1, and call the function",
                Name,
                "."
            );
            if (pieces.Count == 1)
            {
                page.Show(RelationExpr.Equal(Name, Write(pieces[0].Function)));
            }
        }

        var norm = new IndexedExpr("h", n);
        var definition = sheet
            .Add(
                "projection",
                $"The {family.Name} are orthogonal with the weight",
                family.Weight(x),
                ". So for",
                From(0),
                "each coefficient is a projection:"
            )
            .Show(RelationExpr.Equal(new IndexedExpr("c", n), norm.Pow(-1) * Weighted(Name * family.Function(n, x))));
        var square = Weighted(family.Function(n, x).Pow(2));
        var isUniform = Worksheet.Agree(field, family.Norm(0), NormAtZero());
        definition.Show(Worksheet.Chain(norm, square, family.Norm(n)), "for", From(isUniform ? 0 : 1));
        if (!isUniform)
        {
            definition.Show(RelationExpr.Equal(new IndexedExpr("h", 0), field.Write(field.Read(family.Norm(0)))));
        }

        if (pieces.Count > 1)
        {
            var page = sheet.Add("break points", "Integrals are split where the formula of the function changes:");
            foreach (var (k, piece) in pieces.Index())
            {
                page.Show(
                    RelationExpr.Equal(Name, Write(piece.Function)),
                    "for",
                    Worksheet.Inside(End(k), x, End(k + 1))
                );
            }
        }
    }

    /// <summary>The general formula of the norm at 0, where it may be wrong. Only families without parameters are sure to have a value there.</summary>
    private Expr NormAtZero() => family.Parameters.IsEmpty ? family.Norm(n).Replace(n, 0) : 0;

    private Func<int, Expr> OfPolynomial()
    {
        sheet
            .Add("orthogonality", family.Function(n, x), "is orthogonal to every polynomial of lower degree, so")
            .Show(RelationExpr.Equal(new IndexedExpr("c", n), 0), "for", From(Degree + 1));
        var wanted = Unspared(Degree);
        if (family is not LegendreFamily)
        {
            var page = sheet.Add("moments", "The integrals need these moments of the weight:");
            var powers = wanted
                .SelectMany(k => (pieces[0].Function * polynomials[k]).Coefficients.Index())
                .Where(term => !term.Item.IsZero);
            foreach (var power in powers.Select(term => term.Index).Distinct().Order())
            {
                page.Show(RelationExpr.Equal(Weighted(x.Pow(power)), field.Write(Moment(power))));
            }
        }

        wanted.ForEach(Project);
        return k => values.GetValueOrDefault(k, 0);
    }

    /// <summary>The indices up to one whose coefficients no symmetry settles. The symmetry is told.</summary>
    private List<int> Unspared(int last)
    {
        var all = Enumerable.Range(0, last + 1).ToList();
        var waves = pieces.ConvertAll(piece => new WavePiece(
            piece.From,
            piece.To,
            0,
            WaveTerm.Collected([new(piece.Function, Oscillation.One)])
        ));
        var parity = problem.Monic.IsSymmetric && last > 0 ? Symmetries.ParityOf(waves) : 0;
        if (parity == 0)
        {
            return all;
        }

        var other = parity > 0 ? "odd" : "even";
        sheet.Add(
            "symmetry",
            $"The function is {(parity > 0 ? "even" : "odd")}, and",
            family.Function(n, x),
            $"is {other} for {other}",
            n,
            ". Then the integrand is odd, and the coefficient is 0."
        );
        return all.FindAll(k => (k % 2 == 0) == (parity > 0));
    }

    /// <summary>The integral of a power times the weight: the mass times the power's share of the constant polynomial.</summary>
    private Scalar Moment(int power)
    {
        var rest = Poly.Monomial(1, power);
        while (rest.Degree > 0)
        {
            rest -= polynomials[rest.Degree] * (rest.Leading / polynomials[rest.Degree].Leading);
        }

        return rest[0] * field.Read(family.Norm(0));
    }

    private void Project(int k)
    {
        var scale = field.Read(family.Norm(k)).Inverse();
        List<Expr> integrals = [];
        List<Expr> results = [];
        var total = Scalar.Zero;
        foreach (var (from, to, function) in pieces.Where(piece => !piece.Function.IsZero))
        {
            var product = function * polynomials[k];
            if (family is LegendreFamily)
            {
                var antiderivative = new Poly([0, .. product.Coefficients.Select((c, j) => c / (j + 1))]);
                integrals.Add(new BinderExpr(Binder.Integral, [Write(product), x, field.Write(from), field.Write(to)]));
                results.Add(new BoundaryExpr(Write(antiderivative), x, field.Write(from), field.Write(to)));
                total += antiderivative.Evaluate(to) - antiderivative.Evaluate(from);
            }
            else
            {
                var integral = Scalar.Sum(product.Coefficients.Select((c, j) => c * Moment(j)));
                integrals.Add(Weighted(Write(product)));
                results.Add(field.Write(integral));
                total += integral;
            }
        }

        values[k] = field.Write(scale * total);
        var factor = field.Write(scale);
        var worked = family is LegendreFamily ? factor * Expr.Sum(results) : values[k];
        sheet
            .Add("coefficient", "With", RelationExpr.Equal(family.Function(k, x), Write(polynomials[k])), ",")
            .Show(Worksheet.Chain(new IndexedExpr("c", k), factor * Expr.Sum(integrals), worked, values[k]));
    }

    private Expr Write(Poly polynomial) => field.Writer.WriteExpanded(polynomial, x);

    private BinderExpr Weighted(Expr function) =>
        new(
            Binder.Integral,
            [QuotientLayout.DivisorsLast(function * family.Weight(x)), x, family.Interval.From, family.Interval.To]
        );

    private RelationExpr From(int first) => new(n, Relation.GreaterOrEqual, first);
}
