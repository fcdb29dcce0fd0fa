using AtxCore.Certificates;

namespace AtxCore.Checking;

/// <summary>
/// The odd sets of a bound as a tree, whose node 0 stands for the whole graph. The jump pointers of Myers (1983) find
/// the sets that hold both ends of an edge in logarithmic time.
/// </summary>
internal sealed class OddSetForest
{
    private readonly int[] _innermost;
    private readonly Node[] _nodes;

    /// <summary>The step must be <see cref="IsWellFormed"/>.</summary>
    public OddSetForest(BoundStep step)
    {
        _innermost = step.InnermostSets;
        _nodes = new Node[step.OddSets.Length + 1];
        for (int node = 1; node < _nodes.Length; node++)
        {
            OddSet set = step.OddSets[node - 1];
            Node parent = _nodes[set.Parent + 1];
            Node above = _nodes[parent.Jump];
            bool evenJumps = parent.Depth - above.Depth == above.Depth - _nodes[above.Jump].Depth;
            int jump = evenJumps ? above.Jump : set.Parent + 1;
            _nodes[node] = new Node(set.Parent + 1, jump, parent.Depth + 1, parent.Price + set.Price);
        }

        var sizes = new int[_nodes.Length];
        foreach (int set in _innermost)
        {
            sizes[set + 1]++;
        }

        for (int node = _nodes.Length - 1; node > 0; node--)
        {
            sizes[_nodes[node].Parent] += sizes[node];
            Capacity += (Int128)step.OddSets[node - 1].Price * (sizes[node] / 2);
        }
    }

    /// <summary>The most that the sets together pay for a matching.</summary>
    public Int128 Capacity { get; }

    public bool IsEmpty => _innermost.Length == 0;

    /// <summary>Whether each set follows its parent, and prices are neither negative nor too large together.</summary>
    public static bool IsWellFormed(BoundStep step, int vertexCount)
    {
        var pricesAround = new long[step.OddSets.Length + 1];
        for (int index = 0; index < step.OddSets.Length; index++)
        {
            (int parent, long price) = step.OddSets[index];
            if (parent < -1 || parent >= index || price < 0 || price > CertificateStep.NumberLimit - pricesAround[parent + 1])
            {
                return false;
            }

            pricesAround[index + 1] = pricesAround[parent + 1] + price;
        }

        return step.InnermostSets.Length == (step.OddSets.Length == 0 ? 0 : vertexCount)
            && !step.InnermostSets.AsSpan().ContainsAnyExceptInRange(-1, step.OddSets.Length - 1);
    }

    /// <summary>The total price of the sets that hold both vertices. There must be sets.</summary>
    public long SharedPrice(int first, int second)
    {
        (int a, int b) = (_innermost[first] + 1, _innermost[second] + 1);
        (a, b) = (Ancestor(a, _nodes[b].Depth), Ancestor(b, _nodes[a].Depth));
        while (a != b)
        {
            (a, b) = _nodes[a].Jump == _nodes[b].Jump ? (_nodes[a].Parent, _nodes[b].Parent) : (_nodes[a].Jump, _nodes[b].Jump);
        }

        return _nodes[a].Price;
    }

    private int Ancestor(int node, int depth)
    {
        while (_nodes[node].Depth > depth)
        {
            node = _nodes[_nodes[node].Jump].Depth >= depth ? _nodes[node].Jump : _nodes[node].Parent;
        }

        return node;
    }

    /// <summary>The price is that of the set and of all sets around it.</summary>
    private readonly record struct Node(int Parent, int Jump, int Depth, long Price);
}
