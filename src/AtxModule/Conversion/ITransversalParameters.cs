namespace AtxModule.Conversion;

/// <summary>The parameters that give a transversal instance, alike in every cmdlet that takes one.</summary>
internal interface ITransversalParameters
{
    /// <summary>
    /// The sequence, which may repeat values: whole numbers of any type, strings of digits, or one delimited string.
    /// Negative and oversized values are reduced by the modulus. With several moduli, each element is an array, as in
    /// (0, 1), (2, 5), or text such as '(0,1)'.
    /// </summary>
    object? A { get; }

    /// <summary>The set, given like A and equally long. Its elements must be distinct modulo the modulus.</summary>
    object? B { get; }

    /// <summary>
    /// The modulus, 1 or more. Put a very large one in quotes, or PowerShell drops its last digits. Several moduli, as in
    /// 3, 9, mean the product of their cyclic groups.
    /// </summary>
    object? Modulus { get; }

    /// <summary>
    /// An instance, a result, or any object or hashtable that has A, B and Modulus in any letter case. A parameter of
    /// the same name takes the place of its property.
    /// </summary>
    object? InputObject { get; }
}
