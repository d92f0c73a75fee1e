using System.Buffers.Binary;
using System.Text;
using System.Text.Json;
using Galley.Importing;

namespace Galley.Cooker.Models.Gltf;

/// <summary>Finds the JSON and the binary chunk in a .gltf or .glb, by its content rather than its name.</summary>
internal static class GltfContainer
{
    private const int HeaderSize = 12, ChunkHeaderSize = 8;

    /// <returns>The binary chunk may be shorter than it states, which matters only if the model needs the rest.</returns>
    public static (JsonDocument Json, ReadOnlyMemory<byte>? Binary, bool IsCut) Open(ImportContext context)
    {
        var bytes = context.Bytes;
        if (bytes.Span is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..]) bytes = Encoding.UTF8.GetBytes(context.ReadText());
        if (!bytes.Span.StartsWith("glTF"u8)) return (Parse(bytes, isText: true), null, false);

        if (bytes.Length < HeaderSize + ChunkHeaderSize) throw CutShort();
        var version = BinaryPrimitives.ReadUInt32LittleEndian(bytes.Span[4..]);
        if (version != 2) throw WrongVersion($"{version}");
        if (!bytes.Span[(HeaderSize + 4)..].StartsWith("JSON"u8)) throw NotGltf("The GLB does not start with a JSON chunk.");
        var json = Chunk(bytes[HeaderSize..]);
        var rest = bytes[(HeaderSize + ChunkHeaderSize + json.Length)..];
        // Some exporters pad the JSON and leave the padding out of its length.
        var name = rest.Span[..Math.Min(rest.Length, ChunkHeaderSize + 3)].LastIndexOf("BIN\0"u8);
        if (name < 4) return (Parse(json.TrimEnd((byte)0), isText: false), null, false);
        var stated = BinaryPrimitives.ReadUInt32LittleEndian(rest.Span[(name - 4)..]);
        var binary = rest[(name + 4)..];
        return (Parse(json.TrimEnd((byte)0), isText: false), binary[..(int)Math.Min(stated, binary.Length)], stated > binary.Length);
    }

    public static ImportException CutShort() => new(ModelCodes.NotGltf, "The GLB is cut short. Copy or export it again.");

    public static ImportException WrongVersion(string? version) =>
        NotGltf(version is null ? "The file is JSON, but not glTF: it has no asset.version." : $"The file is glTF version {version}.");

    private static ReadOnlyMemory<byte> Chunk(ReadOnlyMemory<byte> from)
    {
        var length = BinaryPrimitives.ReadUInt32LittleEndian(from.Span);
        return length <= from.Length - ChunkHeaderSize ? from.Slice(ChunkHeaderSize, (int)length) : throw CutShort();
    }

    private static JsonDocument Parse(ReadOnlyMemory<byte> json, bool isText)
    {
        try
        {
            var options = new JsonDocumentOptions { MaxDepth = 256, AllowTrailingCommas = true };
            return JsonDocument.Parse(json.Span.StartsWith(Encoding.UTF8.Preamble) ? json[3..] : json, options);
        }
        catch (JsonException error)
        {
            var (line, column) = isText ? ((int)(error.LineNumber ?? 0) + 1, (int)(error.BytePositionInLine ?? 0) + 1) : (1, 1);
            var cause = json.IsEmpty ? "It is empty." : error.Message.Split(" LineNumber:")[0];
            throw NotGltf($"The file is not valid glTF JSON. {cause}", line, column);
        }
    }

    private static ImportException NotGltf(string cause, int line = 1, int column = 1) =>
        new(ModelCodes.NotGltf, $"{cause} Export the model as glTF 2.0.", line, column);
}
