namespace HelloSphere;

/// <summary>Greets by name whoever enters its actor's trigger.</summary>
public sealed class Greeter : Component
{
    /// <summary>Where the greeting is shown.</summary>
    [Property(Required = true)] public TextRenderer Label { get; set; } = null!;

    protected override void BeginPlay()
    {
        Actor.OverlapBegan += overlap => Label.Text = $"Hello {overlap.Actor.Name}";
        Actor.OverlapEnded += _ => Label.Text = "Hello World";
    }
}
