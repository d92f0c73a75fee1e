namespace Galley.Packages;

internal enum BuildKind { Game, Mod, Patch }

/// <summary>A file of a build, by its path from the build's folder. For a package the hash is its <see cref="Package.Identity"/>.</summary>
internal sealed record BuildFile(string Path, Digest Hash)
{
    /// <summary>Whether a patch leaves this file of a plugin where an earlier build has it, because it has not changed.</summary>
    public bool IsInherited { get; init; }
}

/// <summary>A plugin in a build: its main assembly first, then everything that it brings.</summary>
internal sealed record PluginFiles(string Name, IReadOnlyList<BuildFile> Files)
{
    public PluginTraits Traits { get; init; }

    /// <summary>A file's path from the main assembly's folder, which stays the same from build to build.</summary>
    public string NameOf(BuildFile file)
    {
        var folder = Files[0].Path[..(Files[0].Path.LastIndexOf('/') + 1)];
        return file.Path.StartsWith(folder, StringComparison.Ordinal) ? file.Path[folder.Length..] : file.Path;
    }

    /// <summary>Its own file that has the name and the bytes of <paramref name="other"/>'s, or null.</summary>
    public BuildFile? FindTwin(PluginFiles other, BuildFile file) =>
        Files.FirstOrDefault(own => own.Hash == file.Hash && NameOf(own) == other.NameOf(file));
}

/// <summary>The one file of a build with a fixed name. It lists the others, so replacing it replaces the build as a whole.</summary>
internal sealed record Manifest(string Name, BuildKind Kind, IReadOnlyList<BuildFile> Packages, IReadOnlyList<PluginFiles> Plugins)
{
    public const string FileName = "manifest.galley";

    private static readonly string[] KindNames = ["game", "mod", "patch"];

    /// <summary>What cook.yaml says about running the game.</summary>
    public MapValue Settings { get; init; } = new();

    /// <summary>The name of the game that a mod or patch is for.</summary>
    public string? Game { get; init; }

    /// <summary>The <see cref="Identity"/> of the build that a patch applies to, and of the build that it gives.</summary>
    public (Digest From, Digest To)? Patches { get; init; }

    /// <summary>The ids of the assets, and the names of the plugins, that a patch takes away.</summary>
    public IReadOnlyList<string> Removed { get; init; } = [];

    /// <summary>The ids of a mod's amendments to the game's assets.</summary>
    public IReadOnlyList<string> Amendments { get; init; } = [];

    /// <summary>The names of the mods that a mod needs.</summary>
    public IReadOnlyList<string> Needs { get; init; } = [];

    /// <summary>The checksum of its file. One that was read keeps that file's, which another release may have laid out otherwise.</summary>
    public Digest Identity { get => field == default ? SealedFile.ChecksumOf(ToBytes()) : field; private init; }

    /// <summary>The files that belong in its own folder.</summary>
    public IEnumerable<BuildFile> Files => Packages.Concat(Plugins.SelectMany(plugin => plugin.Files).Where(file => !file.IsInherited));

    public static Manifest Read(string folder)
    {
        var path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
            throw new GalleyException($"{folder} is not a cooked build: it has no {FileName}. Run 'galley cook' to make one.");
        var bytes = PatientFile.ReadAllBytes(path);
        return SealedFile.Unseal(path, "GMAN"u8, bytes, FromValue) with { Identity = SealedFile.ChecksumOf(bytes) };
    }

    public byte[] ToBytes() => SealedFile.Seal("GMAN"u8, new MapValue
    {
        ["name"] = Name,
        ["kind"] = KindNames[(int)Kind],
        ["game"] = Game,
        ["packages"] = ToValue(Packages),
        ["plugins"] = ListValue.Of(Plugins, ToValue),
        ["settings"] = Settings,
        ["patches"] = new ListValue(Patches is var (from, to) ? [from.ToValue(), to.ToValue()] : []),
        ["removed"] = ListValue.Of(Removed),
        ["amendments"] = ListValue.Of(Amendments),
        ["needs"] = ListValue.Of(Needs),
    });

    private static Manifest FromValue(MapValue map)
    {
        var kind = Array.IndexOf(KindNames, map["kind"].AsText());
        if (kind < 0) throw new InvalidDataException("it is not a game, a mod or a patch");
        var plugins = map.ListAt("plugins").ConvertAll(item => ReadPlugin(item.AsMap()));
        if (plugins.Exists(plugin => plugin.Files is [] or [{ IsInherited: true }, ..]))
            throw new InvalidDataException("a plugin has no files");
        return new(map["name"].AsText(), (BuildKind)kind, ReadFiles(map["packages"]), plugins)
        {
            Game = map.FindText("game"),
            Settings = map.MapAt("settings"),
            Patches = map.ListAt("patches") is [var from, var to] ? (Digest.Read(from), Digest.Read(to)) : null,
            Removed = map.TextsAt("removed"),
            Amendments = map.TextsAt("amendments"),
            Needs = map.TextsAt("needs"),
        };
    }

    private static MapValue ToValue(PluginFiles plugin)
    {
        var map = new MapValue { ["name"] = plugin.Name, ["files"] = ToValue(plugin.Files) };
        if (plugin.Traits != PluginTraits.None) map["traits"] = (int)plugin.Traits;
        return map;
    }

    private static PluginFiles ReadPlugin(MapValue map) =>
        new(map["name"].AsText(), ReadFiles(map["files"])) { Traits = (PluginTraits)(map.Find("traits")?.AsInteger() ?? 0) };

    private static ListValue ToValue(IReadOnlyList<BuildFile> files) => ListValue.Of(files, file =>
    {
        var map = new MapValue { ["path"] = file.Path, ["hash"] = file.Hash.ToValue() };
        if (file.IsInherited) map["inherited"] = true;
        return map;
    });

    private static List<BuildFile> ReadFiles(Value files) => files.AsList().ConvertAll(item =>
        new BuildFile(Contained(item.AsMap()["path"].AsText()), Digest.Read(item.AsMap()["hash"]))
        {
            IsInherited = item.AsMap().Find("inherited")?.AsBool() == true,
        });

    private static string Contained(string path)
    {
        foreach (var step in path.Split('/'))
            if (step is "" or "." or ".." || step.AsSpan().ContainsAny('\\', ':', '\0'))
                throw new InvalidDataException("it names a file outside its folder");
        return path;
    }
}
