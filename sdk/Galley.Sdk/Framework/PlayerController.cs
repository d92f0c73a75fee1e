namespace Galley;

/// <summary>The player. A level gets one from its game mode, or when a pawn asks to be possessed.</summary>
public class PlayerController : Controller
{
    /// <summary>The actor whose camera the player sees through, in place of the pawn's.</summary>
    [Property] public Actor? ViewTarget { get; set; }

    /// <summary>The world's player, who is made now if there is none.</summary>
    internal static PlayerController Of(World world) => world.Player ?? (world.GameMode?.PlayerController is { } archetype
        ? world.Spawn(archetype, name: nameof(PlayerController))
        : world.Spawn<PlayerController>(name: nameof(PlayerController)));

    internal static PlayerController? Find(World world)
    {
        foreach (var player in world.All<PlayerController>()) return player;
        return null;
    }

    internal static (Camera? Camera, Actor? Viewer) ViewOf(World world)
    {
        var player = Find(world);
        if (CameraOf(world, player?.ViewTarget) is { } aimed) return (aimed, player!.ViewTarget);
        if (CameraOf(world, player?.Pawn) is { } carried) return (carried, player!.Pawn);
        foreach (var any in world.All<Camera>())
            if (any.Enabled) return (any, any.Actor);
        return default;
    }

    // Its own first, then one on an actor that is attached under it.
    private static Camera? CameraOf(World world, Actor? actor)
    {
        if (actor is not { IsValid: true }) return null;
        foreach (var component in actor.Components)
            if (component is Camera { Enabled: true } own) return own;
        foreach (var camera in world.All<Camera>())
            if (camera.Enabled && camera.Actor.IsUnder(actor)) return camera;
        return null;
    }
}
