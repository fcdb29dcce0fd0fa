namespace AtxCore.Reductions;

/// <summary>The paper's ways to turn the count of every color into one total weight.</summary>
public enum WeightEncoding
{
    /// <summary>Color i weighs Q^i, where Q is one more than the number of wanted edges.</summary>
    Radix,

    /// <summary>Each color has a radix of its own, just above the most edges of it that a matching can hold.</summary>
    MixedRadix,

    /// <summary>Each of the q wanted edges has a slot, and an edge in slot j weighs 2^q + 2^(j-1).</summary>
    Slot,
}
