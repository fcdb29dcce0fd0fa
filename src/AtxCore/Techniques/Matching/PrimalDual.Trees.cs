namespace AtxCore.Techniques.Matching;

// The alternating trees, whose nodes are vertices and outermost blossoms. A tree is named after its root. That is a free outer
// vertex, except under a rising fallback, where it is an inner vertex that the fallback is lifting.
internal sealed partial class PrimalDual
{
    // Each tree lists the nodes that ever joined it; those that have left are skipped when it dissolves.
    private readonly int[] _lastMember;
    private (int Node, int Previous)[] _members = new (int, int)[64];
    private int _memberCount;
    private int _spareMember = -1;
    private readonly Stack<int> _toOpen = new();

    private void Plant(int root, int label)
    {
        int node = Top(root);
        (_lastMember[root], _nodes[node].Parent) = (-1, new Link(root, -1, -1));
        TreeCount++;
        Attach(node, label, root);
        if (_nodes[node].Match.Edge >= 0)
        {
            Attach(Top(_nodes[node].Match.To), Outer, root);
        }
    }

    /// <summary>
    /// Hangs an unlabeled node, and the one matched to it, under the outer vertex that the link leads to. If the node is free,
    /// it augments instead, and returns false; a rising fallback lifts such a node out of reach.
    /// </summary>
    private bool Grow(Link toParent)
    {
        (int inner, int tree) = (Top(toParent.From), _nodes[Top(toParent.To)].Tree);
        if (_nodes[inner].Match.Edge < 0 && _fallbackRate > 0)
        {
            Plant(_nodes[inner].Match.From, Inner);
            return true;
        }

        if (_nodes[inner].Match.Edge < 0)
        {
            _nodes[inner].Match = toParent;
            FlipToRoot(toParent.Reversed);
            Dissolve(tree);
            Size++;
            return false;
        }

        _nodes[inner].Parent = toParent;
        Attach(inner, Inner, tree);
        Attach(Top(_nodes[inner].Match.To), Outer, tree);
        return true;
    }

    private void Attach(int node, int label, int tree)
    {
        Relabel(node, label);
        Join(node, tree);
        if (label == Inner && IsBlossom(node))
        {
            long price = PriceOf(node);
            if (price == 0)
            {
                _expired.Push(node);
            }
            else
            {
                _laterWork.Add(~node, _time + (price / 2));
            }
        }
    }

    private void Join(int node, int tree)
    {
        int member = _spareMember;
        if (member >= 0)
        {
            _spareMember = _members[member].Previous;
        }
        else if ((member = _memberCount++) == _members.Length)
        {
            Array.Resize(ref _members, Math.Max(2 * member, _vertices.Length + member));
        }

        _members[member] = (node, _lastMember[tree]);
        _lastMember[tree] = member;
        _nodes[node].Tree = tree;
    }

    /// <summary>Labels a node and its vertices, and queues those whose edges may now tighten sooner than was noted.</summary>
    private void Relabel(int node, int label)
    {
        LabelNodeOnly(node, label);
        (int vertex, int size) = (_nodes[node].First, _nodes[node].Size);
        int change = label - _vertices[vertex].Label;
        for (int left = change == 0 ? 0 : size; left > 0; vertex = --left > 0 ? _nextVertex[vertex] : -1)
        {
            Steps += 4;
            _vertices[vertex].Dual -= change * _time;
            _vertices[vertex].Label = (sbyte)label;
            if (change < 0)
            {
                Enqueue(vertex);
            }
        }
    }

    private void LabelNodeOnly(int node, int label)
    {
        ref Node entry = ref _nodes[node];
        entry.Price += 2 * (label - entry.Label) * _time;
        entry.Label = label;
    }

    /// <summary>Flips the path between two roots that a tight edge completes.</summary>
    private void Augment(Link bridge)
    {
        (int first, int second) = (_nodes[Top(bridge.From)].Tree, _nodes[Top(bridge.To)].Tree);
        FlipToRoot(bridge);
        FlipToRoot(bridge.Reversed);
        Dissolve(first);
        Dissolve(second);
        Size++;
    }

    /// <summary>An outer vertex is set free, by flipping the path to its root. An unlabeled one becomes a root.</summary>
    private void ReachFallback(int vertex)
    {
        (int label, int tree, Link match) = (_nodes[Top(vertex)].Label, _nodes[Top(vertex)].Tree, _nodes[Top(vertex)].Match);
        if (label == Unlabeled)
        {
            Plant(match.Edge < 0 ? match.From : vertex, Inner);
            return;
        }

        FlipToRoot(new Link(vertex, -1, -1));
        Dissolve(tree);
        Enqueue(vertex);
    }

    private void FlipToRoot(Link match)
    {
        while (true)
        {
            ref Node outer = ref _nodes[Top(match.From)];
            Link old = outer.Match;
            outer.Match = match;
            if (old.Edge < 0)
            {
                return;
            }

            ref Node inner = ref _nodes[Top(old.To)];
            inner.Match = inner.Parent;
            if (inner.Parent.Edge < 0)
            {
                Size--;
                return;
            }

            match = inner.Parent.Reversed;
        }
    }

    private void Dissolve(int tree)
    {
        TreeCount--;
        for (int member = _lastMember[tree]; member >= 0;)
        {
            (int node, int previous) = _members[member];
            _members[member].Previous = _spareMember;
            (_spareMember, member) = (member, previous);
            if (_nodes[node].Label != Unlabeled && _nodes[node].Tree == tree)
            {
                Relabel(node, Unlabeled);
                _toOpen.Push(node);
                OpenUnpriced();
            }
        }
    }

    /// <summary>
    /// Unlabeled blossoms without a price are not kept, since every tree that met one would have to scan all of it.
    /// </summary>
    private void OpenUnpriced()
    {
        while (_toOpen.TryPop(out int node))
        {
            if (IsBlossom(node) && PriceOf(node) == 0)
            {
                Open(node);
                foreach (int child in _cycle)
                {
                    _toOpen.Push(child);
                }
            }
        }
    }
}
