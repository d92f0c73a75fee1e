using System.IO.Hashing;
using Galley.Packages;

namespace Galley;

/// <summary>A world's state as bytes, for saves and snapshots, and as a hash. All of it happens between ticks.</summary>
internal static class WorldState
{
    /// <summary>One tree of values, with what differs from default objects.</summary>
    /// <exception cref="GalleyException">A plugin's converter has thrown.</exception>
    public static ReadOnlyMemory<byte> Capture(World world)
    {
        foreach (var field in world.Assets.Classes.State.Statics.Changeable)
            world.Log.Warn($"{Naming.AsWritten(field.DeclaringType!, FieldTable.WrittenName(field))} is static, so saves leave it out. "
                + "Move it to a service, or mark it [NotSaved].");
        return Write(world, isForHash: false);
    }

    /// <summary>Equal for two worlds that are in the same state.</summary>
    /// <exception cref="GalleyException">A plugin's converter has thrown.</exception>
    public static string Hash(World world) => Convert.ToHexStringLower(XxHash128.Hash(Write(world, isForHash: true).Span));

    /// <param name="world">It may have no level yet.</param>
    /// <param name="state">What <see cref="Capture"/> gave, in this or an earlier build of the game.</param>
    /// <param name="loaded">Is given the result just before the <c>OnLoaded</c> hooks run.</param>
    /// <returns>A sentence for each thing that was dropped.</returns>
    /// <exception cref="GalleyException">The state cannot be used, and the world is as it was.</exception>
    public static IReadOnlyList<string> Restore(World world, ReadOnlyMemory<byte> state, Action<IReadOnlyList<string>>? loaded = null)
    {
        using var visit = world.Thread.Enter();
        var restore = WorldRestore.Prepare(world, state, isLevelAlone: false);
        restore.Commit(() => loaded?.Invoke(restore.Dropped));
        return restore.Dropped;
    }

    /// <summary>The tree as people should see it, with remembered levels unpacked.</summary>
    /// <exception cref="InvalidDataException">The bytes are damaged.</exception>
    public static Value Describe(ReadOnlyMemory<byte> state)
    {
        var top = ValueReader.Read(state).AsMap();
        top.Entries.Remove(StateKeys.Begun);
        var remembered = top.MapAt(StateKeys.Remembered);
        foreach (var (id, level) in remembered.Entries.ToList()) remembered[id] = ValueReader.Read(level.AsBlob());
        return top;
    }

    private static ReadOnlyMemory<byte> Write(World world, bool isForHash)
    {
        try
        {
            lock (world.Assets.Classes.State) return new WorldCapture(world, isForHash).WriteWorld();
        }
        catch (Exception exception) when (!GalleyException.IsExpected(exception) && SourceSite.IsFromPlugin(exception))
        {
            throw new GalleyException($"The world's state could not be read. {SourceSite.Describe(exception)}", exception);
        }
    }
}
