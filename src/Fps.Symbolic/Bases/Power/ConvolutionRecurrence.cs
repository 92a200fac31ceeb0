using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>
/// The recurrence that any analytic differential equation gives for the coefficients of a series, with a finite sum for each product.
/// A function of the unknown, such as sin y, gets a letter of its own, and a recurrence from its own differential equation.
/// </summary>
internal sealed partial class ConvolutionRecurrence
{
    private const int CheckedRows = 4;
    private const int MaxMonomials = 24;
    private const int MaxFactors = 3;

    private readonly ConstantField constants;
    private readonly Unknown unknown;
    private readonly SymbolExpr x;
    private readonly Expr point;
    private readonly SymbolExpr index;
    private readonly List<Expr> taken;

    // The functions whose coefficients go by a letter, and the equations that are still to be turned into recurrences.
    private readonly OrderedDictionary<Expr, string> letters = [];
    private readonly Queue<Expr> pending = [];

    private ConvolutionRecurrence(
        ConstantField field,
        Unknown unknown,
        SymbolExpr x,
        Expr point,
        SymbolExpr index,
        IEnumerable<Expr> taken
    )
    {
        constants = field;
        this.unknown = unknown;
        this.x = x;
        this.point = point;
        this.index = index;
        this.taken =
        [
            x,
            index,
            new SymbolExpr(unknown.Name),
            new SymbolExpr(unknown.Letter),
            .. taken,
            .. field.Parameters,
        ];
    }

    /// <summary>The relations, of which the first is that of the equation itself.</summary>
    public List<RelationExpr> Lines { get; } = [];

    /// <summary>The indices for which they hold.</summary>
    public Expr Range => new RelationExpr(index, Relation.GreaterOrEqual, 0);

    /// <summary>Whether the first line speaks of no other sequence.</summary>
    public bool IsSelfContained => letters.Count == 0;

    /// <summary>Null if the equation holds a function for which Fps has no rule.</summary>
    /// <param name="field">The constants.</param>
    /// <param name="left">What is to be 0.</param>
    /// <param name="unknown">The series.</param>
    /// <param name="x">The variable.</param>
    /// <param name="point">The point.</param>
    /// <param name="index">The symbol n.</param>
    /// <param name="shift">The recurrence is the coefficient of the power n + shift, apart from the series' exponent.</param>
    /// <param name="taken">Symbols that no letter may be named like.</param>
    public static ConvolutionRecurrence? Of(
        ConstantField field,
        Expr left,
        Unknown unknown,
        SymbolExpr x,
        Expr point,
        SymbolExpr index,
        int shift,
        IEnumerable<Expr> taken
    ) =>
        NoResultException.Attempt(() =>
            new ConvolutionRecurrence(field, unknown, x, point, index, taken).Build(left, shift)
        );

    /// <summary>Puts exact terms into a relation as it is printed. A term with a negative index is 0.</summary>
    /// <exception cref="NoResultException">It does not hold, which is a fault.</exception>
    public static void Confirm(
        ConstantField field,
        RelationExpr relation,
        SymbolExpr index,
        IEnumerable<int> indices,
        Func<string, int, Scalar> term
    )
    {
        int Whole(Expr value) => field.Read(value).AsInt32!.Value;
        Scalar Value(Expr part) =>
            part switch
            {
                IndexedExpr named => term(named.Name, Whole(named.Index)),
                SumExpr => Scalar.Sum(part.Children.Select(Value)),
                ProductExpr => Scalar.Product(part.Children.Select(Value)),
                BinderExpr { Kind: Binder.Sum } sum => Scalar.Sum(
                    Indices
                        .Between(Whole(sum.Children[2]), Whole(sum.Children[3]) + 1)
                        .Select(k => Value(sum.Body.Replace(sum.Variable, k)))
                ),
                _ => field.Read(part),
            };

        foreach (var n in Budget.IsCrossChecked ? indices : [])
        {
            var difference =
                Value(relation.Left.Replace(index, n)) - (IndexedValue.At(field, relation.Right, index, n) ?? 0);
            if (!difference.Approximate().ContainsZero)
            {
                throw NoResultException.Fault("the terms of a solution do not satisfy its recurrence");
            }
        }
    }

