namespace Galley.Cooker.Models;

/// <summary>Gives every material or clip a name that <c>#Name</c> can pick.</summary>
internal sealed class UniqueNames
{
    private readonly Dictionary<string, int> _uses = [];

    /// <summary>The name itself the first time, and then with _2, _3 and so on.</summary>
    public string Claim(string name)
    {
        var unique = name;
        while (!_uses.TryAdd(unique, 1)) unique = $"{name}_{++_uses[name]}";
        return unique;
    }
}
