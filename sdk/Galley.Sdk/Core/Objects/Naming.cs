using System.Reflection;

namespace Galley;

/// <summary>How C# names are spelt in YAML, packages and messages.</summary>
internal static class Naming
{
    /// <summary><c>MaxSpeed</c> and <c>_maxSpeed</c> give <c>maxSpeed</c>; <c>HUDScale</c> gives <c>hudScale</c>.</summary>
    public static string CamelCase(string name)
    {
        var letters = name.TrimStart('_').ToCharArray();
        for (var i = 0; i < letters.Length && char.IsUpper(letters[i]); i++)
        {
            if (i > 0 && i + 1 < letters.Length && char.IsLower(letters[i + 1])) break;
            letters[i] = char.ToLowerInvariant(letters[i]);
        }
        return new(letters);
    }

    public static string[] FormerNames(MemberInfo member) =>
        Array.ConvertAll(member.GetCustomAttributes(typeof(FormerNameAttribute), inherit: false), former =>
            ((FormerNameAttribute)former).Name);

    /// <summary>A type as C# writes it: <c>List&lt;Vector3&gt;</c>.</summary>
    public static string Of(Type type) => type.IsGenericType
        ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GetGenericArguments().Select(Of))}>"
        : type.Name;

    /// <summary>A type as its author knows it: a coroutine or lambda by the method that holds it.</summary>
    public static string AsWritten(Type type, string? member = null)
    {
        var owner = type;
        while (owner.Name.StartsWith('<') && owner.DeclaringType is { } outer) owner = outer;
        var written = (member ?? type.Name).Split('>')[0] is ['<', .. { Length: > 0 } method] ? method : member;
        return written is null ? Of(owner) : $"{Of(owner)}.{written}";
    }
}
