using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>Functions ψ_n that have rules for x· and d/dx (Benoit 2011). It holds only expressions, so threads can share it.</summary>
internal abstract class Family
{
    /// <summary>The name as it stands in a sentence, such as "Legendre polynomials".</summary>
    public abstract string Name { get; }

    public virtual ImmutableArray<Expr> Parameters => [];

    /// <summary>The inequalities that symbolic parameters must satisfy, to be given to the <see cref="ConstantField"/>.</summary>
    public ImmutableArray<Expr> Conditions =>
        [
            .. Bounds
                .Where(bound => bound.Parameter.Symbols().Any())
                .Select(bound => new RelationExpr(bound.Parameter, Relation.Greater, bound.Lower))
                .Distinct(),
        ];

    /// <summary>
    /// The index from which the rules hold, if nothing is known below it. Null if the family starts at ψ_0 and the rules,
    /// with ψ_n = 0 for negative n, are exact from there on.
    /// </summary>
    public virtual int? RulesFrom => null;

    protected static RationalFunction N => RationalFunction.X;

    /// <summary>Each parameter that must exceed a bound.</summary>
    protected virtual IEnumerable<(Expr Parameter, Expr Lower)> Bounds => [];

    /// <summary>ψ_n(x), or only ψ_n for functions that Fps cannot evaluate.</summary>
    public abstract Expr Function(Expr n, Expr x);

    public abstract FamilyRules Rules(ConstantField field);

    /// <summary>The problem of expanding a function in this family, perhaps on another interval than its own.</summary>
    public virtual BasisProblem Pose(Expr function, SymbolExpr variable, Expr? from, Expr? to, Expr? assuming) =>
        throw new NoResultException(
            $"Fps finds no coefficients in the {Name}. Basis.RecurrenceOf gives their recurrence."
        );

    /// <summary>Throws if a parameter is provably outside its range.</summary>
    public virtual void Validate(ConstantField field)
    {
        foreach (var parameter in Parameters)
        {
            _ = field.Read(parameter);
        }

        foreach (var (parameter, lower) in Bounds)
        {
            var margin = field.Read(parameter - lower);
            // A root or logarithm of a parameter is real wherever the family's condition holds.
            var mayBeReal = margin.IsReal || (margin.IsParametric && margin.Conjugate() is null);
            if (!mayBeReal || field.TrySign(margin) <= 0)
            {
                throw new InvalidInputException(
                    $"A parameter of the {Name} must be real and greater than {lower}, but it is {parameter}."
                );
            }
        }
    }
}
