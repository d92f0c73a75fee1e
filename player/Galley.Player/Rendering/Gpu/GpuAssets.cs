using Galley.Packages;
using Raylib_cs;

namespace Galley.Player.Rendering;

/// <summary>Assets as the renderer needs them: loaded and uploaded on first use, and released when the world drops its own.</summary>
internal sealed class GpuAssets(Gl gl, AssetLibrary library, Action<GameReport> report) : IDisposable
{
    // A canvas's textures that are no longer drawn may hold this much. A small one counts as more than its pixels.
    private const long MostIdleBytes = 64 << 20, LeastBytesInTexture = 64 << 10;

    private readonly Dictionary<MeshPart, GpuMesh> _meshes = [];
    private readonly Dictionary<Texture, uint> _textures = [], _colorsAsData = [];
    private readonly Dictionary<Texture, long> _lastOnCanvas = [];
    private readonly HashSet<string> _brokenIds = [];
    private readonly HashSet<string> _reported = [];
    private readonly TextureUploader _uploader = new(gl);
    private int _generation = library.Generation;
    private long _frame;

    public int MeshCount => _meshes.Count;

    public int TextureCount => _textures.Count + _colorsAsData.Count;

    /// <summary>Returns whether everything was released.</summary>
    public bool ReleaseIfStale()
    {
        if (_generation == library.Generation) return false;
        _generation = library.Generation;
        Dispose();
        return true;
    }

    /// <summary>Null for no reference, and for an asset that cannot be loaded, which is reported once.</summary>
    public T? Load<T>(Asset<T>? asset) where T : class
    {
        if (asset is null || (_brokenIds.Count > 0 && _brokenIds.Contains(asset.Id))) return null;
        try
        {
            return library.Load(asset);
        }
        catch (Exception exception) when (GalleyException.IsExpected(exception))
        {
            _brokenIds.Add(asset.Id);
            Report(exception.Message);
            return null;
        }
    }

    public void Report(string problem)
    {
        if (_reported.Add(problem)) report(new(true, $"error: {problem}"));
    }

    public GpuMesh MeshOf(MeshPart part)
    {
        if (!_meshes.TryGetValue(part, out var mesh)) _meshes.Add(part, mesh = new(gl, part));
        return mesh;
    }

    /// <summary>The texture's OpenGL name. Its first row is the image's top, and sRGB is decoded as it is sampled.</summary>
    public uint TextureOf(Texture texture)
    {
        if (!_textures.TryGetValue(texture, out var id)) _textures.Add(texture, id = Upload(texture, texture.Srgb));
        return id;
    }

    /// <summary>
    /// The name of a copy that is sampled as it is stored, for a normal, roughness or occlusion map that was cooked as colour.
    /// </summary>
    public uint DataOf(Texture texture)
    {
        if (!texture.Srgb) return TextureOf(texture);
        if (!_colorsAsData.TryGetValue(texture, out var id)) _colorsAsData.Add(texture, id = Upload(texture, decodesSrgb: false));
        return id;
    }

    /// <summary>As <see cref="TextureOf"/>. Code can give a canvas a new texture in every frame, so these do not all last.</summary>
    public uint CanvasTextureOf(Texture texture)
    {
        _lastOnCanvas[texture] = _frame;
        return TextureOf(texture);
    }

    /// <summary>Releases the canvas's textures that the frame did not draw, if they have piled up.</summary>
    public void EndFrame()
    {
        long idleBytes = 0;
        foreach (var (texture, frame) in _lastOnCanvas)
            if (frame != _frame) idleBytes += Math.Max(texture.Pixels.Length, LeastBytesInTexture);
        if (idleBytes > MostIdleBytes) ReleaseIdleTextures();
        _frame++;
    }

    public void Dispose()
    {
        foreach (var mesh in _meshes.Values) mesh.Dispose();
        foreach (var texture in _textures.Values.Concat(_colorsAsData.Values)) Rlgl.UnloadTexture(texture);
        _meshes.Clear();
        _textures.Clear();
        _colorsAsData.Clear();
        _lastOnCanvas.Clear();
        _brokenIds.Clear();
        _reported.Clear();
    }

    private void ReleaseIdleTextures()
    {
        foreach (var (texture, frame) in _lastOnCanvas)
        {
            if (frame == _frame) continue;
            Rlgl.UnloadTexture(_textures[texture]);
            _textures.Remove(texture);
            _lastOnCanvas.Remove(texture);
        }
    }

    private uint Upload(Texture texture, bool decodesSrgb)
    {
        if (!_uploader.Fits(texture))
            Report($"A {texture.Width}x{texture.Height} texture is over this GPU's limit of {_uploader.LargestSide}. Give it mips.");
        return _uploader.Upload(texture, decodesSrgb);
    }
}
