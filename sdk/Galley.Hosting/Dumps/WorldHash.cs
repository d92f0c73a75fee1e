using System.Collections;
using System.Reflection;
using Galley.Packages;

namespace Galley.Hosting;

/// <summary>Hashes the whole simulation: time, random numbers, timers, every property, and what plugins keep in their own fields.</summary>
internal sealed class WorldHash
{
    private const int MaxDepth = 8;

    private readonly StateHasher _hasher = new();
    private readonly Dictionary<Type, FieldInfo[]> _fields = [];
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);

    public static string Of(World world)
    {
        var hash = new WorldHash();
        world.HashState(hash._hasher);
        foreach (var behaviour in world.All<Behaviour>()) hash.AddBehaviour(behaviour);
        return hash._hasher.ToString();
    }

    private void AddBehaviour(Behaviour behaviour)
    {
        _hasher.AddText(behaviour.Name);
        _hasher.AddText(behaviour.Class.FullName);
        _hasher.AddText((behaviour as SceneComponent)?.Parent?.ObjectPath);
        _hasher.AddSpan(
            ValueWriter.Write(ListValue.Of(behaviour.Class.Properties, property => WorldDump.Read(behaviour, property, forPeople: false)))
            .Span);
        behaviour.HashState(_hasher);
        AddFields(behaviour, 0);
    }

    private static bool IsPlain(PropertyType type) =>
        type is BoolType or StringType or IntegerType or FloatType or EnumType or VectorType or RotationType or ColorType or ReferenceType;

    private void AddFields(object owner, int depth)
    {
        foreach (var field in FieldsOf(owner.GetType())) AddValue(field.GetValue(owner), depth + 1);
    }

    private void AddValue(object? value, int depth)
    {
        switch (value)
        {
            case null: _hasher.Add(0); break;
            case Behaviour other: _hasher.AddText(other.ObjectPath); break;
            case SeededRandom random: _hasher.Add(random.State); break;
            case var _ when IsPlain(PropertyType.Of(value.GetType())):
                _hasher.AddSpan(ValueWriter.Write(PropertyType.Of(value.GetType()).Save(value, new())).Span);
                break;
            case var _ when depth > MaxDepth || !_seen.Add(value): break;
            case IList or IDictionary:
                foreach (var item in value is IDictionary dictionary ? dictionary.Values : (IEnumerable)value) AddValue(item, depth + 1);
                break;
            case ICollection collection: _hasher.Add(collection.Count); break;
            default: AddFields(value, depth); break;
        }
    }

    // The SDK's and the framework's own fields hold caches and addresses, which differ from run to run.
    private FieldInfo[] FieldsOf(Type? type)
    {
        if (type is null || ClassCatalog.IsBuiltIn(type) || type.Namespace?.Split('.')[0] is "System" or "Microsoft") return [];
        if (!_fields.TryGetValue(type, out var fields))
            _fields[type] = fields = [.. FieldsOf(type.BaseType), .. type.GetFields(ClassInfo.Declared)];
        return fields;
    }
}
