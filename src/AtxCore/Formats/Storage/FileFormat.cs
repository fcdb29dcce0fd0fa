namespace AtxCore.Formats;

/// <summary>The formats of instance files.</summary>
public enum FileFormat
{
    /// <summary>From the content and the extension when reading; from the extension when writing.</summary>
    Auto,

    /// <summary>JSON: a node-link graph, a transversal instance, or an array of instances or of edges.</summary>
    Json,

    /// <summary>One JSON instance, or one edge, on each line.</summary>
    JsonLines,

    /// <summary>Delimited text, written with commas. The delimiter is detected when reading.</summary>
    Csv,

    /// <summary>Text delimited by tabs.</summary>
    Tsv,

    /// <summary>Text delimited by white space.</summary>
    EdgeList,

    /// <summary>GraphML.</summary>
    GraphML,

    /// <summary>The Graph Modelling Language.</summary>
    Gml,

    /// <summary>The language of Graphviz.</summary>
    Dot,

    /// <summary>The DIMACS edge format.</summary>
    Dimacs,

    /// <summary>The Matrix Market exchange format.</summary>
    MatrixMarket,

    /// <summary>An integer program in CPLEX LP format. It can be written but not read.</summary>
    Lp,
}
