namespace Galley.Sdk.Tests.State;

public sealed class JointStateTests : SaveStage
{
    [Theory]
    [InlineData("BallJoint")]
    [InlineData("FixedJoint")]
    [InlineData("HingeJoint, axis: [0, 0, 1], limits: {min: -40, max: 40}")]
    [InlineData("HingeJoint, motorSpeed: 90, motorTorque: 3")]
    [InlineData("SliderJoint, limits: {min: -3, max: 1}")]
    [InlineData("ConeTwistJoint, axis: [1, 0, 0]")]
    [InlineData("SpringJoint, connectedAnchor: [0, 9, 0]")]
    public void AJointGoesOnExactly(string joint)
    {
        Play(Link(0, joint));
        GoesOnAlike(20);
        GoesOnAlike(150);
        GoesOnAlike(5);
    }

    [Fact]
    public void AChainGoesOnExactly()
    {
        Play(Link(0, "BallJoint")
            + string.Concat(Enumerable.Range(1, 5).Select(i => Link(i, $"BallJoint, connectedTo: Link{i - 1}/Body"))));
        Run(25);
        GoesOnAlike(60);
    }

    [Fact]
    public void ABrokenJointStaysBroken()
    {
        Play(Link(0, "BallJoint, breakForce: 1"));
        Run(10);
        Assert.True(GoesOnAlike(10).World.FindActor("Link0")!.GetComponent<Joint>()!.IsBroken);
    }

    [Fact]
    public void ASleeperFallsIfItsJointWasCutJustBeforeTheSave()
    {
        Play(Link(0, "FixedJoint"));
        Run(150);
        Assert.True(BodyOf("Link0").IsSleeping);
        Find("Link0").RemoveComponent(Get<Joint>("Link0"));
        Assert.True(GoesOnAlike(60).World.FindActor("Link0")!.Position.Y < 1);
    }

    private static string Link(int number, string joint) => $"Link{number}: {{position: [{number}, 5, 0], components: {{"
        + $"Body: {{class: BoxCollider, size: [0.6, 0.2, 0.2], {Falls}}}, Joint: {{position: [-0.5, 0, 0], class: {joint}}}}}}}\n";
}
