using System.Diagnostics.CodeAnalysis;
using Galley.Packages;

namespace Galley;

/// <summary>
/// An actor, component, service or plain class that can take up the values of fields that a patch has removed or retyped.
/// </summary>
public interface IMigrates
{
    /// <summary>
    /// Runs during a load, if the save has values for this object that fit none of its fields. The others are in place, and there is no
    /// world yet. What it does not take is reported as dropped.
    /// </summary>
    void Migrate(SavedValues old);
}

/// <summary>The values in a save that fit no field of their object.</summary>
public sealed class SavedValues
{
    private readonly StateReader _reader;

    internal SavedValues(StateReader reader) => _reader = reader;

    /// <summary>The names of those that have not been taken, in camelCase.</summary>
    public IReadOnlyCollection<string> Names => Left.Keys;

    internal OrderedDictionary<string, Value> Left { get; } = [];

    /// <summary>
    /// Takes the value of a field that was a <typeparamref name="T"/>. An actor's or component's field that still had its default was
    /// not saved, and gives false.
    /// </summary>
    /// <param name="name">The field's or property's old name, as C# or YAML spelt it.</param>
    /// <param name="value">What it held.</param>
    public bool TryTake<T>(string name, [MaybeNullWhen(false)] out T value)
    {
        ArgumentNullException.ThrowIfNull(name);
        value = default;
        if (!Left.TryGetValue(Naming.CamelCase(name), out var stored) || !_reader.TryReadWhole(typeof(T), stored, out var read))
            return false;
        value = (T)read!;
        return Left.Remove(Naming.CamelCase(name));
    }
}
