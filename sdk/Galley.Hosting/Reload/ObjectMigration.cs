using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Galley.Hosting;

/// <summary>
/// Moves a graph of objects onto new code, by one rule for everything: an object of a retired type gets a twin of the new type, with
/// its fields copied by name, and every other object stays and has its references pointed at the twins.
/// </summary>
/// <param name="types">What each type has become.</param>
/// <param name="assets">Gives asset references their new slots.</param>
/// <param name="lost">Takes the name of whatever cannot be carried.</param>
internal sealed class ObjectMigration(TypeMap types, AssetLibrary assets, ISet<string> lost)
{
    private const BindingFlags Statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly Dictionary<object, object?> _twins = new(ReferenceEqualityComparer.Instance);
    private readonly Queue<(object Old, object Twin)> _pending = [];
    private readonly Dictionary<Type, FieldInfo[]> _fields = [];
    private readonly List<object> _collections = [];
    private readonly List<Action> _staticStores = [];

    /// <summary>The actors, components and services that have new code, each with the class that it had.</summary>
    public Dictionary<Behaviour, ClassInfo> Swapped { get; } = [];

    /// <param name="root">The world.</param>
    /// <param name="pluginTypes">The old classes, whose static fields are roots too.</param>
    public void Run(object root, IEnumerable<Type> pluginTypes)
    {
        Map(root);
        foreach (var type in pluginTypes.Where(type => !type.ContainsGenericParameters && !type.FullName!.Contains('<')))
            CarryStatics(type);
        while (_pending.TryDequeue(out var pair)) Fill(pair.Old, pair.Twin);
        // Last, as the twins' constructors may count or list themselves there.
        _staticStores.ForEach(store => store());
        _collections.ForEach(Rehash);
    }

    /// <summary>Every instance field, those of base classes too.</summary>
    public FieldInfo[] FieldsOf(Type? type) => type is null ? []
        : _fields.TryGetValue(type, out var known) ? known
        : _fields[type] = [.. type.GetFields(ClassInfo.Declared), .. FieldsOf(type.BaseType)];

    private object? Map(object? old)
    {
        if (old is null or string or ActorTemplate or ClassDefaults or AssetLibrary or GameThread) return old;
        var type = old.GetType();
        if (type.IsValueType) return MapStruct(old, type);
        if (_twins.TryGetValue(old, out var known)) return known;
        return _twins[old] = old switch
        {
            Type named => types.Map(named),
            ClassInfo info => types.Map(info.Type) is { } mapped ? ClassInfo.Of(mapped) : null,
            AssetSlot slot => types.Map(slot.Type) is { } mapped ? assets.SlotOf(slot.Id, mapped, slot.Inline) : null,
            Delegate handlers => MapDelegate(handlers),
            _ => MakeTwin(old, type),
        };
    }

    private object? MapStruct(object old, Type type)
    {
        if (types.Map(type) is not { IsValueType: true } mapped) return null;
        if (mapped.IsEnum && mapped == type) return old;
        if (mapped.IsEnum) return Enum.TryParse(mapped, old.ToString(), out var member) ? member : Lose($"the value {type.Name}.{old}");
        if (mapped == type && !IsWalked(type)) return old;
        var twin = mapped == type ? old : RuntimeHelpers.GetUninitializedObject(mapped);
        Fill(old, twin);
        return twin;
    }

    private object? MakeTwin(object old, Type type)
    {
        var mapped = types.Map(type);
        // No merge will give a destroyed actor a new template, and its old one would hold the old code for as long as it is held.
        if (old is Actor { IsDestroyed: true } gone) (gone.Name, gone.Template) = (gone.Name, null);

