namespace HelloSphere;

/// <summary>Greets by name whoever enters its actor's trigger.</summary>
public sealed class Greeter : Component
{
    /// <summary>Where the greeting is shown.</summary>
    [Property(Required = true)] public TextRenderer Label { get; set; } = null!;

    /// <summary>What it says, with {name} for the visitor.</summary>
    [Property] public LocalizedText Greeting { get; set; } = "Hello {name}";

    [Property] public Reaction OnGreeted { get; set; } = new();

    protected override void BeginPlay()
    {
        var idle = Label.Text;
        Actor.OverlapEnded += _ => Label.Text = idle;
        Actor.OverlapBegan += overlap =>
        {
            Label.Text = Greeting.With("name", overlap.Actor.Name);
            OnGreeted.Run(this);
        };
    }
}
