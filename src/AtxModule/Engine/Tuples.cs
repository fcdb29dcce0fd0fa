using AtxCore.Transversals;

namespace AtxModule.Engine;

/// <summary>Lets a list of tuples turn into text that reads back, as "(0,1) (2,5)". PowerShell would name types.</summary>
public static class Tuples
{
    private static readonly PSCodeMethod Method = new(nameof(ToString), typeof(Tuples).GetMethod(nameof(Spell)));

    /// <summary>The tuples of a list, with spaces between them.</summary>
    public static string Spell(PSObject list) => string.Join(' ', ((Array[])list.BaseObject).Select(TupleText.Of));

    internal static PSObject Wrap(object list)
    {
        var wrapper = PSObject.AsPSObject(list);
        wrapper.Methods.Add(Method, preValidated: true);
        return wrapper;
    }
}
