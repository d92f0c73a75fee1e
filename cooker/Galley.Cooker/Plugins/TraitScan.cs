using System.Reflection.Metadata;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cooker.Plugins;

/// <summary>Finds a plugin's <see cref="PluginTraits"/> from the framework's members that it and its libraries call.</summary>
internal static class TraitScan
{
    /// <param name="assemblies">The main assembly, and then its libraries.</param>
    public static PluginTraits Of(List<PluginPart> assemblies) =>
        assemblies.Skip(1).Aggregate(Of(assemblies[0]), (traits, library) => traits | (Of(library) & ~PluginTraits.AsksItsLocation));

    private static PluginTraits Of(PluginPart part)
    {
        if (part.Name.EndsWith(".resources.dll", StringComparison.OrdinalIgnoreCase)) return PluginTraits.UsesCultures;
        try
        {
            using var image = LibraryImage.Open(PatientFile.ReadAllBytes(part.Path));
            if (!image.HasMetadata) return PluginTraits.None;
            var (metadata, traits) = (image.GetMetadataReader(), PluginTraits.None);
            foreach (var handle in metadata.MemberReferences)
            {
                var member = metadata.GetMemberReference(handle);
                if (member.Parent.Kind != HandleKind.TypeReference) continue;
                var type = metadata.GetTypeReference((TypeReferenceHandle)member.Parent);
                traits |= OfCall(metadata.GetString(type.Namespace), metadata.GetString(type.Name), metadata.GetString(member.Name));
            }
            return traits;
        }
        catch (BadImageFormatException)
        {
            // Loading reports a damaged file.
            return PluginTraits.None;
        }
    }

    private static PluginTraits OfCall(string space, string type, string member) => (space, type, member) switch
    {
        ("System.Globalization", "CultureInfo", ".ctor" or "CreateSpecificCulture" or "get_InstalledUICulture")
            or ("System.Globalization", "CultureInfo", "GetCultureInfo" or "GetCultureInfoByIetfLanguageTag" or "GetCultures")
            or ("System.Globalization", "CompareInfo", "GetCompareInfo")
            or ("System.Globalization", "RegionInfo" or "IdnMapping", _)
            or ("System", "String" or "StringNormalizationExtensions", "Normalize" or "IsNormalized" or "TryNormalize")
            or ("System", "TimeZoneInfo", "FindSystemTimeZoneById" or "TryFindSystemTimeZoneById")
            or ("System", "TimeZoneInfo", "TryConvertIanaIdToWindowsId" or "TryConvertWindowsIdToIanaId") => PluginTraits.UsesCultures,
        ("System.Globalization", _, ".ctor") when type.EndsWith("Calendar", StringComparison.Ordinal) => PluginTraits.UsesCultures,
        ("System", "AppDomain", "GetAssemblies") or ("System.Runtime.Loader", "AssemblyLoadContext", "get_All") =>
            PluginTraits.ListsAssemblies,
        ("System.Reflection", "Assembly", "get_Location") => PluginTraits.AsksItsLocation,
        _ => PluginTraits.None,
    };
}
