using Galley.Packages;

namespace Galley.Player;

/// <summary>
/// Most of a start is the runtime loading classes. While the main thread reads the command line and loads the plugins,
/// a second core runs a throwaway world, so that what nearly every game needs is loaded by the time it is asked for.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1) new Thread(Run) { IsBackground = true }.Start();
    }

    private static void Run()
    {
        var world = new World(new(new Mounts([]), new ClassCatalog([]), new MapValue()));
        world.Start(null);
        var actor = world.Spawn<Pawn>();
        actor.AddComponent<SphereCollider>();
        actor.AddComponent<MeshRenderer>();
        actor.AddComponent<Camera>();
        actor.AddComponent<ParticleSystem>();
        world.Tick();
        world.Stop();
        _ = ClassInfo.Of(typeof(Emitter)).DefaultObject;
        _ = ClassInfo.Of(typeof(Material)).DefaultObject;
    }
}
