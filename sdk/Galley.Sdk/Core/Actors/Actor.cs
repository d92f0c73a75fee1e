namespace Galley;

/// <summary>A thing in a level: a name, a place, and components.</summary>
public class Actor : Behaviour
{
    internal const string HiddenRootName = "(root)";

    // A save holds an actor's place and components in keys of their own.
    [NotSaved] private Vector3 _rootPosition;
    [NotSaved] private bool _rootIsTied;
    [NotSaved] private SceneComponent? _root;
    [NotSaved] private ComponentList _components;
    private List<string>? _tags;
    private float _lifeSpan;

    /// <summary>Raised when its first collider starts to overlap one of another actor's.</summary>
    public event Action<Overlap>? OverlapBegan
    {
        add => Subscribe(RareEvent.OverlapBegan, value);
        remove => Extras?.Unsubscribe(RareEvent.OverlapBegan, value);
    }

    /// <summary>Raised when its last overlap with another actor ends, also when either is destroyed.</summary>
    public event Action<Overlap>? OverlapEnded
    {
        add => Subscribe(RareEvent.OverlapEnded, value);
        remove => Extras?.Unsubscribe(RareEvent.OverlapEnded, value);
    }

    /// <summary>Raised for each hit of any of its colliders.</summary>
    public event Action<Hit>? Collided
    {
        add => Subscribe(RareEvent.Collided, value);
        remove => Extras?.Unsubscribe(RareEvent.Collided, value);
    }

    /// <summary>Raised when it takes damage.</summary>
    public event Action<Damage>? Damaged
    {
        add => Subscribe(RareEvent.Damaged, value);
        remove => Extras?.Unsubscribe(RareEvent.Damaged, value);
    }

    /// <summary>Where its root is in the world, in metres.</summary>
    [Property(Category = "Transform")]
    public Vector3 Position
    {
        get => _rootIsTied ? _root!.Position : _rootPosition;
        set
        {
            if (_rootIsTied) _root!.Position = value;
            else _rootPosition = value;
        }
    }

    /// <summary>Which way its root faces in the world.</summary>
    [Property(Category = "Transform")] public Quaternion Rotation { get => Root.Rotation; set => Root.Rotation = value; }

    /// <summary>Its root's scale in the world.</summary>
    [Property(Category = "Transform")] public Vector3 Scale { get => Root.Scale; set => Root.Scale = value; }

    /// <summary>Words for gameplay to find or tell actors by.</summary>
    [Property] public List<string> Tags { get => _tags ??= []; private set => _tags = value; }

    /// <summary>Seconds until it is destroyed, counted from BeginPlay or from when it was last set. Zero is for ever.</summary>
    [Property(Min = 0)]
    public float LifeSpan
    {
        get => _lifeSpan;
        set
        {
            _lifeSpan = value;
            if (Has(Stages.Begun)) StartLifeSpan();
        }
    }

    /// <summary>The actor that it belongs to, as a gun to its holder.</summary>
    public Actor? Owner { get; set; }

    /// <summary>The actor to blame for what it does, as a shooter for a bullet.</summary>
    public Actor? Instigator { get; set; }

    /// <summary>
    /// Tells it from every other actor of its world, and is the same after a load. A placed actor's comes from its level and its entry's
    /// name, so it also outlasts a patch.
    /// </summary>
    public long StableId => IsPlaced ? ActorNames.IdOfEntry(World.LevelId!, Template!.Id) : Serial;

    /// <summary>Its first component with a transform, or a hidden one if it has none.</summary>
    public SceneComponent Root => _root ?? MakeRoot();

    /// <summary>Its components, in the order that they were added.</summary>
    public ReadOnlySpan<Component> Components => _components.AsSpan();

    /// <summary>The actor that it is attached to.</summary>
    public Actor? Parent => _root?.Parent?.Actor;

    /// <summary>The world direction that it faces.</summary>
    public Vector3 Forward => Root.Forward;

    /// <summary>The world direction to its right.</summary>
    public Vector3 Right => Root.Right;

    /// <summary>The world direction above it.</summary>
    public Vector3 Up => Root.Up;

