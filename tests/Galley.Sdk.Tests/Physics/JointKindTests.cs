namespace Galley.Tests;

/// <summary>Sliders, springs and cones, breaking, and changes to a joint while it holds.</summary>
public sealed class JointKindTests : Stage
{
    private Vector3 Position => Find("It").Position;

    [Theory]
    [InlineData(1)]
    [InlineData(5000)]
    public void A_slider_keeps_to_its_axis_and_stops_at_its_limit(int mass)
    {
        Hold("SliderJoint, axis: [1, 1, 0], limits: {min: -2, max: 1}, position: [0, 0, 3]", $"mass: {mass}");
        Run(120);
        Near(new(-1.414f, -1.414f, 0), Position, 0.005f);
        Near(Vector3.UnitY, Vector3.Transform(Vector3.UnitY, Find("It").Rotation), 0.005f);
    }

    [Theory]
    [InlineData(110, 0.5f)]
    [InlineData(1e12f, 0.5f)]
    [InlineData(90, -0.1f)]
    public void A_sliders_motor_lifts_only_what_it_has_the_force_for(float force, float end)
    {
        Hold("SliderJoint, limits: {min: -0.1, max: 0.5}, motorSpeed: 1", "mass: 10");
        Get<SliderJoint>("It").MotorForce = force;
        Run(120);
        Near(new(0, end, 0), Position, 0.002f);
    }

    [Fact]
    public void A_force_that_balances_gravity_holds_a_jointed_body_still()
    {
        Hold("SliderJoint", "linearDamping: 0");
        for (var tick = 0; tick < 120; tick++)
        {
            BodyOf("It").AddForce(new(0, 9.81f, 0));
            Run(1);
        }
        Near(Vector3.Zero, Position, 0.002f);
    }

    [Theory]
    [InlineData("stiffness: 100", -0.196f)]
    [InlineData("stiffness: 100, connectedAnchor: [0, 3, 0]", -0.196f)]
    [InlineData("stiffness: 100, connectedAnchor: [0, 3, 0], length: 1", 1.804f)]
    [InlineData("stiffness: 1e9, connectedAnchor: [0, 3, 0]", 0)]
    public void A_spring_stretches_by_the_weight_over_its_stiffness(string spring, float height)
    {
        Hold($"SpringJoint, damping: 20, {spring}", "mass: 2, canSleep: false");
        Run(240);
        Near(new(0, height, 0), Position, 0.002f);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(120)]
    public void A_spring_has_the_same_period_at_any_tick_rate(int tickRate)
    {
        Project.Settings($"tickRate: {tickRate}");
        Hold("SpringJoint, stiffness: 9.87, damping: 0", "canSleep: false");
        Run(tickRate);
        Assert.Equal(-1.97f, Position.Y, 0.03f);
        Run(tickRate);
        Assert.Equal(0, Position.Y, 0.07f);
    }

