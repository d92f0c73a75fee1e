namespace Galley.Tests;

public sealed class NamesInCodeTests : Stage
{
    [Fact]
    public void The_cook_finds_the_names_that_code_misspells()
    {
        Project.Settings("input: {actions: {Jump: [Space]}, axes: {Turn: {MouseX: 1}}}");
        WriteLevel("");
        var errors = string.Join('\n', Project.TryCook().Diagnostics);
        Assert.All(["Jump", "Turn", "Trigger", "Camera", "Pawn"], meant => Assert.Contains($"Did you mean '{meant}'?", errors));
    }

    private sealed class Careless : BoxCollider
    {
        protected override void BeginPlay()
        {
            World.Input.Listen(this).Pressed("Jupm", Wake).Axis("Trun", _ => Wake());
            Profile = "Trigegr";
            SetResponse("Pwan", CollisionResponse.Ignore);
            World.Physics.Raycast(Position, default, out _, new() { Channel = "Camrea" });
        }
    }
}
