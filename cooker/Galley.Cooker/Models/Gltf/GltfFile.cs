using System.Text.Json;
using Galley.Cooker.Models.Meshopt;
using Galley.Importing;

namespace Galley.Cooker.Models.Gltf;

/// <summary>
/// One glTF file being imported. Buffers are read, and views decompressed, only when asked for, and are never copied.
/// SharpGLTF cannot do that: it reads every image at once, refuses meshopt's buffers and hides animations' accessors.
/// </summary>
internal sealed class GltfFile : IDisposable
{
    private readonly JsonDocument _json;
    private readonly ReadOnlyMemory<byte>? _binaryChunk;
    private readonly GltfObject[] _buffers;
    private readonly ReadOnlyMemory<byte>?[] _bufferBytes, _decompressedViews;
    private readonly HashSet<string> _warnings = [];

    public GltfFile(ImportContext context)
    {
        Context = context;
        (_json, _binaryChunk, IsCut) = GltfContainer.Open(context);
        Root = new(_json.RootElement, "the top-level object", -1);
        var version = Root["asset"u8].Text("version"u8);
        if (version is not ("2" or ['2', '.', ..])) throw GltfContainer.WrongVersion(version);
        if (Root["asset"u8].Text("minVersion"u8) is not (null or "2" or "2.0") and var least) throw GltfContainer.WrongVersion(least);
        Required = Root.Texts("extensionsRequired"u8);
        _buffers = Root.Objects("buffers"u8, "buffers");
        Views = Root.Objects("bufferViews"u8, "bufferViews");
        Nodes = Root.Objects("nodes"u8, "nodes");
        Skins = Root.Objects("skins"u8, "skins");
        _bufferBytes = new ReadOnlyMemory<byte>?[_buffers.Length];
        _decompressedViews = new ReadOnlyMemory<byte>?[Views.Length];
    }

    public ImportContext Context { get; }

    /// <summary>Whether the binary chunk is shorter than it states.</summary>
    public bool IsCut { get; }

    public ModelBudget Budget { get; } = new();

    public GltfObject Root { get; }

    /// <summary>The extensions that the file says it cannot do without.</summary>
    public string[] Required { get; }

    public GltfObject[] Views { get; }

    public GltfObject[] Nodes { get; }

    public GltfObject[] Skins { get; }

    /// <summary>Says each thing once, however many meshes have the same fault.</summary>
    public void Warn(int code, string message)
    {
        if (_warnings.Add(message)) Context.Warn(code, message);
    }

    public ReadOnlyMemory<byte> BytesOf(GltfObject view)
    {
        var packed = view.Extension("EXT_meshopt_compression"u8);
        if (!packed.Exists) packed = view.Extension("KHR_meshopt_compression"u8);
        if (!packed.Exists) return Slice(view);
        return _decompressedViews[view.Index] ??= MeshoptView.Decode(packed, Slice(packed).Span, Budget);
    }

    public void Dispose() => _json.Dispose();

    private ReadOnlyMemory<byte> Slice(GltfObject range)
    {
        var buffer = range.Link("buffer"u8, _buffers);
        var bytes = _bufferBytes[buffer.Index] ??= Load(buffer);
        var offset = range.Whole("byteOffset"u8, 0);
        var length = range.Whole("byteLength"u8);
        if ((long)offset + length <= bytes.Length) return bytes.Slice(offset, length);
        throw IsCut
            ? GltfContainer.CutShort()
            : range.Error($"the data ends at byte {(long)offset + length}, but {buffer} is cut short at {bytes.Length}");
    }

    private ReadOnlyMemory<byte> Load(GltfObject buffer)
    {
        if (GltfUri.Of(buffer) is not { } uri)
            return buffer.Index == 0 && _binaryChunk is { } chunk ? chunk : throw buffer.Error("there is no 'uri' and no binary chunk");
        var bytes = GltfUri.IsData(uri) ? GltfUri.Data(uri, buffer) : Context.ReadFile(GltfUri.PathOf(uri, Context));
        Budget.AddBytes(bytes.Length);
        return bytes;
    }
}
