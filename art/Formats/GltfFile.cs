using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Showcase.Art;

/// <summary>A joint, at its place in the model. Its parent comes before it in the skeleton.</summary>
internal sealed record Bone(string Name, int Parent, Vector3 Position);

/// <summary>An animation, as each bone's rotation by its name and the progress from 0 to 1.</summary>
internal sealed record Clip(string Name, float Seconds, Func<string, float, Angles> Pose);

/// <summary>Writes shapes as a .glb, or as a .gltf with a .bin beside it.</summary>
internal sealed class GltfFile
{
    private const int UnsignedShort = 5123, UnsignedInt = 5125, Float = 5126, Vertices = 34962, Indices = 34963;
    private const int GlbVersion = 2, GlbHeadersSize = 28;
    private const int KeysInClip = 17;

    private static readonly JsonSerializerOptions Json = new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    private readonly List<byte> _data = [];
    private readonly List<object> _views = [], _accessors = [], _meshes = [], _nodes = [], _skins = [], _clips = [];
    private readonly List<Finish> _finishes = [];
    private readonly List<int> _roots = [];

    public GltfFile Add(string name, Shape shape)
    {
        _roots.Add(Append(_nodes, new { name, mesh = AddMesh(shape, skinned: false) }));
        return this;
    }

    public GltfFile AddSkinned(string name, Shape shape, Bone[] bones, params Clip[] clips)
    {
        var joints = Enumerable.Range(_nodes.Count, bones.Length).ToArray();
        _roots.Add(joints[0]);
        foreach (var (index, bone) in bones.Index())
        {
            var children = OrNull([.. joints.Where((_, child) => bones[child].Parent == index)]);
            var offset = bone.Position - (bone.Parent < 0 ? default : bones[bone.Parent].Position);
            _nodes.Add(new { name = bone.Name, translation = Numbers(offset), children });
        }
        var inverseBindMatrices = AddAccessor([.. bones.Select(bone => Matrix4x4.CreateTranslation(-bone.Position))], "MAT4");
        var skin = Append(_skins, new { joints, inverseBindMatrices });
        _roots.Add(Append(_nodes, new { name, mesh = AddMesh(shape, skinned: true), skin }));

        float[] progress = [.. Enumerable.Range(0, KeysInClip).Select(key => key / (KeysInClip - 1f))];
        foreach (var clip in clips)
        {
            var input = AddAccessor([.. progress.Select(at => at * clip.Seconds)], "SCALAR", min: [0], max: [clip.Seconds]);
            int Rotations(Bone bone) => AddAccessor([.. progress.Select(at => clip.Pose(bone.Name, at).ToQuaternion())], "VEC4");
            var samplers = bones.Select(bone => new { input, output = Rotations(bone) }).ToList();
            var channels = joints.Select((node, sampler) => new { sampler, target = new { node, path = "rotation" } });
            _clips.Add(new { name = clip.Name, samplers, channels });
        }
        return this;
    }

    public void Save(string folder, string file)
    {
        var uri = file.EndsWith(".gltf", StringComparison.Ordinal) ? Path.ChangeExtension(file, ".bin") : null;
        var json = JsonSerializer.SerializeToUtf8Bytes(Document(uri), Json);
        using var output = new BinaryWriter(File.Create(Path.Combine(folder, file)));
        if (uri is not null)
        {
            output.Write(json);
            File.WriteAllBytes(Path.Combine(folder, uri), [.. _data]);
            return;
        }
        json = [.. json, .. "   "u8[..(-json.Length & 3)]];
        output.Write([.. "glTF"u8, .. Bytes(GlbVersion, GlbHeadersSize + json.Length + _data.Count)]);
        output.Write([.. Bytes(json.Length), .. "JSON"u8, .. json]);
        output.Write([.. Bytes(_data.Count), .. "BIN\0"u8, .. _data]);
    }

    private static byte[] Bytes<T>(params T[] values) where T : struct => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();

    private static float[] Numbers(Vector3 vector) => [vector.X, vector.Y, vector.Z];

    private static List<object>? OrNull(List<object> items) => items.Count > 0 ? items : null;

