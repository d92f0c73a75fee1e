using Galley.Cooker.Graph;
using Galley.Cooker.Project;

namespace Galley.Cooker.Pipeline;

internal sealed record CookOptions(ProjectFolder Project)
{
    /// <summary>A cache's URL, in place of cook.yaml's.</summary>
    public string? RemoteCache { get; init; }

    public bool RemoteCacheReadOnly { get; init; }

    /// <summary>Cooks only this share into the cache, and writes no build.</summary>
    public Shard? Shard { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Classes and importers of this process that count as a plugin's.</summary>
    public IReadOnlyList<Type> ExtraTypes { get; init; } = [];

    /// <summary>Keeps each value's line through every layer. No YAML is taken from the cache.</summary>
    public bool Traces { get; init; }

    /// <summary>What a process that cooks again and again keeps between cooks.</summary>
    public WarmState? Warm { get; init; }

    /// <summary>Sees the project when its plugins have been built anew and loaded.</summary>
    public Action<LoadedProject>? PluginsBuilt { get; init; }

    /// <summary>Told when a slow stage starts.</summary>
    public Action<string>? Status { get; init; }

    /// <summary>Told of each asset that is cooked, from any thread, with how many are done and how many are known.</summary>
    public Action<string, int, int>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}
