using Galley.Packages;
using Raylib_cs;

namespace Galley.Player.Rendering;

/// <summary>Assets as the renderer needs them: loaded and uploaded on first use, and released when the world drops its own.</summary>
internal sealed unsafe class GpuAssets(Gl gl, AssetLibrary library, Action<GameReport> report) : IDisposable
{
    // A canvas's textures that are no longer drawn may hold this much. A small one counts as more than its pixels.
    private const long MostIdleBytes = 64 << 20, LeastBytesInTexture = 64 << 10;

    private readonly Dictionary<MeshPart, GpuMesh> _meshes = [];
    private readonly Dictionary<Texture, uint> _textures = [];
    private readonly Dictionary<Texture, long> _lastOnCanvas = [];
    private readonly HashSet<string> _brokenIds = [];
    private readonly HashSet<string> _reported = [];
    private readonly int _largestSide = gl.GetInteger(GlEnum.MaxTextureSize);
    private int _generation = library.Generation;
    private long _frame;

    public int MeshCount => _meshes.Count;

    public int TextureCount => _textures.Count;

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
        if (!_textures.TryGetValue(texture, out var id)) _textures.Add(texture, id = Upload(texture));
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
        foreach (var texture in _textures.Values) Rlgl.UnloadTexture(texture);
        _meshes.Clear();
        _textures.Clear();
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

    private uint Upload(Texture texture)
    {
        var format = texture.Format switch
        {
            TextureFormat.Bc1 => texture.Srgb ? GlEnum.SrgbBc1 : GlEnum.Bc1,
            TextureFormat.Bc3 => texture.Srgb ? GlEnum.SrgbBc3 : GlEnum.Bc3,
            _ => texture.Srgb ? GlEnum.Srgba8 : GlEnum.Rgba8,
        };
        // A GPU that cannot hold the largest mips starts from a smaller one.
        var first = 0;
        while (Math.Max(texture.Width, texture.Height) >> first > _largestSide) first++;
        if (first >= texture.Mips)
            Report($"A {texture.Width}x{texture.Height} texture is over this GPU's limit of {_largestSide}. Give it mips.");
        var id = gl.MakeSmoothTexture(GlEnum.Texture2D);
        gl.TexParameteri(GlEnum.Texture2D, GlEnum.MaxLevel, Math.Max(0, texture.Mips - 1 - first));
        for (var level = first; level < texture.Mips; level++)
        {
            var (width, height) = texture.SizeOfMip(level);
            var mip = texture.Mip(level);
            fixed (byte* pixels = mip)
            {
                if (texture.Format == TextureFormat.Rgba8)
                    gl.TexImage2D(GlEnum.Texture2D, level - first, format, width, height, 0, GlEnum.Rgba, GlEnum.UnsignedByte, pixels);
                else gl.CompressedTexImage2D(GlEnum.Texture2D, level - first, format, width, height, 0, mip.Length, pixels);
            }
        }
        return id;
    }
}