    [Fact]
    public void A_springs_other_end_is_on_what_it_is_connected_to()
    {
        Hold("SpringJoint, damping: 15, length: 2, connectedTo: Beam/Body", "canSleep: false", Box("Beam", "0, 4, 0"));
        Run(240);
        Assert.Equal(1.902f, Position.Y, 0.003f);
        Get<SpringJoint>("It").ConnectedAnchor = new(0, -1, 0);
        Run(240);
        Assert.Equal(0.902f, Position.Y, 0.003f);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    [InlineData(75)]
    public void A_limb_droops_to_the_edge_of_its_cone(int swing)
    {
        Hold($"ConeTwistJoint, axis: [1, 0, 0], position: [-2, 0, 0], swingLimit: {swing}");
        Run(120);
        var (sine, cosine) = float.SinCosPi(swing / 180f);
        Near(new((2 * cosine) - 2, -2 * sine, 0), Position, 0.01f);
    }

    [Theory]
    [InlineData(1, 40)]
    [InlineData(-1, -10)]
    public void A_limb_twists_as_far_as_its_limits(float torque, float yaw)
    {
        Hold("ConeTwistJoint, position: [0, 1, 0], twistLimits: {min: -10, max: 40}");
        for (var tick = 0; tick < 90; tick++)
        {
            BodyOf("It").AddTorque(new(0, torque, 0));
            Run(1);
        }
        Assert.Equal(yaw, Angles.From(Find("It").Rotation).Yaw, 0.2f);
    }

    [Theory]
    [InlineData(-60, -60)]
    [InlineData(-180, 20)]
    public void A_hinge_that_is_struck_hard_does_not_pass_its_limit(int min, int max)
    {
        Hold($"HingeJoint, limits: {{min: {min}, max: {max}}}");
        Run(30);
        BodyOf("It").AngularVelocity = new(0, -3000, 0);
        Run(30);
        var wanted = Quaternion.CreateFromAxisAngle(Vector3.UnitY, float.DegreesToRadians(min));
        Near(Vector3.Transform(Vector3.UnitX, wanted), Vector3.Transform(Vector3.UnitX, Find("It").Rotation), 0.01f);
    }

    [Theory]
    [InlineData("FixedJoint, breakForce: 95", 60, true)]
    [InlineData("FixedJoint, breakForce: 101", 60, false)]
    [InlineData("BallJoint, breakForce: 95", 30, true)]
    [InlineData("BallJoint, breakForce: 101", 120, false)]
    [InlineData("FixedJoint, position: [2, 0, 0], breakTorque: 190", 60, true)]
    [InlineData("FixedJoint, position: [2, 0, 0], breakTorque: 202", 60, false)]
    [InlineData("SpringJoint, damping: 100, breakForce: 80", 60, true)]
    public void A_joint_breaks_once_under_more_than_it_can_bear(string joint, int tickRate, bool breaks)
    {
        Project.Settings($"tickRate: {tickRate}");
        Hold(joint, "mass: 10");
        var times = 0;
        Get<Joint>("It").Broke += () => times++;
        Run(2 * tickRate);
        Assert.Equal((breaks, breaks ? 1 : 0, breaks), (Get<Joint>("It").IsBroken, times, Position.Y < -5));
    }

    [Fact]
    public void What_breaks_a_weak_joint_carries_on_through()
    {
        Hold("FixedJoint, breakForce: 50", others: Ball("Shot", "-3, 0, 0", $"{Floats}, mass: 100, velocity: [10, 0, 0]"));
        Run(30);
        Assert.True(Get<Joint>("It").IsBroken);
        Assert.Equal(9.9f, BodyOf("Shot").Velocity.X, 0.2f);
    }

    [Fact]
    public void A_broken_joint_takes_hold_again_when_it_is_enabled_and_its_handler_may_destroy_it()
    {
        Hold("FixedJoint, breakForce: 1");
        var joint = Get<Joint>("It");
        Run(30);
        var fallen = Position;
        joint.BreakForce = null;
        joint.Enabled = false;
        joint.Enabled = true;
        Run(120);
        Near(fallen, Position);
        Assert.False(joint.IsBroken);
        joint.Broke += joint.Actor.Destroy;
        joint.BreakForce = 0;
        Run(5);
        Assert.Null(World.FindActor("It"));
        Assert.Empty(Project.Reports);
    }

    [Fact]
    public void A_slider_counts_from_where_it_started_after_its_body_is_rebuilt_and_its_limits_change()
    {
        Hold("SliderJoint, limits: {min: -1, max: 0}");
        Run(200);
        Find("It").AddComponent(new SphereCollider { LocalPosition = new(1, 1, 0) });
        Run(200);
        Near(new(0, -1, 0), Position, 0.002f);
        Get<SliderJoint>("It").Limits = new FloatRange(-3, 0);
        Run(120);
        Near(new(0, -3, 0), Position, 0.002f);
    }

    [Fact]
    public void Moving_a_joint_component_moves_its_pivot()
    {
        Hold("BallJoint, position: [0, 1, 0]", "linearDamping: 3, canSleep: false");
        Run(10);
        Get<Joint>("It").LocalPosition = new(1, 0, 0);
        Run(400);
        Near(new(1, -1, 0), Position);
    }

    [Theory]
    [InlineData("lockRotation: true", "FixedJoint")]
    [InlineData("lockRotation: true", "HingeJoint, motorSpeed: 90, motorTorque: 10, limits: {min: 10, max: 20}")]
    [InlineData("mass: 0.001", "ConeTwistJoint, axis: [0, 0, 0]")]
    [InlineData("mass: 1e9", "SliderJoint, limits: 0")]
    public void Odd_settings_still_hold(string body, string joint)
    {
        Hold(joint, body);
        Run(60);
        Near(Vector3.Zero, Position, 0.002f);
    }

    [Fact]
    public void A_joint_that_can_hold_nothing_warns_once()
    {
        Play("Sign: {components: {Body: {class: BoxCollider}, Nail: {class: FixedJoint}}}");
        World.Spawn<Actor>().AddComponent<BallJoint>();
        Run(10);
        Assert.Collection(
            Project.Reports,
            report => Assert.Contains("neither of its sides is simulated", report.Text, StringComparison.Ordinal),
            report => Assert.Contains("it has no body", report.Text, StringComparison.Ordinal));
    }

    private void Hold(string joint, string body = "", string others = "") =>
        Play($"{others}It: {{components: {{Body: {{class: BoxCollider, {Falls}, {body}}}, Joint: {{class: {joint}}}}}}}");
}
