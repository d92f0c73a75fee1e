using Galley.Packages;

namespace Galley.Hosting;

/// <summary>What a reload did.</summary>
/// <param name="Plugins">The plugins whose code was swapped.</param>
/// <param name="Retired">Their old load contexts, which should soon be collected.</param>
internal sealed record ReloadResult(IReadOnlyList<string> Plugins, IReadOnlyList<WeakReference> Retired);

/// <summary>Moves a running world onto a newer build, between two ticks. docs/live-editing.md has the rules.</summary>
internal static class Reloader
{
    public static ReloadResult Run(World world, MountPlan before, MountPlan after, GameContent content, Action<GameReport> report)
    {
        using var visit = world.Thread.Enter();
        var retired = before.Plugins.Contexts.Except(after.Plugins.Contexts).ToList();
        var lost = new SortedSet<string>(StringComparer.Ordinal);
        // A library of its own, so that what is made from the old classes leaves nothing behind in the world's.
        var (oldDefaults, oldSettings) = (new AssetLibrary(world.Assets.Content).Defaults, world.Assets.Content.Settings);
        var types = new TypeMap(retired, after.Plugins);
        var swap = retired.Count == 0 ? null : new CodeSwap(world, types, lost);

        swap?.EndWhatCannotGoOn();
        before.Plugins.HandOver(after.Plugins, report);
        world.Assets.Remount(content, isRetired: type => types.Map(type) != type);
        // Systems are asked for their steps again once they have their new code.
        world.Systems.ClearSteps();
        world.Ticks.ForgetClasses();
        swap?.Migrate(before.Plugins.Types);
        world.Log.ForgetReports();
        // The edit may have mended a fault, and new code may have gained or lost a Tick.
        foreach (var behaviour in world.All<Behaviour>()) behaviour.SetFaulted(false);
        var settingsChanged = !ValueWriter.AreEqual(oldSettings, content.Settings);
        var merge =
            new ContentMerge(world, oldDefaults, swap?.Swapped ?? [], lost) { DefaultsMayDiffer = settingsChanged || swap is not null };
        if (merge.DefaultsMayDiffer)
        {
            merge.FollowClassDefaults(world.All<WorldService>());
            world.ReloadSettings();
        }
        merge.Run();
        swap?.MendHeldComponents();
        after.Plugins.Start();
        world.Services.StartAll();
        var swapped = world.All<Behaviour>().Where(behaviour => swap?.Swapped.ContainsKey(behaviour) == true);
        foreach (var behaviour in swapped.ToList()) behaviour.Run(Hook.OnReloaded);

        var advice = swap is null ? "" : " Restart what is needed in OnReloaded.";
        if (lost.Count > 0) report(new(false, $"warning: The reload could not carry {string.Join("; ", lost)}.{advice}"));
        return new([.. retired.Select(context => context.Name!)], [.. retired.Select(context => new WeakReference(context))]);
    }
}
