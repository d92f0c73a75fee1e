using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Galley.Hosting;

/// <summary>
/// Moves a graph of objects onto new code, by one rule for everything: an object of a retired type gets a twin of the new type, with
/// its fields copied by name, and every other object stays and has its references pointed at the twins.
/// </summary>
/// <param name="types">What each type has become.</param>
/// <param name="world">Its library gives asset references their new slots, and describes the new types.</param>
/// <param name="before">Describes the old types.</param>
/// <param name="lost">Takes the name of whatever cannot be carried.</param>
internal sealed class ObjectMigration(TypeMap types, World world, StateCatalog before, ISet<string> lost)
{
    private readonly Dictionary<object, object?> _twins = new(ReferenceEqualityComparer.Instance);
    private readonly Queue<(object Old, object Twin)> _pending = [];
    private readonly Dictionary<Type, FieldInfo[]> _fields = [];
    private readonly List<(object Collection, CollectionShape Shape)> _collections = [];
    private readonly List<Action> _staticStores = [];

    /// <summary>The actors, components and services that have new code, each with the class that it had.</summary>
    public Dictionary<Behaviour, ClassInfo> Swapped { get; } = [];

    private StateCatalog After => world.Assets.Classes.State;

    /// <param name="pluginTypes">The old classes, whose static fields are roots as the world is.</param>
    public void Run(IEnumerable<Type> pluginTypes)
    {
        var owners = StaticFields.OwnersAmong(pluginTypes).ToList();
        owners.ForEach(type => CarryStatics(type, readOnly: true));
        Map(world);
        owners.ForEach(type => CarryStatics(type, readOnly: false));
        FillPending();
        // Last, as the twins' constructors may count or list themselves there.
        _staticStores.ForEach(store => store());
        foreach (var (collection, shape) in Enumerable.Reverse(_collections))
            if (!HashedCollections.TryRefile(collection, shape)) Lose($"the keys of a {Naming.Of(shape.Type)}");
    }

    /// <summary>Every instance field, those of base classes too.</summary>
    public FieldInfo[] FieldsOf(Type? type) => type is null ? []
        : _fields.TryGetValue(type, out var known) ? known
        : _fields[type] = [.. type.GetFields(ClassInfo.Declared), .. FieldsOf(type.BaseType)];

    private void FillPending()
    {
        while (_pending.TryDequeue(out var pair)) Fill(pair.Old, pair.Twin);
    }

