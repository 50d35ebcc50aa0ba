using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Gauging.Edge.Tests.Layers;

/// <summary>A file of one folder that names a type of another.</summary>
internal sealed record Use(string From, string To, string Type, string File);

/// <summary>Which source folder uses which, as the compiler sees it. A folder is named as <c>Core/Geometry</c>.</summary>
internal sealed class SourceMap
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly string Source = Path.Combine(Needs.Root, "src");

    private readonly Dictionary<(string From, string To), Use> uses = [];

    public SourceMap()
    {
        CSharpParseOptions options = new(LanguageVersion.Preview);
        SyntaxTree[] trees = [.. Directory.EnumerateFiles(Source, "*.cs", SearchOption.AllDirectories)
            .Where(file => FolderOf(file).Split('/') is not [_, "bin" or "obj"])
            .Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(file), options, file))];
        IEnumerable<MetadataReference> libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(file => !Path.GetFileName(file).StartsWith("Gauging", StringComparison.OrdinalIgnoreCase))
            .Select(file => MetadataReference.CreateFromFile(file));
        CSharpCompilation all = CSharpCompilation.Create(
            "all", [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings, options)], libraries);

        Folders = [.. trees.Select(tree => FolderOf(tree.FilePath)).Distinct()];
        Types = trees.SelectMany(tree => TypesIn(tree).Select(type => (Name: type, Folder: FolderOf(tree.FilePath))))
            .Distinct()
            .ToLookup(type => type.Name, type => type.Folder);
        Array.ForEach(trees, tree => AddUsesIn(all.GetSemanticModel(tree)));
    }

    public string[] Folders { get; }

    /// <summary>The folders that declare a type of each name.</summary>
    public ILookup<string, string> Types { get; }

    /// <summary>The first for each pair of folders.</summary>
    public IEnumerable<Use> Uses => uses.Values;

    private static string FolderOf(string file)
    {
        string[] parts = Path.GetRelativePath(Source, file).Split(Path.DirectorySeparatorChar);
        string project = parts[0]["Gauging.".Length..];
        return parts.Length > 2 ? $"{project}/{parts[1]}" : project;
    }

    private static IEnumerable<string> TypesIn(SyntaxTree tree) => tree.GetRoot()
        .DescendantNodes(node => node is not BaseTypeDeclarationSyntax)
        .OfType<BaseTypeDeclarationSyntax>()
        .Select(type => type.Identifier.Text);

    private void AddUsesIn(SemanticModel model)
    {
        string file = model.SyntaxTree.FilePath;
        string from = FolderOf(file);
        foreach (SimpleNameSyntax name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
        {
            // Binding a name takes long, so it is done only where that could show a new pair.
            if (Types[name.Identifier.Text].Any(to => to != from && !uses.ContainsKey((from, to)))
                && model.GetSymbolInfo(name).Symbol is INamedTypeSymbol { Locations: [{ SourceTree: { } home }, ..] } type
                && FolderOf(home.FilePath) != from)
            {
                string to = FolderOf(home.FilePath);
                uses.TryAdd((from, to), new Use(from, to, type.Name, Path.GetFileName(file)));
            }
        }
    }
}
