using Galley.Tests;

namespace Galley.Sdk.Tests.Physics;

public sealed class JointTests : Stage
{
    private const string Wheel =
        "Wheel: {components: {Body: {class: BoxCollider, simulatePhysics: true}, Axle: {class: HingeJoint, motorTorque: 1000}}}";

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
}
