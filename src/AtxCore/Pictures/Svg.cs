using System.Xml.Linq;

namespace AtxCore.Pictures;

/// <summary>Makes SVG elements. Names enter only as text nodes, so that they can never be taken for markup.</summary>
internal static class Svg
{
    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    public static XElement Element(string name, params object?[] content) => new(Namespace + name, content);

    public static XElement Group(Point origin, params object?[] content) =>
        Element("g", content).With("transform", $"translate({origin})");

    public static XElement Circle(Point center, double radius, string fill) =>
        Element("circle").With("cx", center.X).With("cy", center.Y).With("r", radius).With("fill", fill);

    public static XElement Box(Point center, double width, double height, double rounding, string fill) => Element("rect")
        .With("x", center.X - (width / 2)).With("y", center.Y - (height / 2))
        .With("width", width).With("height", height).With("rx", rounding).With("fill", fill);

    public static XElement Path(string data, string fill = Palette.None) => Element("path").With("d", data).With("fill", fill);

    public static XElement Line(Point from, Point to) => Path($"M{from}L{to}");

    /// <summary>The path data of a closed shape.</summary>
    public static string Polygon(params Point[] corners) => $"M{string.Join(' ', corners)}Z";

    /// <summary>One line of text, centered on the height of a point, which is its start, middle or end.</summary>
    public static XElement Text(Point at, string text, double size = 13, string fill = Palette.Ink, string anchor = "middle") =>
        Element("text", Labels.Printable(text))
            .With("x", at.X).With("y", at.Y + (0.35 * size))
            .With("font-size", size).With("text-anchor", anchor).With("fill", fill);

    public static XElement With(this XElement element, string attribute, string value)
    {
        element.SetAttributeValue(attribute, value);
        return element;
    }

    public static XElement With(this XElement element, string attribute, double value) =>
        element.With(attribute, Point.Format(value));

    public static XElement Bold(this XElement text, bool bold = true) => bold ? text.With("font-weight", "600") : text;

    public static XElement Faded(this XElement element, double opacity) =>
        opacity < 1 ? element.With("opacity", opacity) : element;

    public static XElement Stroke(this XElement element, string color, double width = 1) =>
        element.With("stroke", color).With("stroke-width", width);

    /// <summary>Strokes in the hue and the dashes that belong to an index.</summary>
    public static XElement StrokeStyle(this XElement element, int index, double width) =>
        Paint.Standard(index).Stroke(element, width);

    /// <summary>Adds the text that a browser shows under the pointer.</summary>
    public static XElement Tip(this XElement element, string text)
    {
        element.AddFirst(Element("title", Labels.Printable(text)));
        return element;
    }
}
