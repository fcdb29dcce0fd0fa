namespace AtxCore.Benchmarks.Families;

/// <summary>Graphs with a planted solution, or with an invariant that excludes one. Each object makes one graph.</summary>
internal sealed class GraphFamilies(Random random)
{
    private readonly GraphDraft _draft = new(random);

    /// <summary>A matching on a share of the vertices, with unevenly frequent colors, among uniform random edges.</summary>
    public Instance Sparse(int n, int colors, int degree, double share = 1)
    {
        int[] urn = [.. Enumerable.Range(0, colors).SelectMany(color => Enumerable.Repeat(color, random.Next(100, 201)))];
        for (int v = 1; v < (int)(share * n); v += 2)
        {
            _draft.Plant(v - 1, v, urn[random.Next(urn.Length)]);
        }

        AddRandomEdges(n, degree, (_, _) => random.Next(colors));
        return _draft.Finish(isSolvable: true);
    }

    /// <summary>
    /// Read color c as weight c. Potentials of 0 or 1 cover every edge and are tight on the planted perfect matching,
    /// so it is a heaviest one. Trading an edge of weight 0 for one of weight 2 asks for too much.
    /// </summary>
    public Instance Face(int pairs, int degree, bool beyond)
    {
        int[] potential = [0, 0, .. Enumerable.Range(0, 2 * (pairs - 1)).Select(_ => random.Next(2))];
        for (int v = 1; v < potential.Length; v += 2)
        {
            _draft.Plant(v - 1, v, potential[v - 1] + potential[v]);
        }

        AddRandomEdges(potential.Length, degree, (u, v) => random.Next(potential[u] + potential[v] + 1));
        if (beyond)
        {
            _draft.Ask(0, -1);
            _draft.Ask(2, 1);
        }

        return _draft.Finish(isSolvable: !beyond);
    }

    /// <summary>Domino tilings of an even square board have any even number of horizontal tiles, and no odd one.</summary>
    public Instance Dominoes(int side, double horizontalShare, bool odd)
    {
        for (int line = 0; line < side; line++)
        {
            for (int step = 1; step < side; step++)
            {
                _draft.Add((line * side) + step - 1, (line * side) + step, 0);
                _draft.Add(((step - 1) * side) + line, (step * side) + line, 1);
            }
        }

        int tiles = side * side / 2;
        int horizontal = ((int)(horizontalShare * tiles) & ~1) + (odd ? 1 : 0);
        _draft.Ask(0, horizontal);
        _draft.Ask(1, tiles - horizontal);
        return _draft.Finish(isSolvable: !odd);
    }

    /// <summary>
    /// The triangles of a hexagon are the points of a box whose coordinates sum to a + b + c - 2 or to one more, and a
    /// lozenge is a step along one axis. Every tiling has ca, bc and ab lozenges of the three kinds.
    /// </summary>
    public Instance Lozenges(int a, int b, int c, int shift)
    {
        (int width, int depth, int height) = (c + a, b + c, a + b);
        for (int x = 0; x < width; x++)
        {
            for (int y = 0; y < depth; y++)
            {
                int z = a + b + c - 2 - x - y;
                Join((x, y, z), (x + 1, y, z), 0);
                Join((x, y, z), (x, y + 1, z), 1);
                Join((x, y, z), (x, y, z + 1), 2);
            }
        }

        _draft.Ask(0, (c * a) + shift);
        _draft.Ask(1, (b * c) - shift);
        _draft.Ask(2, a * b);
        return _draft.Finish(isSolvable: shift == 0);

        void Join((int X, int Y, int Z) low, (int X, int Y, int Z) high, int axis)
        {
            if (low.Z >= 0 && high.X < width && high.Y < depth && high.Z < height)
            {
                _draft.Add(low.X + (width * (low.Y + (depth * low.Z))), high.X + (width * (high.Y + (depth * high.Z))), axis);
            }
        }
    }

