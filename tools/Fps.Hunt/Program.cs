using System.Globalization;
using Fps.Hunt;

// Each argument is a seed or a range of them, such as 0..10000, or a kind of statement to keep to.
// Each statement gets a line, and a table of counts ends the run.
var kinds = args.Intersect([.. Problems.Kinds, InputTrial.Kind]).ToList();
var needsParameters = args.Contains("parameters");
var ranges = args.Except([.. kinds, "parameters"])
    .Select(argument =>
        argument
            .Split("..")
            .Select(end => int.TryParse(end, NumberStyles.None, CultureInfo.InvariantCulture, out var n) ? n : -1)
            .ToArray()
    )
    .ToList();
if (ranges.Count == 0 || ranges.Exists(range => range.Length > 2 || range[0] < 0 || range[^1] < range[0]))
{
    Console.Error.WriteLine(
        "Give seeds, or ranges without their upper end: 17 0..10000. Kinds such as de or radius narrow the run, and so does the word parameters."
    );
    return 2;
}

var (seen, outcomes) = (new HashSet<string>(), new List<(string Verb, Outcome Outcome)>());
foreach (
    var seed in ranges.SelectMany(range => Enumerable.Range(range[0], range.Length == 1 ? 1 : range[1] - range[0]))
)
{
    foreach (
        var (script, finding) in kinds.Contains(InputTrial.Kind) ? InputTrial.Run(seed, TimeSpan.FromSeconds(1)) : []
    )
    {
        outcomes.Add((InputTrial.Kind, finding.Outcome));
        Console.WriteLine($"{seed}\t{finding.Outcome}\t{InputTrial.Kind}\t{script}\t{finding.Detail}");
    }

    if (
        Problems.Of(seed) is var problem
        && (kinds.Count == 0 || kinds.Contains(problem.Verb))
        && (!needsParameters || problem.Parameters.Count > 0)
        && seen.Add(problem.Statement)
    )
    {
        var finding = Trial.Run(problem, seed, TimeSpan.FromSeconds(1));
        outcomes.Add((problem.Verb, finding.Outcome));
        Console.WriteLine($"{seed}\t{finding.Outcome}\t{problem.Verb}\t{problem.Statement}\t{finding.Detail}");
    }
}

Outcome[] columns = [Outcome.Right, Outcome.TrueError, Outcome.NoResult, Outcome.Undecided, Outcome.Fault];
Console.WriteLine($"\n| Verb | Statements | {string.Join(" | ", columns)} |");
foreach (var rows in outcomes.GroupBy(row => row.Verb).Concat(outcomes.GroupBy(_ => "all")))
{
    Console.WriteLine(
        $"| {rows.Key} | {rows.Count()} | {string.Join(" | ", columns.Select(column => rows.Count(row => row.Outcome == column)))} |"
    );
}

return outcomes.Exists(row => row.Outcome == Outcome.Fault) ? 1 : 0;
