using System.Globalization;
using System.Security.Cryptography;
using Galley.Cooker.Tools;
using StbImageSharp;

namespace Galley.Cooker.Tests.Pipeline;

/// <summary>The corpus's expected results, measured from real packages as <c>inspect</c> and <c>extract</c> read them.</summary>
public sealed class CookedCorpusTests
{
    [SkippableFact]
    public void Every_model_matches_its_row_and_is_extracted_as_valid_gltf()
    {
        var rows = Corpus.Expected("gltf");
        using var project = new ScratchProject().Settings("include: ['**/*.gltf', '**/*.glb']");
        project.CopyIn(Corpus.PathOf("gltf"), "content-src");
        var refused = rows.Where(
            row => row["status"].Contains("draco", StringComparison.Ordinal) || row["status"].Contains("basisu", StringComparison.Ordinal))
            .ToList();
        var errors = project.TryCook().Diagnostics.Where(diagnostic => diagnostic.IsError)
            .ToDictionary(error => error.At.File["content-src/".Length..]);
        Assert.Equal(refused.Count, errors.Count);
        Assert.All(
            refused, row => Assert.Contains(row["status"]["needs:".Length..], errors[row["path"]].Message, StringComparison.Ordinal));

        refused.ForEach(row => File.Delete(project.PathOf("content-src/" + row["path"])));
        project.Cook();
        using var build = new BuildView(project.BuildFolder, null);
        var extracted = new List<string>();
        foreach (var row in rows.Except(refused))
        {
            var model = build.Describe("/Game/" + row["path"]);
            Assert.Equal(
                (row["path"], row["triangles"], row["joints"], row["animations"]),
                (
                    row["path"],
                    $"{model["triangles"].AsInteger()}",
                    $"{model["joints"].AsInteger()}",
                    $"{model.ListAt("animations").Count}"));
            extracted.Add(project.WriteFile($"extracted/{extracted.Count}.glb", build.Extract("/Game/" + row["path"]).Bytes));
            if (row["min_x"] == "-") continue;
            var expected = ((string[])["min_x", "min_y", "min_z", "max_x", "max_y", "max_z"])
                .Select(column => double.Parse(row[column], CultureInfo.InvariantCulture))
                .ToList();
            var actual = model.MapAt("bounds").Entries.Values.SelectMany(corner => corner.AsList()).Select(number => number.AsNumber());
            Assert.True(expected.Zip(actual).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-5 * expected.Max(Math.Abs)), row["path"]);
        }
        Assert.Empty(GltfValidator.ErrorsIn(extracted));
    }

    [SkippableFact]
    public void Every_tga_comes_back_with_its_expected_pixels()
    {
        using var project = new ScratchProject().Settings("include: ['**/*.tga']\nimport: [{match: '**', compression: none}]");
        project.CopyIn(Corpus.PathOf("tga"), "content-src");
        project.Cook();
        using var build = new BuildView(project.BuildFolder, null);
        Assert.All(Corpus.Expected("tga"), row =>
        {
            var image = ImageResult.FromMemory(build.Extract("/Game/" + row["path"]).Bytes, ColorComponents.RedGreenBlueAlpha);
            Assert.Equal(
                (row["width"], row["sha256"]),
                ($"{image.Width}", Convert.ToHexStringLower(SHA256.HashData(image.Data))));
        });
    }
}
