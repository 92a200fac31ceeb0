namespace Fps.Numbers;

/// <summary>The equations Σ_k c_k node_k^(i+1) = value_i for i = 0, 1, …, solved in quadratic time and linear space.</summary>
internal sealed class VandermondeSystem
{
    private readonly ulong[] nodes;
    private readonly ulong[] weights;
    private readonly ModularPoly master;

    public VandermondeSystem(PrimeField field, ulong[] nodes)
    {
        this.nodes = nodes;
        master = new(field, [1]);
        foreach (var node in nodes)
        {
            Budget.Check();
            master *= new ModularPoly(field, [field.Negate(node), 1]);
        }

        var slope = master.Derivative();
        weights = Array.ConvertAll(nodes, node =>
            field.Multiply(node, slope.Evaluate(node)) is > 0 and var w ? field.Inverse(w) : 0
        );
    }

    public int Size => nodes.Length;

    public bool IsSingular => weights.Contains(0UL);

    /// <summary>Reads the unknowns off the residues of Σ value_i / z^(i+1) = Σ c_k node_k / (z - node_k).</summary>
    public ulong[] Solve(Func<int, ulong> value)
    {
        var field = master.Field;
        var sums = new ulong[Size];
        for (var i = 0; i < Size; i++)
        {
            field.AddMultiple(sums, master.Coefficients[(i + 1)..], value(i));
        }

        var numerator = new ModularPoly(field, sums);
        return [.. nodes.Select((node, k) => field.Multiply(numerator.Evaluate(node), weights[k]))];
    }
}
