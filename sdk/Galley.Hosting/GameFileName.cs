using Galley.Packages;

namespace Galley.Hosting;

internal static class GameFileName
{
    private const int MostLetters = 60;

    /// <summary>A game's name as every system can hold it, for its program and its folder of user data.</summary>
    public static string Of(string game)
    {
        var letters = game.Select(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or '_' ? letter : '_');
        var name = string.Concat(letters.Take(MostLetters)).Trim(' ', '-');
        return IsTaken(name.ToUpperInvariant()) ? name + "_game" : name;
    }

    // The other entries of a shipped folder have these names, and so do Windows' devices.
    private static bool IsTaken(string name) => name is "" or "MODS" or "RUNTIME" or "GAME-DATA" || DeviceNames.Has(name);
}
