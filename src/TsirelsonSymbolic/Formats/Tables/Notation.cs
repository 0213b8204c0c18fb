namespace TsirelsonSymbolic.Formats;

/// <summary>What the entries of a table are the coefficients of. Rows are Alice's and columns Bob's.</summary>
public enum Notation
{
    /// <summary><c>correlator</c>: ⟨A_x B_y⟩ for outcomes ±1, with no marginals.</summary>
    Correlator,

    /// <summary><c>fc</c>: correlators with a border. The corner is the constant, the first column holds ⟨A_x⟩ and the first row ⟨B_y⟩.</summary>
    FullCorrelator,

    /// <summary><c>cg</c>: probabilities without each input's last outcome, with the same border of marginals.</summary>
    CollinsGisin,

    /// <summary><c>fp</c>: all p(a,b|x,y), in one block for each pair of inputs.</summary>
    FullProbability,
}
