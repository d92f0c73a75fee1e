using System.Buffers;
using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>
/// A component with a position, rotation and scale, which others can be attached to. Used as it is, it is a pivot or marker.
/// </summary>
public class SceneComponent : Component
{
    // A chain of attachments is followed by recursion this far, and then by a loop, so that no chain can overflow the stack.
    private const int DeepestRecursion = 128;

    // A save holds a component's place and parent in keys of their own.
    [NotSaved] private Vector3 _position;
    [NotSaved] private Quaternion _rotation = Quaternion.Identity;
    [NotSaved] private Vector3 _scale = Vector3.One;
    [NotSaved] private List<SceneComponent>? _children;
    private Action<SceneComponent>? _transformChanged;

    // How many components at or under this one want to hear of moves. At zero, moving it is one store.
    [NotSaved] private int _watchers;
    [NotSaved] private bool _isRoot;
    [NotSaved] private bool _hasHandlers;

    /// <summary>
    /// Raised when it, or anything that it is attached under, has been moved, turned, scaled or attached elsewhere. A handler that moves
    /// the component itself is not called again for that.
    /// </summary>
    public event Action<SceneComponent>? TransformChanged
    {
        add => SetHandlers(_transformChanged + value);
        remove => SetHandlers(_transformChanged - value);
    }

    /// <summary>Metres from its parent.</summary>
    [Property(Name = "position", Category = "Transform")]
    public Vector3 LocalPosition
    {
        get => Offset;
        set
        {
            Offset = value;
            if (_watchers != 0) NotifyMoved();
        }
    }

    /// <summary>Its rotation from its parent's.</summary>
    [Property(Name = "rotation", Category = "Transform")]
    public Quaternion LocalRotation
    {
        get => _rotation;
        set
        {
            _rotation = value;
            if (_watchers != 0) NotifyMoved();
        }
    }

    /// <summary>Its scale, which multiplies its parent's.</summary>
    [Property(Name = "scale", Category = "Transform")]
    public Vector3 LocalScale
    {
        get => _scale;
        set
        {
            _scale = value;
            if (_watchers != 0) NotifyMoved();
        }
    }

    /// <summary>Its position is in the world, whatever its parent does.</summary>
    [Property(Category = "Transform")] public bool AbsolutePosition { get; set => Shift(ref field, value); }

    /// <summary>Its rotation is in the world, whatever its parent does.</summary>
    [Property(Category = "Transform")] public bool AbsoluteRotation { get; set => Shift(ref field, value); }

    /// <summary>Its scale is in the world, whatever its parent does.</summary>
    [Property(Category = "Transform")] public bool AbsoluteScale { get; set => Shift(ref field, value); }

    /// <summary>Named places on this component that others can be attached to.</summary>
    [Property(Category = "Transform")] public Dictionary<string, Transform>? Sockets { get; set => Shift(ref field, value); }

    /// <summary>Where it is in the world, in metres.</summary>
    public Vector3 Position
    {
        get => Parent is null ? Offset : WorldTransform.Position;
        set => LocalPosition = Parent is null || AbsolutePosition ? value : ToParentSpace(value);
    }

    /// <summary>Which way it faces in the world.</summary>
    public Quaternion Rotation
    {
        get => Parent is null ? _rotation : WorldTransform.Rotation;
        set => LocalRotation = Parent is null || AbsoluteRotation ? value : Quaternion.Conjugate(ParentSpace.Rotation) * value;
    }

    /// <summary>Its scale in the world.</summary>
    public Vector3 Scale
    {
        get => Parent is null ? _scale : WorldTransform.Scale;
        set => LocalScale = Parent is null || AbsoluteScale
            ? value
            : (Transform.Identity with { Scale = value }).RelativeTo(ParentSpace).Scale;
    }

    /// <summary>Its position, rotation and scale from its parent.</summary>
    public Transform LocalTransform
    {
        get => new(Offset, _rotation, _scale);
        set
        {
            (Offset, _rotation, _scale) = value;
            if (_watchers != 0) NotifyMoved();
        }
    }

    /// <summary>Its position, rotation and scale in the world.</summary>
    public Transform WorldTransform
    {
        get => Parent is null ? LocalTransform : FindWorldTransform(depth: 0);
        set => LocalTransform = Parent is null ? value : KeepAbsolute(value, value.RelativeTo(ParentSpace));
    }

    /// <summary>The world direction of its -Z axis.</summary>
    public Vector3 Forward => Vector3.Transform(-Vector3.UnitZ, Rotation);

    /// <summary>The world direction of its +X axis.</summary>
    public Vector3 Right => Vector3.Transform(Vector3.UnitX, Rotation);

    /// <summary>The world direction of its +Y axis.</summary>
    public Vector3 Up => Vector3.Transform(Vector3.UnitY, Rotation);

    /// <summary>What it is attached to, which may belong to another actor.</summary>
    [NotSaved] public SceneComponent? Parent { get; private set; }

    /// <summary>The socket or bone of <see cref="Parent"/> that it follows.</summary>
    [NotSaved] public string? Socket { get; private set; }

