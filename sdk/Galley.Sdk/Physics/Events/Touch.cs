namespace Galley;

/// <summary>An overlap that has begun, of two colliders or of their actors. It is used again once both have heard of its end.</summary>
internal sealed class Touch
{
    public Touch() => (First, Second) = (new(this), new(this));

    public TouchSide First { get; }

    public TouchSide Second { get; }

    /// <summary>The actors' overlap, which lasts while any of their colliders' does. Null on that one itself.</summary>
    public Touch? OfActors { get; set; }

    /// <summary>For the actors' overlap, how many of their colliders' are going on.</summary>
    public int Count { get; set; }

    /// <summary>Counts up as overlaps begin.</summary>
    public long Serial { get; set; }
}

/// <summary>One side of an overlap, which is also an entry in the list of its collider's overlaps.</summary>
internal sealed class TouchSide(Touch touch)
{
    private TouchSide? _previous;

    public Touch Touch { get; } = touch;

    public TouchSide Opposite => Touch.First == this ? Touch.Second : Touch.First;

    /// <summary>Null while the overlap is not in use.</summary>
    public ColliderLink? Link { get; set; }

    public TouchSide? Next { get; private set; }

    /// <summary>Whether it was told of the beginning, and so is owed the end.</summary>
    public bool WasTold { get; set; }

    public void Enlist()
    {
        (Next, Link!.Touches) = (Link.Touches, this);
        Next?._previous = this;
    }

    public void Delist()
    {
        if (_previous is null) Link!.Touches = Next;
        else _previous.Next = Next;
        Next?._previous = _previous;
        (Next, _previous) = (null, null);
    }
}
