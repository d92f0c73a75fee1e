namespace Galley;

/// <summary>An object with a name, a place in a tree of objects, and properties that can be set by name.</summary>
public abstract class GalleyObject
{
    // Up to this number, trying each in turn is quicker than remembering which are taken.
    private const int MostTriedNumbers = 16;

    private string? _name;
    [NotSaved] private ClassInfo? _class;
    private Subobjects? _subobjects;

    /// <summary>Unique among the objects with the same <see cref="Outer"/>.</summary>
    public string Name
    {
        get => _name ??= MakeName();
        internal set => _name = value;
    }

    /// <summary>What holds this object: a component's actor, an actor's world. Null at the top.</summary>
    public GalleyObject? Outer { get; internal set; }

    /// <summary>The names from the outermost object down, such as <c>/World/Crate1/Body</c>.</summary>
    public string ObjectPath => Outer is null ? (Name.StartsWith('/') ? Name : "/" + Name) : $"{Outer.ObjectPath}/{Name}";

    /// <summary>What role it plays.</summary>
    public ObjectFlags ObjectFlags { get; internal set; }

    /// <summary>Its class's properties, callable methods and default object.</summary>
    public ClassInfo Class
    {
        get => _class ??= ClassInfo.Of(GetType());
        internal set => _class = value;
    }

    internal bool HasName => _name is not null;

    internal Dictionary<string, GalleyObject>? SubobjectsIfAny => _subobjects?.ByName;

    /// <summary>Makes a plain object inside this one, from its class's defaults or as a copy of <paramref name="template"/>.</summary>
    /// <param name="name">A number is added if it is taken. By default, the class's name.</param>
    /// <param name="template">A default object, a data asset or a live object to duplicate.</param>
    public T CreateSubobject<T>(string? name = null, T? template = null) where T : GalleyObject
    {
        var source = template ?? (T)ClassInfo.Of(typeof(T)).DefaultObject;
        if (source is Behaviour) throw new ArgumentException("Actors come from World.Spawn, and components from Actor.AddComponent.");
        var created = (T)source.Class.Construct();
        source.Class.CopyProperties(source, created, new CopyScope());
        (created.Name, created.Outer, created.ObjectFlags) = (FreeName(name ?? source.Class.Name), this, ObjectFlags.Transient);
        (_subobjects ??= new()).ByName.Add(created.Name, created);
        created.PostInitProperties();
        return created;
    }

    /// <summary>Takes out an object that <see cref="CreateSubobject"/> made, and frees its name. Gives false if it is not there.</summary>
    public bool RemoveSubobject(GalleyObject subobject)
    {
        ArgumentNullException.ThrowIfNull(subobject);
        if (subobject is Behaviour) throw new ArgumentException("Actors end with Destroy, and components with Remove.");
        if (subobject.Outer != this || _subobjects?.ByName.Remove(subobject.Name) != true) return false;
        ReleaseName(subobject.Name);
        subobject.Outer = null;
        return true;
    }

    /// <summary>Finds an object inside this one by names such as <c>Crate1/Body</c>.</summary>
    public virtual GalleyObject? Find(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        var found = this;
        foreach (var name in path.Split('/')) found = found?.FindChild(name);
        return found;
    }

    /// <summary>Reads a property by its YAML key or C# name.</summary>
    public object? GetProperty(string name) => Class.GetProperty(name).GetValue(this);

    /// <summary>Sets a property by its YAML key or C# name, then runs <see cref="OnPropertyChanged"/>.</summary>
    public void SetProperty(string name, object? value)
    {
        var property = Class.GetProperty(name);
        if (property.IsReadOnly) throw new InvalidOperationException($"{Class.Name}.{property.MemberName} is read-only.");
        property.Access.Set(this, property.Coerce(value));
        OnPropertyChanged(property.MemberName);
    }

    /// <inheritdoc/>
    public override string ToString() => ObjectPath;

    internal void RunPostInitProperties() => PostInitProperties();

    internal void RunPropertyChanged(string name) => OnPropertyChanged(name);

    internal virtual GalleyObject? FindChild(string name) => _subobjects?.ByName.GetValueOrDefault(name);

    internal static string CheckName(string name) => name.Length > 0 && !name.Contains('/')
        ? name
        : throw new ArgumentException($"'{name}' cannot be a name: it is empty or holds a '/'.");

    /// <summary>Takes the objects that a save holds in place of its own.</summary>
    internal void SetSubobjects(IEnumerable<GalleyObject?> held)
    {
        _subobjects = null;
        foreach (var subobject in held.OfType<GalleyObject>().Where(subobject => subobject is not (Behaviour or World)))
            (_subobjects ??= new()).ByName[subobject.Name] = subobject;
    }

    internal string FreeName(string wanted)
    {
        CheckName(wanted);
        if (FindChild(wanted) is null) return wanted;
        for (var number = NameNumbers.First; _subobjects?.Numbers is null && number <= MostTriedNumbers; number++)
            if (NameNumbers.Join(wanted, number) is var name && FindChild(name) is null) return name;
        return ((_subobjects ??= new()).Numbers ??= new()).Take(wanted, this);
    }

    /// <summary>Call it when a child has gone, so that its number can be given again.</summary>
    internal void ReleaseName(string name) => _subobjects?.Numbers?.Release(name);

    private protected virtual string MakeName() => Class.Name;

    /// <summary>Runs once, after every archetype and level value is in place. Work out derived values here.</summary>
    protected virtual void PostInitProperties()
    {
    }

    /// <summary>Runs after <see cref="SetProperty"/> or a live edit has set a property.</summary>
    /// <param name="name">The member's C# name, to compare with <c>nameof</c>.</param>
    protected virtual void OnPropertyChanged(string name)
    {
    }
}