    /// <summary>The diagonal sums of a permutation matrix that random swaps have stirred within a band.</summary>
    public Instance Diagonals(int n, int band)
    {
        int[] column = [.. Enumerable.Range(0, n)];
        for (int swaps = 20 * n; swaps > 0; swaps--)
        {
            int upper = random.Next(n);
            int lower = upper + 1 + random.Next(band);
            if (lower < n && lower - column[upper] <= band && column[lower] - upper <= band)
            {
                (column[upper], column[lower]) = (column[lower], column[upper]);
            }
        }

        foreach ((int diagonal, int sum) in Enumerable.Range(0, n).CountBy(row => column[row] - row))
        {
            _draft.Ask(diagonal + band, sum);
            for (int row = Math.Max(0, -diagonal); row < Math.Min(n, n - diagonal); row++)
            {
                _draft.Add(row, n + row + diagonal, diagonal + band);
            }
        }

        return _draft.Finish(isSolvable: true);
    }

    /// <summary>The addition table of Z_n under other names. It has a transversal exactly when n is odd (Euler).</summary>
    public Instance CyclicSquare(int n)
    {
        int[] symbols = [.. Enumerable.Range(0, n)];
        random.Shuffle(symbols);
        for (int sum = 0; sum < n; sum++)
        {
            _draft.Ask(symbols[sum], 1);
            for (int row = 0; row < n; row++)
            {
                _draft.Add(row, n + ((n + sum - row) % n), symbols[sum]);
            }
        }

        return _draft.Finish(isSolvable: n % 2 == 1);
    }

    /// <summary>A three-dimensional matching among random triples, whose third elements are the colors.</summary>
    public Instance Triples(int n, int degree)
    {
        for (int element = 0; element < n; element++)
        {
            _draft.Plant(element, n + element, element);
            for (int i = 0; i < degree; i++)
            {
                _draft.Add(random.Next(n), n + random.Next(n), random.Next(n));
            }
        }

        return _draft.Finish(isSolvable: true);
    }

    /// <summary>
    /// Two balanced blue bipartite blocks, joined by bridges that alternate red and blue and have 2 to 4 red edges. A
    /// perfect matching takes all of a bridge's red edges or none, and crosses as often one way as the other. So it
    /// can have 4 red edges but not 3, though neither a bound nor a congruence says so.
    /// </summary>
    public Instance Gap(int n, int degree, bool reachable)
    {
        const int Blue = 0, Red = 1;
        int side = n / 4;
        int vertexCount = 4 * side;
        for (int block = 0; block < 2; block++)
        {
            for (int i = 0; i < side; i++)
            {
                _draft.Plant(Left(block, i), Right(block, i), Blue);
            }

            for (int i = 0; i < side * degree; i++)
            {
                _draft.Add(Left(block, random.Next(side)), Right(block, random.Next(side)), Blue);
            }

            Bridge(block, port: 0, redEdges: 2);
        }

        for (int i = 0; i < n / 8; i++)
        {
            Bridge(random.Next(2), random.Next(side), random.Next(2, 5));
        }

        int wanted = reachable ? 4 : 3;
        _draft.Ask(Red, wanted);
        _draft.Ask(Blue, -wanted);
        return _draft.Finish(reachable);

        int Left(int block, int i) => 2 * ((block * side) + i);

        int Right(int block, int i) => Left(block, i) + 1;

        void Bridge(int block, int port, int redEdges)
        {
            int end = Left(block, port);
            for (int i = 1; i < redEdges; i++, vertexCount += 2)
            {
                _draft.Add(end, vertexCount, Red);
                _draft.Plant(vertexCount, vertexCount + 1, Blue);
                end = vertexCount + 1;
            }

            _draft.Add(end, Right(1 - block, port), Red);
        }
    }

    private void AddRandomEdges(int n, int degree, Func<int, int, int> colorOf)
    {
        for (int i = 0; i < n * degree / 2; i++)
        {
            int u = random.Next(n);
            int v = (u + random.Next(1, n)) % n;
            _draft.Add(u, v, colorOf(u, v));
        }
    }
}
