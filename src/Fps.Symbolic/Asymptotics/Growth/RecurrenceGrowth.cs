using Fps.Algebra;
using Fps.Numbers;
using Fps.Operators;
using Fps.Sequences;
using Fps.Solving;

namespace Fps.Asymptotics;

/// <summary>The growth of a sequence from its recurrence: without the right side, and on each residue class that it falls into.</summary>
internal static class RecurrenceGrowth
{
    private const int MaxRegular = 20_000;

    public static GrowthFinding? Of(GrowthSubject subject, GrowthConstants constants)
    {
        if (subject.Value is null || subject.FindRecurrence() is not { } recurrence)
        {
            return null;
        }

        var (coefficients, regular) = WithoutRightSide(recurrence, subject.Start);
        if (regular > MaxRegular)
        {
            return null;
        }

        var values = new UnrolledSequence(recurrence, subject.Start, subject.Value);
        var stride = Math.Max(SectionRecurrence.Stride(coefficients), 1);
        var sections = Sections(stride);
        if (sections is [var whole] && whole.CancelsByParity)
        {
            sections = Sections(2) ?? sections;
        }

        if (sections is null)
        {
            return null;
        }

        var modulus = sections.Count;
        List<GrowthClass> Expand(int depth) =>
            [
                .. sections.Select(
                    (section, residue) =>
                        new Reindexing(subject.Field, modulus, residue, depth).Of(section.Terms(depth))
                ),
            ];
        var opening = GrowthSteps.OfRecurrence(subject, recurrence, coefficients, regular);
        return new(Expand, Step.Joining([opening, .. sections.Select(section => section.Step)]))
        {
            Enclose = Encloser(subject, coefficients, regular, values),
            Regular = regular,
        };

        List<SectionGrowth>? Sections(int modulus)
        {
            var multiple = new SectionRecurrence(coefficients, modulus);
            List<SectionGrowth> found = [];
            for (var residue = 0; residue < modulus; residue++)
            {
                var offset = residue;
                var own = new LinearRecurrence(
                    [.. multiple.Coefficients(residue)],
                    Formula.ZeroFrom((regular + modulus - 1) / modulus)
                );
                var sequence = new HolonomicSequence(own, own.RightSide.Start, k => values[(modulus * k) + offset]);
                if (SectionGrowth.Of(subject, constants, sequence, modulus, residue) is not { } section)
                {
                    return null;
                }

                found.Add(section);
            }

            return found;
        }
    }

    /// <summary>Far terms of a sequence with a recurrence, for a check.</summary>
    public static Func<int, int, ComplexBall>? Encloser(GrowthSubject subject)
    {
        if (subject.Value is null || subject.FindRecurrence() is not { } recurrence)
        {
            return null;
        }

        var (coefficients, regular) = WithoutRightSide(recurrence, subject.Start);
        return regular > MaxRegular
            ? null
            : Encloser(subject, coefficients, regular, new(recurrence, subject.Start, subject.Value));
    }

    private static Func<int, int, ComplexBall> Encloser(
        GrowthSubject subject,
        IReadOnlyList<Poly> coefficients,
        int regular,
        UnrolledSequence values
    )
    {
        var order = coefficients.Count - 1;
        var terms = new FarTerms(coefficients, regular, [.. Enumerable.Range(regular, order).Select(n => values[n])])
        {
            Direct = subject.ByFormula,
        };
        return (n, bits) =>
            n < regular + order ? values[n].Approximate(bits)
            : order == 0 ? 0
            : terms.Window(n, bits)?[0] ?? ComplexBall.Undefined(bits);
    }

    /// <summary>A left multiple whose right side is 0, and an index from which it holds and determines each next term.</summary>
    public static (IReadOnlyList<Poly> Coefficients, int Regular) WithoutRightSide(
        LinearRecurrence recurrence,
        int start
    )
    {
        var regular = Math.Max(ClosedFormSolver.RegularFrom(recurrence, start), 0);
        var annihilator = OreAlgebra.Shift.Term(1);
        foreach (var term in HypergeometricTerm.Merge(recurrence.RightSide.Terms))
        {
            var ratio = term.Ratio.ScaleArgument(new Rational(1, term.Modulus)).Shift(-term.Residue);
            annihilator = OrePoly.Lclm(
                annihilator,
                OreAlgebra.Shift.Term(ratio.Denominator, term.Modulus) - OreAlgebra.Shift.Term(ratio.Numerator)
            );
        }

        var multiple = (annihilator.Primitive() * OreAlgebra.Shift.Of(recurrence.Coefficients)).Polynomials;
        return (multiple, RationalRoots.Integers(multiple[^1]).Select(n => n + 1).Append(regular).Max());
    }
}
