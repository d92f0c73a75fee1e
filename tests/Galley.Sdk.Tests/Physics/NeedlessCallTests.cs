namespace Galley.Tests;

public sealed class NeedlessCallTests : Stage
{
    private static readonly Dictionary<string, Action<Collider>> Calls = new()
    {
        ["AddForce"] = body => body.AddForce(Vector3.One),
        ["AddImpulse"] = body => body.AddImpulse(Vector3.One),
        ["AddTorque"] = body => body.AddTorque(Vector3.One),
        ["AddAngularImpulse"] = body => body.AddAngularImpulse(Vector3.One),
        ["AddVelocity"] = body => body.AddVelocity(Vector3.One),
        ["Wake"] = body => body.Wake(),
        ["Sleep"] = body => body.Sleep(),
        ["Setting Velocity"] = body => body.Velocity = Vector3.One,
        ["Setting AngularVelocity"] = body => body.AngularVelocity = Vector3.One,
    };

    public static TheoryData<string> Names => [.. Calls.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_call_on_what_is_not_simulated_warns_once(string call)
    {
        Play(Floor + Box("Crate", "0, 3, 0", body: Falls));
        for (var tick = 0; tick < 3; tick++)
        {
            Calls[call](BodyOf("Floor"));
            Calls[call](BodyOf("Crate"));
            Run(1);
        }
        Assert.StartsWith($"warning: {call} has no effect on /World/Floor/Body: it is not simulated.", Assert.Single(Project.Reports).Text);
    }

    [Fact]
    public void A_torque_on_a_body_that_cannot_turn_warns()
    {
        Play(Box("Crate", "0, 3, 0", body: $"{Falls}, lockRotation: true"));
        BodyOf("Crate").AddTorque(Vector3.One);
        Assert.Contains("lockRotation", Assert.Single(Project.Reports).Text);
    }

    [Fact]
    public void A_velocity_that_is_set_just_before_simulation_starts_is_used()
    {
        Play(Box("Crate", "0, 3, 0", body: "useGravity: false, linearDamping: 0"));
        BodyOf("Crate").Velocity = new(6, 0, 0);
        BodyOf("Crate").SimulatePhysics = true;
        Run(10);
        Near(new(1, 3, 0), Find("Crate").Position);
        Assert.Empty(Project.Reports);
    }
}
