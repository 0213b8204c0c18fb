namespace TsirelsonSymbolic;

/// <summary>Why there is no result. Each value is the command's exit code.</summary>
public enum Failure
{
    /// <summary>The mathematics says no: not observable, not unitary, not normal, not saturated, or a false assertion.</summary>
    Refuted = 1,

    /// <summary>The input cannot be understood.</summary>
    BadInput = 2,

    /// <summary>Neither proved nor refuted, or past a stated limit.</summary>
    Undecided = 3,
}
