using Galley;

/// <summary>Turns its actor. Add it in YAML with <c>{class: __Class__Spinner, degreesPerSecond: 45}</c>.</summary>
public sealed class __Class__Spinner : Component
{
    /// <summary>How fast it turns.</summary>
    [Property] public float DegreesPerSecond { get; set; } = 90;

    protected override void Tick(float deltaTime) => Actor.Rotation *= new Angles(0, DegreesPerSecond * deltaTime);
}
