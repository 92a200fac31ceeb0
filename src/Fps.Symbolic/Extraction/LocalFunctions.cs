using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Local;

namespace Fps.Extraction;

/// <summary>What is known about functions of s just right of 0, each thing worked out once.</summary>
internal sealed class LocalFunctions(ConstantField field, SymbolExpr variable)
{
    private readonly Dictionary<Expr, LocalExpansion> expansions = [];
    private readonly Dictionary<Expr, Element?> elements = [];
    private readonly Dictionary<Expr, EulerForm> equations = [];

    public OrdinaryAlgebra Algebra { get; } = new(field, variable, Scalar.Zero);

    public ConstantField Field => Algebra.Field;

    public SymbolExpr Variable => Algebra.Variable;

    /// <summary>What the variable is called in a derivation. It has a name of its own where the point has been moved.</summary>
    public SymbolExpr ShownVariable { get; init; } = variable;

    /// <summary>Saves expanding a function again.</summary>
    public void Remember(Expr function, LocalExpansion expansion) => expansions[function] = expansion;

    public LocalExpansion Expansion(Expr function) =>
        expansions.TryGetValue(function, out var known) ? known : expansions[function] = new(Field, function, Variable);

    /// <summary>Null if the function is not holonomic, as far as Fps can tell.</summary>
    public Element? Read(Expr function) =>
        elements.TryGetValue(function, out var known) ? known : elements[function] = Algebra.TryRead(function);

    /// <summary>The equation of a holonomic function.</summary>
    public EulerForm Equation(Expr function) =>
        equations.TryGetValue(function, out var known)
            ? known
            : equations[function] = EulerForm.Of(OrdinaryEquation.Of(Algebra, Read(function)!));
}
