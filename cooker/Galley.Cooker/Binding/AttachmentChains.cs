using Galley.Cooker.Diagnostics;
using Galley.Importing;

namespace Galley.Cooker.Binding;

/// <summary>Finds an actor's components that are attached under themselves or too deep, following each attachment only once.</summary>
internal sealed class AttachmentChains(ActorDraft draft)
{
    /// <summary>Finding a component's place takes a step for each one above it, so a frame's work grows with the square of this.</summary>
    public const int MostLinks = 25_000;

    /// <summary>Physics asks for a collider's place many times over.</summary>
    public const int MostLinksToCollider = 4_000;

    private const int MostNamesShown = 20;

    private readonly Dictionary<string, int> _depths = [];
    private readonly HashSet<string> _inCycles = [];

    /// <summary>The cycle that the component is in, as text, or null. Each cycle is given once, as the caller then breaks it.</summary>
    public string? CycleThrough(string name)
    {
        Follow(name);
        if (!_inCycles.Contains(name)) return null;
        var cycle = Above(name).TakeWhile(link => link != name).Prepend(name).ToList();
        _inCycles.ExceptWith(cycle);
        var shown = cycle.Count > MostNamesShown ? [.. cycle[..MostNamesShown], "..."] : cycle;
        return string.Join(" -> ", shown.Append(name));
    }

    /// <exception cref="ImportException">The component is attached deeper than the limit for its class.</exception>
    public void CheckDepth(string name, Location at)
    {
        Follow(name);
        var (limit, kind) = typeof(Collider).IsAssignableFrom(draft.Components[name].Class.Type)
            ? (MostLinksToCollider, "collider")
            : (MostLinks, "component");
        if (_depths[name] > limit)
            throw OverLimit.At(at, $"The {kind} '{name}' is at the end of over {limit:N0} attachments", "Attach it nearer the root");
    }

    private void Follow(string name)
    {
        List<string> path = [];
        var depth = 0;
        foreach (var link in Above(name).Prepend(name))
        {
            if (!_depths.TryAdd(link, 0))
            {
                _inCycles.UnionWith(path.SkipWhile(earlier => earlier != link));
                depth = _depths[link] + 1;
                break;
            }
            path.Add(link);
        }
        for (var index = path.Count - 1; index >= 0; index--) _depths[path[index]] = depth++;
    }

    private IEnumerable<string> Above(string name)
    {
        while (draft.Components.TryGetValue(name, out var link)
            && (link.Record.FindText(ActorRecord.Attach) ?? (link.Declared as SceneComponent)?.Parent?.Name) is { } parent)
            yield return name = parent;
    }
}