    /// <summary>What is attached to it.</summary>
    public IReadOnlyList<SceneComponent> Children => _children ?? (IReadOnlyList<SceneComponent>)[];

    /// <summary>Whether it only gives a place to an actor that has no component with a transform.</summary>
    [NotSaved] internal bool IsHiddenRoot { get; init; }

    /// <summary>The model whose nodes are also sockets. The cook checks names against it without loading it.</summary>
    internal virtual AssetReference? SocketModel => null;

    /// <summary>The sockets that an error can offer.</summary>
    internal virtual IEnumerable<string> SocketNames => Sockets?.Keys ?? Enumerable.Empty<string>();

    /// <summary>Whether its position is all there is to moving it.</summary>
    internal bool MovesFreely => Parent is null && _watchers == 0;

    /// <summary>Whether its handlers are yet to hear of a move, or are hearing of one.</summary>
    [NotSaved] internal bool IsMoveQueued { get; set; }

    internal sealed override SceneComponent AsScene => this;

    // A hidden root has no world of its own.
    private World? HoldingWorld => WorldIfAny ?? HoldingActor?.WorldIfAny;

    // A hidden root is not among its actor's components, so nothing marks it as destroyed.
    private bool IsGone => IsDestroyed || HoldingActor is { IsDestroyed: true };

    // A root's position is kept in its actor, so that moving an actor touches one object.
    private ref Vector3 Offset => ref _isRoot ? ref Actor.RootPosition : ref _position;

    private Transform ParentSpace => SpaceUnder(Parent!.WorldTransform);

    /// <summary>Makes it follow <paramref name="parent"/>.</summary>
    /// <param name="parent">A component of this or another actor.</param>
    /// <param name="socket">A socket or bone of the parent.</param>
    /// <param name="keepWorldTransform">True leaves it where it is in the world; false keeps its local transform.</param>
    /// <exception cref="InvalidOperationException">It would be attached to itself, or the socket does not exist.</exception>
    public void AttachTo(SceneComponent parent, string? socket = null, bool keepWorldTransform = false)
    {
        ArgumentNullException.ThrowIfNull(parent);
        if (IsGone) return;
        if (parent.IsGone) throw new InvalidOperationException($"{this} cannot be attached to {parent}, which is destroyed.");
        if (socket is not null && parent.IsValid && parent.FindSocket(socket) is null)
            throw new InvalidOperationException($"{parent} has no socket '{socket}'.");
        Reparent(parent, socket, keepWorldTransform);
    }

    /// <summary>Stops following its parent.</summary>
    /// <param name="keepWorldTransform">True leaves it where it is; false makes its local transform its place in the world.</param>
    public void Detach(bool keepWorldTransform = true) => Reparent(null, null, keepWorldTransform);

    /// <summary>Where a socket or bone is in the world.</summary>
    public Transform GetSocket(string name) =>
        (FindSocket(name) ?? throw new ArgumentException($"{this} has no socket '{name}'.")).Under(WorldTransform);

    internal void SetIsRoot(bool isRoot)
    {
        var offset = Offset;
        _isRoot = isRoot;
        Offset = offset;
    }

    internal bool HasSocket(string name) => FindSocket(name) is not null;

    internal bool IsAtOrAbove(SceneComponent? other)
    {
        if (Children.Count == 0) return other == this;
        while (other is not null && other != this) other = other.Parent;
        return other is not null;
    }

    internal void Reparent(SceneComponent? parent, string? socket, bool keepWorldTransform)
    {
        if (IsAtOrAbove(parent))
            throw new InvalidOperationException($"{this} cannot be attached to {parent}: it would be attached to itself.");
        HoldingWorld?.Thread.RefuseParallel();
        var world = keepWorldTransform ? WorldTransform : default;
        if (Parent?._children is { } siblings) siblings.RemoveAt(siblings[^1] == this ? siblings.Count - 1 : siblings.IndexOf(this));
        Parent?.AddWatchers(-_watchers);
        (Parent, Socket) = (parent, socket);
        if (_isRoot) Actor.FollowRoot();
        if (parent is not null) (parent._children ??= new(2)).Add(this);
        parent?.AddWatchers(_watchers);
        if (_watchers != 0) NotifyReparented();
        if (keepWorldTransform) WorldTransform = world;
        else if (_watchers != 0) NotifyMoved();
    }

    /// <summary>Puts those of its children that are listed first, in that order.</summary>
    internal void OrderChildren(SceneComponent?[] order) => _children = _children is null ? null
        : [.. order.Where(child => child?.Parent == this).Concat(_children).Distinct(ReferenceEqualityComparer.Instance)
        .Cast<SceneComponent>()];

    /// <summary>Starts to watch for the handlers that a load has given it.</summary>
    internal void FollowLoadedHandlers() => SetHandlers(_transformChanged);

