using Fps.Algebra;

namespace Fps.Bases;

/// <summary>A rule as an exact infinite matrix. It takes the values λ(ψ_n) of a linear form λ to the values λ(Aψ_n).</summary>
internal sealed class RuleMatrix(Rule rule)
{
    private readonly Dictionary<(int Index, int Shift, bool IsLeft), Scalar> entries = [];

    /// <summary>Values past the end are taken as 0, which spoils the last <see cref="Rule.Reach"/> results unless they are.</summary>
    public Scalar[] Apply(Scalar[] form)
    {
        // A rule that starts with Aψ_1 leaves out Aψ_0 = 0, the derivative of a constant.
        var image = Array.ConvertAll(form, _ => Scalar.Zero);
        var indices = Enumerable.Range(0, form.Length - (rule.IsInfinite ? 0 : rule.Left.Highest));
        foreach (var n in rule.IsInfinite ? indices.Reverse() : indices)
        {
            Budget.Check();
            var unknown = rule.IsInfinite ? 0 : rule.Left.Highest;
            var rest = Row(n, isLeft: false, form) - Row(n, isLeft: true, image);
            image[n + unknown] = rest.IsZero ? rest : rest / Entry(n, unknown, isLeft: true);
        }

        return image;
    }

    private Scalar Row(int n, bool isLeft, Scalar[] values)
    {
        var (side, sum) = (Side(n, isLeft), Scalar.Zero);
        for (var m = Math.Max(n + side.Lowest, 0); m <= Math.Min(n + side.Highest, values.Length - 1); m++)
        {
            sum += values[m].IsZero ? 0 : Entry(n, m - n, isLeft) * values[m];
        }

        return sum;
    }

    private Operators.OrePoly Side(int n, bool isLeft) =>
        (n == 0 ? rule.AtZero ?? rule : rule) is var valid && isLeft ? valid.Left : valid.Right;

    private Scalar Entry(int n, int shift, bool isLeft) =>
        entries.TryGetValue((n, shift, isLeft), out var entry)
            ? entry
            : entries[(n, shift, isLeft)] = Side(n, isLeft)[shift].Evaluate(n)!;
}