    /// <summary>Its root's local position.</summary>
    internal ref Vector3 RootPosition => ref _rootPosition;

    internal SceneComponent? RootIfAny => _root;

    internal string RootName => _root?.Name ?? HiddenRootName;

    /// <summary>Its root's local transform. A hidden root is made only if it is needed.</summary>
    internal Transform RootPlace
    {
        get => _root?.LocalTransform ?? Transform.Identity with { Position = _rootPosition };
        set
        {
            if (_root is null && value.Rotation.IsIdentity && value.Scale == Vector3.One) _rootPosition = value.Position;
            else Root.LocalTransform = value;
        }
    }

    /// <summary>What it was made from. Null for a class's default object, and may be once it is destroyed.</summary>
    [NotSaved] internal ActorTemplate? Template { get; set; }

    /// <summary>Whether it is an entry of the level, and not a copy of one.</summary>
    internal bool IsPlaced => Template is { IsLevelEntry: true } && !ObjectFlags.HasFlag(ObjectFlags.Transient);

    /// <summary>Counts up in order of creation within a world.</summary>
    [NotSaved] internal int Serial { get; set; }

    /// <summary>False while its constructor runs.</summary>
    [NotSaved] internal bool IsConstructed { get; set; }

    /// <summary>Whether it is expected to move, even before it first has.</summary>
    internal virtual bool IsMobile => false;

    /// <summary>Tells it of harm, unless it is destroyed.</summary>
    /// <param name="amount">How much.</param>
    /// <param name="causer">What did it, such as a bullet.</param>
    /// <param name="instigator">Who is to blame. By default, the causer's instigator, or else the causer.</param>
    public void TakeDamage(float amount, Actor? causer = null, Actor? instigator = null)
    {
        if (!IsValid) return;
        World.Thread.RefuseParallel();
        var damage = new Damage(amount, causer, instigator ?? causer?.Instigator ?? causer);
        World.Log.Guard(this, nameof(OnDamaged), damage, static (actor, taken) => actor.OnDamaged(taken));
        World.Log.Raise(this, nameof(Damaged), HandlersOf(RareEvent.Damaged) as Action<Damage>, damage);
    }

    /// <summary>Whether <see cref="Tags"/> holds <paramref name="tag"/>.</summary>
    public bool HasTag(string tag) => _tags?.Contains(tag) == true;

    /// <summary>Ends it now, with the actors attached to it. It is safe in any callback, and more than once.</summary>
    [Callable]
    public void Destroy() => World.Spawner.Destroy(this, EndReason.Destroyed);

    /// <summary>Lets an actor from <c>World.SpawnDeferred</c> enter the world.</summary>
    public void FinishSpawning() => World.Spawner.Finish(this);

    /// <summary>
    /// Runs its construction scripts again with its present values, and replaces the components that they built before. Call it after
    /// code has changed what they read.
    /// </summary>
    [Callable]
    public void Reconstruct() => Reconstruction.Run(this);

    /// <summary>Makes it follow another actor's root. See <see cref="SceneComponent.AttachTo"/>.</summary>
    public void AttachTo(Actor parent, string? socket = null, bool keepWorldTransform = false) =>
        Root.AttachTo((parent ?? throw new ArgumentNullException(nameof(parent))).Root, socket, keepWorldTransform);

    /// <summary>Makes it follow a component of another actor. See <see cref="SceneComponent.AttachTo"/>.</summary>
    public void AttachTo(SceneComponent parent, string? socket = null, bool keepWorldTransform = false) =>
        Root.AttachTo(parent, socket, keepWorldTransform);

    /// <summary>Stops following whatever it is attached to.</summary>
    public void Detach(bool keepWorldTransform = true) => Root.Detach(keepWorldTransform);

    /// <summary>Its first component of a class or interface, or null.</summary>
    public T? GetComponent<T>() where T : class
    {
        foreach (var component in Components)
            if (component is T match) return match;
        return null;
    }

    /// <summary>Its component with this name, or null.</summary>
    public Component? FindComponent(string name) => _components.Find(name);

    /// <summary>Its components of a class or interface.</summary>
    public IEnumerable<T> GetComponents<T>() where T : class => Components.ToArray().OfType<T>();

