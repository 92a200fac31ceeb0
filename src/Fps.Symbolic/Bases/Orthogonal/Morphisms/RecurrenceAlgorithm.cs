namespace Fps;

/// <summary>The ways from a differential operator to a recurrence. The last four serve only <see cref="Basis.ChebyshevT"/>.</summary>
public enum RecurrenceAlgorithm
{
    /// <summary>The quickest for the basis and the order.</summary>
    Automatic,

    /// <summary>Horner's rule on pairs of recurrence operators, for any basis.</summary>
    General,

    /// <summary>Horner's rule on fractions that stay in lowest terms.</summary>
    Lewanowicz,

    /// <summary>Moves the derivatives to the left and integrates them away.</summary>
    Paszkowski,

    /// <summary>Integrates the derivatives away by a commutation rule for x.</summary>
    Rebillard,

    /// <summary>Paszkowski's sum in halves, with products by evaluation and interpolation modulo primes.</summary>
    DivideAndConquer,
}
