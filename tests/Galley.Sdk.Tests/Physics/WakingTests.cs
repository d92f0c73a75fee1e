namespace Galley.Tests;

public sealed class WakingTests : Stage
{
    private static readonly Dictionary<string, Action<Collider>> Removals = new()
    {
        ["destroyed"] = shelf => shelf.Actor.Destroy(),
        ["disabled"] = shelf => shelf.Enabled = false,
        ["teleported"] = shelf => shelf.Teleport(new(9, 2, 0)),
        ["moved far"] = shelf => shelf.Position = new(9, 2, 0),
        ["lowered"] = shelf => shelf.Position = new(0, 0.2f, 0),
        ["shrunk"] = shelf => shelf.LocalScale = new(0.01f, 0.01f, 0.01f),
        ["made a trigger"] = shelf => shelf.Profile = "Trigger",
        ["ignoring"] = shelf => shelf.SetResponse("World", CollisionResponse.Ignore),
    };

    public static IEnumerable<object[]> Shelves =>
        Removals.Keys.SelectMany(how => new object[][] { [how, "class: BoxCollider"], [how, "class: MeshCollider, mesh: /Engine/Cube"] });

    [Theory]
    [MemberData(nameof(Shelves))]
    public void A_sleeping_crate_falls_when_its_shelf_goes(string how, string shelf)
    {
        Play($"Shelf: {{position: [0, 2, 0], components: {{Body: {{{shelf}}}}}}}\n" + Box("Crate", "0.3, 2.65, 0", "0.3, 0.3, 0.3", Falls));
        Run(300);
        Assert.True(BodyOf("Crate").IsSleeping);
        Removals[how](BodyOf("Shelf"));
        Run(60);
        Assert.True(Find("Crate").Position.Y < 1, $"It is at {Find("Crate").Position}.");
    }

    [Theory]
    [InlineData("class: BoxCollider")]
    [InlineData("class: MeshCollider, mesh: /Engine/Cube")]
    public void A_pusher_from_far_away_moves_a_sleeping_crate(string pusher)
    {
        Play(Floor + $"Pusher: {{position: [-9, 0.5, 0], components: {{Body: {{{pusher}}}}}}}\n" + Box(
            "Crate", "0, 0.25, 0", "0.5, 0.5, 0.5", Falls));
        for (var tick = 0; tick < 400; tick++)
        {
            Find("Pusher").Position += new Vector3(0.03f, 0, 0);
            Run(1);
        }
        Near(new(3.75f, 0.25f, 0), Find("Crate").Position, 0.1f);
    }

    [Fact]
    public void A_body_that_sleeps_in_a_trigger_stays_in_it_until_the_trigger_turns_away()
    {
        Play(Floor + Box("Beam", "0, 0.5, 0", "8, 1, 0.2", "profile: Trigger") + Box("Crate", "3, 0.5, 0", body: Falls));
        var inside = 0;
        Find("Crate").OverlapBegan += _ => inside++;
        Find("Crate").OverlapEnded += _ => inside += 10;
        Run(300);
        Assert.Equal((1, true), (inside, BodyOf("Crate").IsSleeping));
        Find("Beam").Rotation = new Angles(0, 30).ToQuaternion();
        Run(1);
        Assert.Equal((11, true), (inside, BodyOf("Crate").IsSleeping));
        Find("Beam").Rotation = Quaternion.Identity;
        Run(1);
        Assert.Equal(12, inside);
    }
}
