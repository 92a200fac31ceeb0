using System.Globalization;

namespace Fps.Expansions;

/// <summary>Writes a partial sum as a C# method that needs nothing but the base library.</summary>
internal static class CSharpSource
{
    private const int NumbersOnALine = 4;

    public static string Of(ClenshawSum sum, string name, string comment) => string.Join('\n', [
        $"// {comment}",
        $"static double {name}(double x)",
        "{",
        .. Indented(sum.Parts.IsEmpty ? ["return 0;"] : [
            $"double y = {sum.Argument.Source}, sum = 0, b0, b1;",
            .. sum.Parts.SelectMany((part, k) => Lines(part, sum.Parts.Length == 1 ? "" : (k + 1).ToString(CultureInfo.InvariantCulture))),
            "return sum;",
        ]),
        "}",
    ]);

    private static List<string> Lines(ClenshawPart part, string suffix)
    {
        List<string> lines = [];
        string Table(string name, IEnumerable<double> numbers)
        {
            var rows = numbers.Select(RealMap.Literal).Chunk(NumbersOnALine).Select(row => string.Join(", ", row) + ",");
            lines.AddRange([$"System.ReadOnlySpan<double> {name}{suffix} =", "[", .. Indented(rows), "];"]);
            return $"{name}{suffix}[n]";
        }

        // Step 0 is written apart, so that a number that is the same in all other steps needs no table.
        string Column(string name, IEnumerable<double> numbers) =>
            numbers.Skip(1).Distinct().ToList() is { Count: <= 1 } only ? RealMap.Literal(only.FirstOrDefault()) : Table(name, numbers);
        var (rows, first) = (part.Rows, part.Rows[0]);
        var step = Step(
            Table("c", rows.Select(row => row.Coefficient)),
            Column("slope", rows.Select(row => row.Slope)),
            Column("offset", rows.Select(row => row.Offset)),
            Column("back", rows.Select(row => row.Back)));
        var last = Step($"c{suffix}[0]", RealMap.Literal(first.Slope), RealMap.Literal(first.Offset), RealMap.Literal(first.Back));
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
