namespace Galley.Tests;

public sealed class FastTriggerTests : Stage
{
    [Theory]
    [InlineData(30, "class: SphereCollider, radius: 0.1", 60)]
    [InlineData(100, "class: BoxCollider, size: [0.1, 0.1, 0.1]", 30)]
    [InlineData(2000, "class: CapsuleCollider, radius: 0.02, height: 0.1", 60)]
    [InlineData(100, "class: SphereCollider, radius: 0.1, profile: Trigger", 60)]
    public void A_fast_body_enters_and_leaves_every_trigger_on_its_way_in_order(int speed, string shape, int tickRate)
    {
        Project.Settings($"tickRate: {tickRate}");
        Play(string.Concat(
            Enumerable.Range(0, 10).Reverse().Select(i => Box($"G{i}", $"{5 + (2 * i)}.{i}, 0, 0", "0.02, 2, 2", "profile: Trigger")))
            + Box("Beside", "9, 1.5, 0", "9, 2, 2", "profile: Trigger")
            + $"Shot: {{components: {{Body: {{{shape}, {Floats}, velocity: [{speed}, 0, 0]}}}}}}");
        List<string> entered = [], left = [];
        Find("Shot").OverlapBegan += overlap => entered.Add(overlap.Actor.Name);
        Find("Shot").OverlapEnded += overlap => left.Add(overlap.Actor.Name);
        Run(70);
        Assert.Equal(Enumerable.Range(0, 10).Select(i => $"G{i}"), entered);
        Assert.Equal(entered, left.Order());
    }

    [Fact]
    public void A_teleported_body_crosses_nothing_and_a_stopped_one_does_not_reach_past_the_wall()
    {
        Play(Box("Gate", "5, 0, 0", "0.1, 2, 2", "profile: Trigger") + Box("Wall", "14.5, 0, 0", "0.2, 9, 9")
            + Box("Behind", "15, 0, 0", "0.1, 2, 2", "profile: Trigger") + Ball("Shot", "0, 0, 0", $"{Floats}, radius: 0.1"));
        var entered = 0;
        Find("Shot").OverlapBegan += _ => entered++;
        Run(2);
        BodyOf("Shot").Teleport(new(10, 0, 0));
        BodyOf("Shot").Velocity = new(200, 0, 0);
        Run(30);
        Assert.Equal(0, entered);
    }
}
