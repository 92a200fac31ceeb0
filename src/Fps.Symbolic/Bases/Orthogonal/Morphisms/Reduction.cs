namespace Fps;

/// <summary>How far the order of the recurrence of a differential operator L is lowered. A lower order can cost solutions.</summary>
public enum Reduction
{
    /// <summary>
    /// As far towards <see cref="Full"/> as is shown to lose no solution. For orthogonal polynomials the recurrence is then
    /// true of every solution that is smooth inside the interval and integrable against the weight.
    /// </summary>
    Safe,

    /// <summary>The pair of recurrence operators stays as the algorithm found it.</summary>
    None,

    /// <summary>The greatest common left divisor of the pair is divided out. This can lose a solution that is singular at an end.</summary>
    CommonFactor,

    /// <summary>As <see cref="CommonFactor"/>, then the same for D L, D² L and so on while that lowers the order. It can lose more such solutions.</summary>
    Full,
}
