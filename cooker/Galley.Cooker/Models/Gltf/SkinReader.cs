namespace Galley.Cooker.Models.Gltf;

/// <summary>Reads every skin, drawn or not, so that a file of animations alone keeps its skeleton.</summary>
internal static class SkinReader
{
    public static Skin[] Read(GltfFile file, Accessors accessors, SceneReader scene) => Array.ConvertAll(file.Skins, source =>
    {
        var joints = Array.ConvertAll(source.Wholes("joints"u8), scene.NumberOf);
        if (joints.Length == 0) throw source.Error("there are no joints");
        var inverseBinds = new Matrix4x4[joints.Length];
        Array.Fill(inverseBinds, Matrix4x4.Identity);
        if (source.Has("inverseBindMatrices"u8))
        {
            var given = accessors.Read<Matrix4x4>(source, "inverseBindMatrices"u8);
            if (given.Length < joints.Length)
                throw source.Error($"there are {given.Length} inverse bind matrices for {joints.Length} joints");
            for (var joint = 0; joint < joints.Length; joint++)
                inverseBinds[joint] = given[joint] with { M14 = 0, M24 = 0, M34 = 0, M44 = 1 };
        }
        return new Skin { Joints = joints, InverseBindMatrices = inverseBinds };
    });
}
