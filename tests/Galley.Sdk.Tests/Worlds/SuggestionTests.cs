namespace Galley.Sdk.Tests.Worlds;

public sealed class SuggestionTests
{
    private static readonly string[] Clips =
    [
        .. Enumerable.Range(0, 20).Select(number => $"Block_{number}"),
        "Prune", "Running_Strafe_Left", "Running_B", "Running_A", "Armature|Walk", "1H_Melee_Attack_Chop", "Jump",
    ];

    [Theory]
    [InlineData("Run", " Did you mean 'Running_A' or 'Running_B' or 'Running_Strafe_Left'?")]
    [InlineData("walk", " Did you mean 'Armature|Walk'?")]
    [InlineData("Jumping", " Did you mean 'Jump'?")]
    [InlineData("Jmup", " Did you mean 'Jump'?")]
    [InlineData("Atack", " It could be: 1H_Melee_Attack_Chop, ")]
    [InlineData("Fly", " It could be: Block_0, Block_1, ")]
    public void Names_are_offered_by_likeness(string written, string offered) =>
        Assert.StartsWith(offered, Suggestion.OrList(written, Clips));

    [Theory]
    [InlineData("wall.glb", "wall.gltf.glb")]
    [InlineData("Floor.png", "floor.tga")]
    [InlineData("torch.glb", "torch_lit.gltf.glb")]
    [InlineData("dragon.glb", null)]
    public void A_file_is_offered_by_the_name_before_its_endings(string written, string? offered) => Assert.Equal(
        offered,
        Suggestion.NearestFile(written, ["ball.glb", "wall.png", "wall.gltf.glb", "wall_half.glb", "floor.tga", "torch_lit.gltf.glb"]));
}
