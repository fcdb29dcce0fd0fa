using AtxCore.Graphs;

namespace AtxCore.Benchmarks.Families;

/// <summary>
/// Families made up to defeat Auto, each aimed at one weakness. Each object makes one problem of about n vertices.
/// </summary>
internal sealed class HostileFamilies(int n, int seed)
{
    public static readonly OrderedDictionary<string, Action<HostileFamilies>> All = new()
    {
        ["near-face-1"] = f => f.NearFace(colors: 3, slack: 1),
        ["near-face-20"] = f => f.NearFace(colors: 3, slack: 20),
        ["near-face-h7"] = f => f.NearFace(colors: 7, slack: 3),
        ["on-face-h7"] = f => f.NearFace(colors: 7, slack: 0),
        ["colors-30"] = f => f.Sparse(colors: 30, degree: 6),
        ["colors-100"] = f => f.Sparse(colors: 100, degree: 12),
        ["thin-h6"] = f => f.Sparse(colors: 6, degree: 2),
        ["skewed"] = f => f.Sparse(colors: 8, degree: 8, skew: 4),
        ["rainbow-partial"] = f => f.RainbowPartial(),
        ["hubs"] = f => f.Hubs(),
        ["ladder"] = f => f.Grid(width: 2, (_, _, _) => f._random.Next(5)),
        ["random-grid"] = f => f.Grid(f.Side, (_, _, _) => f._random.Next(6)),
        ["stripes"] = f => f.Grid(f.Side, (x, _, across) => (2 * (4 * x / f.Side)) + across),
        ["bricks"] = f => f.Grid(f.Side, (_, _, across) => across, turnedShare: 0.002),
        ["one-odd-edge"] = f => f.OneOddEdge(),
        ["hidden-parity"] = f => f.HiddenParity(),
        ["steep-torus"] = f => f.SteepTorus(),
        ["cycles"] = f => f.Cycles(linked: false),
        ["linked-cycles"] = f => f.Cycles(linked: true),
        ["odd-cliques"] = f => f.OddCliques(),
        ["staircase"] = f => f.Staircase(),
        ["quotas"] = f => f.Quotas(),
    };

    private readonly Random _random = new(seed);
    private readonly List<(int Source, int Target, int Color)> _edges = [];
    private readonly Dictionary<int, int> _counts = [];
    private Func<int, int, (int Lower, int Upper)> _bounds = (_, count) => (count, count);
    private bool _isSolvable = true;

    private int Side => (int)Math.Sqrt(n) & ~1;

    public static (Problem Problem, bool IsSolvable) Create(string name, int n, int seed)
    {
        var family = new HostileFamilies(n, seed);
        All[name](family);
        return (family.Finish(), family._isSolvable);
    }

    /// <summary>Color c weighs c, and the counts are a few units short of the heaviest perfect matching's weight.</summary>
    private void NearFace(int colors, int slack)
    {
        int[] y = [.. Enumerable.Range(0, n).Select(_ => _random.Next((colors + 1) / 2))];
        for (int v = 1; v < n; v += 2)
        {
            Plant(v - 1, v, y[v - 1] + y[v] - (y[v] > 0 && slack-- > 0 ? 1 : 0));
        }

        AddNoise(3 * n, (u, v) => _random.Next(y[u] + y[v] + 1));
    }

    /// <summary>Between few and many colors neither walk is at home; a skew puts the target far from typical counts.</summary>
    private void Sparse(int colors, int degree, double skew = 1)
    {
        for (int v = 1; v < n; v += 2)
        {
            Plant(v - 1, v, (int)(colors * Math.Pow(_random.NextDouble(), skew)));
        }

        AddNoise(n * degree / 2, (_, _) => _random.Next(colors));
    }

    private void RainbowPartial()
    {
        int colors = n * 9 / 20;
        for (int color = 0; color < colors; color++)
        {
            Plant(2 * color, (2 * color) + 1, color);
        }

        AddNoise(6 * n, (_, _) => _random.Next(colors));
    }

    /// <summary>Nearly all edges meet a few hubs, and most of those are useless.</summary>
    private void Hubs()
    {
        Sparse(colors: 4, degree: 1);
        for (int i = 0; i < 4 * n; i++)
        {
            Add((int)(n * Math.Pow(_random.NextDouble(), 6)), _random.Next(n), _random.Next(4));
        }
    }

    /// <summary>A board tiled by 2 by 2 blocks, a share of them turned.</summary>
    private void Grid(int width, Func<int, int, int, int> colorOf, double turnedShare = 0.5)
    {
        int height = (n / width) & ~1;
        bool[] turned = [.. Enumerable.Range(0, n).Select(_ => _random.NextDouble() < turnedShare)];
        IEnumerable<(int, int, int)> steps =
            from x in Enumerable.Range(0, width)
            from y in Enumerable.Range(0, height)
            from across in Enumerable.Range(0, 2)
            select (x, y, across);
        foreach ((int x, int y, int across) in steps)
        {
            if (across == 1 ? x + 1 < width : y + 1 < height)
            {
                bool planted = turned[((y / 2) * width) + (x / 2)] == (across == 1) && (across == 1 ? x : y) % 2 == 0;
                Add((y * width) + x, (y * width) + x + (across == 1 ? 1 : width), colorOf(x, y, across), planted);
            }
        }
    }

