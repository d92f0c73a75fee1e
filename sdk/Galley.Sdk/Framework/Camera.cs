namespace Galley;

/// <summary>A point of view, looking along its -Z axis.</summary>
public class Camera : SceneComponent, ICookCheck
{
    // Set while its rotation is absolute only because a controller aims it.
    private bool _isBorrowed;

    /// <summary>Degrees from the bottom of the picture to the top.</summary>
    [Property(Min = 1, Max = 179)] public float FieldOfView { get; set; } = 60;

    /// <summary>Metres to the nearest thing that is drawn.</summary>
    [Property(Min = 0.001)] public float Near { get; set; } = 0.1f;

    /// <summary>Metres to the farthest thing that is drawn.</summary>
    [Property(Min = 0.01)] public float Far { get; set; } = 1000;

    /// <summary>Metres from the bottom of the picture to the top. Setting it turns perspective off.</summary>
    [Property(Min = 0.001)] public float? OrthographicHeight { get; set; }

    /// <summary>Whether it looks where its pawn's controller does, as a first-person camera.</summary>
    [Property]
    public bool UseControlRotation
    {
        get;
        set
        {
            field = value;
            if (!value && _isBorrowed) FollowParentAgain();
        }
    }

    /// <summary>What is seen at one point of the window, as a line from the near plane to the far, for a ray cast.</summary>
    /// <param name="point">From (0, 0) at the top left to (1, 1) at the bottom right, as <see cref="PlayerInput.Pointer"/> gives.</param>
    public (Vector3 From, Vector3 To) LineThrough(Vector2 point)
    {
        var fromCenter = new Vector2((point.X - 0.5f) * World.Input.WindowAspect, 0.5f - point.Y);
        return (At(Near), At(Far));

        Vector3 At(float depth)
        {
            var height = OrthographicHeight ?? (2 * depth * float.TanPi(FieldOfView / 360));
            return Position + Vector3.Transform(new Vector3(fromCenter * height, -depth), Rotation);
        }
    }

    /// <inheritdoc/>
    public virtual string? FindMistake() => Near < Far ? null : "A camera's 'near' must be less than its 'far'.";

    internal void Aim(Angles view)
    {
        _isBorrowed |= !AbsoluteRotation;
        AbsoluteRotation = true;
        LocalRotation = view;
    }

    private void FollowParentAgain()
    {
        var rotation = Rotation;
        (_isBorrowed, AbsoluteRotation) = (false, false);
        Rotation = rotation;
    }
}
