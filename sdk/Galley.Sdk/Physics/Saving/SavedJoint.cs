namespace Galley;

/// <summary>How a joint has taken hold. The names here and in its parts are the save format.</summary>
internal readonly record struct SavedJoint
{
    public bool HasEnds { get; init; }

    /// <summary>Its rest pose, if that is not how its bodies now stand.</summary>
    public SavedEnds? Ends { get; init; }

    /// <summary>Whether it waits for one of its sides to be simulated.</summary>
    public bool IsIdle { get; init; }

    public bool NeedsNoWarning { get; init; }

    /// <summary>Whether it has been changed since the last step, which will wake its bodies.</summary>
    public bool IsChanged { get; init; }

    public SavedRows? Rows { get; init; }
}

/// <summary>The places of a <see cref="JointEnds"/>.</summary>
internal readonly record struct SavedEnds(Transform OnHeld, Transform OnOther, Transform Offset)
{
    public bool IsUsable => Body.IsUsable(OnHeld) && Body.IsUsable(OnOther) && Body.IsUsable(Offset);

    public static SavedEnds Of(in JointEnds ends) => new(ends.OnHeld, ends.OnOther, ends.Offset);
}

/// <param name="OnAnchor">One end, from its body's centre of mass.</param>
/// <param name="OnHeld">The other.</param>
/// <param name="Impulses">Of each row in the last substep, which the next starts from.</param>
/// <param name="Rate">Substeps a second at that time.</param>
/// <param name="Force">Newtons that it pulled with.</param>
internal readonly record struct SavedRows(RigidPose OnAnchor, RigidPose OnHeld, float[]? Impulses, float Rate, float Force)
{
    private const int MostRows = 16;

    public bool IsUsable => OnAnchor.IsUsable && OnHeld.IsUsable && Rate is >= 0 and < 1e12f && Force is >= 0 and < 1e18f
        && Impulses is null or { Length: <= MostRows } && Array.TrueForAll(Impulses ?? [], static impulse => Math.Abs(impulse) < 1e15f);
}
