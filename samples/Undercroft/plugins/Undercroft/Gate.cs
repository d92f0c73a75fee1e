using System.Collections;

namespace Undercroft;

/// <summary>Bars that sink into the floor.</summary>
public sealed class Gate : Component
{
    [Property(Required = true)] public SceneComponent Bars { get; set; } = null!;

    [Property(ReadOnly = true)] public bool IsOpen { get; private set; }

    [Callable]
    public void Open()
    {
        IsOpen = true;
        StartCoroutine(Sink());
    }

    private IEnumerator Sink()
    {
        while (Bars.LocalPosition.Y > -3)
        {
            Bars.LocalPosition -= Vector3.UnitY * 3 * World.DeltaTime;
            yield return null;
        }
    }
}
