using Galley.Cooker.Output;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Cli.Shipping;

/// <summary>The folder that players get: a program named for the game, its runtime, and the build.</summary>
internal sealed class ShippedFolder
{
    private readonly string _folder;
    private readonly string _listing;

    /// <exception cref="GalleyException">The folder holds something other than an earlier shipment.</exception>
    public ShippedFolder(string folder)
    {
        (_folder, _listing) = (folder, Path.Combine(folder, BuildFolder.Shipped, "player-files.txt"));
        var isInUse = Directory.Exists(folder) && !File.Exists(_listing) && Directory.EnumerateFileSystemEntries(folder).Any();
        if (File.Exists(folder) || isInUse)
            throw new GalleyException($"{folder} is not empty, and is not a game that was shipped before. Give a folder of its own.");
    }

    /// <returns>The program's path.</returns>
    public string Write(string playerFolder, string buildFolder)
    {
        using var build = Build.Open(buildFolder);
        var files = Directory.GetFiles(playerFolder).ToDictionary(file => Rename(Path.GetFileName(file), build.Manifest.Name));
        var stale = File.Exists(_listing) ? File.ReadAllLines(_listing).Select(Path.GetFileName).Except(files.Keys).ToList() : [];
        Directory.CreateDirectory(Path.GetDirectoryName(_listing)!);
        File.WriteAllLines(_listing, files.Keys.Order(StringComparer.Ordinal));
        stale.ForEach(name => File.Delete(Path.Combine(_folder, name!)));
        foreach (var (name, source) in files) File.Copy(source, Path.Combine(_folder, name), overwrite: true);

        var writer = new BuildWriter(Path.GetDirectoryName(_listing)!, journal: null, new());
        var plan = new BuildPlan();
        plan.AddCopies(build, build.Manifest.Files);
        writer.Write(plan, build.Manifest, CancellationToken.None);
        writer.Sweep(build.Manifest);
        return Path.Combine(_folder, files.Single(file => IsProgram(Path.GetFileName(file.Value))).Key);
    }

    private static bool IsProgram(string file) => file is PlayerPublisher.ProgramName or PlayerPublisher.ProgramName + ".exe";

    private static string Rename(string file, string game)
    {
        if (!IsProgram(file)) return file;
        var letters = game.Select(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or '_' ? letter : '_');
        var name = string.Concat(letters).Trim(' ', '-');
        return (name is "" or "mods" or "createdump" or BuildFolder.Shipped ? name + "_game" : name) + Path.GetExtension(file);
    }
}
