using System.Reflection;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Binding;

/// <summary>Gives the flattened record of an asset to extend, if it has one, and whether that asset has errors.</summary>
internal delegate (MapValue? Record, bool Failed) BaseReader(string id, string kind);

/// <summary>What binding one file needs from the cook, and what it has used and found.</summary>
/// <param name="id">The asset's id, which relative paths start from.</param>
/// <param name="content">The classes, and the config values, that objects are made with.</param>
/// <param name="readBase">Reads what <c>extends</c> names.</param>
internal sealed class BindingContext(string id, GameContent content, BaseReader readBase)
{
    // Aliases can repeat one mistake a million times, and each error may search every name in the file for a suggestion.
    private const int MostErrors = 250;

    // Aliases count as one value each, however long a text they repeat.
    private const long MostLetters = 200_000_000;

    private readonly Dictionary<ICustomAttributeProvider, (PartNameAttribute?, ProjectNameAttribute?)> _nameAttributes = [];
    private long _letters;

    public string Id { get; } = id;

    public Findings Findings { get; init; } = new();

    /// <summary>In a mod, gives the record of the game's asset that this one replaces, if there is one.</summary>
    public Func<MapValue?> ReadReplaced { get; init; } = () => null;

    /// <summary>Makes default objects. It has no packages behind it.</summary>
    public AssetLibrary Assets => field ??= new(content);

    public ClassCatalog Classes => content.Classes;

    /// <summary>The plugin classes that the result depends on.</summary>
    public HashSet<ClassInfo> UsedClasses { get; } = [];

    /// <summary>The names that were looked up, each of which a plugin could give another meaning.</summary>
    public HashSet<string> UsedNames { get; } = [];

    /// <summary>Set when a base has errors. What is wrong with inherited values is then its to report.</summary>
    public bool BaseFailed { get; set; }

    /// <summary>Whether the caller catches the exception that gives up on a file which is over a limit.</summary>
    public bool MayGiveUp { get; init; }

    public Inheritance Inheritance { get; } = new();

    /// <summary>How many errors <see cref="Error"/> has been given.</summary>
    public int ErrorCount { get; private set; }

    private Dictionary<(string, Type), List<Type>> Matches { get; } = [];

    /// <summary>Works on one entry of a level, so that another's failed base hides none of its mistakes.</summary>
    /// <returns>Whether its own base has failed, before or in the course of the work.</returns>
    public bool Isolate(bool baseFailed, Action work)
    {
        var elsewhere = BaseFailed;
        BaseFailed = baseFailed;
        work();
        var own = BaseFailed;
        BaseFailed |= elsewhere;
        return own;
    }

    /// <exception cref="ImportException">The file has so many errors that the rest of it is not checked.</exception>
    public void Error(Code code, Location at, string message)
    {
        Findings.Diagnostics.Add(Diagnostic.Error(code, at, message));
        if (++ErrorCount == MostErrors && MayGiveUp)
            throw OverLimit.At(at, $"The file has {MostErrors} errors by here", "The rest was not checked");
    }

    /// <exception cref="ImportException">The file's texts are too long in all.</exception>
    public void CountLetters(YamlScalar text)
    {
        if ((_letters += text.Text.Length) > MostLetters && MayGiveUp)
            throw OverLimit.At(text.At, $"Aliases expand this file to over {MostLetters:N0} letters", "Repeat this text less often");
    }

    /// <summary>For YAML that is valid, and does not do what its author must have meant.</summary>
    public void Warn(Location at, string message) => Findings.Diagnostics.Add(Diagnostic.Warning(Code.Doubtful, at, message));

    public void Expected(string subject, string expected, YamlNode found, string advice = "") =>
        Error(Code.WrongType, found.At, found is YamlScalar { Commented: { } colour }
            ? SyntaxAdvice.QuoteColour(colour)
            : $"'{subject}' takes {expected}, not {found.Description}.{advice}");

    /// <summary>The node as a mapping, where nothing counts as an empty one.</summary>
    public YamlMap? MapOf(string subject, YamlNode? node, string expected = "a mapping")
    {
        if (node is null or YamlMap) return (YamlMap?)node;
        if (node.IsNull) return new(node.At, []);
        Expected(subject, expected, node);
        return null;
    }

    public List<YamlNode> ItemsOf(string subject, YamlNode? node)
    {
        if (node is not (null or YamlList or { IsNull: true }))
            Expected(subject, "a list", node, node is YamlScalar one ? $" Write [{one.Text}]." : "");
        return (node as YamlList)?.Items ?? [];
    }

    public YamlScalar? TextOf(string subject, YamlNode? node, string expected = "a name")
    {
        if (node is null or YamlScalar { IsNull: false }) return (YamlScalar?)node;
        Expected(subject, expected, node);
        return null;
    }

