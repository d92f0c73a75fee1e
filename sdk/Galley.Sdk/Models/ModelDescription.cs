namespace Galley;

/// <summary>What <c>galley inspect</c> shows of a model.</summary>
internal static class ModelDescription
{
    public static Dictionary<string, object?> Of(Model model) => new()
    {
        ["triangles"] = model.Triangles,
        ["vertices"] = RestPose.Instances(model).Select(instance => instance.Part).Distinct().Sum(part => (long)part.Vertices.Length),
        ["bounds"] = new Dictionary<string, object?> { ["min"] = model.Bounds.Min, ["max"] = model.Bounds.Max },
        ["dimensions"] = model.Bounds.Size,
        ["joints"] = model.Skins.SelectMany(skin => skin.Joints.ToArray()).Distinct().Count(),
        ["animations"] = model.ClipData.Select(clip => clip.Name).ToList(),
        ["durations"] = model.ClipData.DistinctBy(clip => clip.Name).ToDictionary(clip => clip.Name, clip => clip.Duration),
        ["nodes"] = model.NodeNames.Where(name => name.Length > 0).ToList(),
        ["meshes"] = MeshesOf(model),
        ["otherParts"] =
            model.Offstage.SelectMany(other => other.NodeNames.Where(other.Draws)).Distinct().Where(name => !model.Draws(name)).ToList(),
        ["materials"] = model.MaterialNames.ToList(),
    };

    // For each named node that has a mesh, the size of that mesh where it stands in the model.
    private static Dictionary<string, Dictionary<string, object?>> MeshesOf(Model model)
    {
        var placed = RestPose.Instances(model).Zip(RestPose.Placed(model), (instance, place) =>
            (Name: model.NodeNames[instance.Node], Triangles: place.Part.Indices.Length / 3, Box: RestPose.Around(place.Positions.Span)));
        return placed.Where(part => part.Name.Length > 0).GroupBy(part => part.Name).ToDictionary(
            parts => parts.Key,
            parts => new Dictionary<string, object?>
            {
                ["triangles"] = parts.Sum(part => (long)part.Triangles),
                ["dimensions"] = parts.Select(part => part.Box).Aggregate((all, box) => all.Union(box)).Size,
            });
    }
}