        // A library's own objects hold what cannot be told from outside, such as threads and native handles.
        if (!IsWalked(type)) return mapped == type ? old : Lose($"a {Naming.Of(type)}");
        if (mapped is null || mapped.IsAbstract || (old is Behaviour && !CanBecome(old, mapped)))
            return Lose(old is IEnumerator ? $"the coroutine {Naming.AsWritten(type)}" : $"the class {Naming.AsWritten(type)}");
        var twin = mapped == type ? old
            : old is Array array
                ? Array.CreateInstance(mapped.GetElementType()!, [.. Enumerable.Range(0, array.Rank).Select(array.GetLength)])
            : Create(mapped, old);
        if (twin != old && twin is Behaviour swapped) Swapped[swapped] = ((Behaviour)old).Class;
        _pending.Enqueue((old, twin));
        return twin;
    }

    /// <summary>Whether a live object can go on as the new class: the SDK's fields and lists must still fit it.</summary>
    public static bool CanBecome(object old, Type? mapped) =>
        mapped is { IsAbstract: false } && BuiltInBaseOf(old.GetType()) == BuiltInBaseOf(mapped);

    private static Type? BuiltInBaseOf(Type? type) => type is null || ClassCatalog.IsBuiltIn(type) ? type : BuiltInBaseOf(type.BaseType);

    // A plugin's constructor runs, so that a field that is new starts as its initialiser says.
    private static object Create(Type type, object old) =>
        (old is GalleyObject || ClassInfo.Of(type).Properties.Count > 0 || IsPlain(type)) && ClassInfo.Of(type).CanConstruct
            ? ClassInfo.Of(type).Construct()
            : RuntimeHelpers.GetUninitializedObject(type);

    private static bool IsPlain(Type type) => type.Assembly.IsCollectible && !typeof(IDisposable).IsAssignableFrom(type);

    private void Fill(object old, object twin)
    {
        if (old is Array array)
        {
            FillArray(array, (Array)twin);
            return;
        }
        var (from, to) = (FieldsOf(old.GetType()), FieldsOf(twin.GetType()));
        foreach (var field in from)
        {
            if (field.FieldType.IsPointer || (old == twin && (field.FieldType.IsPrimitive || field.FieldType == typeof(string)))) continue;
            var target = old == twin ? field
                : Array.Find(to, other => other.Name == field.Name && other.DeclaringType!.Name == field.DeclaringType!.Name)
                ?? Array.Find(to, other => other.Name == field.Name);
            if (target is null || (old != twin && FollowsDefault(old, field))) continue;
            var held = field.GetValue(old);
            Store(field, target, twin, held, Map(held));
        }
        if (twin is IDictionary || (twin is IEnumerable && IsHashSet(FrameworkBaseOf(twin.GetType())))) _collections.Add(twin);
    }

    // Where nothing is stored, the field keeps what its initialiser gave.
    private void Store(FieldInfo source, FieldInfo target, object? owner, object? old, object? value)
    {
        if (value is null)
        {
            var keepsType = source.FieldType == target.FieldType || types.Map(source.FieldType) == target.FieldType;
            if (keepsType && (old is null || !target.FieldType.IsValueType)) target.SetValue(owner, null);
        }
        else if (target.FieldType.IsInstanceOfType(value)) target.SetValue(owner, value);
        else Lose($"the field {Naming.AsWritten(target.DeclaringType!, target.Name)}, whose type changed");
    }

    private void FillArray(Array old, Array twin)
    {
        var element = twin.GetType().GetElementType()!;
        var index = new int[old.Rank];
        foreach (var item in old)
        {
            var value = Map(item);
            twin.SetValue(element.IsInstanceOfType(value) ? value : null, index);
            for (var axis = old.Rank - 1; axis >= 0 && ++index[axis] == old.GetLength(axis); axis--) index[axis] = 0;
        }
    }

    private Delegate? MapDelegate(Delegate handlers)
    {
        Delegate? combined = null;
        foreach (var handler in handlers.GetInvocationList())
        {
            var (type, method, target) = (types.Map(handler.GetType()), types.Map(handler.Method), Map(handler.Target));
            var twin = type == handler.GetType() && method == handler.Method && target == handler.Target ? handler
                : type is null || method is null || (target is null && handler.Target is not null) ? null
                : Delegate.CreateDelegate(type, target, method, throwOnBindFailure: false);
            if (twin is null && handler.Target is not Behaviour { IsDestroyed: true })
                Lose($"the callback {Naming.AsWritten(handler.Method.DeclaringType ?? handler.GetType(), handler.Method.Name)}");
            combined = Delegate.Combine(combined, twin);
        }
        return combined;
    }

