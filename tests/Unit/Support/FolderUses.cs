using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AtxCore.Tests.Support;

/// <summary>One folder's use of a symbol that another declares.</summary>
internal sealed record FolderUse(string From, string To, string Place);

/// <summary>Asks the compiler what every name in some source files refers to.</summary>
internal static class FolderUses
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <summary>The uses across folders. Paths are relative and have forward slashes.</summary>
    public static FolderUse[] Of(IEnumerable<(string Path, string Text)> files, out Diagnostic[] errors)
    {
        SyntaxTree[] trees = [.. files.Append(("", ImplicitUsings))
            .Select(file => CSharpSyntaxTree.ParseText(file.Item2, path: file.Item1))];
        IEnumerable<MetadataReference> references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("Atx", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create(
            "Floors", trees, references, new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));

        // The source generators do not run here, so the methods that they complete have no bodies (CS8795).
        errors = [.. compilation.GetDeclarationDiagnostics()
            .Where(found => found.Severity == DiagnosticSeverity.Error && found.Id != "CS8795")];
        return [.. trees.AsParallel().AsOrdered().SelectMany(tree => In(compilation.GetSemanticModel(tree)))];
    }

    private static IEnumerable<FolderUse> In(SemanticModel model) =>
        from node in model.SyntaxTree.GetRoot().DescendantNodes()
        where node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax
        let info = model.GetSymbolInfo(node)
        let symbol = info.Symbol ?? info.CandidateSymbols.FirstOrDefault()
        where symbol is not (null or INamespaceSymbol)
        from declaration in symbol.Locations
        where declaration.IsInSource && FolderOf(declaration.SourceTree) != FolderOf(model.SyntaxTree)
        select new FolderUse(
            FolderOf(model.SyntaxTree),
            FolderOf(declaration.SourceTree),
            $"{model.SyntaxTree.FilePath}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1} "
            + $"uses {symbol.Name} of {declaration.SourceTree.FilePath}");

    private static string FolderOf(SyntaxTree tree) => tree.FilePath[..Math.Max(0, tree.FilePath.LastIndexOf('/'))];
}
