using static Galley.Cooker.Tests.Models.TestGltf;

namespace Galley.Cooker.Tests.Models;

public sealed class PoseTests
{
    [Theory]
    [InlineData("LINEAR", 0, 2)]
    [InlineData("LINEAR", 1.5f, 3)]
    [InlineData("LINEAR", 9, 6)]
    [InlineData("STEP", 2.9f, 2)]
    [InlineData("STEP", 3, 6)]
    [InlineData("CUBICSPLINE", 2, 5.5f)]
    public void Keys_are_interpolated_as_glTF_says(string interpolation, float time, float x)
    {
        float[] values = interpolation == "CUBICSPLINE" ? [9, 9, 9, 2, 0, 0, 8, 0, 0, 2, 0, 0, 6, 0, 0, 9, 9, 9] : [2, 0, 0, 6, 0, 0];
        var model = new TestGltf().Clip("translation", interpolation, [1, 3], values).Import();
        AssertNear(new(x, 0, 0), Sampled(model, model.Clips[0], time).Matrices[0].Translation);
    }

    [Fact]
    public void Rotations_turn_evenly_and_the_short_way()
    {
        var model = new TestGltf().Clip("rotation", "LINEAR", [0, 3], [0, 0, 0, 1, 0, 0, -1, -1]).Import();
        AssertNear(new(MathF.Sqrt(0.75f), 0.5f, 0), Sampled(model, model.Clips[0], 1)[0].TransformPoint(Vector3.UnitX));
    }

    [Fact]
    public void Clips_without_names_get_them_and_one_that_never_moves_keeps_its_length()
    {
        var gltf = new TestGltf().Clip("scale", "LINEAR", [0, 4], [1, 1, 1, 1, 1, 1]).Clip("scale", "STEP", [0], [1, 1, 1]);
        gltf.Json["animations"]![1]!["name"] = "Animation0";
        Assert.Equal([("Animation0", 4f), ("Animation0_2", 0f)], gltf.Import().Clips.Select(clip => (clip.Name, clip.Duration)));
    }

    [Fact]
    public void Morph_weights_start_at_the_defaults_and_animate()
    {
        var gltf = new TestGltf().Clip("weights", "LINEAR", [0, 1], [0, 0, 1, 0.5f]).With("nodes", "[{'mesh': 0, 'weights': [0.1, 0.2]}]");
        gltf.Primitive["targets"] = Parse("[{'POSITION': 0}, {}]");
        var model = gltf.Import();
        Assert.Equal([0.1f, 0.2f], new Pose(model).MorphWeights(0).ToArray());
        Assert.Equal([0.5f, 0.25f], Sampled(model, model.Clips[0], 0.5f).MorphWeights(0).ToArray());
    }

    [Fact]
    public void A_clip_from_another_model_moves_the_bone_of_the_same_name_and_allocates_nothing()
    {
        var clip = new TestGltf().With("nodes", "[{'name': 'Arm'}]").Clip("translation", "LINEAR", [0, 1], [0, 0, 0, 0, 4, 0]).Import()
            .Clips[0];
        var model = new TestGltf().With("nodes", "[{'mesh': 0, 'skin': 0, 'children': [1]}, {'name': 'Arm'}]")
            .With("skins", "[{'joints': [1]}]")
            .Attribute("JOINTS_0", "VEC4", new byte[12], TestGltf.Byte).Attribute("WEIGHTS_0", "VEC4", new float[12]).Import();
        Pose pose = new(model), target = new(model);
        var joints = new Matrix4x4[1];
        Tick();

        var before = GC.GetAllocatedBytesForCurrentThread();
        Tick();

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        AssertNear(new(0, 0.5f, 0), joints[0].Translation);

        void Tick()
        {
            pose.Reset();
            target.Sample(clip, 0.5f);
            pose.Blend(target, 0.25f);
            pose.JointMatrices(0, joints);
        }
    }

    private static Pose Sampled(Model model, AnimationClip clip, float time)
    {
        var pose = new Pose(model);
        pose.Sample(clip, time);
        return pose;
    }
}
