using System.Web;
using Galley.Cooker.Binding;
using Galley.Importing;

namespace Galley.Cooker.Models.Gltf;

/// <summary>The two kinds of URI that a model may hold: data, and paths relative to itself.</summary>
internal static class GltfUri
{
    /// <summary>A buffer's or image's URI, less the spaces and line breaks that glTF says to overlook.</summary>
    public static string? Of(GltfObject owner) => owner.Text("uri"u8)?.ReplaceLineEndings("").Replace("\t", "").Trim(' ');

    public static bool IsData(string uri) => uri.StartsWith("data:", StringComparison.OrdinalIgnoreCase);

    public static byte[] Data(string uri, GltfObject owner)
    {
        var comma = uri.IndexOf(',');
        if (comma < 0) throw owner.Error("the data URI has no comma");
        var data = uri.AsSpan(comma + 1);
        if (!uri.AsSpan(0, comma).EndsWith(";base64", StringComparison.OrdinalIgnoreCase))
            return HttpUtility.UrlDecodeToBytes(data.ToString().Replace("+", "%2B"));
        try
        {
            var base64 = Uri.UnescapeDataString(data).Replace(" ", "");
            return Convert.FromBase64String(base64.PadRight((base64.Length + 3) & ~3, '='));
        }
        catch (FormatException)
        {
            throw owner.Error("the data URI's base64 is damaged");
        }
    }

    /// <summary>
    /// The path of the file that a URI names. One that leaves the content, as a path on the artist's machine does, stands for the nearest
    /// file of that name.
    /// </summary>
    public static string PathOf(string uri, ImportContext context)
    {
        var path = Uri.UnescapeDataString(uri).Replace('\\', '/');
        var isAbsolute = path is ['/', ..] or [_, ':', '/', ..] || path.StartsWith("file:", StringComparison.OrdinalIgnoreCase);
        var isPath = path is not "" && !path.AsSpan().ContainsAnyInRange('\0', '\x1f') && (isAbsolute || !path.Contains(':'));
        if (isPath && !isAbsolute)
        {
            var relative = path.StartsWith("./", StringComparison.Ordinal) ? path : "./" + path;
            return ContentPath.TryResolve(context.Id, relative, out _) ? relative : context.FindFile(path) ?? relative;
        }
        // The prefix keeps a path such as /Game/a.png from being taken for an id.
        return (isPath ? context.FindFile(path.StartsWith('/') ? "file://" + path : path) : null) ?? throw new ImportException(
            ModelCodes.RefusedUri,
            $"The URI '{uri[..Math.Min(uri.Length, 200)]}' is remote, absolute or no path at all, and nothing is fetched. "
            + "Put the file beside the model, or export with the file embedded.");
    }
}
