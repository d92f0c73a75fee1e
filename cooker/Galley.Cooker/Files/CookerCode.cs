using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using Galley.Packages;

namespace Galley.Cooker.Files;

internal static class CookerCode
{
    /// <summary>Changes with any change to the cooker's or the SDK's code, or to the version of a library that they use.</summary>
    public static string Identity { get; } =
        $"{typeof(CookerCode).Module.ModuleVersionId} {typeof(World).Module.ModuleVersionId} {typeof(Value).Module.ModuleVersionId}";

    /// <summary>
    /// The cooker's top-level classes, apart from those that build plugins. Some of those derive from Roslyn's and cannot be loaded
    /// before it is, so <c>GetTypes</c> would throw, and after that exception Wine 8 hangs at the thread's next one.
    /// </summary>
    public static List<Type> Types()
    {
        var cooker = typeof(CookerCode).Module;
        var metadata = MetadataOf(cooker);
        var types = new List<Type>();
        foreach (var handle in metadata.TypeDefinitions)
        {
            // A nested class has no namespace of its own.
            var space = metadata.GetString(metadata.GetTypeDefinition(handle).Namespace);
            if (space.Length > 0 && !space.EndsWith(".Plugins", StringComparison.Ordinal))
                types.Add(cooker.ResolveType(MetadataTokens.GetToken(handle)));
        }
        return types;
    }

    /// <summary>The SDK's classes that have one of its own attributes. Loading all its classes would slow every cook.</summary>
    public static List<Type> SdkTypesWith(Type attribute)
    {
        var (metadata, constructor) = (MetadataOf(attribute.Module), attribute.GetConstructors()[0].MetadataToken);
        var types = new List<Type>();
        foreach (var handle in metadata.CustomAttributes)
        {
            var use = metadata.GetCustomAttribute(handle);
            if (MetadataTokens.GetToken(use.Constructor) == constructor)
                types.Add(attribute.Module.ResolveType(MetadataTokens.GetToken(use.Parent)));
        }
        return types;
    }

    private static unsafe MetadataReader MetadataOf(Module module) => module.Assembly.TryGetRawMetadata(out var start, out var length)
        ? new(start, length)
        : throw new NotSupportedException("No metadata is mapped.");
}