    /// <summary>Its components of a class or interface, then those of the actors attached under it.</summary>
    public IEnumerable<T> GetComponentsInChildren<T>() where T : class =>
        SelfAndAttached().SelectMany(actor => actor.GetComponents<T>());

    /// <summary>The first component of a class or interface on it, or on an actor attached under it.</summary>
    public T? GetComponentInChildren<T>() where T : class => GetComponentsInChildren<T>().FirstOrDefault();

    /// <summary>The first component of a class or interface on it, or on an actor that it is attached under.</summary>
    public T? GetComponentInParent<T>() where T : class
    {
        for (var above = this; above is not null; above = above.Parent)
            if (above.GetComponent<T>() is { } found) return found;
        return null;
    }

    /// <summary>
    /// Adds a component and starts it. In a constructor it declares a default component, which archetypes can tune or replace.
    /// </summary>
    /// <param name="name">By default its class's name, with a number if that is taken.</param>
    /// <param name="parent">What to attach it to; by default the root.</param>
    /// <param name="socket">A socket or bone of the parent.</param>
    public T AddComponent<T>(string? name = null, SceneComponent? parent = null, string? socket = null) where T : Component, new() =>
        AddComponent(new T(), name, parent, socket);

    /// <summary>
    /// Adds a component that you have made and set up, and starts it. Keep the result: an archetype may have replaced its class.
    /// </summary>
    /// <param name="component">A new component.</param>
    /// <param name="name">By default its class's name, with a number if that is taken.</param>
    /// <param name="parent">What to attach it to; by default the root.</param>
    /// <param name="socket">A socket or bone of the parent.</param>
    public T AddComponent<T>(T component, string? name = null, SceneComponent? parent = null, string? socket = null) where T : Component =>
        (T)ComponentAssembly.Add(this, component, typeof(T), name, parent, socket);

    /// <summary>Whether it is <paramref name="top"/>, or is attached under it.</summary>
    internal bool IsUnder(Actor? top)
    {
        for (var above = this; above is not null && top is not null; above = above.Parent)
            if (above == top) return true;
        return false;
    }

    internal IReadOnlyList<Actor> AttachedActors()
    {
        List<Actor>? found = null;
        if (_root is { IsHiddenRoot: true }) Collect(_root);
        foreach (var component in Components)
            if (component is SceneComponent scene) Collect(scene);
        return found ?? (IReadOnlyList<Actor>)[];

        void Collect(SceneComponent scene)
        {
            for (var i = 0; i < scene.Children.Count; i++)
                if (scene.Children[i].Actor is var other && other != this && other._root == scene.Children[i]) (found ??= []).Add(other);
        }
    }

    /// <summary>Called when its root gains or loses a parent or a watcher.</summary>
    internal void FollowRoot() => _rootIsTied = !_root!.MovesFreely;

    internal void Reserve(int components) => _components.Reserve(components);

    /// <summary>
    /// Lists a component. The first with a transform becomes the root; others are attached to <paramref name="parent"/> or the root.
    /// </summary>
    internal void Insert(Component component, string name, SceneComponent? parent = null, string? socket = null)
    {
        (component.Name, component.Outer, component.WorldIfAny) = (name, this, WorldIfAny);
        _components.Add(component);
        if (component.AsScene is not { } scene) return;
        if (_root is null) SetRoot(scene, scene.LocalPosition + _rootPosition);
        else if (_root.IsHiddenRoot && (parent is null || parent == _root)) ReplaceRoot(scene);
        else scene.Reparent(parent ?? _root, socket, keepWorldTransform: false);
    }

    internal void RemoveComponent(Component component)
    {
        if (component.IsDestroyed || component is SceneComponent { IsHiddenRoot: true }) return;
        WorldIfAny?.Thread.RefuseParallel();
        component.ObjectFlags |= ObjectFlags.PendingDestroy;
        component.End(EndReason.Removed);
        _components.Remove(component);
        ReleaseName(component.Name);
        if (component is not SceneComponent scene) return;
        if (scene == _root) ReplaceRoot(NewHiddenRoot());
        foreach (var child in scene.Children.ToArray()) child.Reparent(scene.Parent, scene.Socket, keepWorldTransform: true);
        scene.Detach();
    }