    public Page Show(Page page)
    {
        Lines.ForEach(line => page.Show(line, "for", Range));
        foreach (var (function, letter) in letters)
        {
            page.Say(
                "Here",
                new IndexedExpr(letter, index),
                "is the coefficient of",
                (x - point).Pow(index),
                "in",
                Plain(function),
                "."
            );
        }

        var reachesBack = Lines.Exists(line => line.Has(IsBackwards));
        return reachesBack ? page.Say("Terms with a negative index are 0.") : page;
    }

    private static NoResultException NoRule() => new("The equation has no recurrence that Fps can write.");

    private static bool HasUnknown(Expr part) => part.Has(node => node is DerivativeExpr);

    private static Expr Plain(Expr part) =>
        part is DerivativeExpr own ? new DerivativeExpr(own.Name, own.Order, own.Argument) : part.Map(Plain);

    private bool IsBackwards(Expr node) =>
        node is IndexedExpr term && term.Index.Replace(index, 0) is NumberExpr { Value.Sign: < 0 };

    private ConvolutionRecurrence Build(Expr left, int shift)
    {
        Lines.Add(Line(left, shift));
        while (pending.TryDequeue(out var equation))
        {
            Lines.Add(Line(equation, 0));
        }

        var expansions = letters.ToDictionary(entry => entry.Value, entry => Expansion(entry.Key));
        foreach (var relation in Lines)
        {
            Confirm(constants, relation, index, Enumerable.Range(0, CheckedRows), (letter, n) =>
                expansions.TryGetValue(letter, out var expansion) ? expansion[n] : unknown.Term(letter, n)
            );
        }

        return this;
    }

    private LocalExpansion Expansion(Expr function)
    {
        var expansion = new LocalExpansion(constants, function.Replace(x, point + x), x);
        return expansion.IsPlain && (expansion.Start >= 0 || !HasUnknown(function)) ? expansion : throw NoRule();
    }

    private RelationExpr Line(Expr left, int shift)
    {
        List<Expr> sums = [];
        SortedDictionary<int, Scalar> forced = [];

        // The terms without a sum are gathered, by their sequence and the advance of their index.
        SortedDictionary<(string Letter, int Delay), Poly> linear = new(
            Comparer<(string Letter, int Delay)>.Create(Precedence)
        );
        foreach (var (coefficient, factors) in Monomials(left))
        {
            var rational = RationalReader.TryRead(constants, coefficient, x)?.Shift(constants.Read(point));
            if (rational is not { Denominator.IsMonomial: true })
            {
                var number = Summand.FactorsOf(coefficient)[0] as NumberExpr ?? (Expr)1;
                var function = coefficient / number;
                Expr sum = factors.IsEmpty
                    ? new IndexedExpr(LetterOf(function), index + shift)
                    : Convolve(function, factors, index + shift);
                sums.Add(number * sum);
                continue;
            }

            foreach (var (k, weight) in rational.Numerator.Coefficients.Index().Where(entry => !entry.Item.IsZero))
            {
                var offset = shift - (k - rational.Denominator.Degree);
                if (factors is [var (letter, order)])
                {
                    var rising = Poly.Product(
                        Enumerable.Range(1, order).Select(j => Poly.X + (unknown.Exponent + offset + j))
                    );
                    linear[(letter, -offset - order)] =
                        linear.GetValueOrDefault((letter, -offset - order), Poly.Zero) + (rising * weight);
                }
                else if (factors.IsEmpty)
                {
                    forced[-offset] = forced.GetValueOrDefault(-offset, Scalar.Zero) - weight;
                }
                else
                {
                    sums.Add(constants.Write(weight) * Product(factors, index + offset));
                }
            }
        }

        var terms = linear.Select(entry =>
            constants.Writer.Write(entry.Value, index) * new IndexedExpr(entry.Key.Letter, index - entry.Key.Delay)
        );
        var cases = forced
            .Where(entry => entry.Key >= 0 && !entry.Value.IsZero)
            .Select(entry => (constants.Write(entry.Value), (Expr)RelationExpr.Equal(index, entry.Key)))
            .ToList();
        return RelationExpr.Equal(Expr.Sum(terms.Concat(sums)), cases.Count == 0 ? 0 : new PiecewiseExpr(cases));
    }

