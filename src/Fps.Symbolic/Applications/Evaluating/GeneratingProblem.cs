using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Infinite;
using Fps.Local;
using Fps.Numbers;
using Fps.Operators;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Solving;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Finds a generating function: through its differential equation, or else by summing the formula of the terms.</summary>
internal sealed class GeneratingProblem
{
    private const int CheckedTerms = 10;

    private readonly GivenSequence sequence;
    private readonly bool isExponential;
    private readonly SymbolExpr x;
    private readonly ConstantField field;
    private readonly SumContext context;

    public GeneratingProblem(GivenSequence sequence, GeneratingOptions options)
    {
        this.sequence = sequence;
        isExponential = options.IsExponential;
        if (isExponential && sequence.Start < 0)
        {
            throw new InvalidInputException("The sequence starts at a negative index, where n! has no value.");
        }

        var constants = new ConstantField();
        var recurrence = sequence.Source is null ? sequence.Recurrence() : null;
        List<Expr> used =
        [
            sequence.Index,
            sequence.Formula ?? 0,
            .. sequence.Conditions,
            .. recurrence?.Coefficients ?? [],
            recurrence?.RightSide ?? 0,
        ];
        used.AddRange(Enumerable.Range(sequence.Start, 4).Select(n => constants.Write(sequence.Term(constants, n))));
        x = options.Variable is null
            ? SymbolExpr.Fresh(used, "x", "t", "z")
            : SymbolExpr.Required(options.Variable, "variable");
        if (used.Exists(part => part.DependsOn(x)))
        {
            throw new InvalidInputException(
                $"The sequence uses {x} already; name another variable for its generating function."
            )
            {
                Argument = "variable",
            };
        }

        // The series is one near 0, so its sample lies there.
        var assumed = sequence.Conditions.Where(condition =>
            condition is RelationExpr { Relation: not Relation.Equal, EveryInteger: null }
        );
        field = new ConstantField([.. assumed, new RelationExpr(Expr.Abs(x), Relation.Less, (Expr)1 / 1024)]);
        context = new SumContext(field, sequence.Index, SymbolExpr.Fresh([.. used, x], "u", "w"));
    }

    private SymbolExpr Index => sequence.Index;

    private int First => Math.Max(sequence.Start, 0);

    private Expr Series =>
        context.Sum(
            Weighted(sequence.Name is null ? sequence.Formula! : new IndexedExpr(sequence.Name, Index)),
            sequence.Start
        );

    /// <summary>Compares the first coefficients of a function with those that it should have.</summary>
    /// <exception cref="NoResultException">They differ, which is a fault.</exception>
    public static Step Check(ConstantField field, Expr function, SymbolExpr x, int start, Func<int, Scalar> coefficient)
    {
        if (!Budget.IsCrossChecked)
        {
            return Verdicts.Skipped;
        }

        Budget.Stage = "checking the generating function";
        var constants = new ConstantField();
        var sampled = new OneSided(constants, x, RationalFunction.X).Resolve(field.AtSample(function, x));
        var gaps = NoResultException.Attempt(() =>
        {
            var local = LocalExpansion.Ramified(constants, sampled, x, RationalFunction.X);
            return Indices
                .Between(Math.Min(start, 0), start + CheckedTerms)
                .Select(n => local[n * local.Ramification].Evaluate(192) - coefficient(n).Evaluate(192))
                .ToList();
        });
        if (gaps is null || !gaps.TrueForAll(gap => gap.IsFinite))
        {
            return Verdicts.Undecided("Fps cannot expand the function in a series again");
        }

        return gaps.TrueForAll(gap => gap.ContainsZero)
            ? Verdicts.Passed("terms", "the series of the function starts with the terms of the sequence")
            : throw NoResultException.Fault("a generating function has other coefficients");
    }

