namespace Fps.Pieces;

/// <summary>How a part of a formula changes along an interval.</summary>
/// <param name="Watched">It may switch where one of these is singular,</param>
/// <param name="Levels">or where one of these vanishes.</param>
/// <param name="On">What it equals on a piece that holds no such point.</param>
internal sealed record Switch(IReadOnlyList<Expr> Watched, Func<Piece, IEnumerable<Expr>> Levels, Func<Piece, Expr> On)
{
    public static Switch Always(Expr value) => new([], _ => [], _ => value);

    public static Switch AtZerosOf(IReadOnlyList<Expr> functions, Func<Piece, Expr> on) =>
        new(functions, _ => functions, on);
}
