using Galley.Importing;

namespace Galley.Cooker.Models.Obj;

/// <summary>Cooks a Wavefront OBJ file with its MTL materials. Each object and group becomes a node.</summary>
internal sealed class ObjImporter : AssetImporter<Model>
{
    public override string Kind => "model";

    public override IReadOnlyList<string> Extensions { get; } = [".obj"];

    public override Model Import(ImportContext context)
    {
        var file = new ObjFile(context);
        var library = new MaterialLibrary(context, file.Libraries);
        var used = file.Groups.SelectMany(group => group.Faces.Values).DistinctBy(faces => faces.Material).ToList();
        var materials = used.ConvertAll(faces => library.Make(faces.Material, faces.Line));
        var slots = used.Index().ToDictionary(slot => slot.Item.Material, slot => slot.Index);
        var builder = new ObjTriangles(file);
        List<Mesh> meshes = [];
        List<ModelNode> nodes = [];
        foreach (var group in file.Groups)
        {
            nodes.Add(new(Transform.Identity, group.Parent, Mesh: group.Faces.Count > 0 ? meshes.Count : -1));
            if (group.Faces.Count > 0) meshes.Add(new() { Parts = [.. group.Faces.Values.SelectMany(PartsOf)] });
        }
        if (meshes.Count == 0) context.Warn(ModelCodes.Empty, "The file has no faces, so the model is empty.");
        var names = new UniqueNames();
        return ModelImporter.Measure(new()
        {
            Nodes = nodes.ToArray(),
            NodeNames = [.. file.Groups.Select(group => group.Name)],
            Meshes = [.. meshes],
            Materials = [.. materials],
            MaterialNames = [.. used.Select(faces => names.Claim(faces.Material is "" ? "Default" : faces.Material))],
        });

        List<MeshPart> PartsOf(Faces faces) => builder.Of(faces).ToParts(materials[slots[faces.Material]], slots[faces.Material]);
    }
}
