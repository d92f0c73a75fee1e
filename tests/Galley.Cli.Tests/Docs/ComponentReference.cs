using System.Text;
using System.Text.RegularExpressions;
using Galley.Cooker.Project;
using Galley.Cooker.Tools;

namespace Galley.Cli.Tests.Docs;

/// <summary>Writes docs/components.md from the built-in classes and their doc comments.</summary>
internal sealed class ComponentReference
{
    private const string Introduction = """
        # Components and their keys

        Every built-in class that YAML can describe. A class has its base's keys as well as its own, and a reaction may call the methods
        that are listed. [YAML](yaml.md#values) says how each type is written.

        This page is made from the code. To change it, edit the doc comments, and run
        `GALLEY_UPDATE_DOCS=1 dotnet test tests/Galley.Cli.Tests --filter ManualTests`.

        """;

    private static readonly (string Title, Type Base)[] Families =
    [
        ("Actors", typeof(Actor)),
        ("Components", typeof(Component)),
        ("Particle modules", typeof(ParticleModule)),
        ("Widget elements", typeof(WidgetElement)),
    ];

    private static readonly Type[] Files =
        [typeof(ProjectFile), typeof(Material), typeof(Emitter), typeof(WidgetLayout), typeof(StringTable)];

    private readonly DocComments _docs = new([]);
    private readonly List<Type> _classes = [.. new ClassCatalog([]).All.OrderBy(Ancestry, StringComparer.Ordinal)];
    private readonly List<Type> _mentioned = [.. Files];
    private readonly HashSet<Type> _described = [];
    private readonly StringBuilder _page = new();

    public static string Write() => new ComponentReference().WritePage();

    private static string Ancestry(Type? type) => type is null ? "" : $"{Ancestry(type.BaseType)} {type.Name}";

    private string WritePage()
    {
        Line(Introduction);
        Line("| Kind | Classes |\n|---|---|");
        foreach (var (title, family) in Families) Line($"| {title} | {string.Join(", ", MembersOf(family).Select(Link))} |");
        Line($"| Files | {string.Join(", ", Files.Select(Link))} |");
        foreach (var (title, family) in Families)
        {
            Line($"\n## {title}");
            foreach (var type in MembersOf(family)) Describe(ClassInfo.Of(type));
        }

        Line("\n## Files, bases and nested values");
        while (_mentioned.Find(type => !_described.Contains(type)) is { } next) Describe(ClassInfo.Of(next));
        return _page.ToString();
    }

    private IEnumerable<Type> MembersOf(Type family) => _classes.Where(type => type.IsSubclassOf(family)).Prepend(family);

    private void Describe(ClassInfo info)
    {
        _described.Add(info.Type);
        var parent = info.Base is { Properties.Count: > 0 } ? info.Base : null;
        var components = (SampleOf(info) as Actor)?.Components.ToArray() ?? [];
        Line($"\n### {info.Name}\n");
        string?[] facts =
        [
            _docs.Of(info.Type),
            info.Type.IsAbstract ? "Abstract." : null,
            parent is null ? null : $"Base: {Link(parent.Type)}.",
            .. info.RequiredComponents.Select(required => $"Requires a {Link(required)}."),
            .. components.Select(part => $"`{part.Name}` is a {Link(part.GetType())}."),
        ];
        if (facts.Any(fact => fact is not null)) Line(string.Join(' ', facts.OfType<string>()) + "\n");

        var keys = info.Properties
            .Where(key => parent?.Properties.Contains(key) != true || DefaultOf(key, parent) != DefaultOf(key, info)).ToList();
        if (keys.Count > 0) Line("| Key | Type | Default | Meaning |\n|---|---|---|---|");
        foreach (var key in keys)
            Row($"`{key.Name}`", string.Join(", ", [NameOf(key.Type), .. OptionsOf(key)]), DefaultOf(key, info), _docs.Of(key.Member));

        var methods = info.Methods.Where(method => method.Method.DeclaringType == info.Type).ToList();
        if (methods.Count > 0) Line($"{(keys.Count > 0 ? "\n" : "")}| Call | Does |\n|---|---|");
        foreach (var method in methods)
            Row($"`{method.Name}({string.Join(", ", method.Parameters.Select(parameter => parameter.Name))})`", _docs.Of(method.Method));
        if (keys.Count + methods.Count == 0) _page.Length--;
    }

