using Fps.Algebra;
using Fps.Constants;
using Fps.Guessing;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Solving;

namespace Fps.Asymptotics;

/// <summary>One formal solution with its multiple in a sequence. A multiple that may be 0 is given by a bound.</summary>
internal sealed record Share(BirkhoffSolution Solution, Scalar Constant, TermStatus Status)
{
    /// <summary>How the constant was found in closed form, if it was.</summary>
    public Step? Source { get; init; }
}

/// <summary>
/// The formal solutions that make up one solution of a recurrence with the right side 0. They are taken in classes of one size,
/// from the largest down, until one has a constant that is shown not to be 0.
/// </summary>
internal sealed class SectionGrowth
{
    private readonly GrowthSubject subject;
    private readonly GrowthConstants constants;
    private readonly IReadOnlyList<Poly> coefficients;
    private readonly int regular;
    private readonly Scalar[] initial;
    private readonly ExactConstants exactConstants;
    private readonly Once<HolonomicSequence?> lower = new();

    private SectionGrowth(
        GrowthSubject subject,
        GrowthConstants constants,
        HolonomicSequence sequence,
        int modulus,
        int residue
    )
    {
        this.subject = subject;
        this.constants = constants;
        Sequence = sequence;
        Modulus = modulus;
        Residue = residue;
        coefficients = sequence.Recurrence.Coefficients;
        regular = ClosedFormSolver.RegularFrom(sequence.Recurrence, sequence.Start!.Value);
        initial = [.. Enumerable.Range(regular, coefficients.Count - 1).Select(sequence.Value)];
        exactConstants = new(subject, sequence, regular, modulus, residue);
    }

    public HolonomicSequence Sequence { get; }

    public int Modulus { get; }

    public int Residue { get; }

    /// <summary>The formal solutions by size, the largest first.</summary>
    public List<List<BirkhoffSolution>> Classes { get; } = [];

    public List<Share> Shares { get; } = [];

    /// <summary>For each of the largest classes that is known beforehand to be absent: why.</summary>
    public List<string> Exclusions { get; } = [];

    /// <summary>The last enclosure of constants.</summary>
    public Connection? Connection { get; private set; }

    /// <summary>Whether its recurrence has a lower order than the one that it was found from.</summary>
    public bool IsReduced { get; private set; }

    public Step Step => GrowthSteps.OfSection(subject, constants, this);

    /// <summary>Whether the largest terms have opposite bases and cancel at every second index.</summary>
    public bool CancelsByParity => LeadingTerms.CancelByParity(Field, Terms(1));

    private ConstantField Field => subject.Field;

    /// <summary>The same sequence with a proved recurrence of lower order, which lacks solutions that have no part in it.</summary>
    private HolonomicSequence? Lower => lower.Get(FindLower);

    private bool IsParametric => coefficients.Any(p => p.IsParametric) || initial.Any(value => value.IsParametric);

    /// <summary>Null if the constants are out of reach.</summary>
    public static SectionGrowth? Of(
        GrowthSubject subject,
        GrowthConstants constants,
        HolonomicSequence sequence,
        int modulus,
        int residue
    )
    {
        var growth = new SectionGrowth(subject, constants, sequence, modulus, residue);
        if (Array.TrueForAll(growth.initial, value => value.IsZero))
        {
            return growth;
        }

        if (growth.initial.Length <= ConnectionConstants.MaxOrder && growth.Find())
        {
            return growth;
        }

        var smaller = growth.Lower is { } reduced ? Of(subject, constants, reduced, modulus, residue) : null;
        smaller?.IsReduced = true;
        return smaller;
    }

    public List<GrowthTerm> Terms(int depth) =>
        [
            .. Shares.SelectMany(share =>
                share.Status == TermStatus.Known
                    ? share.Solution.Terms(share.Constant, depth)
                    :
                    [
                        new(share.Solution.Rate, share.Solution.Power, share.Solution.Logarithms, share.Constant)
                        {
                            Status = share.Status,
                        },
                    ]
            ),
        ];

