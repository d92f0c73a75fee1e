namespace Galley.Sdk.Tests.Actors;

public sealed class HierarchyTests : IDisposable
{
    private readonly ScratchProject _project = new(typeof(HierarchyTests));
    private readonly Hosting.Game _game;

    public HierarchyTests() => _game = _project.Write("Main.level.yaml", """
        actors:
          Tower:
            position: [10, 0, 0]
            rotation: [0, 90, 0]
            scale: [2, 2, 2]
            components:
              Base: {class: SceneComponent, sockets: {Top: {position: [0, 3, 0]}}}
              Flag: {class: SceneComponent, attach: Pole, position: [0, 1, 0]}
              Pole: {class: SceneComponent, socket: Top, position: [0, 0, -1]}
              Vane: {class: SceneComponent, position: [0, 0, -1], absoluteRotation: true, absoluteScale: true}
          Bird: {position: [1, 2, 3]}
        """).Play();

    [RequireComponent(typeof(SceneComponent))]
    public sealed class Needy : Component;

    public void Dispose() => _project.Dispose();

    [Fact]
    public void Transforms_compose_through_parents_and_sockets_unless_they_are_absolute()
    {
        AssertNear(new(8, 8, 0), _game.Get<SceneComponent>("Tower/Flag").Position);
        var vane = _game.Get<SceneComponent>("Tower/Vane");
        AssertNear(new(8, 0, 0), vane.Position);
        Assert.Equal((Quaternion.Identity, Vector3.One), (vane.Rotation, vane.Scale));
    }

    [Fact]
    public void Setting_a_world_transform_works_out_the_local_one()
    {
        var flag = _game.Get<SceneComponent>("Tower/Flag");
        (flag.Position, flag.Rotation, flag.Scale) = (new(1, 2, 3), Quaternion.Identity, Vector3.One);
        AssertNear(new(1, 2, 3), flag.Position);
        AssertNear(-Vector3.UnitZ, flag.Forward);
        AssertNear(new(0.5f), flag.LocalScale);
    }

    [Fact]
    public void Actors_attach_and_detach_keeping_the_world_or_the_relative_transform()
    {
        var (tower, bird) = (_game.Get<Actor>("Tower"), _game.Get<Actor>("Bird"));
        bird.AttachTo(tower, keepWorldTransform: true);
        tower.Position += Vector3.UnitY;
        AssertNear(new(1, 3, 3), bird.Position);
        bird.Detach();
        AssertNear(new(1, 3, 3), bird.Position);

        bird.Position = Vector3.Zero;
        bird.AttachTo(tower, "Top");
        AssertNear(new(10, 7, 0), bird.Position);
        tower.Destroy();
        Assert.False(bird.IsValid);
    }

    [Fact]
    public void Cycles_unknown_sockets_and_missing_requirements_are_refused()
    {
        var (tower, bird) = (_game.Get<Actor>("Tower"), _game.Get<Actor>("Bird"));
        bird.AttachTo(_game.Get<SceneComponent>("Tower/Flag"));
        Assert.Contains(
            "attached to itself", Assert.Throws<InvalidOperationException>(() => tower.AttachTo(bird)).Message, StringComparison.Ordinal);
        Assert.Contains(
            "no socket 'Tip'",
            Assert.Throws<InvalidOperationException>(() => bird.AttachTo(tower, "Tip")).Message,
            StringComparison.Ordinal);
        Assert.Contains(
            "requires a SceneComponent",
            Assert.Throws<InvalidOperationException>(() => bird.AddComponent<Needy>()).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void An_actor_stays_where_it_is_when_it_gains_or_loses_its_root()
    {
        var bird = _game.Get<Actor>("Bird");
        var body = bird.AddComponent<SceneComponent>();
        var wing = bird.AddComponent(new SceneComponent { LocalPosition = Vector3.UnitX });
        Assert.Equal(body, bird.Root);
        Assert.Equal(body, wing.Parent);
        Assert.Equal("SceneComponent2", wing.Name);
        Assert.Equal(new Vector3(1, 2, 3), bird.Position);
        body.Remove();
        bird.Position += Vector3.UnitY;
        Assert.Equal(new Vector3(2, 3, 3), wing.Position);
    }

    [Theory]
    [InlineData(10, 20, 30)]
    [InlineData(-50, 170, 0)]
    [InlineData(90, 45, 0)]
    [InlineData(-90, -120, 0)]
    public void Angles_survive_the_trip_through_a_quaternion(float pitch, float yaw, float roll)
    {
        var angles = new Angles(pitch, yaw, roll);
        var back = Angles.From(angles);
        var reference = Quaternion.CreateFromYawPitchRoll(
            float.DegreesToRadians(yaw), float.DegreesToRadians(pitch), float.DegreesToRadians(roll));
        Assert.True(Vector3.Distance(new(pitch, yaw, roll), new(back.Pitch, back.Yaw, back.Roll)) < 1e-3f, $"{back}");
        Assert.Equal(1, Math.Abs(Quaternion.Dot(reference, angles)), 1e-6);
        AssertNear(angles.Forward, Angles.LookingAlong(angles.Forward).Forward);
    }

    private static void AssertNear(Vector3 expected, Vector3 actual) =>
        Assert.True(Vector3.Distance(expected, actual) < 1e-4f, $"Expected {expected}, and got {actual}.");
}
