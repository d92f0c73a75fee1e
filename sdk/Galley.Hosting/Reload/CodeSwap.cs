namespace Galley.Hosting;

/// <summary>Moves a running world onto new plugin code.</summary>
internal sealed class CodeSwap(World world, TypeMap types, ISet<string> lost)
{
    private readonly ObjectMigration _migration = new(types, world, world.Assets.Classes.State, lost);

    /// <summary>The objects that have new code, each with the class that it had.</summary>
    public Dictionary<Behaviour, ClassInfo> Swapped => _migration.Swapped;

    /// <summary>Ends, while their code still runs, the objects whose class is gone, and the coroutines whose code is.</summary>
    public void EndWhatCannotGoOn()
    {
        foreach (var behaviour in world.All<Behaviour>().Concat(world.Spawner.Unfinished).ToList())
        {
            if (behaviour.IsDestroyed || ObjectMigration.CanBecome(behaviour, types.Map(behaviour.GetType()))) continue;
            lost.Add($"the class {behaviour.Class.Name}");
            if (behaviour is Actor actor) actor.Destroy();
            else if (behaviour is Component component) component.Remove();
            else world.Services.Stop((WorldService)behaviour);
        }
        foreach (var task in world.Scheduler.Active.ToList())
        {
            if (task.Routines?.LastOrDefault(routine => types.Map(routine.GetType()) is null) is not { } routine) continue;
            lost.Add($"the coroutine {Naming.AsWritten(routine.GetType())}");
            task.Cancel();
        }
        world.Rosters.Tidy(fully: true);
    }

    public void Migrate(IEnumerable<Type> oldTypes)
    {
        world.Rosters.ForgetClasses(type => types.Map(type) is null);
        _migration.Run(oldTypes);
        world.Rosters.Refill();
        foreach (var task in world.Scheduler.Active.Where(task => task is { Action: null, Routines: null }).ToList()) task.Cancel();
    }

    /// <summary>
    /// A twin's constructor made components of its own, which were discarded. Fields that hold those are pointed at the actor's
    /// real ones.
    /// </summary>
    public void MendHeldComponents()
    {
        foreach (var actor in Swapped.Keys.OfType<Actor>().Where(actor => actor.IsValid))
        {
            foreach (var field in _migration.FieldsOf(actor.GetType()).Where(field => !ClassCatalog.IsBuiltIn(field.DeclaringType!)))
            {
                if (field.GetValue(actor) is not Component { IsValid: false } stray || stray.Outer != actor) continue;
                if (actor.FindComponent(stray.Name) is { } real && field.FieldType.IsInstanceOfType(real))
                    field.SetValue(actor, real);
            }
        }
    }
}
