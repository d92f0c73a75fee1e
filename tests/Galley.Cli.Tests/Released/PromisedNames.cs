using System.CommandLine;
using System.Reflection;
using Galley.Cooker.Project;

namespace Galley.Cli.Tests.Released;

/// <summary>
/// Lists what YAML, packages, recordings, saves and scripts may rely on, a line for each fact. Much of it is internal to C#, so the
/// recorded API does not guard it. Defaults count too, since a package holds only what YAML set.
/// </summary>
internal sealed class PromisedNames
{
    private readonly SortedSet<string> _lines = new(StringComparer.Ordinal);
    private readonly HashSet<Type> _visited = [];

    public static SortedSet<string> List()
    {
        var names = new PromisedNames();
        foreach (var type in new ClassCatalog([]).All.Concat([typeof(StoredSettings), typeof(ProjectFile)]))
            names.AddType(PropertyType.Of(type), type);
        names._lines.UnionWith(SavedNames.List());
        var importers = new ImporterTable();
        names._lines.UnionWith(importers.Endings.Select(ending => $"file {ending} {importers.Find(ending)?.Importer.Kind}"));
        foreach (var type in typeof(Output).Assembly.GetTypes().Where(type => !type.IsAbstract && type.IsSubclassOf(typeof(Command))))
            names.AddCommand((Command)Activator.CreateInstance(type)!);
        return names._lines;
    }

    private static IEnumerable<string> NamesOf(MemberInfo member, string name) => Naming.FormerNames(member).Append(name);

    private void AddCommand(Command command)
    {
        var options = command.Options.SelectMany(option => option.Aliases.Append(option.Name));
        _lines.UnionWith(options.Select(option => $"command {command.Name} {option}").Append($"command {command.Name}"));
    }

    private string Describe(PropertyType type)
    {
        AddType(type, type.ClrType);
        return type switch
        {
            NullableType nullable => Describe(nullable.Inner),
            ListType list => $"[{Describe(list.Element)}]",
            DictionaryType dictionary => $"{{{Describe(dictionary.Key)}: {Describe(dictionary.Element)}}}",
            BlobType => $"blob of {LayoutOf(type.ClrType.GenericTypeArguments[0])}",
            _ => Naming.Of(type.ClrType),
        };
    }

    // A blob is its structs' raw bytes, so their fields' order and their enums' numbers are part of the format.
    private static string LayoutOf(Type type) =>
        type.IsEnum ? $"({string.Join('|', Enum.GetNames(type))})"
        : !ClassCatalog.IsBuiltIn(type) ? type.Name
        : $"({string.Join(' ', type.GetFields(ClassInfo.Declared).Select(field => LayoutOf(field.FieldType)))})";

    private void AddType(PropertyType kind, Type type)
    {
        if (!_visited.Add(type)) return;
        if (kind is EnumType named)
            _lines.UnionWith(named.Members.SelectMany(member => NamesOf(member, member.Name)).Select(name => $"member {type.Name}.{name}"));
        else if (kind is ObjectType || type.IsSubclassOf(typeof(Behaviour)) || type == typeof(Behaviour))
            AddClass(ClassInfo.Of(type));
    }

    private void AddClass(ClassInfo info)
    {
        _lines.UnionWith(NamesOf(info.Type, info.Name).Select(name => $"class {name}"));
        foreach (var key in info.Properties)
        {
            var isOwn = key.Member.DeclaringType == info.Type;
            var value = DefaultOf(key, info);
            if (!isOwn && (value is null || value == DefaultOf(key, info.Base!))) continue;
            var facts = $"{Describe(key.Type)}{(value is null ? "" : $" = {value}")}{(key.Options.Required ? " required" : "")}";
            foreach (var owner in NamesOf(info.Type, info.Name))
                _lines.UnionWith(NamesOf(key.Member, key.Name).Select(name => $"key {owner}.{Naming.CamelCase(name)} {facts}"));
        }
        foreach (var method in info.Methods.Where(method => method.Method.DeclaringType == info.Type))
        {
            foreach (var call in NamesOf(method.Method, method.Name).Select(name => $"call {info.Name}.{name}"))
                _lines.UnionWith(method.Parameters.Select(parameter => $"{call} {parameter.Name}").Append(call));
        }
    }

    // An abstract class has no default object, so its first subclass stands in. A nested object has lines of its own.
    private static string? DefaultOf(ClassProperty key, ClassInfo info)
    {
        var sample = new ClassCatalog([]).All.Where(info.Type.IsAssignableFrom).OrderBy(type => type.Name, StringComparer.Ordinal)
            .Select(ClassInfo.Of).Prepend(info).FirstOrDefault(other => other.CanConstruct);
        return sample is null || !key.IsAuthored || key.Type is BlobType or ObjectType { IsWhole: false }
            ? null
            : Output.Inline(key.Type.Save(key.GetValue(sample.DefaultObject), new() { ForPeople = true }));
    }
}