    /// <summary>Makes one of its components the root, with the old root attached to it.</summary>
    internal void ChangeRoot(SceneComponent root)
    {
        if (Root == root) return;
        var old = _root!;
        root.Reparent(old.Parent, old.Socket, keepWorldTransform: false);
        old.Reparent(SetRoot(root, root.LocalPosition), null, keepWorldTransform: false);
    }

    /// <summary>Detaches every component, for a caller that will place them all, and picks the root. Null is a hidden one.</summary>
    internal void Dismantle(SceneComponent? root)
    {
        foreach (var component in Components) (component as SceneComponent)?.Detach(keepWorldTransform: false);
        SetRoot(root ?? NewHiddenRoot(), Vector3.Zero);
    }

    /// <summary>Puts the components that are named first, in that order.</summary>
    internal void OrderComponents(List<string> names)
    {
        if (names.Count == 0) return;
        var ordered = names.Select(FindComponent).OfType<Component>().Concat(Components.ToArray())
            .Distinct<Component>(ReferenceEqualityComparer.Instance).ToList();
        _components = default;
        foreach (var component in ordered) _components.Add(component);
    }

    internal override void MarkEnded(World world)
    {
        base.MarkEnded(world);
        foreach (var component in Components) component.MarkEnded(world);
    }

    internal void StartLifeSpan()
    {
        Extras?.LifeSpan?.Cancel();
        if (_lifeSpan > 0 && !IsDestroyed) (Extras ??= new()).LifeSpan = After(_lifeSpan, Destroy);
    }

    internal override GalleyObject? FindChild(string name) => FindComponent(name) ?? base.FindChild(name);

    private protected override string MakeName() => $"{Template?.InstanceName ?? Class.Name}_{Serial}";

    // The framework's own steps, which a subclass cannot lose by not calling its base.
    internal virtual void BeforeBeginPlay()
    {
    }

    internal virtual void AfterEndPlay(EndReason reason)
    {
    }

    /// <summary>Runs just before <see cref="OverlapBegan"/>.</summary>
    protected internal virtual void OnOverlapBegan(Overlap overlap)
    {
    }

    /// <summary>Runs just before <see cref="OverlapEnded"/>.</summary>
    protected internal virtual void OnOverlapEnded(Overlap overlap)
    {
    }

    /// <summary>Runs just before <see cref="Collided"/>.</summary>
    protected internal virtual void OnCollided(Hit hit)
    {
    }

    /// <summary>Runs just before <see cref="Damaged"/>.</summary>
    protected virtual void OnDamaged(Damage damage)
    {
    }

    private IEnumerable<Actor> SelfAndAttached()
    {
        for (var pending = new Stack<Actor>([this]); pending.TryPop(out var actor);)
        {
            foreach (var attached in actor.AttachedActors().Reverse()) pending.Push(attached);
            yield return actor;
        }
    }

    private void Subscribe(RareEvent name, Delegate? handler)
    {
        (Extras ??= new()).Subscribe(name, handler);
        foreach (var component in Components) component.NoteActorsHandler();
    }

    private SceneComponent MakeRoot() => SetRoot(NewHiddenRoot(), _rootPosition);

    private SceneComponent SetRoot(SceneComponent root, Vector3 position)
    {
        _root?.SetIsRoot(false);
        root.SetIsRoot(true);
        (_root, _rootPosition) = (root, position);
        FollowRoot();
        return root;
    }

    private SceneComponent NewHiddenRoot() => new() { Name = HiddenRootName, Outer = this, IsHiddenRoot = true };

    // The actor stays where it is, so a new root's own transform counts from there.
    private void ReplaceRoot(SceneComponent root)
    {
        var old = _root!;
        SetRoot(root, root.LocalPosition);
        root.LocalTransform = root.LocalTransform.Under(old.LocalTransform);
        root.Reparent(old.Parent, old.Socket, keepWorldTransform: false);
        foreach (var child in old.Children.ToArray()) child.Reparent(root, null, keepWorldTransform: true);
        old.Detach();
    }
}