    public GeneratingSeries Solve()
    {
        if (!isExponential && sequence.Source is { IsPlain: true } source && source.InPowersOf(x) is { } own)
        {
            context.Note("definition", page =>
                page.Next("These are the coefficients of a power series, whose function is known.")
            );
            return WithFunction(own);
        }

        var recurrence = sequence.ToRecurrence(field);
        recurrence = isExponential
            ? recurrence?.Times(new HypergeometricTerm(1, 1) { Products = [(Poly.X + 1, -1)] })
            : recurrence;
        var head = Scalar.Sum(Indices.Between(sequence.Start, 0).Select(n => Coefficient(n) * field.Read(x).Pow(n)));
        var value = context.Try(() => ByEquation(recurrence))
            ?? context.Try(ByFormula)
            ?? context.Try(() => WithoutExponential(recurrence));
        var function = value is null ? null : SumWriter.Write(field, head + value);
        if (
            function is not null
            && (
                recurrence is null
                || !function.Has(node => node is CallExpr { Name: "hyper" })
                || sequence.Formula is not null
            )
        )
        {
            return WithFunction(function);
        }

        return recurrence is null
            ? throw new NoResultException(
                "Fps finds no function for this series, and no linear recurrence that would give its equation."
            )
            : WithEquation(recurrence);
    }

    private Expr Weighted(Expr term) =>
        QuotientLayout.DivisorsLast(term * x.Pow(Index) / (isExponential ? Expr.Call("factorial", Index) : 1));

    private Scalar Coefficient(int n) =>
        n < sequence.Start ? 0 : sequence.Term(field, n) / (isExponential ? Integers.Factorial(n) : 1);

    private RelationExpr Written(OrePoly left, RationalFunction right) =>
        DerivativeExpr.Equation(
            "y",
            x,
            left.Polynomials.Select(p => field.Writer.Write(p, x)),
            field.Writer.Write(right, x)
        );

    private Step Translation(TermRecurrence recurrence) => new("translation", page =>
        {
            var (left, right) = recurrence.Equation();
            var relation = Expr.Sum(
                recurrence
                    .Coefficients.Select((p, j) => field.Writer.Write(p, Index) * new IndexedExpr("u", Index + j))
                    .Reverse()
            );
            page.Next("The coefficient", new IndexedExpr("u", Index), "of", x.Pow(Index), "satisfies")
                .Show(
                    RelationExpr.Equal(relation, 0),
                    "for",
                    new RelationExpr(Index, Relation.GreaterOrEqual, recurrence.From)
                );
            page.Next(
                    "Multiply by",
                    x.Pow(Index),
                    "and add up. A shift becomes a power of",
                    x,
                    ", a factor",
                    Index,
                    "a derivative, and the first terms give the right side. So the series from the index 0 on satisfies"
                )
                .Show(Written(left, right));
        }) { Evidence = Evidence.Proved };

    private Scalar? ByEquation(TermRecurrence? recurrence)
    {
        if (recurrence is null || new DAlembertianSeries(field, context.Variable).Solve(recurrence) is not { } solution)
        {
            return null;
        }

        context.Steps.Add(Translation(recurrence));
        return FunctionSum.Of(field, context.Variable, solution).At(field.Read(x));
    }

    private Scalar? ByFormula()
    {
        if (
            sequence.Formula is not { } formula
            || PowerRegion.Of(field, Weighted(formula), Index, x) is { IsPoint: true }
        )
        {
            return null;
        }

        return ClosedSum.Of(context, Weighted(formula), First);
    }

