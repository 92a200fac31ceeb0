using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>Finds the coefficients of a polynomial, or of polynomial pieces, in orthogonal polynomials by projection.</summary>
internal sealed class ProjectionLesson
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
            foreach (var (from, to, function) in pieces)
            {
                var range = Worksheet.Inside(field.Write(from), x, field.Write(to));
                page.Show(RelationExpr.Equal(Name, Write(function)), "for", range);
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

    /// <summary>The first coefficients directly, and the others by parts, which leaves only the jumps at the break points.</summary>
    private Func<int, Expr> OfLegendrePieces()
    {
        Unspared(Math.Max(Degree, 3)).ForEach(Project);
        var page = sheet.Add(
            HandIntegrals.ByParts,
            "For",
            From(Degree + 1),
            "integrate by parts on each piece until its polynomial is used up. The recurrence of the derivatives gives the repeated integrals of",
            family.Function(n, x),
            ", which are 0 at both ends:"
        );
        var bound = SymbolExpr.Fresh([problem.Function, x, n], "u", "v");
        var combination = new SortedDictionary<int, RationalFunction> { [0] = RationalFunction.One };
        List<Expr> terms = [];
        for (var order = 0; order <= Degree; order++)
        {
            var integrand = Write(combination, bound);
            combination = Integrated(combination);
            page.Show(
                RelationExpr.Equal(new BinderExpr(Binder.Integral, [integrand, bound, -1, x]), Write(combination, x))
            );
            foreach (var (left, right) in pieces.Zip(pieces.Skip(1)))
            {
                var difference = Enumerable
                    .Range(0, order)
                    .Aggregate(right.Function - left.Function, (p, _) => p.Derivative());
                var jump = difference.Evaluate(right.From);
                if (!jump.IsZero)
                {
                    var place = field.Write(right.From);
                    page.Say(new DerivativeExpr(Name.Name, order, x), "jumps by", field.Write(jump), "at", place, ".");
                    var weight = (RationalFunction)(new Poly([1, 2]) * (jump / (order % 2 == 0 ? -2 : 2)));
                    terms.Add(
                        Write(combination.Select(term => KeyValuePair.Create(term.Key, term.Value * weight)), place)
                    );
                }
            }
        }

        var general = Expr.Sum(terms);
        page.Say("The boundary terms cancel except for these jumps, which leaves")
            .Show(RelationExpr.Equal(new IndexedExpr("c", n), general));
        return k => values.GetValueOrDefault(k) ?? (k > Degree ? general.Replace(n, k) : 0);
    }

    /// <summary>An antiderivative of Σ r_j(n) P_(n + j), by (2m + 1) P_m = (P_(m + 1) − P_(m − 1))′.</summary>
    private static SortedDictionary<int, RationalFunction> Integrated(
        SortedDictionary<int, RationalFunction> combination
    )
    {
        SortedDictionary<int, RationalFunction> result = [];
        foreach (var (shift, weight) in combination)
        {
            var share = weight / new Poly([(2 * shift) + 1, 2]);
            result[shift + 1] = result.GetValueOrDefault(shift + 1, RationalFunction.Zero) + share;
            result[shift - 1] = result.GetValueOrDefault(shift - 1, RationalFunction.Zero) - share;
        }

        return result;
    }

    /// <summary>With x = cos θ, the projections on Chebyshev polynomials are those on cosines or sines.</summary>
    private Func<int, Expr>? OnCircle(bool isSecondKind)
    {
        var angle = SymbolExpr.Fresh([problem.Function, problem.Argument, x], "theta", "phi");
        var own = new ConstantField([.. field.Assumptions, new RelationExpr(n, Relation.Greater, 0)]);
        Scalar AngleOf(Scalar point) => own.Read(Expr.Acos(field.Write(point)));
        var slope = isSecondKind ? Expr.Sin(angle) : 1;
        List<WavePiece> arcs = [];
        foreach (var (from, to, function) in Enumerable.Reverse(pieces))
        {
            var formula = field.Writer.WriteExpanded(function, Expr.Cos(angle)) * slope;
            if (WavePiece.Read(own, angle, new(AngleOf(to), AngleOf(from), formula), inRealForm: true) is not { } arc)
            {
                return null;
            }

            arcs.Add(arc);
        }

        var shift = isSecondKind ? 1 : 0;
        Oscillation WaveAt(Expr index) => Oscillation.Wave(own.Read(index) + shift, isSecondKind);
        var identity = RelationExpr.Equal(family.Function(n, Expr.Cos(angle)) * slope, WaveAt(n).Write(own, angle));
        sheet.Add(
            "substitution",
            "Put",
            Expr.Cos(angle),
            "for",
            x,
            ". That removes the root of the weight, and",
            identity,
            "."
        );
        var integrals = new HandIntegrals(sheet, own, angle, n);
        Expr Coefficient(Expr index, object[] sentence)
        {
            var scale = own.Read(family.Norm(index)).Inverse();
            var sum = Expr.Sum(
                arcs.Where(arc => arc.Terms.Count > 0).Select(arc => integrals.Integral(arc, WaveAt(index)))
            );
            var name = new IndexedExpr("c", index);
            var page = sheet.Add("coefficient", sentence).Show(RelationExpr.Equal(name, own.Write(scale) * sum));
            return integrals.Work(page, name, scale, arcs, WaveAt(index));
        }

        for (var k = 0; k <= Degree; k++)
        {
            values[k] = Coefficient(k, ["For", RelationExpr.Equal(n, k), ","]);
        }

        var general = Coefficient(n, ["For", From(Degree + 1), ","]);
        return k => values.GetValueOrDefault(k) ?? general.Replace(n, k);
    }

    private Expr Write(IEnumerable<KeyValuePair<int, RationalFunction>> combination, Expr point) =>
        Expr.Sum(
            combination
                .Reverse()
                .Select(term =>
                    QuotientLayout.DivisorsLast(
                        field.Writer.Write(term.Value, n) * family.Function(n + term.Key, point)
                    )
                )
        );

    private Expr Write(Poly polynomial) => field.Writer.WriteExpanded(polynomial, x);

    private BinderExpr Weighted(Expr function) =>
        new(
            Binder.Integral,
            [QuotientLayout.DivisorsLast(function * family.Weight(x)), x, family.Interval.From, family.Interval.To]
        );

    private RelationExpr From(int first) => new(n, Relation.GreaterOrEqual, first);
}