    private static int Precedence((string Letter, int Delay) a, (string Letter, int Delay) b) =>
        a.Delay != b.Delay ? a.Delay.CompareTo(b.Delay) : string.CompareOrdinal(a.Letter, b.Letter);

    private SymbolExpr Counter(Expr power) => SymbolExpr.Fresh([power, .. taken], "k", "j", "l", "m");

    /// <summary>The coefficient of a power in a product of derivatives.</summary>
    private Expr Product(ImmutableArray<(string Letter, int Order)> factors, Expr power)
    {
        if (factors is [var (letter, order)])
        {
            var rising = Enumerable
                .Range(1, order)
                .Select(j => LinearForms.Collect(power + constants.Write(unknown.Exponent + j)));
            return Expr.Product(rising) * new IndexedExpr(letter, LinearForms.Collect(power + order));
        }

        var k = Counter(power);
        var summand = Product(factors[..1], k) * Product(factors[1..], power - k);
        Expr convolution = new BinderExpr(Binder.Sum, [summand, k, 0, LinearForms.Collect(power)]);
        return convolution;
    }

    /// <summary>The same with a known function as a further factor, whose own formula is used if it is one term.</summary>
    private BinderExpr Convolve(Expr function, ImmutableArray<(string Letter, int Order)> factors, Expr power)
    {
        var k = Counter(power);
        var start = Expansion(function).Start;
        var top = power + (unknown.Exponent.IsZero ? 0 : factors[0].Order);
        if (
            new PowerProblem(constants, function, x, point).ClosedForm
            is not
            ({ Terms: [var term], Exceptions.IsEmpty: true } formula, 1)
        )
        {
            return new(
                Binder.Sum,
                [
                    new IndexedExpr(LetterOf(function), k) * Product(factors, power - k),
                    k,
                    start,
                    LinearForms.Collect(top),
                ]
            );
        }

        var first = (int)new Rational(formula.Start - term.Residue, term.Modulus).Ceiling();
        var written = new ClosedFormWriter(constants).WriteTerms(
            [term with { Modulus = 1, Residue = 0 }],
            k,
            Math.Max(first, 0)
        );
        var last = LinearForms.Collect(top - term.Residue);
        var summand = QuotientLayout.DivisorsLast(
            written * Product(factors, power - (term.Modulus * k) - term.Residue)
        );
        return first < 0
            ? throw NoRule()
            : new(Binder.Sum, [summand, k, first, term.Modulus == 1 ? last : Expr.Call("floor", last / term.Modulus)]);
    }

    private string LetterOf(Expr function)
    {
        if (!letters.TryGetValue(function, out var letter))
        {
            var symbol = SymbolExpr.Fresh(taken, HasUnknown(function) ? ["u", "v", "w"] : ["p", "q", "g"]);
            taken.Add(symbol);
            letters[function] = letter = symbol.Name;
        }

        return letter;
    }

    /// <summary>
    /// The series (x − p)^Exponent Σ Letter(n) (x − p)^n that stands for the unknown function of a name.
    /// Any other unknown has the same exponent, and its name as its letter. The terms are given by letter and index.
    /// </summary>
    internal sealed record Unknown(string Name, string Letter, Scalar Exponent, Func<string, int, Scalar> Term);
}
