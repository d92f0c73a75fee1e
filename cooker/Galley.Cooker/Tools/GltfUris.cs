using System.Buffers.Binary;
using System.Text;
using System.Text.Json;

namespace Galley.Cooker.Tools;

/// <summary>Rewrites the paths of a glTF's or GLB's side files, and leaves every other byte as it is.</summary>
internal static class GltfUris
{
    private const int GlbJsonStart = 20;

    /// <summary>The new file, or null where nothing changes or the file is not sound, which cooking it reports.</summary>
    /// <param name="file">The model.</param>
    /// <param name="retarget">Gives a path's replacement, or null to keep it.</param>
    public static byte[]? Rewrite(byte[] file, Func<string, string?> retarget)
    {
        if (!file.AsSpan().StartsWith("glTF"u8) || file.Length < GlbJsonStart)
            return RewriteJson(file.AsSpan(file.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? 3 : 0), retarget);
        var length = BinaryPrimitives.ReadInt32LittleEndian(file.AsSpan(12));
        if (length < 0 || length > file.Length - GlbJsonStart) return null;
        if (RewriteJson(file.AsSpan(GlbJsonStart, length), retarget) is not { } json) return null;
        byte[] padded = [.. json, .. "   "u8[..(-json.Length & 3)]];
        byte[] result = [.. file.AsSpan(0, GlbJsonStart), .. padded, .. file.AsSpan(GlbJsonStart + length)];
        BinaryPrimitives.WriteInt32LittleEndian(result.AsSpan(8), result.Length);
        BinaryPrimitives.WriteInt32LittleEndian(result.AsSpan(12), padded.Length);
        return result;
    }

    private static byte[]? RewriteJson(ReadOnlySpan<byte> json, Func<string, string?> retarget)
    {
        var output = new List<byte>();
        var copied = 0;
        try
        {
            for (var reader = new Utf8JsonReader(json.TrimEnd((byte)0)); reader.Read();)
            {
                if (reader.TokenType != JsonTokenType.PropertyName || !reader.ValueTextEquals("uri"u8)) continue;
                if (!reader.Read() || reader.TokenType != JsonTokenType.String || reader.ValueSpan.StartsWith("data:"u8)) continue;
                if (retarget("./" + Uri.UnescapeDataString(reader.GetString()!)) is not { } path) continue;
                var start = (int)reader.TokenStartIndex + 1;
                output.AddRange(json[copied..start]);
                var uri = string.Join('/', path.Split('/').Where(step => step != ".").Select(Uri.EscapeDataString));
                output.AddRange(Encoding.UTF8.GetBytes(uri));
                copied = start + reader.ValueSpan.Length;
            }
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return null;
        }
        return copied == 0 ? null : [.. output, .. json[copied..]];
    }
}
