using Fps.Applications;

namespace Fps.Language;

/// <summary>The statements that expand a function in orthogonal polynomials or Bessel functions.</summary>
internal static class BasisVerbs
{
    public static ImmutableArray<Verb> All { get; } =
    [
        Bounded("chebyshev", "", "Chebyshev polynomials of the first kind", "chebyshev atan(x)", _ => Basis.ChebyshevT),
        Bounded("chebyshevu", "", "Chebyshev polynomials of the second kind", "chebyshevu 1/(2 - x)", _ =>
            Basis.ChebyshevU
        ),
        Bounded("legendre", "", "Legendre polynomials", "legendre abs(x)", _ => Basis.Legendre),
        Bounded(
            "gegenbauer",
            "(l)",
            "Gegenbauer polynomials",
            "gegenbauer(2) 1/(5 - 4x)^2",
            given => Basis.Gegenbauer(given[0]),
            count: 1
        ),
        Bounded(
            "jacobi",
            "(a, b)",
            "Jacobi polynomials",
            "jacobi(1, 2) (1 - x)^(1/3)",
            given => Basis.Jacobi(given[0], given[1]),
            count: 2
        ),
        Make("hermite", "hermite f", "Hermite polynomials", "hermite sin(2x)", _ => Basis.Hermite, (0, 0)),
        Make(
            "laguerre",
            "laguerre(a) f",
            "Laguerre polynomials; a is 0 if it is left out",
            "laguerre ln(x)",
            given => Basis.Laguerre(given.FirstOrDefault()),
            (0, 1)
        ),
        Make(
            "neumann",
            "neumann f",
            "Bessel functions of the first kind",
            "neumann sin(x)",
            _ => Basis.BesselJ,
            (0, 0)
        ),
    ];

    /// <summary>The verb of a family on [−1, 1], which can be moved to any interval.</summary>
    public static Verb Bounded(
        string name,
        string arguments,
        string family,
        string example,
        Func<List<Expr>, Basis> basis,
        int count = 0
    ) => Make(name, $"{name}{arguments} f on [a, b]", family, example, basis, (count, count), Clause.On);

    private static Verb Make(
        string name,
        string usage,
        string family,
        string example,
        Func<List<Expr>, Basis> basis,
        (int, int) count,
        params Clause[] clauses
    ) =>
        new(
            name,
            usage,
            $"The series of a function, or of the solution of a differential equation, in {family}.",
            example,
            statement => Run(statement, basis)
        )
        {
            Clauses = [.. clauses, Clause.In, Clause.Assuming],
            ArgumentCount = count,
        };

    private static MathObject Run(Statement statement, Func<List<Expr>, Basis> basis)
    {
        var parameters = statement.Arguments.Select(argument => argument.AsExpression()).ToList();
        var function = EquationBody.Is(statement.Body) ? null : statement.Body.AsExpression();
        var interval = statement[Clause.On]?.AsInterval();
        statement.Locate(statement[Clause.On], "from");
        statement.Locate(statement[Clause.Assuming], "assuming");
        statement.Locate(statement.Arguments.FirstOrDefault(), "basis");
        Basis family;
        try
        {
            family = basis(parameters);
        }
        catch (InvalidInputException error)
        {
            var (first, last) = (statement.Arguments[0], statement.Arguments[^1]);
            throw new InvalidInputException(error.Message, first.Start, last.End - first.Start);
        }

        if (function is null)
        {
            return EquationBody.Expand(statement, new FamilyKind(family));
        }

        return Series.InBasis(
            family,
            function,
            interval?.Lower,
            interval?.Upper,
            statement.Variable,
            statement[Clause.Assuming]?.AsCondition()
        );
    }
}
