using System.Buffers;
using AtxCore.Certificates;

namespace AtxCore.Techniques.Matching;

// Only outermost blossoms know their matched edge; the matching inside one is settled when it is opened. A blossom takes
// over the group of its largest child, so shrinking and opening touch only the vertices of the smaller ones.
internal sealed partial class PrimalDual
{
    private readonly int[] _top;
    private readonly int[] _nextVertex;
    private readonly Stack<int> _spareNodes = new();
    private readonly List<int> _cycle = [];
    private Node[] _nodes;
    private int _nodeCount;
    private long _visit;

    /// <summary>The matching and its duals. Call it once, as the last thing.</summary>
    public HeaviestMatching Finish(int leastSize)
    {
        var mates = new int[_vertices.Length];
        var potentials = new long[_vertices.Length];
        var innermost = new int[_vertices.Length];
        bool isFeasible = Size >= leastSize;
        List<OddSet> sets = [];
        List<int> edges = new(Size);
        Stack<(int Node, int Set)> pending = new();
        for (int vertex = 0; vertex < _vertices.Length; vertex++)
        {
            if (IsBlossom(Top(vertex)))
            {
                pending.Push((Top(vertex), -1));
                OpenAll(pending, sets, innermost);
            }

            long dual = _vertices[vertex].Dual + (_vertices[vertex].Label * _time);
            potentials[vertex] = _arcs.Degree(vertex) == 0 ? 0 : dual - Fallback;
            innermost[vertex]--;
            isFeasible &= _nodes[vertex].Match.Edge >= 0 || !_required[vertex];
            mates[vertex] = _nodes[vertex].Match.To;
            if (mates[vertex] > vertex)
            {
                edges.Add(_nodes[vertex].Match.Edge);
            }
        }

        ArrayPool<Node>.Shared.Return(_nodes);
        _nodes = [];
        return new([.. edges], isFeasible, -2 * Fallback, potentials, [.. sets], sets.Count == 0 ? [] : innermost)
        {
            Mates = mates,
        };
    }

    private void OpenAll(Stack<(int Node, int Set)> pending, List<OddSet> sets, int[] innermostPlusOne)
    {
        while (pending.TryPop(out (int Node, int Set) next))
        {
            (int node, int set) = next;
            if (!IsBlossom(node))
            {
                innermostPlusOne[node] = set + 1;
                continue;
            }

            if (PriceOf(node) > 0)
            {
                sets.Add(new OddSet(set, PriceOf(node)));
                set = sets.Count - 1;
            }

            Open(node);
            foreach (int child in _cycle)
            {
                pending.Push((child, set));
            }
        }
    }

    private int Top(int vertex) => _vertices[vertex].IsInBlossom ? _top[_vertices[vertex].Group] : vertex;

    private bool IsBlossom(int node) => node >= _vertices.Length;

    private long PriceOf(int blossom) => _nodes[blossom].Price - (2 * _nodes[blossom].Label * _time);

    /// <summary>The edge from a node toward its root.</summary>
    private Link Upward(int node) => _nodes[node].Label == Outer ? _nodes[node].Match : _nodes[node].Parent;

    /// <summary>Makes a blossom of the odd cycle that a tight edge closes within one tree.</summary>
    private void Shrink(Link bridge)
    {
        int stem = CommonAncestor(Top(bridge.From), Top(bridge.To));
        _cycle.Clear();
        for (int node = Top(bridge.To); node != stem; node = Top(Upward(node).To))
        {
            _nodes[node].Around = Upward(node);
            _cycle.Add(node);
        }

        Link downward = bridge;
        for (int node = Top(bridge.From); ; node = Top(downward.From))
        {
            _nodes[node].Around = downward;
            _cycle.Add(node);
            if (node == stem)
            {
                break;
            }

            downward = Upward(node).Reversed;
        }

        int largest = stem;
        var blossom = new Node { Match = _nodes[stem].Match, Child = stem, First = _nodes[_cycle[0]].First, Last = -1 };
        foreach (int child in _cycle)
        {
            _nodes[child].Sibling = Top(_nodes[child].Around.To);
            largest = _nodes[child].Size > _nodes[largest].Size ? child : largest;
            if (blossom.Last >= 0)
            {
                _nextVertex[blossom.Last] = _nodes[child].First;
            }

            (blossom.Last, blossom.Size) = (_nodes[child].Last, blossom.Size + _nodes[child].Size);
        }

        blossom.Group = _nodes[largest].Group;
        foreach (int child in _cycle)
        {
            Relabel(child, Outer);
            LabelNodeOnly(child, Unlabeled);
            Regroup(child, blossom.Group);
            _vertices[_nodes[child].First].IsInBlossom = true;
        }

        int index = _top[blossom.Group] = Store(blossom);
        Attach(index, Outer, _nodes[stem].Tree);
    }

