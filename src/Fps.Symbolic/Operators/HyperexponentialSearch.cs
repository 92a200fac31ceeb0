using Fps.Algebra;

namespace Fps.Operators;

/// <summary>
/// The solutions y of an operator in d/dx for which y′/y is rational over the complex numbers (Beke 1894). One exponent at
/// each singular point fixes such a solution up to a polynomial.
/// </summary>
internal sealed class HyperexponentialSearch
{
    private const int MaxDegree = 200;

    private readonly Tower tower;
    private readonly OrePoly equation;
    private int placesWithAbstractRoots;

    public HyperexponentialSearch(Tower tower, OrePoly equation)
    {
        this.tower = tower;
        this.equation = equation.Primitive();
        if (this.equation.Order == 1)
        {
            Rates.Add(-this.equation[0] / this.equation[1]);
        }
        else if (this.equation.Order > 1)
        {
            Search();
        }
    }

    /// <summary>The quotients y′/y of independent solutions. Without an obstacle, they span all that are sought.</summary>
    public List<RationalFunction> Rates { get; } = [];

    /// <summary>Whether two solutions have a rational quotient, so that each of their combinations has a rate too.</summary>
    public bool IsInfinite { get; private set; }

    /// <summary>Why solutions may be missing; null if none is.</summary>
    public string? Obstacle { get; private set; }

    private void Search()
    {
        var atInfinity = equation.Substitute(a => a.Reciprocate(), OreAlgebra.Euler.Term(-RationalFunction.X, 1));
        var exponents = ExponentsOf(atInfinity);
        NoteAbstractRoots(exponents);
        var choices = exponents.Select(e => new Choice(-e.TimesPower(-1), -e[0]));
        foreach (var (singularity, _) in PolyFactoring.Factor(equation.Leading.Numerator))
        {
            if (PolarParts(singularity) is not { } places)
            {
                GiveUpAlgebraicNumbers();
                return;
            }

            foreach (var parts in places)
            {
                choices = choices.SelectMany(
                    _ => parts,
                    (choice, part) => new Choice(choice.Rate + part.Rate, choice.Degree + part.Degree)
                );
            }
        }

        // Roots without radicals are adjoined side by side, so a relation between those of two places would go unseen.
        if (placesWithAbstractRoots > 1)
        {
            GiveUpAlgebraicNumbers();
            return;
        }

        foreach (var choice in choices)
        {
            Budget.Check();
            Try(choice);
        }
    }

    private void GiveUpAlgebraicNumbers()
    {
        Obstacle = "Fps cannot tell apart the roots of a polynomial of degree 3 or more in this operator.";
        Rates.AddRange(ExponentialSolutions.Of(tower, equation).Distinct());
    }

    /// <summary>For each root of an irreducible polynomial, or for all at once, the poles that y′/y can have there.</summary>
    private List<List<Choice>>? PolarParts(Poly singularity)
    {
        var roots = tower.Roots.OfIrreducible(singularity);
        if (!roots.Any(IsAbstract))
        {
            return [.. roots.Select(PolarPartsAt)];
        }

        // Conjugate points have conjugate exponents. A single one that is free of the point thus serves at them all.
        return ExponentsAt(roots[0]) switch
        {
            [] =>
            [
                [],
            ],
            [{ Degree: <= 0 } only] when !IsAbstract(only[0]) =>
            [
                [
                    new(
                        RationalFunction.Of(singularity.Derivative() * only[0], singularity),
                        -singularity.Degree * only[0]
                    ),
                ],
            ],
            _ => null,
        };
    }

    private List<Choice> PolarPartsAt(Scalar point)
    {
        var exponents = ExponentsAt(point);
        NoteAbstractRoots(exponents);
        var pole = RationalFunction.Of(Poly.One, Poly.X - point);
        List<Choice> parts = [];
        foreach (var exponent in exponents)
        {
            var terms = exponent.Coefficients.Select((weight, k) => pole.Pow(k + 1) * (RationalFunction)weight);
            parts.Add(new(RationalFunction.Sum(terms), -exponent[0]));
        }

        return parts;
    }

    private List<Poly> ExponentsAt(Scalar point) =>
        ExponentsOf(equation.Substitute(a => a.Shift(point), OreAlgebra.Euler.Term(RationalFunction.Power(-1), 1)));

    private List<Poly> ExponentsOf(OrePoly local) =>
        [.. LocalExponents.Of(local, edge => tower.Roots.Of(edge).Select(zero => zero.Root))];

    private bool IsAbstract(Scalar value) =>
        Generator.Closure(value.Generators).Any(generator => tower.Roots.FamilyOf(generator) is not null);

    private void NoteAbstractRoots(List<Poly> exponents)
    {
        if (exponents.Exists(exponent => exponent.Coefficients.Any(IsAbstract)))
        {
            placesWithAbstractRoots++;
        }
    }

    private void Try(Choice choice)
    {
        if (choice.Degree.AsRational is not { IsInteger: true, Sign: >= 0 })
        {
            return;
        }

        if (choice.Degree.AsInt32 is not (int degree and <= MaxDegree))
        {
            Obstacle = FormattableString.Invariant($"A solution may hold a polynomial of degree above {MaxDegree}.");
            return;
        }

        var twisted = equation.Substitute(a => a, new OrePoly(equation.Algebra, [choice.Rate, 1])).Primitive();
        var images = Enumerable
            .Range(0, degree + 1)
            .Select(k => twisted.Apply(RationalFunction.Power(k)).Numerator)
            .ToList();
        var powers = Enumerable.Range(0, images.Max(image => image.Degree) + 1);
        var solutions = LinearSystem.NullSpace(
            powers.Select(power => images.Select(image => image[power])),
            degree + 1
        );
        IsInfinite |= solutions.Count > 1;
        foreach (var solution in solutions)
        {
            var polynomial = new Poly(solution);
            Rates.Add(choice.Rate + RationalFunction.Of(polynomial.Derivative(), polynomial));
        }
    }

    /// <summary>A part of y′/y, and what it adds to the degree of the polynomial.</summary>
    private sealed record Choice(RationalFunction Rate, Scalar Degree);
}
