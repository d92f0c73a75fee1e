using Galley.Cooker.Baking;
using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>The making of one asset. It notes everything that it reads, and stores its result under the hash of all that.</summary>
internal abstract class Job
{
    private readonly Dictionary<(InputKind Kind, string Name), Digest> _inputs = [];
    private List<AssetPart> _parts = [];
    private object? _asset;
    private int _depth;

    protected Job(CookGraph graph, string id, string shown, Chain chain)
    {
        (Graph, Id, Shown, Chain) = (graph, id, shown, chain);
    }

    public string Id { get; }

    /// <summary>The path of its source in diagnostics.</summary>
    public string Shown { get; }

    /// <summary>This asset and those that wait for it.</summary>
    public Chain Chain { get; }

    public CookGraph Graph { get; }

    public BindingContext Binding =>
        field ??= new(Id, Graph.Environment.Content, ReadBase) { ReadReplaced = ReadReplaced, MayGiveUp = true };

    /// <summary>The images that the source holds.</summary>
    public List<JobOutput> Images { get; } = [];

    protected abstract string Kind { get; }

    public abstract Digest FindSourceKey();

    public JobResult Run()
    {
        var made = TryMake();
        var findings = Binding.Findings;
        var type = made is null ? null : Binding.Classes.Find(made.Shipped.ClassName!);
        var result = new JobResult(Id, Kind, findings)
        {
            Classes = type is null ? [] : JobResult.ClassesOf(type),
            Parts = _parts,
            Textures = JobResult.TexturesOf(_asset ?? made?.Asset),
            Usage = _inputs.ContainsKey((InputKind.Usage, Id)) ? Graph.Usages.Of(Id) : default,
            Depth = _depth,
            IsFresh = true,
        };
        if (made is not null && !Binding.BaseFailed && !findings.HasErrors)
            return Store(result, made);
        // Stored and read back, it loses its lines, so that a dependant does not report this file's errors again.
        var record = made is null ? null : ValueReader.Read(ValueWriter.Write(made.Authored ?? made.Shipped)).AsMap();
        return result with { Failed = true, Record = record, Inputs = ListInputs() };
    }

    public void NoteInput(InputKind kind, string name, Digest hash) => _inputs[(kind, name)] = hash;

    /// <summary>Notes an input as it is now, and gives its hash.</summary>
    public Digest NoteInput(InputKind kind, string name) => _inputs[(kind, name)] = Graph.HashOf(kind, name, Chain);

    /// <summary>Makes the asset's record, or gives null after errors.</summary>
    /// <exception cref="ImportException">The source is at fault.</exception>
    protected abstract BoundFile? Make();

    /// <summary>The record of an object that an importer has made.</summary>
    protected BoundFile Record(object asset)
    {
        var info = ClassInfo.Of(asset.GetType());
        if (Binding.Classes.Find(info.FullName) != info.Type || !info.CanConstruct)
            throw new ImportException($"The {(Kind == BakeId.Kind ? "bake" : "importer")} made {Phrase.A(info.Name)}, which the game "
                + "cannot load. It must be a class of a plugin under 'plugins', with a parameterless constructor.");
        var record = new MapValue(info.FullName);
        info.SaveProperties(_asset = asset, record, new());
        new Inspection(Binding, new(Shown)) { OwnsEverything = true }.VisitObject(asset, null, info.Name);
        return new(record);
    }

    protected JobResult? ReadAsset(string id)
    {
        var other = Chain.Count > CookGraph.MaxDepth ? null : Graph.Get(id, Chain);
        Binding.Inheritance.ChainLength = _depth = Math.Max(_depth, 1 + (other?.Depth ?? 0));
        if (Chain.Count > CookGraph.MaxDepth || (_depth > CookGraph.MaxDepth && other is { Failed: false }))
            throw new ImportException((int)Code.OverLimit, $"A chain of 'extends' may be at most {CookGraph.MaxDepth} long.");
        NoteInput(InputKind.Asset, id, other?.Content ?? default);
        return other;
    }

    private (MapValue?, bool) ReadBase(string id, string kind)
    {
        if (Graph.Environment.Sources.Find(id) is { Importer.Importer.Kind: var actual } && actual != kind) return (null, true);
        return ReadAsset(id) is { } other && other.Kind == kind ? (Graph.RecordOf(other), other.Failed) : (null, true);
    }

    private MapValue? ReadReplaced()
    {
        NoteInput(InputKind.Replaced, Id);
        return Graph.Environment.Content.Mounts.Find(Id)?.Read().AsMap();
    }

    private BoundFile? TryMake()
    {
        try
        {
            var made = Make();
            if ((_asset ?? made?.Asset) is { } asset) Examine(asset);
            return made;
        }
        catch (ImportException error)
        {
            Binding.Error((Code)error.Code, new(Shown, error.Line, error.Column), error.Message);
        }
        catch (InvalidDataException error)
        {
            Binding.Error(Code.Import, new(Shown), $"This cannot be cooked: {error.Message.TrimEnd('.')}.");
        }
        catch (Exception exception) when (exception is not OperationCanceledException && SourceSite.IsFromPlugin(exception))
        {
            Binding.Findings.Diagnostics.Add(Diagnostic.Thrown(exception, new(Shown), "A plugin's code"));
        }
        return null;
    }

    // Galley's own importers are tested to make sound assets, and checking a large one takes time.
    private void Examine(object asset)
    {
        var isOwn = ClassCatalog.IsBuiltIn(asset.GetType());
        // A plugin's code may count on the values that an error has left out, or that a file which extends this one is to give.
        if (!isOwn && (Binding.Findings.HasErrors || Binding.BaseFailed || Binding.Findings.Unset.Count > 0)) return;
        if (!isOwn) AssetValidation.Run(asset);
        _parts = JobResult.PartsOf(asset);
    }

    private List<JobInput> ListInputs() =>
    [
        .. _inputs.Select(input => new JobInput(input.Key.Kind, input.Key.Name, input.Value))
            .OrderBy(input => input.Kind).ThenBy(input => input.Name, StringComparer.Ordinal),
    ];

    private JobResult Store(JobResult result, BoundFile made)
    {
        foreach (var info in Binding.UsedClasses) NoteInput(InputKind.Class, info.FullName);
        foreach (var name in Binding.UsedNames) NoteInput(InputKind.Name, name);
        var inputs = ListInputs();
        var references = result.Findings.References.Distinct().ToList();
        result.Findings.References.Clear();
        result.Findings.References.AddRange(references);

        var (payload, stored) = Payload.Pack(made.Shipped);
        var sourceKey = FindSourceKey();
        result = result with
        {
            SourceKey = sourceKey,
            Inputs = inputs,
            Outputs = [new(Id, Kind, payload, ResultStore.KeyOf(sourceKey, inputs)), .. Images.Distinct()],
            Content = made.Authored is null ? payload.Hash : Digest.Of(made.Authored),
            Record = Graph.Environment.Traces && _asset is null ? made.Authored ?? made.Shipped : null,
        };
        // A traced record has the lines of its bases as well, and the cache takes every line for the source's own.
        if (result.Record is null) Graph.Environment.Store.Put(result, stored, made.Authored);
        return result;
    }
}
