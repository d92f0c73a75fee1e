using Galley.Cooker.Models.Gltf;
using Galley.Importing;

namespace Galley.Cooker.Models;

/// <summary>Cooks the default scene of a glTF 2.0 file.</summary>
internal sealed class ModelImporter : AssetImporter<Model>
{
    public override string Kind => "model";

    public override IReadOnlyList<string> Extensions { get; } = [".gltf", ".glb"];

    public override Model Import(ImportContext context)
    {
        using var file = new GltfFile(context);
        RequiredExtensions.Check(file);
        var accessors = new Accessors(file);
        var materials = new MaterialReader(file);
        var meshes = new MeshReader(file, accessors, materials);
        var scene = new SceneReader(file, accessors, meshes);
        var model = new Model
        {
            Nodes = scene.Nodes.ToArray(),
            NodeNames = [.. scene.Names],
            MorphWeights = scene.MorphWeights.ToArray(),
            Meshes = [.. meshes.Meshes],
            Materials = [.. materials.Materials],
            MaterialNames = [.. materials.Names],
            Skins = SkinReader.Read(file, accessors, scene),
            ClipData = ClipReader.Read(file, accessors, scene, meshes.Meshes),
        };

        model.Bounds = RestPose.Measure(model);
        if (!PortableMath.IsFinite(model.Bounds.Size))
            throw new ImportException(ModelCodes.BadNumbers, "The model is too large to measure. Check its nodes' scales and positions.");
        if (model.Meshes.Length == 0 && model.ClipData.Length == 0)
            file.Warn(ModelCodes.Empty, "The default scene has no triangles, so the model is empty.");
        return model;
    }
}
