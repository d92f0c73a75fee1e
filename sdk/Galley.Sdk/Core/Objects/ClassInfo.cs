using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using Galley.Packages;

namespace Galley;

/// <summary>What Galley knows of a class: its base, properties, callable methods and default object.</summary>
public sealed class ClassInfo
{
    internal const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    // Weak, so that it never keeps a reloaded plugin's old classes alive.
    private static readonly ConditionalWeakTable<Type, ClassInfo> Known = [];

    private readonly ClassProperty[] _properties;
    private nint _constructor;

    private ClassInfo(Type type)
    {
        Type = type;
        Base = type.BaseType is { } parent && parent != typeof(object) && parent != typeof(ValueType) ? Of(parent) : null;
        _properties = FindProperties();
        if (!type.IsSubclassOf(typeof(Behaviour))) return;
        var tick = type.GetMethod("Tick", Declared, [typeof(float)]);
        OverridesTick = Base!.OverridesTick || tick?.GetBaseDefinition().DeclaringType == typeof(Behaviour);
        Batch = type.GetInterfaces().Length == 0 ? null : ClassBatch.Of(type);
        Ticks = OverridesTick || Batch is not null;
    }

    /// <summary>The C# type.</summary>
    public Type Type { get; }

    /// <summary>Its short name, as YAML writes it.</summary>
    public string Name => Type.Name;

    /// <summary>Its base class, or null.</summary>
    public ClassInfo? Base { get; }

    /// <summary>Its properties, the inherited ones first.</summary>
    public IReadOnlyList<ClassProperty> Properties => _properties;

    /// <summary>Its callable methods, the inherited ones first.</summary>
    public IReadOnlyList<ClassMethod> Methods => field ??=
    [
        .. Base?.Methods ?? [],
        .. Type.GetMethods(Declared)
            .Where(method => method.IsDefined(typeof(CallableAttribute), inherit: false) && Base?.FindMethod(method.Name) is null)
            .OrderBy(method => method.MetadataToken)
            .Select(method => new ClassMethod(method)),
    ];

    /// <summary>An object with the C# defaults. Treat it as read-only.</summary>
    public object DefaultObject => field ?? Interlocked.CompareExchange(ref field, MakeDefaultObject(), null) ?? field;

    internal string FullName => Type.FullName!;

    /// <summary>Whether its instances tick, by <c>Tick</c> or in a batch.</summary>
    internal bool Ticks { get; }

    internal bool OverridesTick { get; }

    internal ClassBatch? Batch { get; }

    internal bool CanConstruct => Type.IsValueType || (!Type.IsAbstract && !Type.ContainsGenericParameters && Constructor is not null);

    internal Type[] RequiredComponents =>
        field ??= [.. Type.GetCustomAttributes<RequireComponentAttribute>().Select(need => need.Component)];

    /// <summary>The most derived class's replacements come first.</summary>
    internal ReplaceComponentAttribute[] Replacements => field ??= [.. Type.GetCustomAttributes<ReplaceComponentAttribute>()];

    private ConstructorInfo? Constructor => field ??= Type.GetConstructor(Declared, Type.EmptyTypes);

    /// <summary>The description of a class or struct.</summary>
    public static ClassInfo Of(Type type) => Known.GetValue(type, static type => new(type));

    /// <summary>Finds a property by its YAML key or a former one.</summary>
    public ClassProperty? FindProperty(string name)
    {
        foreach (var property in _properties)
            if (property.Name == name) return property;
        return Array.Find(_properties, property =>
            Array.Exists(Naming.FormerNames(property.Member), former => Naming.CamelCase(former) == name));
    }

    /// <summary>Finds a callable method by its name or a former one.</summary>
    public ClassMethod? FindMethod(string name) =>
        Methods.FirstOrDefault(method => method.Name == name)
            ?? Methods.FirstOrDefault(method => Naming.FormerNames(method.Method).Contains(name));

