using System.Collections;
using System.Collections.ObjectModel;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>The types of .NET's that are carried field by field, as a plugin's are.</summary>
internal static class FrameworkData
{
    /// <summary>What a collection counts its changes in, and an enumerator compares with. A load sets both to zero.</summary>
    public const string VersionField = "_version";

    private static readonly Type[] Plain =
    [
        typeof(KeyValuePair<,>), typeof(DictionaryEntry), typeof(Index), typeof(Range), typeof(Plane), typeof(Complex), typeof(StrongBox<>),
        typeof(Collection<>), typeof(ReadOnlyCollection<>), typeof(ReadOnlyDictionary<,>), typeof(ReadOnlySet<>), typeof(EventArgs),
        typeof(Dictionary<,>.KeyCollection), typeof(Dictionary<,>.ValueCollection), typeof(Random),
    ];

    private static readonly Type[] Enumerated =
    [
        typeof(List<>), typeof(Dictionary<,>), typeof(Dictionary<,>.KeyCollection), typeof(Dictionary<,>.ValueCollection),
        typeof(HashSet<>), typeof(Queue<>), typeof(Stack<>),
    ];

    public static bool HasPlainFields(Type type)
    {
        var definition = type.IsGenericType ? type.GetGenericTypeDefinition() : type;
        if (Array.IndexOf(Plain, definition) >= 0 || IsEnumerator(definition)) return true;
        return type.Assembly == typeof(object).Assembly && (typeof(ITuple).IsAssignableFrom(type)
            || (definition.DeclaringType == typeof(Random) && !definition.Name.StartsWith("ThreadSafe", StringComparison.Ordinal))
            || definition.Name is "SZGenericArrayEnumerator`1" or "GenericEmptyEnumerator`1" or "ComparisonComparer`1");
    }

    /// <summary>Whether it is the state of a <c>foreach</c> over a collection, which a coroutine holds.</summary>
    public static bool IsEnumerator(Type type) => type.Name == "Enumerator" && Array.IndexOf(Enumerated, type.DeclaringType) >= 0;

    public static void ResetVersion(object collection, Type shape) =>
        shape.GetField(VersionField, BindingFlags.Instance | BindingFlags.NonPublic)?.SetValue(collection, 0);
}
