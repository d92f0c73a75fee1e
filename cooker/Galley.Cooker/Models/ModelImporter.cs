using Galley.Cooker.Models.Gltf;
using Galley.Importing;

namespace Galley.Cooker.Models;

/// <summary>Cooks a glTF 2.0 file: its default scene, and beside that what only <c>#Name</c> reaches.</summary>
internal sealed class ModelImporter : AssetImporter<Model>
{
    private const int MostOtherScenes = 256;

    public override string Kind => "model";

    public override IReadOnlyList<string> Extensions { get; } = [".gltf", ".glb"];

    /// <summary>Gives a finished model its bounds.</summary>
    public static Model Measure(Model model)
    {
        model.Bounds = RestPose.Measure(model);
        return PortableMath.IsFinite(model.Bounds.Size)
            ? model
            : throw new ImportException(ModelCodes.BadNumbers, "The model is too large to measure. Check its nodes' scales and positions.");
    }

    public override Model Import(ImportContext context)
    {
        using var file = new GltfFile(context);
        RequiredExtensions.Check(file);
        var accessors = new Accessors(file);
        var scenes = file.Root.Objects("scenes"u8, "scenes");
        var main = scenes.Length == 0 ? default : file.Root.Link("scene"u8, file.Root.Whole("scene"u8, 0), scenes);
        var (model, hasHiddenMeshes) = Read(file, accessors, new(main));

        var others = scenes.Where(scene => scene.Index != main.Index).Select(scene => new Stage(scene, scene.Name)).ToList();
        if (others.Count > MostOtherScenes) file.Warn(ModelCodes.LeftOut, $"Only the first {MostOtherScenes} other scenes are read.");
        List<Stage> offstage = [.. hasHiddenMeshes ? [new Stage(main, DrawsHidden: true)] : (Stage[])[], .. others.Take(MostOtherScenes)];
        model.Offstage = [.. offstage.Select(stage => TryRead(file, accessors, stage)).OfType<Model>()];

        if (file.IsCut) file.Warn(ModelCodes.Repaired, "The GLB states a wrong length, but has all that the model needs.");
        if (model.Meshes.Length == 0 && model.ClipData.Length == 0)
        {
            var elsewhere = model.Offstage.Length == 0 ? "" : " Its meshes are hidden or in other scenes, where '#Name' can pick them.";
            file.Warn(ModelCodes.Empty, $"The default scene has no triangles, so the model is empty.{elsewhere}");
        }
        return model;
    }

    // A fault in what the model does not draw must not stop the cook.
    private static Model? TryRead(GltfFile file, Accessors accessors, Stage stage)
    {
        try
        {
            return Read(file, accessors, stage).Model is { Meshes.Length: > 0 } model ? model : null;
        }
        catch (ImportException error)
        {
            file.Warn(
                ModelCodes.LeftOut, $"{(stage.DrawsHidden ? "The hidden nodes are" : $"{stage.Scene} is")} left out. {error.Message}");
            return null;
        }
    }

    private static (Model Model, bool HasHiddenMeshes) Read(GltfFile file, Accessors accessors, Stage stage)
    {
        var materials = new MaterialReader(file, new(file, readsAtOnce: stage.DrawsHidden || stage.Name is not null));
        var meshes = new MeshReader(file, accessors, materials);
        var scene = new SceneReader(file, accessors, meshes, stage);
        var model = new Model
        {
            Nodes = scene.Nodes.ToArray(),
            NodeNames = [.. scene.Names],
            UndrawnNodes = scene.Undrawn.ToArray(),
            MorphWeights = scene.MorphWeights.ToArray(),
            Meshes = [.. meshes.Meshes],
            Materials = [.. materials.Materials],
            MaterialNames = [.. materials.Names],
            Skins = SkinReader.Read(file, accessors, scene),
            ClipData = ClipReader.Read(file, accessors, scene, meshes.Meshes),
        };
        return (Measure(model), scene.HasHiddenMeshes);
    }
}
