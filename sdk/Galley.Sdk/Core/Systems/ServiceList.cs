using Galley.Packages;

namespace Galley;

/// <summary>A world's one instance of each plugin service, in the order that they started.</summary>
internal sealed class ServiceList(World world)
{
    private readonly List<WorldService> _running = [];

    public IReadOnlyList<WorldService> Running => _running;

    public T? Find<T>() where T : WorldService
    {
        foreach (var service in _running)
            if (service is T match) return match;
        return null;
    }

    public WorldService? Find(string name)
    {
        foreach (var service in _running)
            if (service.Name == name) return service;
        return null;
    }

    /// <summary>Starts each service that is not running yet.</summary>
    public void StartAll()
    {
        var first = _running.Count;
        foreach (var type in world.Assets.Classes.PluginTypes)
        {
            if (type.IsAbstract || !type.IsSubclassOf(typeof(WorldService)) || _running.Exists(service => service.GetType() == type))
                continue;
            var service = Create(type);
            (service.Name, service.Outer, service.WorldIfAny) = (world.FreeName(type.Name), world, world);
            _running.Add(service);
        }
        var started = _running[first..];
        started.ForEach(service => service.Run(Hook.PostInitProperties));
        started.ForEach(service => service.Enter());
        started.ForEach(service => service.Begin());
        world.Systems.Reschedule();
    }

    public void StopAll()
    {
        while (_running.Count > 0) Stop(_running[^1]);
    }

    public void Stop(WorldService service)
    {
        service.ObjectFlags |= ObjectFlags.PendingDestroy;
        service.End(EndReason.Quit);
        _running.Remove(service);
    }

    private WorldService Create(Type type)
    {
        try
        {
            return (WorldService)world.Assets.Defaults.Create(ClassInfo.Of(type));
        }
        catch (Exception exception)
        {
            throw new GalleyException($"{type.Name} could not start. {SourceSite.Describe(exception)}", exception);
        }
    }
}
