using static System.FormattableString;

namespace Galley.Tests;

/// <summary>Many bodies held by joints: chains, bridges and ragdolls, kept awake so that sleep hides nothing.</summary>
public sealed class ChainTests : Stage
{
    private const string Awake = "simulatePhysics: true, canSleep: false";
    private const string Link = "class: CapsuleCollider, radius: 0.05, height: 0.45";

    [Theory]
    [InlineData("class: BoxCollider, size: [0.1, 0.45, 0.1]", 1)]
    [InlineData("class: SphereCollider, radius: 0.1", 1)]
    [InlineData(Link, 100)]
    public void A_hanging_chain_of_twenty_rests_at_its_length(string shape, float weight)
    {
        Play(Chain(shape, weight, level: false));
        BodyOf("L10").Velocity = new(0.05f, 0, 0);
        Run(600);
        Near(new(0, -9.75f, 0), Find("L19").Position);
        Near(Vector3.Zero, BodyOf("L19").Velocity);
    }

    [Theory]
    [InlineData(1, 30)]
    [InlineData(100, 60)]
    [InlineData(20, 120)]
    public void A_chain_that_is_dropped_from_level_keeps_its_length_and_settles(float weight, int tickRate)
    {
        Project.Settings($"tickRate: {tickRate}");
        Play(Chain($"{Link}, linearDamping: 0.5", weight, level: true));
        for (var tick = 0; tick < 30 * tickRate; tick++)
        {
            Run(1);
            Assert.InRange(Find("L19").Position.Length(), 0, 9.85f);
        }
        Near(new(0, -9.75f, 0), Find("L19").Position, 0.05f);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    public void A_hinged_bridge_settles_under_a_crate(int mass)
    {
        static string Plank(int i) =>
            $"P{i}: {{position: [{i}, 0, 0], components: {{Body: {{class: BoxCollider, size: [0.9, 0.1, 2], {Awake}}}, "
            + $"Near: {{class: HingeJoint, axis: [0, 0, 1], position: [-0.5, 0, 0]{(i > 0 ? $", connectedTo: P{i - 1}/Body" : "")}}}"
            + (i == 19 ? ", Far: {class: HingeJoint, axis: [0, 0, 1], position: [0.5, 0, 0]}}}\n" : "}}\n");
        Play(string.Concat(Enumerable.Range(0, 20).Select(Plank)) + Box("Crate", "9, 1, 0.3", body: $"{Awake}, mass: {mass}"));
        Run(600);
        Assert.InRange(Find("P9").Position.Y, -0.5f, 0);
        Assert.Equal(0.55f, Find("Crate").Position.Y - Find("P9").Position.Y, 0.03f);
        foreach (var body in World.All<Collider>()) Near(Vector3.Zero, body.Velocity);
    }

    [Fact]
    public void An_overloaded_chain_breaks_in_one_place_and_is_not_flung()
    {
        Play(Chain(Link, 100, level: false).Replace("BallJoint", "BallJoint, breakForce: 800"));
        Run(30);
        Assert.Single(Enumerable.Range(0, 20), i => Get<Joint>($"L{i}").IsBroken);
        foreach (var body in World.All<Collider>()) Assert.InRange(body.Velocity.Length(), 0, 5);
    }

    [Fact]
    public void A_chain_follows_a_hook_that_is_teleported()
    {
        Play(Box("Hook", "0, 0.5, 0", body: "profile: NoCollision")
            + Chain($"{Link}, linearDamping: 1", 1, level: false, top: ", connectedTo: Hook/Body"));
        Run(10);
        BodyOf("Hook").Teleport(new(30, 0.5f, 0));
        Run(1200);
        Near(new(30, -9.75f, 0), Find("L19").Position, 0.1f);
    }

    [Theory]
    [InlineData(30, 0)]
    [InlineData(60, 0)]
    [InlineData(30, 60)]
    public void A_ragdoll_stays_in_one_piece_when_shot_and_then_lies_still(int tickRate, float shot)
    {
        static string Limb(string name, string at, string parent, int mass, string joint) =>
            $"{name}: {{position: [{at}], components: {{Body: {{class: CapsuleCollider, radius: 0.06, height: 0.4, mass: {mass}, "
            + $"angularDamping: 1, {Awake}}}, Joint: {{position: [0, 0.2, 0], connectedTo: {parent}/Body, {joint}}}}}}}\n";
        const string Cone = "class: ConeTwistJoint", Knee = "class: HingeJoint, axis: [1, 0, 0], limits: {min: 0, max: 130}";
        static string Side(string name, string x) =>
            Limb($"Thigh{name}", $"{x}0.1, 1.1, 0", "Chest", 7, Cone) + Limb($"Shin{name}", $"{x}0.1, 0.7, 0", $"Thigh{name}", 4, Knee)
            + Limb($"Arm{name}", $"{x}0.3, 1.7, 0", "Chest", 2, Cone) + Limb($"Hand{name}", $"{x}0.3, 1.3, 0", $"Arm{name}", 1, Knee);
        Project.Settings($"tickRate: {tickRate}");
        Play(Floor + Box("Chest", "0, 1.6, 0", "0.4, 0.6, 0.2", $"{Awake}, mass: 35, velocity: [0.3, 0, 1]")
            + Side("L", "-") + Side("R", ""));
        BodyOf("HandL").AddImpulse(new(0, 0, shot));
        for (var tick = 0; tick < 10 * tickRate; tick++)
        {
            Run(1);
            Near(Find("ArmL").Root.WorldTransform.TransformPoint(new(0, -0.2f, 0)), Get<Joint>("HandL").Position, 0.08f);
        }
        Assert.InRange(Find("Chest").Position.Y, 0.08f, 0.6f);
        foreach (var body in World.All<Collider>()) Near(Vector3.Zero, body.Velocity, 0.03f);
    }

    private static string Chain(string shape, float weight, bool level, string top = "") =>
        string.Concat(Enumerable.Range(0, 20).Select(i =>
            (level ? Invariant($"L{i}: {{position: [{0.25f + (i / 2f)}, 0, 0], rotation: [0, 0, 90], ")
                : Invariant($"L{i}: {{position: [0, {-0.25f - (i / 2f)}, 0], "))
            + Invariant($"components: {{Body: {{{shape}, {Awake}, mass: {(i == 19 ? weight : 1)}}}, ")
            + $"Joint: {{class: BallJoint, position: [0, 0.25, 0]{(i > 0 ? $", connectedTo: L{i - 1}/Body" : top)}}}}}}}\n"));
}
