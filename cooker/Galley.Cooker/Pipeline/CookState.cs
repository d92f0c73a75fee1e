using Galley.Cooker.Files;
using Galley.Cooker.Project;
using Galley.Packages;

namespace Galley.Cooker.Pipeline;

/// <summary>What one cook leaves for the next. All of it can be worked out again, so a missing or damaged file only costs time.</summary>
internal sealed class CookState
{
    private readonly string _path;
    private readonly MapValue _record;

    public CookState(ProjectFolder project)
    {
        _path = Path.Combine(project.Work, "state");
        var identity = $"{CookerCode.Identity} {project.Root}";
        _record = AtomicFile.ReadRecord(_path, record => record.FindText("identity") == identity ? record : new()) ?? new();
        _record["identity"] = identity;
        Hashes = new(_record.MapAt("hashes"));
    }

    public FileHashes Hashes { get; }

    /// <summary>Jobs' results by id.</summary>
    public MapValue Results { get => Section("results"); set => _record["results"] = value; }

    /// <summary>For each source, the ids of the assets that read it.</summary>
    public MapValue Dependants { get => Section("dependants"); set => _record["dependants"] = value; }

    /// <summary>Names the whole cook that <see cref="Results"/> are from, if it wrote a build.</summary>
    public string? Epoch { get => _record.FindText("epoch"); set => _record["epoch"] = value; }

    public MapValue Plugins => Section("plugins");

    public MapValue OutputStamps => Section("outputs");

    /// <summary>The server that has been given all of <see cref="Results"/>.</summary>
    public string? SharedWith { get => _record.FindText("sharedWith"); set => _record["sharedWith"] = value; }

    public void Save()
    {
        _record["hashes"] = Hashes.ToValue();
        AtomicFile.Write(_path, AtomicFile.SealRecord(_record));
    }

    private MapValue Section(string name) => (_record[name] = _record.MapAt(name)).AsMap();
}
