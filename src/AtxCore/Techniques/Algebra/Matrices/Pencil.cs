namespace AtxCore.Techniques.Algebra.Matrices;

/// <summary>A summand of a matrix entry: a constant factor times the monomial of a kind of edge.</summary>
internal readonly record struct Term(int Row, int Column, int Kind, int Factor);

/// <summary>
/// A square matrix of polynomials in the color variables, as a list of terms. If it is skew-symmetric, each term also
/// stands for its negative across the diagonal.
/// </summary>
/// <param name="Order">The number of rows of the matrix proper.</param>
/// <param name="Extent">The number of rows with the border, if there is one.</param>
/// <param name="Terms">The terms.</param>
internal sealed record Pencil(int Order, int Extent, ReadOnlyMemory<Term> Terms);

/// <summary>Where an edge lies in a <see cref="TutteMatrix"/>.</summary>
internal readonly record struct Place(int Block, int Row, int Column, int Kind);
