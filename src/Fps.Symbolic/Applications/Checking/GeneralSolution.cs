using System.Globalization;
using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>
/// Matches a general solution to a formula with constants of its own. The first terms give the true constants in the proposed ones.
/// The formula is right if it then equals the solution, and if that change of constants reaches them all.
/// </summary>
/// <param name="Claim">The claim on the solution with the fitted constants.</param>
/// <param name="Fitted">The indices at which the two were made to agree.</param>
/// <param name="Order">How many constants the general solution has.</param>
/// <param name="Rank">How many independent constants the formula has.</param>
/// <param name="IsLinear">Whether the formula is linear in them. Otherwise full rank does not show that it reaches every solution.</param>
/// <param name="HasParameters">Whether the rank may fall at special values of the parameters.</param>
internal sealed record GeneralSolution(
    Claim Claim,
    IReadOnlyList<int> Fitted,
    int Order,
    int Rank,
    bool IsLinear,
    bool HasParameters
)
{
    private const int MaxRows = 100;

    /// <summary>Null if the range of the claim does not determine the constants.</summary>
    public static GeneralSolution? Fit(ConstantField field, Claim claim)
    {
        var constants = claim.Key.Constants;
        var proposed = FormulaValues.Of(field, claim.Formula, claim.Index);
        List<Scalar[]> rows = [];
        List<Scalar> targets = [];
        List<int> fitted = [];
        bool Fixes(int n, Scalar? value)
        {
            if (value is null || FormulaValues.Of(field, claim.Key, n).Exact(n).Value is not { } truth)
            {
                return false;
            }

            var (row, offset) = Coordinates(field, truth, constants);
            if (RankOf([.. rows, row], constants.Count) == rows.Count)
            {
                return false;
            }

            rows.Add(row);
            targets.Add(value - offset);
            return true;
        }

        var own = claim.Parameters.Except(claim.Key.Parameters).ToList();
        foreach (var constant in own)
        {
            if (TermNamedBy(constant, claim.Key) is int n)
            {
                Fixes(n, field.Parameter(constant));
            }
        }

        foreach (var k in claim.Range.Indices().Take(MaxRows).TakeWhile(_ => rows.Count < constants.Count))
        {
            if (Fixes((int)claim.SubscriptAt(k), proposed.Exact(k).Value))
            {
                fitted.Add(k);
            }
        }

        if (rows.Count < constants.Count)
        {
            return null;
        }

        var values = Array.ConvertAll(LinearSystem.Solve(rows, targets, constants.Count)!, field.Write);
        var jacobian = values
            .Select(value => own.ConvertAll(c => field.Read(Derivative.Of(value, c))).ToArray())
            .ToList();
        var symbols = jacobian.SelectMany(row => row).SelectMany(entry => field.Write(entry).Symbols()).ToList();
        return new(
            claim with
            {
                Key = WithConstants(claim.Key, values),
            },
            fitted,
            constants.Count,
            RankOf(jacobian, own.Count),
            IsLinear: !symbols.Exists(own.Contains),
            HasParameters: symbols.Except(own).Any()
        );
    }

    /// <summary>A constant such as a_0 stands for that term of the sequence a. Many books call their constants c_1 and c_2.</summary>
    private static int? TermNamedBy(SymbolExpr constant, AnswerKey key) =>
        constant.Name.Split('_') is [var name and not ("c" or "C"), var subscript]
        && name == key.Name
        && int.TryParse(subscript, NumberStyles.None, CultureInfo.InvariantCulture, out var n)
        && n >= key.First
        && n < key.First + MaxRows
            ? n
            : null;

    private static int RankOf(List<Scalar[]> rows, int columns) =>
        columns == 0 ? 0 : columns - LinearSystem.NullSpace(rows, columns).Count;

    /// <summary>The factor of each constant in a value that is linear in them, and the rest.</summary>
    private static (Scalar[] Factors, Scalar Offset) Coordinates(
        ConstantField field,
        Scalar value,
        IReadOnlyList<SymbolExpr> constants
    )
    {
        var generators = constants.Select(constant => field.Parameter(constant).Generators.Single()).ToList();
        Scalar At(Generator? unit) =>
            value.Substitute(generator => generators.Contains(generator) ? (Scalar)(generator == unit ? 1 : 0) : null);
        var rest = At(null);
        return ([.. generators.Select(generator => At(generator) - rest)], rest);
    }

    private static AnswerKey WithConstants(AnswerKey key, Expr[] values)
    {
        // The values may use the same names, so the constants first get names that no input has.
        Expr Substitute(Expr formula)
        {
            foreach (var constant in key.Constants)
            {
                formula = formula.Replace(constant, new SymbolExpr($"#{constant}"));
            }

            foreach (var (constant, value) in key.Constants.Zip(values))
            {
                formula = formula.Replace(new SymbolExpr($"#{constant}"), value);
            }

            return formula;
        }

        return key with
        {
            Formula = key.Formula is null ? null : Substitute(key.Formula),
            Term = n => Substitute(key.Term(n)),
            Constants = [],
        };
    }
}
