using System.Runtime.InteropServices;
using static Galley.Cli.Tests.Docs.SecondReader;

namespace Galley.Cli.Tests.Docs;

public sealed class PackageFormatTests
{
    [Fact]
    public void A_reader_that_follows_the_page_gets_back_what_was_cooked()
    {
        using var project = new ScratchProject().Settings("seed: -5000000000\nimport: [{match: '**', compression: none, mips: false}]")
            .Write("Wood.tga", TinyAssets.Tga(shade: 77, size: 64)).Write("Kit.gltf", TinyAssets.Gltf(image: "Wood.tga"))
            .Write("Crate.actor.yaml", "tags: [größe]\ncomponents: {Visual: {class: MeshRenderer, mesh: ./Kit.gltf, castShadow: false}}")
            .Write("Yard.level.yaml", "actors: {Crate1: {extends: ./Crate.actor, position: [0, 4.5, 0]}}");
        project.Cook();

        var manifest = ReadManifest(project.BuildFolder);
        var assets = manifest.At<List<object?>>("packages").Cast<Map>()
            .SelectMany(file => ReadPackage(Path.Combine(project.BuildFolder, file.At<string>("path")), file.At<byte[]>("hash")))
            .ToDictionary(entry => entry.Id);

        Assert.Equal(("game", -5000000000), (manifest.At<string>("kind"), manifest.At<long>("settings", "seed")));
        Assert.Equal(project.Shipped(), assets.Keys.Order(StringComparer.Ordinal));

        var level = assets["/Game/Yard.level"];
        var crate = level.Value.At<Map>("actors", "Crate1");
        Assert.Equal(("level", "Galley.Level", "Galley.Actor"), (level.Type, level.Value.Class, crate.Class));
        Assert.Equal(["h/Game/Kit.gltf", "s/Game/Crate.actor"], level.Dependencies);
        Assert.Equal((4.5, "größe"), (crate.At<double>("position", 1), crate.At<string>("tags", 0)));
        Assert.Equal(["/Game/Crate.actor", "position"], crate.At<List<object?>>("$layers", 0));
        Assert.False(crate.At<bool>("components", "Visual", "castShadow"));

        var wood = assets["/Game/Wood.tga"];
        var pixels = wood.Value.At<byte[]>("pixels");
        Assert.True(wood.IsCompressed);
        Assert.Equal(64, wood.Value.At<long>("width"));
        Assert.Equal("Rgba8", wood.Value.At<string>("format"));
        Assert.Equal(64 * 64 * 4, pixels.Length);
        Assert.Equal([77, 77, 77, 255], pixels[^4..]);

        var part = assets["/Game/Kit.gltf"].Value.At<Map>("meshes", 0, "parts", 0);
        var corners = MemoryMarshal.Cast<byte, ushort>(part.At<byte[]>("indices")).ToArray()
            .Select(index => MemoryMarshal.Read<Vector3>(part.At<byte[]>("vertices").AsSpan(index * 32)));
        Assert.Equal([Vector3.Zero, Vector3.UnitX, Vector3.UnitY], corners);
    }
}