    public ClassInfo Use(ClassInfo info)
    {
        if (!ClassCatalog.IsBuiltIn(info.Type)) UsedClasses.Add(info);
        return info;
    }

    /// <summary>The class that <c>class:</c> names, or null after an error.</summary>
    public ClassInfo? FindClass(YamlNode node, Type expected, bool mayBeAbstract = false)
    {
        if (TextOf("class", node, "the name of a class") is not { Text: var name }) return null;
        UsedNames.Add(name);
        if (!Matches.TryGetValue((name, expected), out var matches)) Matches[(name, expected)] = matches = Classes.Match(name, expected);
        if (matches is [var type] && expected.IsAssignableFrom(type) && (mayBeAbstract || ClassInfo.Of(type).CanConstruct))
            return Use(ClassInfo.Of(type));
        var (code, message) = matches switch
        {
            [] => (Code.UnknownClass,
                $"There is no class '{name}'.{ForeignNames.OfClass(name) ?? Suggestion.For(name, NamesOfClasses(expected))}"),
            [var other, ..] when !expected.IsAssignableFrom(other) =>
                (Code.WrongClass, $"{name} is not {Phrase.A(expected.Name)}.{Phrase.WhereClassGoes(other)}"),
            [{ IsAbstract: true } family] =>
                (Code.WrongClass, $"{name} cannot be created: it is abstract.{Suggestion.OrList("", NamesOfClasses(family))}"),
            [_] => (Code.WrongClass, $"{name} cannot be created: it is generic, or has no parameterless constructor."),
            _ => (Code.AmbiguousClass, $"'{name}' is ambiguous. Write one of: {FullNamesOf(matches)}."),
        };
        Error(code, node.At, message);
        return null;
    }

    /// <summary>The full id that a path in this file stands for, or null after an error.</summary>
    public string? ResolvePath(YamlScalar path)
    {
        if (ContentPath.TryResolve(Id, path.Text, out var resolved)) return resolved;
        Error(Code.BadPath, path.At, ContentPath.Refusal(path.Text));
        return null;
    }

    /// <summary>Reads what <c>extends</c> names, or gives null after an error.</summary>
    public (string Id, MapValue Record)? ReadBase(YamlNode node, string kind, Need need = Need.Read) =>
        TextOf("extends", node, "a path") is { } path && ResolvePath(path) is { } baseId
            ? ReadBase(baseId, kind, need, node.At, isExtends: true)
            : null;

    public (string Id, MapValue Record)? ReadBase(string baseId, string kind, Need need, Location at, bool isExtends = false)
    {
        if (baseId == Id && need == Need.Read && ReadReplaced() is { } replaced) return (baseId, replaced);
        // The linker says why a base cannot be read: it is missing, of another kind, or part of a cycle.
        Findings.References.Add(new(baseId, typeof(object).FullName!, need, at) { Kind = kind });
        var (record, failed) = readBase(baseId, kind);
        BaseFailed |= failed || record is null;
        if (record is not null && (need == Need.Base || isExtends)) Inheritance.Take(baseId, record, at);
        return record is null ? null : (baseId, record);
    }

    /// <summary>
    /// Runs a plugin's code. If it throws, that is reported at its own line where symbols tell it, and the result is null.
    /// </summary>
    public T? Try<T>(Location at, string doing, Func<T> run) where T : class
    {
        try
        {
            return run();
        }
        catch (Exception exception) when (!EndsTheJob(exception))
        {
            Findings.Diagnostics.Add(Diagnostic.Thrown(exception, at, doing));
            return null;
        }
    }

    public object? DefaultsOf(ClassInfo info, Location at) => Try(at, $"Creating {Phrase.A(info.Name)}", () => Use(info).DefaultObject);

    /// <summary>What a member's texts are names of. It is kept, as reflection is slow for a long list of tags.</summary>
    public (PartNameAttribute? Part, ProjectNameAttribute? Project) NameAttributesOf(ICustomAttributeProvider member)
    {
        if (!_nameAttributes.TryGetValue(member, out var known))
            _nameAttributes[member] = known = (Find<PartNameAttribute>(), Find<ProjectNameAttribute>());
        return known;

        T? Find<T>() where T : Attribute => member.GetCustomAttributes(typeof(T), inherit: false).FirstOrDefault() as T;
    }

    /// <summary>The classes that YAML can give where a <paramref name="baseType"/> is wanted.</summary>
    public IEnumerable<string> NamesOfClasses(Type baseType) =>
        Classes.All.Where(type => !type.IsAbstract && baseType.IsAssignableFrom(type)).Select(type => type.Name);

    private static bool EndsTheJob(Exception exception) =>
        exception is OperationCanceledException or OutOfMemoryException or ImportException { Code: (int)Code.OverLimit };

    private static string FullNamesOf(IEnumerable<Type> types) =>
        string.Join(", ", types.Select(type => type.FullName!.Replace('+', '.')).Order(StringComparer.Ordinal));
}
