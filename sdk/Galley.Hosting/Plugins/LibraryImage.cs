using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;

namespace Galley.Hosting;

/// <summary>What a managed library's file says of itself, read without loading it.</summary>
/// <param name="Version">Its assembly version and its file version. Many packages change only the second between releases.</param>
/// <param name="References">The names of the assemblies that it uses.</param>
/// <param name="Surface">The names of its types and of their members, leaving out the private ones.</param>
internal sealed record LibraryImage(string Version, List<string> References, Lazy<HashSet<string>> Surface)
{
    /// <summary>Null for a native library, or for a damaged file, which loading then reports.</summary>
    public static LibraryImage? Read(byte[] bytes)
    {
        try
        {
            using var image = Open(bytes);
            if (!image.HasMetadata || image.GetMetadataReader() is not { IsAssembly: true } metadata) return null;
            return new(
                $"{metadata.GetAssemblyDefinition().Version} {FileVersionOf(metadata)}",
                [.. metadata.AssemblyReferences.Select(reference => metadata.GetString(metadata.GetAssemblyReference(reference).Name))],
                new(() => SurfaceOf(bytes)));
        }
        catch (BadImageFormatException)
        {
            return null;
        }
    }

    public static PEReader Open(byte[] bytes) => new(ImmutableCollectionsMarshal.AsImmutableArray(bytes));

    private static string FileVersionOf(MetadataReader metadata)
    {
        foreach (var attribute in metadata.GetAssemblyDefinition().GetCustomAttributes().Select(metadata.GetCustomAttribute))
        {
            if (attribute.Constructor.Kind != HandleKind.MemberReference) continue;
            var owner = metadata.GetMemberReference((MemberReferenceHandle)attribute.Constructor).Parent;
            if (owner.Kind != HandleKind.TypeReference) continue;
            if (metadata.GetString(metadata.GetTypeReference((TypeReferenceHandle)owner).Name) == nameof(AssemblyFileVersionAttribute))
                return Convert.ToHexString(metadata.GetBlobBytes(attribute.Value));
        }
        return "";
    }

    private static HashSet<string> SurfaceOf(byte[] bytes)
    {
        using var image = Open(bytes);
        var (metadata, names) = (image.GetMetadataReader(), new HashSet<string>());
        foreach (var handle in metadata.TypeDefinitions)
        {
            var type = metadata.GetTypeDefinition(handle);
            var visibility = type.Attributes & TypeAttributes.VisibilityMask;
            if (visibility is TypeAttributes.NotPublic or TypeAttributes.NestedPrivate or TypeAttributes.NestedAssembly) continue;
            var owner = SignatureText.Instance.GetTypeFromDefinition(metadata, handle, 0);
            names.Add(owner);
            foreach (var method in type.GetMethods().Select(metadata.GetMethodDefinition))
                if ((method.Attributes & MethodAttributes.MemberAccessMask) >= MethodAttributes.Family)
                    names.Add($"{owner}.{metadata.GetString(method.Name)}"
                        + SignatureText.Of(method.DecodeSignature(SignatureText.Instance, 0)));
            foreach (var field in type.GetFields().Select(metadata.GetFieldDefinition))
                if ((field.Attributes & FieldAttributes.FieldAccessMask) >= FieldAttributes.Family)
                    names.Add($"{owner}.{metadata.GetString(field.Name)} {field.DecodeSignature(SignatureText.Instance, 0)}");
        }
        return names;
    }
}
