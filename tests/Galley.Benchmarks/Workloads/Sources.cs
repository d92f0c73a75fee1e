using System.Runtime.InteropServices;
using System.Text;

namespace Galley.Benchmarks.Workloads;

/// <summary>Seeded sources for the cooking benchmarks.</summary>
internal static class Sources
{
    public const string Plugin = """
        public sealed class Mover : Component
        {
            [Property] public Vector3 Velocity { get; set; }
            protected override void Tick(float deltaTime) => Actor.Position += Velocity * deltaTime;
        }

        public sealed class Health : Component
        {
            [Property] public int Points { get; set; } = 100;
            [Property] public string Team { get; set; } = "";
        }
        """;

    /// <summary>Noise at every scale in each channel, with hard edges and grain, as a photograph has.</summary>
    public static byte[] Photo(int size, int seed)
    {
        var random = new Random(seed);
        var file = TinyAssets.Tga(size: size);
        var lattice = Enumerable.Range(0, 4 * 256 * 256).Select(_ => random.NextSingle() - 0.5f).ToArray();
        for (var pixel = 0; pixel < size * size; pixel++)
        {
            var (x, y) = (pixel % size, pixel / size);
            var light = Fractal(3, x, y, 8);
            light += (light > 0.05f ? 0.12f : 0) + ((random.NextSingle() - 0.5f) * 0.03f);
            for (var channel = 0; channel < 3; channel++)
                file[18 + (pixel * 3) + channel] =
                    (byte)Math.Clamp(255 * (0.45f + (0.55f * light) + (0.35f * Fractal(channel, x, y, 6))), 0, 255);
        }
        return file;

        float Fractal(int plane, int x, int y, int octaves)
        {
            var sum = 0f;
            for (var (octave, cell, weight) = (0, 256f, 0.6f); octave < octaves; octave++, cell /= 2, weight *= 0.68f)
            {
                var (u, v) = ((x / cell) + (octave * 17), y / cell);
                sum += weight * float.Lerp(float.Lerp(At(0, 0), At(1, 0), u % 1), float.Lerp(At(0, 1), At(1, 1), u % 1), v % 1);

                float At(int right, int down) => lattice[(plane << 16) | ((((int)v + down) & 255) << 8) | (((int)u + right) & 255)];
            }
            return sum;
        }
    }

    /// <summary>
    /// A rough terrain of <paramref name="side"/> by <paramref name="side"/> vertices, with normals and texture coordinates.
    /// </summary>
    public static byte[] Terrain(int side, int seed)
    {
        var random = new Random(seed);
        var count = side * side;
        var vertices = Enumerable.Range(0, count).SelectMany(index =>
        {
            var normal = Vector3.Normalize(new(random.NextSingle() - 0.5f, 2, random.NextSingle() - 0.5f));
            return (float[])[index % side, index < 2 ? index : random.NextSingle(), index / side, normal.X, normal.Y, normal.Z,
                index % side / (float)side, index / side / (float)side];
        }).ToArray();
        var indices = Enumerable.Range(0, count - side).Where(index => index % side < side - 1)
            .SelectMany(index => (int[])[index, index + side, index + 1, index + 1, index + side, index + side + 1])
            .Select(index => (ushort)index).ToArray();
        byte[] data = [.. MemoryMarshal.AsBytes<float>(vertices), .. MemoryMarshal.AsBytes<ushort>(indices)];
        var text = $$"""
            {"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
             "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "NORMAL": 1, "TEXCOORD_0": 2}, "indices": 3}]}],
             "accessors": [
               {"bufferView": 0, "componentType": 5126, "count": {{count}}, "type": "VEC3",
                "min": [0, 0, 0], "max": [{{side - 1}}, 1, {{side - 1}}]},
               {"bufferView": 0, "byteOffset": 12, "componentType": 5126, "count": {{count}}, "type": "VEC3"},
               {"bufferView": 0, "byteOffset": 24, "componentType": 5126, "count": {{count}}, "type": "VEC2"},
               {"bufferView": 1, "componentType": 5123, "count": {{indices.Length}}, "type": "SCALAR"}],
             "bufferViews": [{"buffer": 0, "byteLength": {{count * 32}}, "byteStride": 32},
               {"buffer": 0, "byteOffset": {{count * 32}}, "byteLength": {{indices.Length * 2}}}],
             "buffers": [{"byteLength": {{data.Length}}}]}
            """;
        var json = Encoding.UTF8.GetBytes(text.PadRight((text.Length + 3) & ~3));
        return [.. "glTF"u8, .. Words(2, 28 + json.Length + data.Length, json.Length), .. "JSON"u8, .. json, .. Words(data.Length),
            .. "BIN\0"u8, .. data];

        static byte[] Words(params int[] words) => MemoryMarshal.AsBytes<int>(words).ToArray();
    }

    /// <summary>
    /// A folder of 100 small assets that all ship: a level, 59 archetypes on one base, 20 materials, 10 textures and 10 models.
    /// </summary>
    public static void WriteHundred(ScratchFolder project, int group, string parts = "Move: {class: Mover}, Life: {class: Health}")
    {
        void Write(string name, string text) => project.WriteFile($"content-src/G{group}/{name}", text);

        for (var index = 0; index < 10; index++)
        {
            var texture = TinyAssets.Tga(size: 16);
            new Random((group * 10) + index).NextBytes(texture.AsSpan(18));
            project.WriteFile($"content-src/G{group}/T{index}.tga", texture);
            project.WriteFile($"content-src/G{group}/M{index}.glb", Terrain(4, (group * 10) + index));
        }
        for (var index = 0; index < 20; index++)
            Write($"S{index}.material.yaml", $"baseColorTexture: ./T{index % 10}.tga\nroughness: 0.{group}{index}\n");
        Write("Base.actor.yaml",
            $"tags: [g{group}]\ncomponents: {{Body: {{class: BoxCollider}}, Visual: {{class: MeshRenderer}}, {parts}}}\n");
        for (var index = 0; index < 58; index++)
            Write($"A{index}.actor.yaml",
                $"extends: ./Base.actor\ncomponents:\n  Body: {{mass: {index + 1}}}\n"
                + $"  Visual: {{mesh: ./M{index % 10}.glb, material: ./S{index % 20}.material}}\n");
        Write("Main.level.yaml",
            "actors:\n" + string.Concat(
                Enumerable.Range(0, 58).Select(index => $"  A{index}: {{extends: ./A{index}.actor, position: [{index}, 0, 0]}}\n")));
    }

    public static ScratchProject SmallAssets(int count)
    {
        var project = new ScratchProject().Settings("plugins: [plugins/Game/Game.csproj]").Plugin("Game", Plugin);
        for (var group = 0; group < count / 100; group++) WriteHundred(project, group);
        return project;
    }
}
