using AtxCore.Formats.Storage;
using AtxCore.Solving;
using AtxCore.Transversals;

namespace AtxCore.Formats.Tables;

/// <summary>The elements and moduli of transversal instances, as files spell them: numbers or tuples.</summary>
internal static class ElementText
{
    /// <summary>One number, or several in one cell.</summary>
    public static Moduli ParseModuli(string text) =>
        new(Array.ConvertAll(TupleText.Moduli(text), modulus => IntegerText.Parse(modulus, "Modulus")));

    /// <summary>Adds the elements of a list in one cell.</summary>
    public static Column Split(string list, Column elements, bool areTuples)
    {
        if (!areTuples)
        {
            return IntegerText.Split(list, elements);
        }

        foreach (string tuple in TupleText.Split(list))
        {
            elements.Set(elements.Count, CellKind.Text, tuple);
        }

        return elements;
    }

    /// <summary>The coordinates of all elements in a row, as a long[] if all fit, and otherwise as a BigInteger[].</summary>
    public static Array Parse(Column elements, string name, Moduli moduli, Input input)
    {
        var coordinates = new IntegerList(elements.Count);
        for (int i = 0; i < elements.Count; i++)
        {
            input.Checkpoint();
            if (moduli.IsCyclic)
            {
                coordinates.Add(IntegerText.Parse(elements[i].Text, name, i));
                continue;
            }

            string[] tuple = TupleText.Coordinates(elements[i].Text);
            foreach (string number in tuple.Length == moduli.Rank ? tuple : throw moduli.WrongRank(name, i, tuple.Length))
            {
                coordinates.Add(IntegerText.Parse(number, name, i));
            }
        }

        return coordinates.ToArray();
    }

    public static TransversalInstance ToInstance(Column a, Column b, Moduli moduli, Input input) => new(
        Parse(a, "A", moduli, input),
        Parse(b, "B", moduli, input),
        moduli,
        new SolveContext(new SolverOptions { CancellationToken = input.Options.CancellationToken }));

    /// <summary>Spells each of an array of numbers or tuples.</summary>
    public static IEnumerable<string> Spell(Array elements, Func<object, string> spell, ExportOptions options) =>
        elements.Cast<object>().Select(element =>
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            return spell(element);
        });
}
