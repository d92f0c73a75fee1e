using Galley.Importing;

namespace Galley.Cooker.Project;

/// <summary>The keys of cook.yaml.</summary>
internal sealed class ProjectFile : StoredSettings
{
    /// <summary>The folder of sources, which mounts at /Game/.</summary>
    [Property] public string Content { get; init; } = "content-src";

    /// <summary>The folder that the build is written to.</summary>
    [Property] public string Output { get; init; } = "build";

    /// <summary>Gameplay: project files, built when they change, or finished DLLs.</summary>
    [Property] public List<string> Plugins { get; init; } = [];

    /// <summary>Plugins that add importers. They run in the cooker and do not ship.</summary>
    [Property] public List<string> Importers { get; init; } = [];

    /// <summary>Patterns of assets that ship even when no level reaches them.</summary>
    [Property] public List<string> Include { get; init; } = [];

    /// <summary>Patterns of files that are neither checked nor cooked.</summary>
    [Property] public List<string> Exclude { get; init; } = [];

    /// <summary>Settings for the files that match. Later rules win, key by key.</summary>
    [Property] public List<ImportRule> Import { get; init; } = [];

    /// <summary>Programs that turn the files that match into a format that Galley reads. The last rule that matches wins.</summary>
    [Property] public List<ConvertRule> Convert { get; init; } = [];

    /// <summary>Seconds that Blender, or the program of a convert rule, may take for one file.</summary>
    [Property(Min = 0.1, Max = 86400)] public double ConvertTimeout { get; init; } = 120;

    /// <summary>Puts the assets that match in packages of their own. Later rules win.</summary>
    [Property] public List<PackageRule> Packages { get; init; } = [];

    /// <summary>Megabytes that the cache may take. The entries used least lately go first.</summary>
    [Property(Min = 0)] public double CacheSize { get; init; } = 10240;

    /// <summary>A cache that a team shares over HTTP: a URL, or a mapping with url and readOnly.</summary>
    [Property] public RemoteCacheSettings? RemoteCache { get; init; }

    /// <summary>The game's version, which a shipped program carries, such as 1.2.0 or 0.9-beta.</summary>
    [Property] public string Version { get; init; } = "1.0.0";

    /// <summary>The picture that a shipped game shows as its icon. It should be square, and at least 256 pixels across.</summary>
    [Property] public string? Icon { get; init; }

    /// <summary>Makes this project a mod of the cooked or shipped game in this folder.</summary>
    [Property] public string? ModOf { get; init; }

    /// <summary>The names of the mods whose classes and assets this mod uses. It loads after them, and is skipped without them.</summary>
    [Property] public List<string> Needs { get; init; } = [];
}

internal sealed record ImportRule : ImportSettings
{
    /// <summary>A pattern from the content folder, such as UI/** or **/*_normal.tga.</summary>
    [Property(Required = true)] public string Match { get; init; } = "";
}

internal sealed class ConvertRule : ICookCheck
{
    /// <summary>A pattern from the content folder, such as **/*.exr.</summary>
    [Property(Required = true)] public string Match { get; init; } = "";

    /// <summary>The ending of the format that the program writes, such as png, hdr, glb or wav.</summary>
    [Property(Required = true)] public string To { get; init; } = "";

    /// <summary>The program and its arguments, in which {input} and {output} stand for the two files. No shell is involved.</summary>
    [Property(Required = true)] public List<string> Run { get; init; } = [];

    /// <summary>Any text. Change it to convert again, where the program has changed and its own file has not.</summary>
    [Property] public string Version { get; init; } = "";

    string? ICookCheck.FindMistake() => Run is [{ Length: > 0 }, ..] && Run.TrueForAll(word => word?.Contains('\0') == false)
        ? null
        : "'run' is a list of a program and its arguments, such as [ffmpeg, -i, \"{input}\", \"{output}\"].";
}

internal sealed class PackageRule : ICookCheck
{
    /// <summary>The start of the package's file name.</summary>
    [Property(Required = true)] public string Name { get; init; } = "";

    /// <summary>A pattern from the content folder, such as Levels/Desert/**.</summary>
    [Property(Required = true)] public string Match { get; init; } = "";

    string? ICookCheck.FindMistake() =>
        Name.Length <= 64 && Name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_')
            ? null
            : "A package's name is up to 64 letters, digits, '-' and '_'.";
}

internal sealed record RemoteCacheSettings
{
    /// <summary>A folder on a server that answers GET and PUT.</summary>
    [Property(Required = true)] public string Url { get; init; } = "";

    /// <summary>Take entries from it, and put none.</summary>
    [Property] public bool ReadOnly { get; init; }

    public static implicit operator RemoteCacheSettings(string url) => new() { Url = url };
}