    private bool Find()
    {
        Budget.Stage = "finding the formal solutions";
        var solutions = BirkhoffSolutions.Of(Field, coefficients);
        Classes.AddRange(BirkhoffSolutions.BySize(Field, solutions));
        Budget.Stage = "enclosing the constants";
        var terms = new FarTerms(coefficients, regular, initial)
        {
            Direct = subject.ByFormula is { } direct ? (k, bits) => direct((Modulus * k) + Residue, bits) : null,
        };
        var connection = new ConnectionConstants(solutions, terms);
        foreach (var (place, members) in Classes.Index())
        {
            if (WhyAbsent(members[0].Rate) is { } reason)
            {
                Exclusions.Add(reason);
                continue;
            }

            var sides = solutions.ConvertAll(solution =>
                Math.Sign(place - Classes.FindIndex(other => other.Contains(solution)))
            );
            if (SharesOf(solutions, sides, connection) is not { } shares)
            {
                return false;
            }

            Shares.AddRange(shares);
            if (shares.Exists(share => share.Status == TermStatus.Known))
            {
                return true;
            }
        }

        return false;
    }

    private HolonomicSequence? FindLower()
    {
        var search = new LeastRecurrence(new([.. coefficients], Poly.Zero), regular, regular, Sequence.Value);
        if (
            initial.Length < 2
            || !search.IsFeasible
            || NoResultException.Attempt(() => search.Find(isReadable: _ => true)) is not { } found
        )
        {
            return null;
        }

        return Sequence with
        {
            Recurrence = new(found.Recurrence.Coefficients, Formula.ZeroFrom(found.From)),
        };
    }

    private string? WhyAbsent(GrowthRate rate)
    {
        if (subject.Ceiling?.Excludes(Field, rate, Modulus) == true)
        {
            return subject.Ceiling.Reason;
        }

        var leads = exactConstants.OfFormula;
        return leads.Count > 0 && leads.TrueForAll(lead => rate.Compare(Field, lead.Rate) > 0)
            ? "The series of the special functions in the formula bound the sequence"
            : null;
    }

    /// <summary>The shares of one class that are not proved to be 0. A constant that may be 0 is tried once more with far more bits,
    /// unless a recurrence of lower order takes over.</summary>
    private List<Share>? SharesOf(List<BirkhoffSolution> solutions, List<int> sides, ConnectionConstants connection)
    {
        var members = Enumerable.Range(0, solutions.Count).Where(j => sides[j] == 0).ToList();
        var powers = members.ConvertAll(j => solutions[j].Power.ToComplex().Real);
        var bits = constants.Bits + 8 + (int)Math.Min(10 * (powers.Max() - powers.Min()), 300);
        Dictionary<int, Share?> exact = [];
        foreach (var accuracy in (ReadOnlySpan<int>)[bits, bits + 200])
        {
            if (connection.Enclose(sides, accuracy) is not { } found)
            {
                return null;
            }

            Connection = found;
            members.ForEach(j =>
                exact[j] = constants.WantsExact
                    ? exactConstants.Of(solutions[j], found.Constants[j], constants.Bits)
                    : null
            );
            if (members.TrueForAll(j => exact[j] is not null || found.Constants[j].AccurateBits >= constants.Bits - 8))
            {
                break;
            }

            if (members.Exists(j => exact[j] is null && found.Constants[j].ContainsZero) && Lower is not null)
            {
                return null;
            }

            // A class that is lost even beside smaller solutions has been resolved far more finely than more bits could.
            if (sides.Contains(-1) && members.TrueForAll(j => found.Constants[j].ContainsZero))
            {
                break;
            }
        }

        List<Share> shares = [];
        foreach (var j in members)
        {
            var ball = Connection!.Constants[j];
            var share = exact[j]
                ?? (
                    ball.ContainsZero
                        ? new(solutions[j], RealBall.From(ball.MaxAbs, 64).Midpoint, TermStatus.Vanishing)
                        : new(
                            solutions[j],
                            IsParametric ? constants.Unknown(ball, subject.Index) : constants.Of(ball),
                            TermStatus.Known
                        )
                );
            if (!share.Constant.IsZero)
            {
                shares.Add(share);
            }
        }

        return shares;
    }
}
