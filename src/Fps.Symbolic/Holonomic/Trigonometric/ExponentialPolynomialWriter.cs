using Fps.Algebra;

namespace Fps.Holonomic;

/// <summary>Writes an exponential polynomial in t, with a cosine and a sine for each pair of conjugate rates.</summary>
internal static class ExponentialPolynomialWriter
{
    public static Expr Write(TrigonometricAlgebra algebra, ExponentialPolynomial function)
    {
        var scale = Scalar.I * algebra.Frequency;
        var terms = function
            .Terms.Select(term => (Rate: term.Rate * scale, Amplitude: term.Amplitude.ScaleArgument(scale)))
            .ToList();
        Expr InTime(Poly p) => algebra.Field.Writer.Write(p, algebra.Variable);
        Expr Call(string name, Scalar rate) => Expr.Call(name, InTime(new Poly([0, rate])));
        Expr Growth(Scalar rate) => rate.IsZero ? 1 : Call("exp", rate);

        List<Expr> written = [];
        while (terms.Count > 0)
        {
            var (rate, amplitude) = terms[^1];
            terms.RemoveAt(terms.Count - 1);
            var partner = terms.FindIndex(term => term.Rate == rate.Conjugate());
            if (partner < 0 || rate.Parts() is not var (damping, frequency))
            {
                written.Add(InTime(amplitude) * Growth(rate));
                continue;
            }

            var other = terms[partner].Amplitude;
            terms.RemoveAt(partner);

            // Either sign gives the same function, so the sample may choose the one that reads better.
            var sign = frequency.ToComplex().Real < 0 ? -1 : 1;
            written.Add(InTime(amplitude + other) * Growth(damping) * Call("cos", sign * frequency));
            written.Add(
                InTime((amplitude - other) * (sign * Scalar.I)) * Growth(damping) * Call("sin", sign * frequency)
            );
        }

        return Expr.Sum(written);
    }
}
