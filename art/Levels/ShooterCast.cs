namespace Showcase.Art;

/// <summary>The shooter's skinned models.</summary>
internal static class ShooterCast
{
    private const string Slate = "#3c4660", Red = "#e8484c", White = "#f4f4f8";

    /// <summary>Arms in the camera's space. The right hand holds a baton, which the game hides to make room for a gun.</summary>
    public static GltfFile Arms()
    {
        Vector3 elbow = new(0.36f, -0.42f, -0.2f), hand = new(0.22f, -0.27f, -0.52f);
        Vector3 leftElbow = new(-0.12f, -0.48f, -0.36f), leftHand = new(0.19f, -0.25f, -0.69f);
        Bone[] bones =
        [
            new("Chest", -1, new(0, -0.3f, 0)), new("Elbow", 0, elbow), new("Hand", 1, hand), new("Baton", 2, hand),
            new("LeftElbow", 0, leftElbow), new("LeftHand", 4, leftHand),
        ];
        var baton = Cylinder(0.02f, 0.4f, 0.005f, 8).At(hand.X, hand.Y + 0.1f, hand.Z).Paint(Slate).Bind(_ => 3);
        return new GltfFile().AddSkinned("Arms", Forearm(elbow, hand, 1) + Forearm(leftElbow, leftHand, 4) + baton, bones,
            new("Idle", 3, (bone, at) => bone == "Chest" ? new(0.7f * Sin(at * Tau), 0.5f * Cos(at * Tau)) : default),
            new("Fire", 0.25f, (bone, at) => new((bone == "Hand" ? 9 : bone == "Chest" ? 3 : 0) * Sin(Sqrt(at) * PI), 0)));
    }

    /// <summary>A robot 2.6 m tall, centred on the origin and facing -Z.</summary>
    public static GltfFile Robot()
    {
        Bone[] bones =
        [
            new("Hips", -1, new(0, -0.3f, 0)), new("Head", 0, new(0, 0.65f, 0)),
            new("RightArm", 0, new(0.68f, 0.45f, 0)), new("LeftArm", 0, new(-0.68f, 0.45f, 0)),
            new("RightLeg", 0, new(0.27f, -0.35f, 0)), new("LeftLeg", 0, new(-0.27f, -0.35f, 0)),
        ];
        var trunk = Box(1.05f, 0.8f, 0.7f, 0.16f).At(0, 0.2f, 0).Paint(Red, Finish.Gloss)
            + Box(0.7f, 0.4f, 0.5f, 0.1f).At(0, -0.3f, 0).Paint(Slate)
            + Cylinder(0.22f, 0.1f).Turn(90, 0).At(0, 0.24f, -0.33f).Paint(Slate) + Ball(0.14f, 12).At(0, 0.24f, -0.33f).Glow("#ffc040");
        var head = Box(0.8f, 0.58f, 0.62f, 0.16f).At(0, 0.94f, 0).Paint(White, Finish.Gloss)
            + (Box(0.62f, 0.3f, 0.1f).At(0, 0.94f, -0.29f) + Cylinder(0.02f, 0.3f, 0.005f, 6).At(0.2f, 1.3f, 0))
                .Paint("#181c2c", Finish.Gloss)
            + (Box(0.17f, 0.08f, 0.04f).Turn(0, 0, 18).At(0.15f, 0.94f, -0.34f).Mirrored() + Ball(0.06f, 8).At(0.2f, 1.46f, 0))
                .Glow("#ff5030", 4);
        var arm = Ball(0.23f, 12).At(0.68f, 0.45f, 0).Paint(White, Finish.Gloss) + Cylinder(0.09f, 0.6f).At(0.72f, 0.1f, 0).Paint(Slate)
            + Box(0.32f, 0.46f, 0.34f, 0.1f).At(0.74f, -0.3f, 0).Paint(Red, Finish.Gloss);
        var leg = Cylinder(0.11f, 0.6f).At(0.27f, -0.65f, 0).Paint(Slate)
            + Box(0.32f, 0.4f, 0.34f, 0.08f).At(0.27f, -0.98f, 0).Paint(White, Finish.Gloss)
            + Box(0.38f, 0.18f, 0.56f, 0.07f).At(0.27f, -1.21f, -0.07f).Paint(Red, Finish.Gloss);
        Shape[] parts = [trunk, head, arm, arm.Scale(-1, 1, 1), leg, leg.Scale(-1, 1, 1)];

        return new GltfFile().AddSkinned("Robot", Shape.Repeat(parts.Length, bone => parts[bone].Bind(_ => bone)), bones,
            new("Idle", 3, (bone, at) => new(0, bone == "Head" ? 30 * Sin(at * Tau) : 0)),
            new("Walk", 1, (bone, at) => bone switch
            {
                "RightArm" or "LeftLeg" => new(30 * Sin(at * Tau), 0),
                "LeftArm" or "RightLeg" => new(-30 * Sin(at * Tau), 0),
                _ => new(0, 0, (bone == "Hips" ? 4 : -4) * Cos(at * Tau)),
            }));
    }

    // The sleeve passes from the elbow's bone to the hand's, which comes next in the skeleton.
    private static Shape Forearm(Vector3 elbow, Vector3 hand, int bone)
    {
        var length = Vector3.Distance(elbow, hand);
        var aim = Angles.LookingAlong(hand - elbow);
        var sleeve = Lathe(12, (0.07f, -0.2f), (0.068f, 0), (0.058f, length / 2), (0.042f, length - 0.06f)).Paint("#2478c8");
        var cuff = Cylinder(0.055f, 0.05f, 0.012f, 12).At(0, length - 0.09f, 0).Paint(White, Finish.Gloss);
        var glove = (Box(0.085f, 0.1f, 0.085f, 0.03f) + Shape.Repeat(4, i => Ball(0.02f, 8).At(-0.035f, 0.035f, (i * 0.022f) - 0.035f)))
            .At(0, length - 0.015f, 0).Paint(Slate);
        return (sleeve + cuff + glove).Bind(point => bone + Interpolate.SmoothStep(point.Y / (length - 0.06f)))
            .Turn(aim.Pitch - 90, aim.Yaw).At(elbow.X, elbow.Y, elbow.Z);
    }
}
