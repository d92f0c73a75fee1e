namespace Galley;

/// <summary>Nests another archetype in this one: the child is spawned with its holder, attached here, and destroyed with it.</summary>
public sealed class ChildActor : SceneComponent
{
    /// <summary>The child: a path, or <c>{extends: ./Gun.actor, ...}</c> to override its values here.</summary>
    [Property(Required = true)] public Archetype<Actor>? Archetype { get; set; }

    /// <summary>The spawned child, from this component's BeginPlay on. Its name is <c>Holder.Component</c>.</summary>
    public Actor? Child { get; private set; }

    /// <inheritdoc/>
    protected override void BeginPlay()
    {
        if (Archetype is null) return;
        World.Spawner.CountChild(World.Assets.TemplateOf(Archetype));
        Child = World.SpawnDeferred(Archetype, owner: Actor, name: $"{Actor.Name}.{Name}");
        Child.AttachTo(this);
        Child.FinishSpawning();
    }

    /// <inheritdoc/>
    protected override void EndPlay(EndReason reason)
    {
        if (Child is not null) World.Spawner.Destroy(Child, reason == EndReason.Removed ? EndReason.Destroyed : reason);
    }
}
