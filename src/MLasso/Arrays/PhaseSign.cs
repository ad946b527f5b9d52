namespace MLasso.Arrays;

/// <summary>The sign in a sensor's response, exp(±j2π(x sin θ + y cos θ)). On a line, the wrong sign mirrors every angle.</summary>
public enum PhaseSign
{
    /// <summary>exp(−j…), the paper's convention.</summary>
    Minus,

    /// <summary>exp(+j…), which much hardware uses.</summary>
    Plus,
}
