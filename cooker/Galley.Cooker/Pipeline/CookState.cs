using Galley.Cooker.Files;
using Galley.Cooker.Graph;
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
    public MapValue Results => Section("results");

    /// <summary>For each source, the ids of the assets that read it.</summary>
    public MapValue Dependants => Section("dependants");

    /// <summary>Names the whole cook that <see cref="Results"/> are from, if it wrote a build.</summary>
    public string? Epoch { get => _record.FindText("epoch"); set => _record["epoch"] = value; }

    public MapValue Plugins => Section("plugins");

    public MapValue OutputStamps => Section("outputs");

    /// <summary>The server that has been given all of <see cref="Results"/>.</summary>
    public string? SharedWith { get => _record.FindText("sharedWith"); set => _record["sharedWith"] = value; }

    /// <summary>Replaces <see cref="Results"/> and <see cref="Dependants"/> with those of a whole cook.</summary>
    public void Remember(IEnumerable<JobResult> cooked)
    {
        var (results, dependants) = (new MapValue(), new MapValue());
        foreach (var result in cooked.Where(result => result is { Failed: false, IsExternal: false }))
        {
            results[result.Id] = result.Stored ?? JobResultFormat.Write(result);
            foreach (var key in result.Inputs.Select(SmallEdit.DependantsKeyOf).OfType<string>())
            {
                if (dependants.Find(key) is not { } readers) dependants[key] = readers = new ListValue([]);
                readers.AsList().Add(result.Id);
            }
        }
        (_record["results"], _record["dependants"]) = (results, dependants);
    }

    public void Save()
    {
        _record["hashes"] = Hashes.ToValue();
        AtomicFile.Write(_path, AtomicFile.SealRecord(_record));
    }

    private MapValue Section(string name) => (_record[name] = _record.MapAt(name)).AsMap();
}