    private int CommonAncestor(int first, int second)
    {
        for (_visit++; ; (first, second) = (second, first))
        {
            if (first >= 0)
            {
                if (_nodes[first].Visit == _visit)
                {
                    return first;
                }

                _nodes[first].Visit = _visit;
                int above = _nodes[first].Match.Edge < 0 ? -1 : _nodes[Top(_nodes[first].Match.To)].Parent.To;
                first = above < 0 ? -1 : Top(above);
            }
        }
    }

    private int Store(Node blossom)
    {
        if (!_spareNodes.TryPop(out int index) && (index = _nodeCount++) == _nodes.Length)
        {
            Node[] full = _nodes;
            full.CopyTo(_nodes = ArrayPool<Node>.Shared.Rent(index + (index / 4) + 1), 0);
        }

        _nodes[index] = blossom;
        return index;
    }

    private void Regroup(int node, int group)
    {
        int vertex = _nodes[node].First;
        Steps += StepsPerVisit;
        for (int left = _vertices[vertex].Group == group ? 0 : _nodes[node].Size; left > 0; left--, vertex = _nextVertex[vertex])
        {
            _vertices[vertex].Group = group;
            Steps++;
        }
    }

    /// <summary>Frees a blossom's children and matches them. They are left in the cycle, the one at the base first.</summary>
    private void Open(int blossom)
    {
        int child = _nodes[blossom].Child;
        do
        {
            Regroup(child, _nodes[child].Group);
            _top[_nodes[child].Group] = child;
            _vertices[_nodes[child].First].IsInBlossom = IsBlossom(child);
            child = _nodes[child].Sibling;
        }
        while (child != _nodes[blossom].Child);

        int stem = Top(_nodes[blossom].Match.From);
        _nodes[stem].Match = _nodes[blossom].Match;
        _cycle.Clear();
        _cycle.Add(stem);
        for (child = _nodes[stem].Sibling; child != stem; child = _nodes[_cycle[^1]].Sibling)
        {
            int mate = _nodes[child].Sibling;
            (_nodes[child].Match, _nodes[mate].Match) = (_nodes[child].Around, _nodes[child].Around.Reversed);
            _cycle.Add(child);
            _cycle.Add(mate);
        }

        _nodes[blossom].Label = Unlabeled;
        _spareNodes.Push(blossom);
    }

    /// <summary>Replaces an inner blossom by the even path through it, from where its tree enters to its base.</summary>
    private void ExpandInner(int blossom)
    {
        (Link toParent, int tree) = (_nodes[blossom].Parent, _nodes[blossom].Tree);
        Open(blossom);
        int position = _cycle.IndexOf(Top(toParent.From));
        int direction = position % 2 == 0 ? -1 : 1;
        while (true)
        {
            _nodes[_cycle[position]].Parent = toParent;
            Attach(_cycle[position], Inner, tree);
            if (position == 0)
            {
                break;
            }

            int outer = _cycle[position + direction];
            Attach(outer, Outer, tree);
            position = (position + (2 * direction)) % _cycle.Count;
            toParent = direction > 0 ? _nodes[outer].Around.Reversed : _nodes[_cycle[position]].Around;
        }

        foreach (int child in _cycle)
        {
            if (_nodes[child].Label == Unlabeled)
            {
                Relabel(child, Unlabeled);
                _toOpen.Push(child);
            }
        }

        OpenUnpriced();
    }

    /// <summary>A vertex or a blossom. Inside another blossom it is unlabeled, whatever its vertices are.</summary>
    private struct Node
    {
        /// <summary>The blossom's dual is Price - 2 * Label * time.</summary>
        public long Price;
        public long Visit;
        public int Label, Tree, Group;

        /// <summary>Its vertices, as a stretch of the list of next vertices.</summary>
        public int First, Last, Size;

        /// <summary>One of its children, and the next node around the cycle that it lies on.</summary>
        public int Child, Sibling;

        /// <summary>
        /// The matched edge (-1 from a free vertex), an inner node's edge to its parent, and the edge to its sibling.
        /// </summary>
        public Link Match, Parent, Around;
    }
}