    /// <summary>Domino parity forbids the counts unless the one miscolored edge, in a corner, is used.</summary>
    private void OneOddEdge()
    {
        Grid(Side, (_, _, across) => across, turnedShare: 0);
        _edges[0] = _edges[0] with { Color = 1 };
        int turned = (n / 8) | 1;
        (_counts[0], _counts[1]) = (_counts[0] - turned, turned);
    }

    /// <summary>Domino parity, behind edges between black squares that no perfect matching can use.</summary>
    private void HiddenParity()
    {
        Grid(Side, (_, _, across) => across);
        (_counts[0], _counts[1], _isSolvable) = (_counts[0] - 1, _counts[1] + 1, false);
        for (int i = 0; i < Side; i++)
        {
            Add(2 * _random.Next(Side / 2), (2 * Side) + (2 * _random.Next(Side / 2)), _random.Next(2));
        }
    }

    /// <summary>Lozenges on a torus, almost all of one kind. Counts change only along cycles that wind around it.</summary>
    private void SteepTorus()
    {
        int side = (int)Math.Sqrt(n / 2);
        for (int cell = 0; cell < side * side; cell++)
        {
            (int x, int y) = (cell % side, cell / side);
            Add(2 * cell, (2 * cell) + 1, 0, planted: y >= 3);
            Add(2 * cell, (2 * ((y * side) + ((x + 1) % side))) + 1, 1, planted: y < 3);
            Add(2 * cell, (2 * ((cell + side) % (side * side))) + 1, 2);
        }

        // One more winding path, of the third kind, crosses those three.
        (_counts[0], _counts[2]) = (_counts[0] - side, side);
    }

    /// <summary>Even cycles with two matchings each: a subset sum. Links join them without ever being usable.</summary>
    private void Cycles(bool linked)
    {
        for (int first = 0, length; first < n; first += length)
        {
            length = 2 * _random.Next(10, 60);
            (int even, int odd, int chosen) = (_random.Next(3), _random.Next(3), _random.Next(2));
            for (int i = 0; i < length; i++)
            {
                Add(first + i, first + ((i + 1) % length), i % 2 == 0 ? even : odd, planted: i % 2 == chosen);
            }

            if (linked && first > 0)
            {
                Add(first, (2 * _random.Next(first / 2)) + 1, _random.Next(3));
            }
        }
    }

    /// <summary>Cliques of five that each need one vertex of a Tutte set.</summary>
    private void OddCliques()
    {
        int cliques = n / 6;
        for (int clique = 0; clique < cliques; clique++)
        {
            int first = 6 * clique;
            Plant(first + 4, first + 5, _random.Next(4));
            Add(first + _random.Next(5), (6 * _random.Next(cliques)) + 5, _random.Next(4));
            Add(first + 5, (6 * _random.Next(cliques)) + 5, _random.Next(4));
            for (int pair = 0; pair < 25; pair++)
            {
                if (pair / 5 < pair % 5)
                {
                    Add(first + (pair / 5), first + (pair % 5), _random.Next(4), planted: pair is 1 or 13);
                }
            }
        }
    }

    /// <summary>Blocks of four rows and columns, with many tempting edges that lead only forward.</summary>
    private void Staircase()
    {
        int rows = n / 8 * 4;
        for (int row = 0; row < rows; row++)
        {
            for (int column = row & ~3; column <= (row | 3); column++)
            {
                Add(2 * row, (2 * column) + 1, _random.Next(4), planted: column == row);
            }

            for (int i = 0; i < 6 && (row | 3) + 1 < rows; i++)
            {
                Add(2 * row, (2 * _random.Next((row | 3) + 1, rows)) + 1, _random.Next(4));
            }
        }
    }

    /// <summary>Lower bounds on some colors and upper bounds on others, all far from typical counts.</summary>
    private void Quotas()
    {
        Sparse(colors: 12, degree: 5, skew: 3);
        _bounds = (color, count) => color < 2 ? (count, int.MaxValue) : color < 4 ? (0, int.MaxValue) : (0, count);
    }

    private void AddNoise(int count, Func<int, int, int> colorOf)
    {
        for (int i = 0; i < count; i++)
        {
            (int u, int v) = (_random.Next(n), _random.Next(n));
            Add(u, v, colorOf(u, v));
        }
    }

    private void Plant(int source, int target, int color) => Add(source, target, color, planted: true);

    private void Add(int source, int target, int color, bool planted = false)
    {
        _edges.Add((source, target, color));
        _counts[color] = _counts.GetValueOrDefault(color) + (planted ? 1 : 0);
    }

    /// <summary>Renumbers the vertices and shuffles the edges, so that their order gives nothing away.</summary>
    private Problem Finish()
    {
        var edges = _edges.ToArray();
        int[] number = [.. Enumerable.Range(0, edges.Max(edge => Math.Max(edge.Source, edge.Target)) + 1)];
        _random.Shuffle(edges);
        _random.Shuffle(number);
        var graph = new DenseGraph(
            number.Length,
            [.. edges.Select(e => number[e.Source])],
            [.. edges.Select(e => number[e.Target])],
            [.. edges.Select(e => e.Color)]);
        (int Lower, int Upper)[] bounds =
            [.. Enumerable.Range(0, _counts.Keys.Max() + 1).Select(color => _bounds(color, _counts.GetValueOrDefault(color)))];
        return new Problem(graph, [.. bounds.Select(b => b.Lower)], [.. bounds.Select(b => b.Upper)], _counts.Values.Sum());
    }
}