    // An abstract class has no default object, so its first subclass stands in.
    private object? SampleOf(ClassInfo info) => _classes.Where(info.Type.IsAssignableFrom).Select(ClassInfo.Of).Prepend(info)
        .FirstOrDefault(other => other.CanConstruct)?.DefaultObject;

    private string DefaultOf(ClassProperty key, ClassInfo info)
    {
        if (!key.IsAuthored || SampleOf(info) is not { } sample) return "";
        var shown = Output.Inline(key.Type.Save(key.GetValue(sample), new() { ForPeople = true }));
        var isUntouched = key.Type is ObjectType { Class: { CanConstruct: true } nested } && key.ValueType.IsClass
            && shown == Output.Inline(key.Type.Save(nested.DefaultObject, new() { ForPeople = true }));
        shown = Regex.Replace(shown, @"(, )?\w+: null", "");
        return isUntouched || shown is "null" or "[]" or "{}" or "\"\"" ? "" : $"`{Shorten(key, sample) ?? shown}`";
    }

    // A value that one number would give is shown as that number.
    private static string? Shorten(ClassProperty key, object sample)
    {
        if (key.Type is not ObjectType type || type.Save(key.GetValue(sample), new()) is not Packages.MapValue whole) return null;
        var convert = type.Shorthands.FirstOrDefault(shorthand => shorthand.From.ClrType == typeof(float)).Convert;
        return whole.Entries.Values.FirstOrDefault() is Packages.FloatValue first && convert is not null
            && Packages.ValueWriter.AreEqual(whole, type.Save(convert.Invoke(null, [(float)first.Number]), new()))
            ? Output.Inline(first)
            : null;
    }

    private static IEnumerable<string> OptionsOf(ClassProperty key)
    {
        if (double.IsFinite(key.Options.Min)) yield return FormattableString.Invariant($"≥ {(float)key.Options.Min}");
        if (double.IsFinite(key.Options.Max)) yield return FormattableString.Invariant($"≤ {(float)key.Options.Max}");
        if (key.Options.Required) yield return "required";
        if (key.Options.DefaultsOnly) yield return "defaults-only";
        if (key.Options.Config) yield return "config";
        if (!key.IsAuthored) yield return "read-only";
    }

    private string NameOf(PropertyType type) => type switch
    {
        BoolType => "bool",
        StringType => "text",
        IntegerType => "integer",
        FloatType => "number",
        VectorType vector => $"vector {vector.Length}",
        RotationType => "rotation",
        ColorType => "colour",
        ReactionType => "reaction",
        EnumType when type.ClrType == typeof(Key) => "[controls](input.md)",
        EnumType members => (members.IsFlags ? "list of " : "") + string.Join(" / ", members.Names.Select(name => $"`{name}`")),
        NullableType nullable => $"{NameOf(nullable.Inner)} or null",
        ListType list => $"list of {NameOf(list.Element)}",
        DictionaryType dictionary => $"mapping to {NameOf(dictionary.Element)}",
        ReferenceType { IsArchetype: true } archetype => $"{Link(archetype.Target)} archetype",
        ReferenceType reference => $"{reference.Target.Name} asset",
        LinkType link => $"{Link(link.ClrType)} by name",
        ObjectType nested => Link(nested.ClrType),
        _ => "mapping",
    };

    private string Link(Type type)
    {
        _mentioned.Add(type);
        return $"[{type.Name}](#{type.Name.ToLowerInvariant()})";
    }

    private void Row(params string?[] cells) => Line($"| {string.Join(" | ", cells)} |");

    private void Line(string text) => _page.Append(text).Append('\n');
}