    /// <inheritdoc/>
    public override string ToString() => FullName;

    internal ClassProperty GetProperty(string name) => FindProperty(name)
        ?? Array.Find(_properties, property => property.MemberName == name)
        ?? throw new ArgumentException($"{Name} has no property '{name}'.");

    internal object Construct()
    {
        if (Type.IsValueType) return Activator.CreateInstance(Type)!;
        var instance = Allocate();
        RunConstructor(instance);
        return instance;
    }

    /// <summary>
    /// Kept apart from <see cref="RunConstructor"/> so that an actor can know its template before its constructor adds components.
    /// </summary>
    internal object Allocate()
    {
        if (_constructor == 0)
        {
            _constructor = CanConstruct
                ? Constructor!.MethodHandle.GetFunctionPointer()
                : throw new InvalidOperationException($"{Name} cannot be created: it is abstract or has no parameterless constructor.");
        }
        var instance = RuntimeHelpers.GetUninitializedObject(Type);
        if (instance is GalleyObject known) known.Class = this;
        return instance;
    }

    internal unsafe void RunConstructor(object instance) => ((delegate*<object, void>)_constructor)(instance);

    internal void CopyProperties(object source, object target, CopyScope scope, Func<ClassProperty, bool>? except = null)
    {
        foreach (var property in _properties)
            if (property.IsCopied && except?.Invoke(property) != true) property.Copy(source, target, scope);
    }

    /// <summary>Gives a new object its own copy of whatever its C# defaults share, with their asset references bound.</summary>
    internal void Adopt(object target, AssetLibrary assets)
    {
        foreach (var property in _properties)
        {
            if (property.IsCopied && !property.Type.IsShared && property.Access.Get(target) is { } value and not ICollection { Count: 0 })
                property.Access.Set(target, property.Type.Copy(value, new CopyScope { Assets = assets }));
        }
    }

    /// <summary>Sets what <paramref name="stored"/> holds, by name. Keys that name no property are passed over.</summary>
    internal void LoadProperties(object target, MapValue stored, LoadScope scope)
    {
        foreach (var (key, value) in stored.Entries)
        {
            if (FindProperty(key) is not { IsCopied: true } property) continue;
            try
            {
                var current = property.Type is ObjectType or NullableType or DictionaryType ? property.Access.Get(target) : null;
                property.Access.Set(target, property.Type.Load(value, current, scope));
            }
            catch (InvalidDataException exception) when (exception.InnerException is null)
            {
                throw new InvalidDataException($"{property.FullName}: {exception.Message}", exception);
            }
        }
    }

    internal void SaveProperties(object source, MapValue target, SaveScope scope)
    {
        foreach (var property in _properties)
            if (scope.ShowsEverything || property.IsCopied) target[property.Name] = property.Type.Save(property.Access.Get(source), scope);
    }

    private object MakeDefaultObject()
    {
        var instance = Construct();
        if (instance is Actor actor) actor.IsConstructed = true;
        if (instance is GalleyObject known) (known.Name, known.ObjectFlags) = (AssetId.ClassMount + FullName, ObjectFlags.DefaultObject);
        return instance;
    }

    private ClassProperty[] FindProperties()
    {
        var found = new List<ClassProperty>(Base?._properties ?? []);
        var members = new List<MemberInfo>(Type.GetProperties(Declared));
        members.Sort((left, right) => left.MetadataToken - right.MetadataToken);
        members.InsertRange(0, Type.GetFields(Declared));
        foreach (var member in members)
        {
            if (member.GetCustomAttributes(typeof(PropertyAttribute), inherit: false) is not [PropertyAttribute options]) continue;
            var property = new ClassProperty(member, options);
            // A subclass's property hides an inherited one of the same key, so the SDK can gain properties without breaking plugins.
            found.RemoveAll(other => other.Name == property.Name && other.Member.DeclaringType != Type);
            found.Add(property);
        }
        return [.. found];
    }
}
