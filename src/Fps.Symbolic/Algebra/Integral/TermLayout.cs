namespace Fps.Algebra;

/// <summary>
/// Converts between polynomials and lists of terms. Exponents are listed by descending rank, and a variable that occurs only
/// through its k-th power has its exponents divided by k.
/// </summary>
internal sealed class TermLayout
{
    private readonly List<Indeterminate> variables;
    private readonly int[] strides;

    public TermLayout(MultiPoly a, MultiPoly b)
    {
        variables = [.. a.Variables().Union(b.Variables()).OrderByDescending(variable => variable.Rank)];
        strides = new int[variables.Count];
        MeasureStrides(a);
        MeasureStrides(b);
    }

    /// <summary>The terms in ascending lexicographic order.</summary>
    public List<(int[] Exponents, BigInteger Value)> Flatten(MultiPoly p)
    {
        List<(int[], BigInteger)> terms = [];
        var exponents = new int[variables.Count];
        Visit(p);
        return terms;

        void Visit(MultiPoly node)
        {
            if (node.Variable is { } variable)
            {
                var index = variables.IndexOf(variable);
                for (; exponents[index] * strides[index] <= node.Degree; exponents[index]++)
                {
                    Visit(node[exponents[index] * strides[index]]);
                }

                exponents[index] = 0;
            }
            else if (!node.IsZero)
            {
                terms.Add(([.. exponents], node.Constant));
            }
        }
    }

    /// <summary>The sum of one or more terms in ascending lexicographic order.</summary>
    public MultiPoly Assemble(ReadOnlySpan<(int[] Exponents, ulong Value)> terms, int index = 0)
    {
        if (index == variables.Count)
        {
            return (BigInteger)terms[0].Value;
        }

        var coefficients = MultiPoly.Zeros((terms[^1].Exponents[index] * strides[index]) + 1);
        for (int start = 0, end = 1; start < terms.Length; end++)
        {
            var exponent = terms[start].Exponents[index];
            if (end == terms.Length || terms[end].Exponents[index] != exponent)
            {
                coefficients[exponent * strides[index]] = Assemble(terms[start..end], index + 1);
                start = end;
            }
        }

        return MultiPoly.Of(variables[index], coefficients);
    }

    private void MeasureStrides(MultiPoly p)
    {
        if (p.Variable is not { } variable)
        {
            return;
        }

        var index = variables.IndexOf(variable);
        for (var k = 0; k <= p.Degree; k++)
        {
            if (!p[k].IsZero)
            {
                strides[index] = (int)BigInteger.GreatestCommonDivisor(strides[index], k);
                MeasureStrides(p[k]);
            }
        }
    }
}