    // Rounding lets equal corners weld. Adding zero turns -0 into 0.
    private static Vector3 Snap(Vector3 vector) => (Vector3.Round(vector * 8192) / 8192) + Vector3.Zero;

    private static int Append<T>(List<T> items, T item)
    {
        items.Add(item);
        return items.Count - 1;
    }

    private static object Describe(Finish finish) => new
    {
        name = finish.Name,
        pbrMetallicRoughness = new { metallicFactor = finish.Metallic, roughnessFactor = finish.Roughness },
        emissiveFactor = finish.Glow is null ? null : Numbers(Snap(Color.FromHex(finish.Glow).ToLinear().AsVector3())),
        extensions = finish.Glow is null ? null : new { KHR_materials_emissive_strength = new { emissiveStrength = finish.Strength } },
    };

    private object Document(string? uri) => new
    {
        asset = new { version = "2.0" },
        extensionsUsed = _finishes.Exists(finish => finish.Glow is not null) ? OrNull(["KHR_materials_emissive_strength"]) : null,
        scene = 0,
        scenes = new[] { new { nodes = _roots } },
        nodes = _nodes,
        meshes = _meshes,
        materials = _finishes.Select(Describe),
        skins = OrNull(_skins),
        animations = OrNull(_clips),
        accessors = _accessors,
        bufferViews = _views,
        buffers = new[] { new { byteLength = _data.Count, uri } },
    };

    private int AddMesh(Shape shape, bool skinned)
    {
        var corners = shape.Triangles().SelectMany(triangle => triangle)
            .Select(corner => corner with { Position = Snap(corner.Position), Normal = Snap(corner.Normal) });
        var byFinish = corners.GroupBy(corner => corner.Finish ?? throw new InvalidOperationException("A shape has not been painted."));
        return Append(_meshes, new { primitives = byFinish.Select(group => AddPrimitive(group.Key, [.. group], skinned)).ToList() });
    }

    private object AddPrimitive(Finish finish, Corner[] corners, bool skinned)
    {
        var welded = corners.Distinct().ToArray();
        var numbers = welded.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var points = Array.ConvertAll(welded, corner => corner.Position);
        var (min, max) = (Numbers(points.Aggregate(Vector3.Min)), Numbers(points.Aggregate(Vector3.Max)));
        Dictionary<string, int> attributes = new()
        {
            ["POSITION"] = AddAccessor(points, "VEC3", Float, Vertices, min, max),
            ["NORMAL"] = AddAccessor([.. welded.Select(corner => corner.Normal)], "VEC3", Float, Vertices),
            ["COLOR_0"] = AddAccessor([.. welded.Select(c => Snap(Vector3.Min(c.Color, Vector3.One)))], "VEC3", Float, Vertices),
        };
        if (skinned)
        {
            var joints = welded.Select(c => (ulong)c.Bone | (c.Bone % 1 > 0 ? ((ulong)c.Bone + 1) << 16 : 0));
            var weights = welded.Select(c => new Vector4(1 - (c.Bone % 1), c.Bone % 1, 0, 0));
            attributes["JOINTS_0"] = AddAccessor([.. joints], "VEC4", UnsignedShort, Vertices);
            attributes["WEIGHTS_0"] = AddAccessor([.. weights], "VEC4", Float, Vertices);
        }
        var indices = welded.Length < ushort.MaxValue
            ? AddAccessor([.. corners.Select(corner => (ushort)numbers[corner])], "SCALAR", UnsignedShort, Indices)
            : AddAccessor([.. corners.Select(corner => numbers[corner])], "SCALAR", UnsignedInt, Indices);
        return new { attributes, indices, material = _finishes.Contains(finish) ? _finishes.IndexOf(finish) : Append(_finishes, finish) };
    }

    private int AddAccessor<T>(
        T[] values, string type, int componentType = Float, int? target = null, float[]? min = null, float[]? max = null) where T : struct
    {
        var bytes = Bytes(values);
        var bufferView = Append(_views, new { buffer = 0, byteOffset = _data.Count, byteLength = bytes.Length, target });
        _data.AddRange([.. bytes, .. new byte[-bytes.Length & 3]]);
        return Append(_accessors, new { bufferView, componentType, count = values.Length, type, min, max });
    }
}
