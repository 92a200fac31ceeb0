using System.Globalization;

namespace Fps.Numerics;

/// <summary>Writes a partial sum as a C# method that needs nothing but the base library.</summary>
internal static class CSharpSource
{
    private const int NumbersOnALine = 4;

    private static readonly HashSet<string> Keywords =
    [
        .. """
            abstract as await base bool break byte case catch char checked class const continue decimal default delegate do double else enum event
            explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long namespace new null object
            operator out override params private protected public readonly ref return sbyte sealed short sizeof stackalloc static string struct
            switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while __arglist __makeref __reftype __refvalue
            """.Split(),
    ];

    // A method called System would hide the namespace that its body uses.
    public static bool CanNameMethod(string name) =>
        name != "System" && !char.IsDigit(name[0]) && name.All(letter => char.IsLetterOrDigit(letter) || letter == '_');

    public static string Of(ClenshawSum sum, string name, string comment) =>
        string.Join(
            '\n',
            [
                $"// {comment.ReplaceLineEndings(" ")}",
                $"static double {(Keywords.Contains(name) ? "@" : "")}{name}(double x)",
                "{",
                .. Indented(
                    sum.Parts.IsEmpty
                        ? ["return 0;"]
                        :
                        [
                            $"double y = {sum.Argument.Source}, sum = 0, b0, b1;",
                            .. sum.Parts.SelectMany(
                                (part, k) =>
                                    Lines(
                                        part,
                                        sum.Parts.Length == 1 ? "" : (k + 1).ToString(CultureInfo.InvariantCulture)
                                    )
                            ),
                            "return sum;",
                        ]
                ),
                "}",
            ]
        );

    private static List<string> Lines(ClenshawPart part, string suffix)
    {
        List<string> lines = [];
        string Table(string name, IEnumerable<double> numbers)
        {
            var rows = numbers
                .Select(RealMap.Literal)
                .Chunk(NumbersOnALine)
                .Select(row => string.Join(", ", row) + ",");
            lines.AddRange([$"System.ReadOnlySpan<double> {name}{suffix} =", "[", .. Indented(rows), "];"]);
            return $"{name}{suffix}[n]";
        }

        // Step 0 is written apart, so that a number that is the same in all other steps needs no table.
        string Column(string name, IEnumerable<double> numbers) =>
            numbers.Skip(1).Distinct().ToList() is { Count: <= 1 } only
                ? RealMap.Literal(only.FirstOrDefault())
                : Table(name, numbers);
        var (rows, first) = (part.Rows, part.Rows[0]);
        var step = Step(
            Table("c", rows.Select(row => row.Coefficient)),
            Column("slope", rows.Select(row => row.Slope)),
            Column("offset", rows.Select(row => row.Offset)),
            Column("back", rows.Select(row => row.Back))
        );
        var last = Step(
            $"c{suffix}[0]",
            RealMap.Literal(first.Slope),
            RealMap.Literal(first.Offset),
            RealMap.Literal(first.Back)
        );
        return
        [
            .. lines,
            "(b0, b1) = (0, 0);",
            $"for (int n = c{suffix}.Length - 1; n > 0; n--)",
            $"    (b0, b1) = ({step}, b0);",
            $"b0 = {last};",
            part.Factor == RealMap.One ? "sum += b0;" : $"sum += b0 == 0 ? 0 : {part.Factor.Source} * b0;",
        ];
    }

    private static string Step(string coefficient, string slope, string offset, string back)
    {
        static string Times(string factor, string operand) => factor == "1" ? operand : $"{factor} * {operand}";
        var multiplier = offset == "0" ? Times(slope, "y") : $"({Times(slope, "y")} + {offset})";
        return $"{coefficient}{(back == "0" ? "" : $" - {Times(back, "b1")}")} + {multiplier} * b0";
    }

    private static IEnumerable<string> Indented(IEnumerable<string> lines) => lines.Select(line => "    " + line);
}
