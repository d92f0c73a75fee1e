using Galley.Packages;

namespace Galley.Cooker.Files;

internal static class CookerCode
{
    /// <summary>Changes with any change to the cooker's or the SDK's code, or to the version of a library that they use.</summary>
    public static string Identity { get; } =
        $"{typeof(CookerCode).Module.ModuleVersionId} {typeof(World).Module.ModuleVersionId} {typeof(Value).Module.ModuleVersionId}";
}