    private void CarryStatics(Type type)
    {
        if (types.Map(type) is not { } mapped) return;
        foreach (var field in type.GetFields(Statics).Where(field => !field.IsLiteral))
        {
            try
            {
                // A read-only one cannot be set: in new code it starts afresh, and in kept code what it holds is patched where it is.
                if (!field.IsInitOnly && mapped.GetField(field.Name, Statics) is { IsInitOnly: false, IsLiteral: false } target)
                    CarryStatic(field, target);
                else if (mapped == type) Map(field.GetValue(null));
            }
            catch (Exception exception) when (exception is TypeInitializationException or TargetInvocationException)
            {
                Lose($"the static fields of {type.Name}, whose initialiser threw");
            }
        }
    }

    private void CarryStatic(FieldInfo source, FieldInfo target)
    {
        var old = source.GetValue(null);
        var value = Map(old);
        // A twin's constructor may count on finding something there.
        if (target.GetValue(null) is null) Store(source, target, null, old, value);
        _staticStores.Add(() => Store(source, target, null, old, value));
    }

    // A plain field of a plugin's that still holds its initialiser's value takes the new initialiser's. Properties follow their archetype.
    private static bool FollowsDefault(object old, FieldInfo field) =>
        old is Behaviour { Class: var info } && !ClassCatalog.IsBuiltIn(field.DeclaringType!)
        && PropertyType.Of(field.FieldType) is { IsShared: true } and not UnsupportedType
        && !info.Properties.Any(property => property.MemberName == field.Name || $"<{property.MemberName}>k__BackingField" == field.Name)
        && info.CanConstruct && field.GetValue(info.DefaultObject) is { } initial && initial.Equals(field.GetValue(old));

    private static bool IsWalked(Type type) => type.IsArray
        ? type.GetElementType() is { } element
            && (element.IsCollectible || !element.IsValueType || (IsWalked(element) && HoldsReferences(element)))
        : !type.IsDefined(typeof(InlineArrayAttribute), inherit: false)
            && (type.Assembly.IsCollectible || ClassCatalog.IsBuiltIn(type) || typeof(ITuple).IsAssignableFrom(type)
            || type.Namespace?.StartsWith("System.Collections", StringComparison.Ordinal) == true);

    private static bool HoldsReferences(Type type) =>
        !type.IsValueType || (!type.IsPrimitive && type.GetFields(ClassInfo.Declared).Any(field => HoldsReferences(field.FieldType)));

    private static Type FrameworkBaseOf(Type type) => type.Assembly.IsCollectible ? FrameworkBaseOf(type.BaseType!) : type;

    private static bool IsHashSet(Type type) => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(HashSet<>);

    // Twins have other hash codes than the keys that they replace.
    private static void Rehash(object collection)
    {
        var type = FrameworkBaseOf(collection.GetType());
        if (type.GenericTypeArguments is not [var key, ..] || key == typeof(string) || key.IsPrimitive) return;
        if (collection is IDictionary { IsReadOnly: false } dictionary)
        {
            var entries = new List<DictionaryEntry>();
            foreach (DictionaryEntry entry in dictionary) entries.Add(entry);
            dictionary.Clear();
            foreach (var entry in entries.Where(entry => entry.Key is not null)) dictionary[entry.Key] = entry.Value;
        }
        else if (collection is not IDictionary)
        {
            var items = ((IEnumerable)collection).Cast<object?>().Where(item => item is not null).ToList();
            type.GetMethod(nameof(HashSet<>.Clear))!.Invoke(collection, null);
            items.ForEach(item => type.GetMethod(nameof(HashSet<>.Add))!.Invoke(collection, [item]));
        }
    }

    private object? Lose(string what)
    {
        lost.Add(what);
        return null;
    }
}
