using System.Collections;

namespace AtxModule.Engine;

/// <summary>
/// The cells of <see cref="Brief"/> as properties of one row, which <see cref="SessionTypes"/> offers under the hidden name
/// AtxCells. Under Constrained Language a view may read a property, but not call a method.
/// </summary>
public static class Cells
{
    /// <summary>The cells of a live or deserialized object.</summary>
    public static object Of(PSObject row) => new Row(row);

    private sealed class Row(PSObject row)
    {
        public string Answer => Brief.Answer(row);

        public string Elapsed => Brief.Time(Value<TimeSpan>());

        public string Colors => Brief.List(Value<ICollection>());

        public string Counts => Brief.List(Value<ICollection>());

        public string A => Brief.List(Value<ICollection>());

        public string B => Brief.List(Value<ICollection>());

        private T Value<T>([System.Runtime.CompilerServices.CallerMemberName] string name = "") =>
            (T)PSObject.AsPSObject(row.Properties[name].Value).BaseObject;
    }
}
