using Raylib_cs;

namespace Galley.Player.Rendering;

/// <summary>Issues mesh and sprite draw calls, each with a shader that has only the features that it uses.</summary>
internal sealed unsafe class SurfacePainter(Gl gl, GpuAssets assets, DrawList draws, BareVertices bare) : IDisposable
{
    // Places in surface.glsl's values. Each map then has two, for its transform.
    private const int BaseColorValue = 0, EmissiveValue = 1, FinishValue = 2, DrawValue = 3, FirstMapValue = 4;
    private const int Maps = TextureUnit.EmissiveMap - TextureUnit.BaseColorMap + 1;

    private readonly Dictionary<int, ShaderProgram> _programs = [];
    private readonly Samplers _samplers = new(gl);
    private readonly Vector4[] _values = new Vector4[FirstMapValue + (2 * Maps)];

    /// <summary>Each is a name that surface.glsl tests. The maps come first, in the order of their texture units.</summary>
    [Flags]
    private enum Features
    {
        None = 0,
        HasBaseColorMap = 1,
        HasMetallicRoughnessMap = 2,
        HasNormalMap = 4,
        HasOcclusionMap = 8,
        HasEmissiveMap = 16,
        HasTangents = 32,
        HasColors = 64,
        Skinned = 128,
        Morphed = 256,
        Masked = 512,
        Unlit = 1024,
        Sprite = 2048,
        DepthOnly = 4096,
    }

    public void Draw(in DrawCall call, bool depthOnly, ref PassStatistics statistics)
    {
        var batch = draws[call.Batch];
        var material = batch.Material;
        var part = batch.Mesh?.Part;
        var features = depthOnly ? Features.DepthOnly : 0;
        if (batch.Skinned) features |= Features.Skinned;
        if (part is { MorphDeltas.IsEmpty: false }) features |= Features.Morphed;
        if (material.Blend == BlendMode.Mask) features |= Features.Masked;
        if (!depthOnly || material.Blend == BlendMode.Mask) features |= BindMaterial(batch, depthOnly);
        _values[DrawValue] = new(batch.UsesOwnAlpha ? 1 : 0, batch.Blend == BlendMode.Additive ? 1 : 0, part?.Vertices.Length ?? 0, 0);

        var program = ProgramFor(features);
        program.Use();
        program.SetValues(_values);
        program.SetFirst(call.First);
        gl.FrontFace(batch.Mirrored ? GlEnum.Clockwise : GlEnum.Anticlockwise);
        // A single sheet, such as a plane, shades what is behind it from either side.
        if (material.DoubleSided || part is null || depthOnly) Rlgl.DisableBackfaceCulling();
        else Rlgl.EnableBackfaceCulling();
        if (batch.Mesh is null) bare.Draw(call.Count * 2);
        else batch.Mesh.Draw(call.Count);
        statistics.DrawCalls++;
        statistics.Triangles += (long)call.Count * (part is null ? 2 : part.Indices.Length / 3);
    }

    public void Dispose()
    {
        foreach (var program in _programs.Values) program.Dispose();
        _samplers.Dispose();
    }

    private Features BindMaterial(in Batch batch, bool depthOnly)
    {
        var material = batch.Material;
        var part = batch.Mesh?.Part;
        _values[BaseColorValue] = material.BaseColor.ToLinear();
        _values[EmissiveValue] = (material.Emissive.ToLinear() * material.EmissiveStrength) with { W = material.AlphaCutoff };
        _values[FinishValue] = new(material.Metallic, material.Roughness, material.NormalScale, material.OcclusionStrength);
        var features = BindMap(TextureUnit.BaseColorMap, material.BaseColorTexture, material.BaseColorMapping);
        if (part is { Colors.IsEmpty: false }) features |= Features.HasColors;
        if (depthOnly) return features;
        features |= BindMap(TextureUnit.EmissiveMap, material.EmissiveTexture, material.EmissiveMapping);
        if (part is null || material.Unlit) return features | Features.Unlit | (part is null ? Features.Sprite : 0);
        features |= BindMap(TextureUnit.MetallicRoughnessMap, material.MetallicRoughnessTexture, material.MetallicRoughnessMapping)
            | BindMap(TextureUnit.NormalMap, material.NormalTexture, material.NormalMapping)
            | BindMap(TextureUnit.OcclusionMap, material.OcclusionTexture, material.OcclusionMapping);
        return (features & Features.HasNormalMap) != 0 && part.HasTangents ? features | Features.HasTangents : features;
    }

    private Features BindMap(TextureUnit unit, Asset<Texture>? asset, TextureMapping? mapping)
    {
        if (assets.Load(asset) is not { } texture) return Features.None;
        var isColor = unit is TextureUnit.BaseColorMap or TextureUnit.EmissiveMap;
        gl.Bind(unit, GlEnum.Texture2D, isColor ? assets.TextureOf(texture) : assets.DataOf(texture));
        _samplers.Bind(unit, texture, mapping);
        var map = unit - TextureUnit.BaseColorMap;
        var matrix = mapping?.ToMatrix() ?? Matrix3x2.Identity;
        _values[FirstMapValue + (2 * map)] = new(matrix.M11, matrix.M21, matrix.M31, mapping?.UvSet ?? 0);
        _values[FirstMapValue + (2 * map) + 1] = new(matrix.M12, matrix.M22, matrix.M32, 0);
        return (Features)(1 << map);
    }

    private ShaderProgram ProgramFor(Features features)
    {
        if (!_programs.TryGetValue((int)features, out var program))
            _programs.Add((int)features, program = new(gl, "surface", features.ToString().Split(", ")));
        return program;
    }
}
