using System.Reflection;

namespace Galley.Hosting;

/// <summary>Looks into objects of other libraries, which a reload keeps as they are.</summary>
internal static class ForeignObjects
{
    private const int Deepest = 4, MostLooked = 200;

    /// <summary>Whether one holds an object of retired code within a few steps, which the game would go on using.</summary>
    public static bool HoldsRetired(object foreign, TypeMap types)
    {
        HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
        var pending = new Queue<(object Value, int Depth)>([(foreign, 0)]);
        while (seen.Count < MostLooked && pending.TryDequeue(out var next))
        {
            if (types.Map(next.Value.GetType()) != next.Value.GetType()) return true;
            // What the reload walks itself is mended where it is.
            if (next.Depth == Deepest || next.Value is string or MemberInfo or Assembly or Module
                || ClassCatalog.IsBuiltIn(next.Value.GetType())) continue;
            foreach (var inner in Inside(next.Value).Take(MostLooked))
                if (inner is not null && seen.Add(inner)) pending.Enqueue((inner, next.Depth + 1));
        }
        return false;
    }

    private static IEnumerable<object?> Inside(object value)
    {
        if (value is WeakReference weak) return [weak.Target];
        if (value is Array array)
            return array.GetType().GetElementType() is { IsPrimitive: false, IsPointer: false } ? array.Cast<object?>() : [];
        var fields = new List<FieldInfo>();
        for (var level = value.GetType(); level is not null; level = level.BaseType) fields.AddRange(level.GetFields(ClassInfo.Declared));
        return fields.Where(field => field.FieldType is { IsPrimitive: false, IsPointer: false, IsFunctionPointer: false })
            .Select(field => field.GetValue(value));
    }
}
