using System.Globalization;
using Galley.Cooker.Pipeline;
using Galley.Cooker.Tests.Models;

namespace Galley.Cooker.Tests.Pipeline;

/// <summary>What befalls models and images in a real project, seen through a whole cook.</summary>
public sealed class EverydaySourceTests : IDisposable
{
    private const string Pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n";

    private static readonly string Bumpy =
        new TestGltf().Material("{'name': 'INDIGO', 'normalTexture': {'index': 0, 'scale': 1.5}}", "Bumps.tga").Json.ToJsonString();

    private readonly ScratchProject _project = new ScratchProject().Settings("include: ['*.gltf']").Write("Main.level.yaml", "");

    public void Dispose() => _project.Dispose();

    [Fact]
    public void A_source_replaced_by_an_older_file_is_cooked_again_and_nothing_else_is()
    {
        _project.Write("A.gltf", TinyAssets.Gltf("A.bin")).Write("A.bin", TinyAssets.Bin()).Write("B.gltf", TinyAssets.Gltf()).Cook();
        Thread.Sleep(60);
        _project.Cook();
        var older = _project.WriteFile("backup/A.bin", TinyAssets.Bin(0.5f));
        File.SetLastWriteTimeUtc(older, new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc));
        File.Move(older, _project.PathOf("content-src/A.bin"), overwrite: true);

        Assert.Equal(["/Game/A.gltf"], _project.Cook().Cooked);
        Assert.Equal(0.5f, Load("A.gltf").Bounds.Max.X);
    }

    [Fact]
    public void A_repainted_normal_map_beside_a_model_reaches_the_build()
    {
        _project.Write("A.gltf", Bumpy).Write("Bumps.tga", TinyAssets.Tga(1)).Write("B.gltf", TinyAssets.Gltf()).Cook();
        var cooked = _project.Write("Bumps.tga", TinyAssets.Tga(2)).Cook().Cooked;

        Assert.Equal(["/Game/A.gltf"], cooked.Where(id => id.StartsWith("/Game/", StringComparison.Ordinal)));
        Assert.Equal(2, Load("A.gltf").Materials[0].NormalTexture!.Value.Mip(0)[0]);
    }

    [Theory]
    [InlineData("de-DE", 1)]
    [InlineData("tr-TR", 4)]
    public void Another_folder_locale_file_order_and_thread_count_give_the_same_bytes(string locale, int threads)
    {
        Action<ScratchProject>[] writes =
        [
            project => project.Write("I.GLTF", Bumpy), project => project.Write("Bumps.tga", TinyAssets.Tga(noisy: true)),
            project => project.Write("ı.TGA", TinyAssets.Tga(3)), project => project.Write("Zz.WAV", TinyAssets.Wav(0.1f)),
            project => project.Write("ä.MATERIAL.YML", "{metallic: 0.5, blend: ADDITIVE}"),
        ];
        using ScratchProject first = new ScratchProject().Settings("include: ['**']"),
            second = new ScratchProject().Settings("include: ['**']");
        Array.ForEach(writes, write => write(first));
        first.Cook();
        foreach (var write in Enumerable.Reverse(writes)) write(second);
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new(locale);
        Cook.Run(second.Options with { Threads = threads });
        CultureInfo.CurrentCulture = before;

        Assert.Equal(writes.Length, first.Shipped().Count(id => id.StartsWith("/Game/", StringComparison.Ordinal)));
        Assert.Equal(ScratchFolder.Snapshot(first.BuildFolder), ScratchFolder.Snapshot(second.BuildFolder));
    }

    [Theory]
    [InlineData("a.bin", "Wood.tga", "A.bin")]
    [InlineData("A.bin", "wood.tga", "Wood.tga")]
    public void A_uri_in_the_wrong_case_is_an_error_that_gives_the_real_spelling(string buffer, string image, string real)
    {
        _project.Write("A.gltf", TinyAssets.Gltf(buffer, image)).Write("A.bin", TinyAssets.Bin()).Write("Wood.tga", TinyAssets.Tga());
        Assert.Contains(real, _project.CookError().Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("A.bin")]
    [InlineData("Wood.tga")]
    public void A_git_lfs_pointer_beside_a_model_is_named_as_such(string file)
    {
        _project.Write("A.gltf", TinyAssets.Gltf("A.bin", "Wood.tga")).Write("A.bin", TinyAssets.Bin()).Write("Wood.tga", TinyAssets.Tga());
        var error = _project.Write(file, Pointer).CookError();
        Assert.Equal("GAL1006", error.Code);
        Assert.Contains(file, error.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("'normalTexture'")]
    [InlineData("'emissiveTexture'")]
    public void An_image_outside_the_content_folder_is_refused(string use)
    {
        _project.WriteFile("Outside.tga", TinyAssets.Tga());
        _project.Write("A.gltf", new TestGltf().Material($"{{{use}: {{'index': 0}}}}", "../Outside.tga").Json.ToJsonString());
        Assert.Equal("GAL1306", _project.CookError().Code);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_model_of_points_or_lines_ships_empty_and_warns_at_every_cook(int mode)
    {
        var gltf = new TestGltf();
        gltf.Primitive["mode"] = mode;
        _project.Write("A.gltf", gltf.Json.ToJsonString());
        for (var cook = 0; cook < 2; cook++)
            Assert.Contains(("GAL1552", "content-src/A.gltf"), _project.Cook().Diagnostics.Select(each => (each.Code, each.At.File)));
        Assert.Equal(0, Load("A.gltf").Triangles);
    }

    [Fact]
    public void Zero_tangents_and_wrong_bounds_are_warnings_and_the_model_ships_repaired()
    {
        var gltf = new TestGltf().Attribute<float>("NORMAL", "VEC3", [0, 0, 1, 0, 0, 1, 0, 0, 1])
            .Attribute("TANGENT", "VEC4", new float[12]);
        gltf.Json["accessors"]![0]!["max"] = TestGltf.Parse("[9, 9, 9]");

        _project.Write("A.gltf", gltf.Json.ToJsonString());
        Assert.Equal(["GAL1550", "GAL1550"], _project.Cook().Diagnostics.Select(each => each.Code));
        var model = Load("A.gltf");
        Assert.Equal((new Vector3(1, 1, 0), 1), (model.Bounds.Max, model.Meshes[0].Parts[0].Vertices.Span[0].Tangent.AsVector3().Length()));
    }

    private Model Load(string file) => _project.Open().World.Assets.Load<Model>("/Game/" + file);
}