    private object? Map(object? old)
    {
        if (old is null or string or StateCatalog or ActorTemplate or ClassDefaults or AssetLibrary or GameThread) return old;
        var type = old.GetType();
        if (type.IsValueType) return MapStruct(old, type);
        if (_twins.TryGetValue(old, out var known)) return known;
        return _twins[old] = old switch
        {
            Type named => types.Map(named),
            ClassInfo info => types.Map(info.Type) is { } mapped ? ClassInfo.Of(mapped) : null,
            AssetSlot slot => types.Map(slot.Type) is { } mapped ? world.Assets.SlotOf(slot.Id, mapped, slot.Inline) : null,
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

        if (!IsWalked(type)) return MapForeign(old, mapped);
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

    // A library's own objects hold what cannot be told from outside, such as threads and native handles.
    private object? MapForeign(object old, Type? mapped)
    {
        var type = old.GetType();
        if (mapped == type && !ForeignObjects.HoldsRetired(old, types)) return old;
        if (mapped is not null && before.ConverterOf(type) is { } saver && After.ConverterOf(mapped) is { } loader)
            return Convert(old, saver, loader);
        Lose(mapped == type ? $"what a {Naming.Of(type)} holds of the old code" : $"a {Naming.Of(type)}");
        return mapped == type ? old : null;
    }

    private object? Convert(object old, StateConverter saver, StateConverter loader)
    {
        try
        {
            _twins[old] = null;
            var state = Map(saver.SaveObject(old));
            FillPending();
            return loader.LoadObject(state, world);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            return Lose($"a {Naming.Of(old.GetType())}, whose converter threw {SourceSite.Summarize(exception)}");
        }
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
        foreach (var field in FieldsOf(old.GetType()))
        {
            if (field.FieldType.IsPointer || (old == twin && (field.FieldType.IsPrimitive || field.FieldType == typeof(string)))) continue;
            var target = old == twin ? field : FindTarget(field, old, twin);
            if (target is null || (old != twin && FollowsDefault(old, field))) continue;
            var held = field.GetValue(old);
            Store(field, target, twin, held, Map(held));
        }
        if (HashedCollections.ShapeOf(twin.GetType(), After) is { } shape) _collections.Add((twin, shape));
    }

    // By its name in the code, or else as a save would find it: by its key or a former one.
    private FieldInfo? FindTarget(FieldInfo field, object old, object twin)
    {
        var to = FieldsOf(twin.GetType());
        var named = Array.Find(to, other => other.Name == field.Name && other.DeclaringType!.Name == field.DeclaringType!.Name)
            ?? Array.Find(to, other => other.Name == field.Name);
        if (named is not null || old.GetType().Name.StartsWith('<')) return named;
        if (Array.Find(before.FieldsOf(old.GetType()).All, known => known.Info == field) is not { } described) return null;
        if (After.FieldsOf(twin.GetType()).Find(described.Key) is { } renamed) return renamed.Info;
        var from = FieldsOf(old.GetType());
        var mayBeRenamed =
            Array.Exists(to, other => other.FieldType == types.Map(field.FieldType) && !Array.Exists(from, own => own.Name == other.Name));
        if (mayBeRenamed && !FollowsDefault(old, field) && described.Member.GetCustomAttribute<PropertyAttribute>() is null)
            Lose($"the field {described.FullName}, which is gone. [FormerName] carries a renamed one");
        return null;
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

    private void CarryStatics(Type type, bool readOnly)
    {
        if (types.Map(type) is not { } mapped) return;
        foreach (var field in type.GetFields(StaticValues.Declared).Where(field => !field.IsLiteral && field.IsInitOnly == readOnly))
        {
            try
            {
                var target = mapped.GetField(field.Name, StaticValues.Declared);
                if (!readOnly && target is { IsInitOnly: false, IsLiteral: false }) CarryStatic(field, target);
                else if (mapped == type) Map(field.GetValue(null));
                else if (readOnly && target is not null && !field.FieldType.IsValueType) FollowReadOnly(field, target);
            }
            catch (Exception exception) when (exception is TypeInitializationException or TargetInvocationException)
            {
                Lose($"the static fields of {type.Name}, whose initialiser threw");
            }
        }
    }

    // It cannot be set, so it starts afresh. Whatever held its old object gets the new one, so that comparing the two still works.
    private void FollowReadOnly(FieldInfo source, FieldInfo target)
    {
        var (old, fresh) = (source.GetValue(null), target.GetValue(null));
        if (StaticFields.HasBeenEmptied(old, fresh))
            Lose($"the items of {Naming.AsWritten(source.DeclaringType!, FieldTable.WrittenName(source))}, which is static and read-only");
        if (old is not (null or string or Delegate) && fresh?.GetType() == types.Map(old.GetType())) _twins.TryAdd(old, fresh);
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
            && (type.Assembly.IsCollectible || ClassCatalog.IsBuiltIn(type) || FrameworkData.HasPlainFields(type)
            || type.Namespace?.StartsWith("System.Collections", StringComparison.Ordinal) == true);

    private static bool HoldsReferences(Type type) =>
        !type.IsValueType || (!type.IsPrimitive && type.GetFields(ClassInfo.Declared).Any(field => HoldsReferences(field.FieldType)));

    private object? Lose(string what)
    {
        lost.Add(what);
        return null;
    }
}
