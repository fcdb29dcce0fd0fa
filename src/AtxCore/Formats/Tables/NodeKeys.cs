using AtxCore.Formats.Storage;

namespace AtxCore.Formats.Tables;

/// <summary>
/// Tells how the edges of a JSON graph refer to its nodes, by trying the first edges. Most use the nodes' IDs, but files for
/// D3 and other libraries use their names, or their places in the list.
/// </summary>
internal static class NodeKeys
{
    private const int EdgesToTry = 100;

    /// <summary>The attributes beside the ID by which a node may be known.</summary>
    public static readonly string[] Aliases = ["name", "key", "label"];

    /// <summary>The column of the nodes that the ends are found in; <paramref name="ids"/> unless another does better.</summary>
    /// <param name="nodes">The nodes.</param>
    /// <param name="ids">Their IDs.</param>
    /// <param name="areIdsPlaces">Whether the file gives none, so that the nodes' places serve.</param>
    /// <param name="ends">The two columns of the edges.</param>
    /// <param name="input">The file.</param>
    public static Column Choose(Table nodes, Column ids, bool areIdsPlaces, Column[] ends, Input input)
    {
        Cell[] tried =
            [.. ends.SelectMany(end => Enumerable.Range(0, Math.Min(end.Count, EdgesToTry)).Select(edge => end[edge]))];
        bool areNumbers = tried.All(end => end.IsInteger);
        int strangers = Strangers(ids);

        // The text "1" names the node called so, rather than the second in the list.
        foreach (Column alias in Aliases.Select(nodes.Find).OfType<Column>())
        {
            bool isBetter = areIdsPlaces && !areNumbers ? Strangers(alias) <= strangers : strangers > 0 && Strangers(alias) == 0;
            if (isBetter && nodes.FirstWithoutOwn(alias) < 0)
            {
                return areIdsPlaces ? alias : Announce(alias, $"their {Input.Quote(alias.Name)}");
            }
        }

        if (areIdsPlaces || !areNumbers || strangers < tried.DistinctBy(end => end.Text).Count())
        {
            return ids;
        }

        var places = new Column("place");
        for (int row = 0; row < nodes.Count; row++)
        {
            input.Checkpoint();
            places.Add(Cell.Of(row));
        }

        return Strangers(places) == 0 ? Announce(places, "their places in the list, from 0") : ids;

        int Strangers(Column keys)
        {
            HashSet<string> unknown = [.. tried.Select(end => end.Text)];
            for (int row = 0; row < nodes.Count && unknown.Count > 0; row++)
            {
                input.Checkpoint();
                unknown.Remove(keys[row].Text);
            }

            return unknown.Count;
        }

        Column Announce(Column keys, string how)
        {
            input.Warn($"The edges do not use the nodes' IDs, so they were taken to refer to the nodes by {how}.");
            return keys;
        }
    }
}
