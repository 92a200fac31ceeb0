using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Fps.Notebooks;

/// <summary>The compiler writes every comment into a library's XML file. This keeps those of the members that a user can reach.</summary>
internal static class PublicDocumentation
{
    /// <summary>Rewrites the XML files in these packages. They are read together, since one library names the types of another.</summary>
    public static void KeepIn(IReadOnlyList<string> packages)
    {
        var libraries = packages.SelectMany(LibrariesIn).ToList();
        var framework = Directory.GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System.*.dll");
        var compilation = CSharpCompilation.Create(
            assemblyName: null,
            references: [.. libraries, .. framework.Select(file => MetadataReference.CreateFromFile(file))]
        );
        var publicIds = libraries
            .Select(library => (IAssemblySymbol)compilation.GetAssemblyOrModuleSymbol(library)!)
            .SelectMany(assembly => PublicIdsIn(assembly.GlobalNamespace))
            .ToHashSet();
        foreach (var package in packages)
        {
            using var archive = ZipFile.Open(package, ZipArchiveMode.Update);
            foreach (var entry in FilesIn(archive, ".xml"))
            {
                using var file = entry.Open();
                var document = XDocument.Load(file);
                document
                    .Descendants("member")
                    .Where(member => !publicIds.Contains((string?)member.Attribute("name")))
                    .Remove();
                file.SetLength(0);
                document.Save(file);
            }
        }
    }

    private static List<ZipArchiveEntry> FilesIn(ZipArchive package, string extension) =>
        [
            .. package.Entries.Where(entry =>
                entry.FullName.StartsWith("lib/", StringComparison.Ordinal)
                && Path.GetExtension(entry.Name) == extension
            ),
        ];

    private static List<PortableExecutableReference> LibrariesIn(string package)
    {
        using var archive = ZipFile.OpenRead(package);
        return FilesIn(archive, ".dll")
            .ConvertAll(entry =>
            {
                using var file = entry.Open();
                using var image = new MemoryStream();
                file.CopyTo(image);
                return MetadataReference.CreateFromImage(image.ToArray());
            });
    }

    private static IEnumerable<string?> PublicIdsIn(INamespaceOrTypeSymbol container)
    {
        foreach (var member in container.GetMembers())
        {
            if (
                member.DeclaredAccessibility
                is not (Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal)
            )
            {
                continue;
            }

            yield return member.GetDocumentationCommentId();
            foreach (var id in member is INamespaceOrTypeSymbol inner ? PublicIdsIn(inner) : [])
            {
                yield return id;
            }
        }
    }
}
