namespace Galley.Tests;

public sealed class CrushTests : CharacterStage
{
    [Theory]
    [InlineData(0.02f, false)]
    [InlineData(0.3f, false)]
    [InlineData(0.05f, true)]
    public void A_moving_wall_crushes_it_once_and_does_not_put_it_through_another(float stride, bool isMesh)
    {
        Play(Floor + Standing + Box("Press", "-3, 1.5, 0", "3, 3, 20") + (isMesh
            ? "Wall: {position: [0.9, 0, 0], rotation: [0, 0, 90], scale: [20, 1, 20], "
                + "components: {B: {class: MeshCollider, mesh: /Engine/Plane}}}"
            : Box("Wall", "1, 1.5, 0", "0.2, 3, 20")));
        var crushers = new List<string>();
        Hero.Movement.Crushed += hit => crushers.Add(hit.Actor.Name);
        while (Find("Press").Position.X < -0.6f)
        {
            Find("Press").Position += new Vector3(stride, 0, 0);
            Run(1);
            Assert.True(Hero.Position.X < 0.5f && Feet > -0.01f, $"It is at {Hero.Position}.");
        }
        Assert.Equal(["Press"], crushers);
    }

    [Theory]
    [InlineData("Lid", -0.02f)]
    [InlineData("Floor", 0.02f)]
    public void A_falling_lid_or_a_rising_floor_crushes_it(string mover, float stride)
    {
        Play(Floor + Standing + Box("Lid", "0, 2.5, 0", "20, 0.2, 20"));
        var crushes = 0;
        Hero.Movement.Crushed += _ => crushes++;
        Run(5);
        Steer(default, 55, _ => Find(mover).Position += new Vector3(0, stride, 0));
        Assert.Equal(1, crushes);
        Assert.InRange(Hero.Position.Y, Find("Floor").Position.Y + 0.5f, Find("Lid").Position.Y);
    }

    [Fact]
    public void A_slanted_press_slides_it_along_the_wall_unharmed()
    {
        Play(Floor + Standing + Box("Press", "-2, 1.5, 0", "0.2, 3, 20", rotation: "0, 30, 0") + Box("Wall", "1, 1.5, 0", "0.2, 3, 40"));
        var crushes = 0;
        Hero.Movement.Crushed += _ => crushes++;
        Steer(default, 150, _ => Find("Press").Position += new Vector3(0.02f, 0, 0));
        Assert.Equal(0, crushes);
        Assert.True(Hero.Position is { X: < 0.5f, Z: < -1 }, $"It is at {Hero.Position}.");
    }
}
