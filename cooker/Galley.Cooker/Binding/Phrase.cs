namespace Galley.Cooker.Binding;

/// <summary>Pieces of error messages.</summary>
internal static class Phrase
{
    public static string A(string noun) => $"{("AEIOUaeiou".Contains(noun[0]) ? "an" : "a")} {noun}";

    /// <summary>The last part of a class's full name.</summary>
    public static string ShortName(string fullName) => fullName[(fullName.AsSpan().LastIndexOfAny('.', '+') + 1)..];

    public static string WhereClassGoes(Type type) =>
        typeof(Component).IsAssignableFrom(type) ? " It is a component, and goes under an actor's 'components'."
        : typeof(Actor).IsAssignableFrom(type) ? " It is an actor; to nest one, use a ChildActor component."
        : "";
}
