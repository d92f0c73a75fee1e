namespace Galley.Cooker.Graph;

/// <summary>An asset that is being made, and those that wait for it.</summary>
internal sealed class Chain(string id, Chain? waiting)
{
    private readonly string _id = id;
    private readonly Chain? _waiting = waiting;

    public int Count { get; } = 1 + (waiting?.Count ?? 0);

    public bool Contains(string other)
    {
        for (var link = this; link is not null; link = link._waiting)
            if (link._id == other) return true;
        return false;
    }
}