    /// <summary>The series of exp(−λx) y may be hypergeometric, where λ is the mean of the exponential rates at infinity.</summary>
    private Scalar? WithoutExponential(TermRecurrence? recurrence)
    {
        if (recurrence?.Equation() is not ({ Order: 2 } left, { IsZero: true }) || !left.Leading.Numerator.IsMonomial)
        {
            return null;
        }

        var top = left.Leading.Numerator;
        var rate = -left[1].Numerator[top.Degree] / (2 * top.Leading);
        var moved = left.Substitute(a => a, new OrePoly(left.Algebra, [rate, 1]));
        var shifts = MellinTransform.ToRecurrence(
            moved.Substitute(a => a, OreAlgebra.Euler.Term(RationalFunction.Power(-1), 1)).Primitive().Polynomials
        );
        var linear = new LinearRecurrence(
            [.. shifts.Polynomials.Select(p => p.Shift(-shifts.Lowest))],
            Sequences.Formula.ZeroFrom(0)
        );
        Scalar Value(int n) =>
            Scalar.Sum(
                Enumerable.Range(0, n + 1).Select(j => recurrence[n - j] * (-rate).Pow(j) / Integers.Factorial(j))
            );
        if (rate.IsZero || linear.Order == 0 || ClosedFormSolver.Solve(field, linear, 0, Value) is not { } closed)
        {
            return null;
        }

        var term = new ClosedFormWriter(field).Write(closed, Index) * x.Pow(Index);
        var exponential = field.Exp(rate * field.Read(x));
        context.Steps.Add(Translation(recurrence));
        context.Note("exponential factor", page =>
            page.Next("Its quotient by", field.Write(exponential), "has a recurrence of two terms, and is")
                .Show(context.Sum(term, 0))
        );
        return ClosedSum.Of(context, term, 0) is { } sum ? exponential * sum : null;
    }

    private List<Expr> Conditions(params Expr[] formulas)
    {
        var all = new WrittenConditions(field, Index, First).Complete(sequence.Conditions, () => formulas);
        return [.. all.Where(condition => !condition.DependsOn(x))];
    }

    private GeneratingSeries WithFunction(Expr function)
    {
        var line = RelationExpr.Equal(Series, function);
        var conclusion = new Step("conclusion", page =>
            page.Next("The function that has these first terms is").Show(line)
        );
        var last = Check(field, function, x, sequence.Start, Coefficient).After([.. context.Steps, conclusion]);
        var conditions = Conditions(function, sequence.Name is null ? sequence.Formula! : 0);
        var page = new Page()
            .Say(isExponential ? "The exponential generating function is" : "The generating function is")
            .Show(line);
        return new(x, page.SayDoubts(last).SayConditions(conditions), last)
        {
            Function = function,
            Conditions = conditions,
        };
    }

    private GeneratingSeries WithEquation(TermRecurrence recurrence)
    {
        const int ShownTerms = 4;
        var (left, right) = recurrence.Equation();
        right += left.Apply(
            RationalFunction.Sum(
                Indices.Between(sequence.Start, 0).Select(n => RationalFunction.Power(n) * Coefficient(n))
            )
        );

        // The terms up to the highest exponent at 0 single out the solution.
        var last = RationalParticularSolution
            .IntegerExponents(left, Poly.X)
            .Exponents.Append(sequence.Start + ShownTerms - 1)
            .Max();
        var terms = Expr.Sum(
            Indices
                .Between(sequence.Start, last + 1)
                .Select(n => QuotientLayout.DivisorsLast(field.Write(Coefficient(n)) * x.Pow(n)))
        );
        var y = new DerivativeExpr("y", 0, x);
        var conditions = Conditions(terms, sequence.Name is null ? sequence.Formula! : 0);
        var page = new Page()
            .Say("Fps finds no closed form of", RelationExpr.Equal(y, Series), ". It is the series that satisfies")
            .Show(Written(left, right));
        page.Show(RelationExpr.Equal(y, terms), "+ …");
        if (recurrence.Coefficients.Any(p => p.Degree > recurrence.Coefficients[^1].Degree))
        {
            page.Say(
                "The point 0 is an irregular singular point of this equation, so the series may be only a formal one."
            );
        }

        var ring = new OperatorRing(new OperatorKind(IsShift: false, x), [], field);
        return new(x, page.SayConditions(conditions), Translation(recurrence))
        {
            Operator = ring.Write(left),
            RightSide = ring.Write(right),
            Conditions = conditions,
        };
    }
}