    internal void NotifyMoved()
    {
        var world = HoldingWorld;
        if (world is { Thread.IsParallel: true })
        {
            world.Ticks.Batches.Defer(this);
            return;
        }
        Notify(isReparented: false);
        if (_children is not null) NotifyChildren(isReparented: false, depth: 0);
        world?.Moves.Raise();
    }

    internal void RaiseTransformChanged(WorldLog log)
    {
        if (!IsGone) log.Raise(IsHiddenRoot ? Actor : this, nameof(TransformChanged), _transformChanged, this);
        IsMoveQueued = false;
    }

    /// <summary>Asks for <see cref="OnMoved"/> and <see cref="OnReparented"/>. Call it only once.</summary>
    private protected void WatchMoves() => AddWatchers(1);

    /// <summary>Runs in the middle of a move, where <see cref="TransformChanged"/> waits for the end, so it may only take a note.</summary>
    private protected virtual void OnMoved()
    {
    }

    /// <summary>Runs when it, or anything that it is attached under, gets another parent.</summary>
    private protected virtual void OnReparented()
    {
    }

    /// <summary>
    /// A socket's transform from this component, or null. An override adds sockets of its own and falls back on the base.
    /// </summary>
    protected virtual Transform? FindSocket(string name) =>
        Sockets is not null && Sockets.TryGetValue(name, out var socket) ? socket : null;

    /// <summary>Call it when a socket of your own has moved, so that colliders attached to it follow.</summary>
    protected void NotifySocketsMoved()
    {
        if (_watchers == 0) return;
        if (HoldingWorld is { Thread.IsParallel: true })
        {
            NotifyMoved();
            return;
        }
        NotifyChildren(isReparented: false, depth: 0);
        HoldingWorld?.Moves.Raise();
    }

    private void SetHandlers(Action<SceneComponent>? handlers)
    {
        AddWatchers((handlers is null ? 0 : 1) - (_hasHandlers ? 1 : 0));
        (_transformChanged, _hasHandlers) = (handlers, handlers is not null);
    }

    private void Shift<T>(ref T stored, T value)
    {
        stored = value;
        if (_watchers != 0) NotifyMoved();
    }

    // It cannot be precompiled, and inlined it would keep every spawn and move from being so.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Vector3 ToParentSpace(Vector3 point) => ParentSpace.InverseTransformPoint(point);

    private Transform SpaceUnder(in Transform parent) =>
        Socket is not null && Parent!.FindSocket(Socket) is { } socket ? socket.Under(parent) : parent;

    private Transform PlaceUnder(in Transform parent) => KeepAbsolute(LocalTransform, LocalTransform.Under(SpaceUnder(parent)));

    private Transform FindWorldTransform(int depth)
    {
        if (Parent is null) return LocalTransform;
        return depth < DeepestRecursion ? PlaceUnder(Parent.FindWorldTransform(depth + 1)) : FindDeepWorldTransform();
    }

    private Transform FindDeepWorldTransform()
    {
        var (length, top) = (0, this);
        for (; top.Parent is not null; top = top.Parent) length++;
        var chain = ArrayPool<SceneComponent>.Shared.Rent(length);
        for (var (index, link) = (length - 1, this); index >= 0; index--, link = link.Parent!) chain[index] = link;
        var place = top.LocalTransform;
        foreach (var link in chain.AsSpan(0, length)) place = link.PlaceUnder(place);
        ArrayPool<SceneComponent>.Shared.Return(chain, clearArray: true);
        return place;
    }

    private Transform KeepAbsolute(in Transform absolute, in Transform relative) => new(
        AbsolutePosition ? absolute.Position : relative.Position,
        AbsoluteRotation ? absolute.Rotation : relative.Rotation,
        AbsoluteScale ? absolute.Scale : relative.Scale);

    private void AddWatchers(int count)
    {
        for (var above = this; above is not null && count != 0; above = above.Parent)
        {
            above._watchers += count;
            if (above._isRoot) above.Actor.FollowRoot();
        }
    }

    private void NotifyReparented()
    {
        OnReparented();
        NotifyChildren(isReparented: true, depth: 0);
    }

    private void Notify(bool isReparented)
    {
        if (isReparented) OnReparented();
        else OnMoved();
        if (isReparented || _transformChanged is null || IsMoveQueued || HoldingWorld is not { } world) return;
        IsMoveQueued = true;
        world.Moves.Add(this);
    }

    private void NotifyChildren(bool isReparented, int depth)
    {
        for (var index = 0; index < (_children?.Count ?? 0); index++)
        {
            if (_children![index] is not { _watchers: not 0 } child) continue;
            if (depth == DeepestRecursion)
            {
                child.NotifyDeep(isReparented);
                continue;
            }
            child.Notify(isReparented);
            child.NotifyChildren(isReparented, depth + 1);
        }
    }

    private void NotifyDeep(bool isReparented)
    {
        for (var pending = new Stack<SceneComponent>([this]); pending.TryPop(out var next);)
        {
            next.Notify(isReparented);
            for (var index = next.Children.Count - 1; index >= 0; index--)
                if (next.Children[index]._watchers != 0) pending.Push(next.Children[index]);
        }
    }
}
