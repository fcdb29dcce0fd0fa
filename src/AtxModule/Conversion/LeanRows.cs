using System.Reflection;
using System.Reflection.Emit;

namespace AtxModule.Conversion;

/// <summary>
/// Rows for a table too large for custom objects, which take a kilobyte each. A lean row takes 32 bytes: it is of a class
/// made for its table, with a read-only property for each column, so that every cmdlet of PowerShell sees the columns.
/// </summary>
internal static class LeanRows
{
    /// <summary>A function from a row's number to the row.</summary>
    /// <param name="columns">The names of the columns.</param>
    /// <param name="cellAt">The value in a row and a column.</param>
    public static Func<int, object> For(string[] columns, Func<int, int, object?> cellAt)
    {
        TypeBuilder type = AssemblyBuilder.DefineDynamicAssembly(new AssemblyName("AtxRows"), AssemblyBuilderAccess.RunAndCollect)
            .DefineDynamicModule("AtxRows")
            .DefineType("AtxModule.Row", TypeAttributes.Public | TypeAttributes.Sealed);
        FieldBuilder cells = type.DefineField("_cellAt", cellAt.GetType(), FieldAttributes.Private);
        FieldBuilder number = type.DefineField("_number", typeof(int), FieldAttributes.Private);
        for (int column = 0; column < columns.Length; column++)
        {
            // public object Name => _cellAt(_number, column);
            MethodBuilder getter = type.DefineMethod(
                $"get_{column}", MethodAttributes.Public | MethodAttributes.SpecialName, typeof(object), []);
            ILGenerator code = getter.GetILGenerator();
            code.Emit(OpCodes.Ldarg_0);
            code.Emit(OpCodes.Ldfld, cells);
            code.Emit(OpCodes.Ldarg_0);
            code.Emit(OpCodes.Ldfld, number);
            code.Emit(OpCodes.Ldc_I4, column);
            code.Emit(OpCodes.Callvirt, cellAt.GetType().GetMethod(nameof(cellAt.Invoke))!);
            code.Emit(OpCodes.Ret);
            type.DefineProperty(FormatOptions.PropertyName(columns[column]), PropertyAttributes.None, typeof(object), [])
                .SetGetMethod(getter);
        }

        Type made = type.CreateType();
        (FieldInfo cellsField, FieldInfo numberField) = (Find(cells), Find(number));
        return index =>
        {
            object row = Activator.CreateInstance(made)!;
            cellsField.SetValue(row, cellAt);
            numberField.SetValue(row, index);
            return row;
        };

        FieldInfo Find(FieldBuilder field) => made.GetField(field.Name, BindingFlags.Instance | BindingFlags.NonPublic)!;
    }
}
