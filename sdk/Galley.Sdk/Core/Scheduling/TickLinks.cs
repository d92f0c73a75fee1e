using System.Runtime.InteropServices;

namespace Galley;

/// <summary>Whom an object has asked to tick after, and who has asked to tick after it.</summary>
internal sealed class TickLinks
{
    private List<Behaviour>? _leaders;
    private List<Behaviour>? _followers;

    /// <summary>The latest point at which one of its leaders ticks.</summary>
    public TickRank? Floor { get; set; }

    public ReadOnlySpan<Behaviour> Leaders => CollectionsMarshal.AsSpan(_leaders);

    public ReadOnlySpan<Behaviour> Followers => CollectionsMarshal.AsSpan(_followers);

    /// <summary>Gives false if the two were linked already.</summary>
    /// <exception cref="InvalidOperationException">The leader already ticks after the follower.</exception>
    public static bool Link(Behaviour follower, Behaviour leader)
    {
        var (own, theirs) = (Of(follower), Of(leader));
        if (own._leaders?.Contains(leader) == true) return false;
        if (follower == leader || (own._followers is not null && Follows(leader, follower)))
            throw new InvalidOperationException($"{follower} cannot tick after {leader}: it would have to tick after itself.");
        Add(ref own._leaders, leader);
        Add(ref theirs._followers, follower);
        return true;
    }

    private static TickLinks Of(Behaviour behaviour) => (behaviour.Extras ??= new()).Links ??= new();

    private static void Add(ref List<Behaviour>? list, Behaviour added)
    {
        list ??= new(1);
        if (list.Count == list.Capacity) list.RemoveAll(static other => other.IsDestroyed);
        list.Add(added);
    }

    private static bool Follows(Behaviour follower, Behaviour leader)
    {
        HashSet<Behaviour> seen = new(ReferenceEqualityComparer.Instance);
        for (var pending = new Stack<Behaviour>([follower]); pending.TryPop(out var next);)
        {
            if (next == leader) return true;
            foreach (var earlier in Of(next).Leaders)
                if (!earlier.IsDestroyed && seen.Add(earlier)) pending.Push(earlier);
        }
        return false;
    }
}
