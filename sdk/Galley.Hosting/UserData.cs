namespace Galley.Hosting;

/// <summary>The folder where a game keeps what belongs to its player, such as saves and logs.</summary>
internal static class UserData
{
    /// <summary>The system's usual folder for a game, which need not exist yet. Null for a user with no home.</summary>
    public static string? DefaultFor(string game)
    {
        // This is %LOCALAPPDATA%, ~/Library/Application Support, or $XDG_DATA_HOME and else ~/.local/share.
        var root = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return Path.IsPathRooted(root) ? Path.Combine(root, GameFileName.Of(game)) : null;
    }

    /// <summary>The folder of a run's slots, or null where they are to stay in memory.</summary>
    public static string? SavesOf(GameOptions options, World world)
    {
        var folder = options.UserData ?? (options.IsPlayed ? DefaultFor(world.Settings.Name) : null);
        if (folder is null && options.IsPlayed)
            world.Log.Warn("This user has no home folder, so saves last only until the game stops. Give --user-data.");
        return folder is null ? null : Path.Combine(folder, "saves");
    }
}
