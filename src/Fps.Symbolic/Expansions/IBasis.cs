using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Verification;

namespace Fps.Expansions;

/// <summary>
/// The functions ψ_n in which one function is expanded, with all that is special to them. Power, Fourier, half-range and
/// orthogonal series differ in this alone.
/// </summary>
internal interface IBasis
{
    ConstantField Field { get; }

    SymbolExpr Variable { get; }

    SymbolExpr Index { get; }

    /// <summary>The name of the coefficients.</summary>
    string Letter => "c";

    /// <summary>The first index; null if the coefficients are defined at every integer.</summary>
    int? FirstIndex { get; }

    /// <summary>An index below which all coefficients vanish, if there is one.</summary>
    int? Start => FirstIndex;

    /// <summary>Whether a series over all integers is written as one sum for each sign of the index.</summary>
    bool HasTwoSums => false;

    /// <summary>The step that says what the coefficients are.</summary>
    Step Definition { get; }

    /// <summary>The ways to the coefficients, in the order in which they are tried.</summary>
    IEnumerable<IMethod> Methods { get; }

    /// <summary>Encloses the coefficients by their definition.</summary>
    Reference Reference { get; }

    /// <summary>Closed forms that the answer divides by, though its formula may not show them.</summary>
    IEnumerable<Formula> Divisors => [];

    /// <summary>ψ_n, for a number, the index, or the like of 2k + 1.</summary>
    Expr Function(Expr index);

    /// <summary>The recurrence that the function's differential equation gives; null if it has none.</summary>
    Derived<LinearRecurrence>? FindRecurrence();

    /// <summary>c(n) by its definition, for when no method gives it.</summary>
    Expr Integral(int n);

    /// <summary>One exact coefficient, where the basis knows a quicker or simpler way to it than the formula.</summary>
    Scalar Value(Formula formula, int n) => formula[n];

    /// <summary>The product with a factor that every coefficient has and that is no constant, such as ln x.</summary>
    Expr Scaled(Expr coefficient) => coefficient;

    /// <summary>One term of a series that has only finitely many.</summary>
    Expr Term(Scalar coefficient, int n) => Field.Write(coefficient) * Function(n);
}
