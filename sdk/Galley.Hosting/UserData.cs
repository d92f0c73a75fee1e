namespace Galley.Hosting;

/// <summary>The folder where a game keeps what belongs to its player, such as logs.</summary>
internal static class UserData
{
    /// <summary>The system's usual folder for a game, which need not exist yet. Null for a user with no home.</summary>
    public static string? DefaultFor(string game)
    {
        // This is %LOCALAPPDATA%, ~/Library/Application Support, or $XDG_DATA_HOME and else ~/.local/share.
        var root = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return Path.IsPathRooted(root) ? Path.Combine(root, GameFileName.Of(game)) : null;
    }
}
