using System.Runtime.InteropServices;
using Galley.Packages;

namespace Galley.Player.Rendering;

/// <summary>Where things were one tick ago, so that frames between ticks show them part of the way.</summary>
internal sealed class MotionHistory(Action<string> report)
{
    // Metres in one tick beyond which a move is shown as a jump.
    private const float Teleport = 10;

    private readonly Dictionary<SceneComponent, Transform> _places = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Pose, int> _poseStarts = [];
    private readonly List<Matrix4x4> _poseMatrices = [];
    private readonly HashSet<SceneComponent> _broken = new(ReferenceEqualityComparer.Instance);

    /// <summary>From 0, as things were before the last tick, to 1, as they are.</summary>
    public float Blend { get; set; } = 1;

    /// <summary>Call it just before the last tick of a frame.</summary>
    public void Remember(World world)
    {
        Forget();
        foreach (var visual in world.All<Visual>())
        {
            if (!visual.Visible) continue;
            _places[visual] = Now(visual);
            if (visual is not MeshRenderer { Pose: { } pose }) continue;
            _poseStarts[pose] = _poseMatrices.Count;
            _poseMatrices.AddRange(pose.Matrices);
        }
        foreach (var light in world.All<Light>()) _places[light] = Now(light);
        foreach (var camera in world.All<Camera>()) _places[camera] = Now(camera);
    }

    /// <summary>Lets go of a closed level's objects.</summary>
    public void Reset()
    {
        Forget();
        _broken.Clear();
    }

    public Transform PlaceOf(SceneComponent component)
    {
        var now = Now(component);
        if (Blend >= 1 || !_places.TryGetValue(component, out var before) || before == now) return now;
        return Vector3.DistanceSquared(before.Position, now.Position) < Teleport * Teleport ? Transform.Lerp(before, now, Blend) : now;
    }

    /// <summary>Fills in each node's matrix.</summary>
    public void Sample(Pose pose, Span<Matrix4x4> matrices)
    {
        pose.Matrices.CopyTo(matrices);
        if (Blend >= 1 || !_poseStarts.TryGetValue(pose, out var start)) return;
        var before = CollectionsMarshal.AsSpan(_poseMatrices)[start..];
        for (var node = 0; node < matrices.Length; node++) matrices[node] = Matrix4x4.Lerp(before[node], matrices[node], Blend);
    }

    private void Forget()
    {
        _places.Clear();
        _poseStarts.Clear();
        _poseMatrices.Clear();
    }

    // Following a socket loads the parent's model, which can fail.
    private Transform Now(SceneComponent component)
    {
        try
        {
            if (_broken.Count == 0 || !_broken.Contains(component)) return component.WorldTransform;
        }
        catch (GalleyException exception)
        {
            _broken.Add(component);
            report(exception.Message);
        }
        return component.LocalTransform;
    }
}
