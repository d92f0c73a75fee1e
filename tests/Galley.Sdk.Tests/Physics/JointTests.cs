using Galley.Tests;

namespace Galley.Sdk.Tests.Physics;

public sealed class JointTests : Stage
{
    private const string Wheel =
        "Wheel: {components: {Body: {class: BoxCollider, simulatePhysics: true}, Axle: {class: HingeJoint, motorTorque: 1000}}}";

    [Fact]
    public void Joints_hold_bodies_until_they_are_removed()
    {
        static string Hung(string name, int z, string joint) =>
            $"{name}: {{position: [2, 0, {z}], components: "
            + $"{{Body: {{class: BoxCollider, simulatePhysics: true}}, Joint: {{position: [-2, 0, 0], {joint}}}}}}}\n";
        Play(Box("Post", "0, 0, 0")
            + Hung("Welded", 0, "class: FixedJoint, connectedTo: Post/Body")
            + Hung("Swing", 5, "class: BallJoint")
            + Hung("Door", 10, "class: HingeJoint, motorSpeed: 90, motorTorque: 1000")
            + Hung("Flap", 15, "class: HingeJoint, axis: [0, 0, 1], limits: {min: -30, max: 60}"));
        Run(60);
        Near(new(2, 0, 0), Find("Welded").Position, 0.1f);
        Assert.Equal(2, Vector3.Distance(Find("Swing").Position, new(0, 0, 5)), 0.05);
        Assert.True(Find("Swing").Position.Y < -1);
        Near(new(0, 0, 8), Find("Door").Position, 0.15f);
        Near(new(1.73f, -1, 15), Find("Flap").Position, 0.1f);
        Find("Post").Destroy();
        Get<Joint>("Door").Remove();
        Run(60);
        Assert.True(Find("Welded").Position.Y < -3 && Find("Door").Position.Y < -3);
    }

    [Theory]
    [InlineData(90)]
    [InlineData(-600)]
    public void A_hinge_without_limits_turns_evenly_through_every_half_turn(float speed)
    {
        Play(Wheel);
        Get<HingeJoint>("Wheel").MotorSpeed = speed;
        for (var tick = 0; tick < 600; tick++)
        {
            Run(1);
            if (tick > 10) Near(new(0, speed, 0), BodyOf("Wheel").AngularVelocity, 2);
        }
    }

    [Theory]
    [InlineData(float.NaN, float.NaN)]
    [InlineData(float.NegativeInfinity, float.PositiveInfinity)]
    [InlineData(-330, 330)]
    public void Limits_that_code_sets_past_half_a_turn_leave_the_hinge_free(float min, float max)
    {
        Play(Wheel);
        var hinge = Get<HingeJoint>("Wheel");
        (hinge.Limits, hinge.MotorSpeed) = (new FloatRange(min, max), 90);
        Run(60);
        Near(new(0, 90, 0), BodyOf("Wheel").AngularVelocity, 2);
    }

    [Fact]
    public void A_joint_holds_a_body_that_is_only_simulated_later()
    {
        Play("Sign: {components: {Body: {class: BoxCollider}, Nail: {class: FixedJoint}}}");
        Run(10);
        BodyOf("Sign").SimulatePhysics = true;
        Run(60);
        Near(Vector3.Zero, Find("Sign").Position);
    }

    [Theory]
    [InlineData(90, 40)]
    [InlineData(-600, -20)]
    public void A_strong_motor_stops_at_the_limit_and_can_come_back(float speed, float limit)
    {
        Play(Wheel);
        var hinge = Get<HingeJoint>("Wheel");
        (hinge.Limits, hinge.MotorSpeed) = (new FloatRange(-20, 40), speed);
        Run(60);
        Assert.Equal(limit, Angles.From(Find("Wheel").Rotation).Yaw, 1f);
        hinge.MotorSpeed = -speed;
        Run(60);
        Assert.Equal(20 - limit, Angles.From(Find("Wheel").Rotation).Yaw, 1f);
    }

    [Theory]
    [InlineData("response")]
    [InlineData("part")]
    [InlineData("limits")]
    public void A_hinges_limits_count_from_where_it_started_whatever_changes_on_the_way(string change)
    {
        Play(Wheel.Replace("motorTorque", "limits: {min: -40, max: 40}, motorSpeed: 90, motorTorque"));
        Run(60);
        if (change == "response") BodyOf("Wheel").SetResponse("Pawn", CollisionResponse.Ignore);
        if (change == "part") Find("Wheel").AddComponent<SphereCollider>();
        if (change == "limits") Get<HingeJoint>("Wheel").Limits = new FloatRange(0, 40);
        Run(60);
        Assert.Equal(40, Angles.From(Find("Wheel").Rotation).Yaw, 3f);
    }

    [Fact]
    public void A_joint_that_is_switched_off_and_on_within_a_tick_takes_hold_afresh()
    {
        Play("Sign: {components: {Body: {class: BoxCollider, simulatePhysics: true}, Nail: {class: FixedJoint}}}");
        Run(10);
        Get<Joint>("Sign").Enabled = false;
        BodyOf("Sign").Teleport(new(5, 0, 0));
        Get<Joint>("Sign").Enabled = true;
        Run(60);
        Near(new(5, 0, 0), Find("Sign").Position);
    }
}
