using Galley.Importing;

namespace Galley.Cooker.Models.Gltf;

/// <summary>The two kinds of URI that a model may hold: data, and paths relative to itself.</summary>
internal static class GltfUri
{
    public static bool IsData(string uri) => uri.StartsWith("data:", StringComparison.OrdinalIgnoreCase);

    public static byte[] Data(string uri, GltfObject owner)
    {
        var comma = uri.IndexOf(',');
        if (comma < 0 || !uri.AsSpan(0, comma).EndsWith(";base64", StringComparison.OrdinalIgnoreCase))
            throw owner.Error("the data URI is not base64");
        try
        {
            return Convert.FromBase64String(Uri.UnescapeDataString(uri.AsSpan(comma + 1)));
        }
        catch (FormatException)
        {
            throw owner.Error("the data URI's base64 is damaged");
        }
    }

    /// <summary>The decoded path, starting with <c>./</c>.</summary>
    public static string RelativePath(string uri)
    {
        var path = Uri.UnescapeDataString(uri).Replace('\\', '/');
        if (path is "" or ['/', ..] || path.Contains(':') || path.AsSpan().ContainsAnyInRange('\0', '\x1f'))
        {
            throw new ImportException(
                ModelCodes.RefusedUri,
                $"The URI '{uri[..Math.Min(uri.Length, 200)]}' is remote, absolute or no path at all, and nothing is fetched. "
                + "Put the file beside the model and export with relative paths, or export a .glb.");
        }
        return path.StartsWith("./", StringComparison.Ordinal) ? path : "./" + path;
    }
}
