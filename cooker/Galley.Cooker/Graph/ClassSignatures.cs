using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;
using System.Text;
using Galley.Cooker.Baking;
using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>
/// Hashes what the cook can see of a plugin's class: its members, options and default values, but not its methods' bodies. So a
/// changed default cooks what uses the class, and a changed Tick cooks nothing.
/// </summary>
internal sealed class ClassSignatures(GameContent content)
{
    private readonly ConcurrentDictionary<string, Digest> _classes = [];
    private readonly ConcurrentDictionary<string, Digest> _names = [];

    public Digest OfClass(string fullName) =>
        _classes.GetOrAdd(fullName, name => content.Classes.FindAny(name) is { } type ? Digest.Of(Describe(type)) : default);

    /// <summary>Covers which plugin classes a name in YAML could mean.</summary>
    public Digest OfName(string name) => _names.GetOrAdd(name, _ => Digest.Of(string.Join(' ', content.Classes.PluginTypes
        .Where(type => type.FullName!.Replace('+', '.').EndsWith(name.Replace('+', '.'), StringComparison.Ordinal)
            || Naming.FormerNames(type).Length > 0)
        .Select(type => $"{string.Join(':', JobResult.ClassesOf(type))}({string.Join(',', Naming.FormerNames(type))})"))));

    private string Describe(Type type)
    {
        var info = ClassInfo.Of(type);
        var text = new StringBuilder()
            .AppendJoin(' ', JobResult.ClassesOf(type))
            .Append(info.CanConstruct)
            .Append(BakedClass.Of(type)?.Result)
            .AppendJoin(' ', info.RequiredComponents.Select(NameOf));
        foreach (var property in info.Properties)
            Append(text, property.Name, property.Type, property.Member).Append(property.IsReadOnly).Append(NullabilityOf(property));
        foreach (var method in info.Methods)
        {
            text.Append(method.Name).AppendJoin(' ', Naming.FormerNames(method.Method));
            foreach (var parameter in method.Parameters)
                Append(text, parameter.Name!, PropertyType.Of(parameter.ParameterType), parameter).Append(parameter.IsOptional);
        }
        // Here the cook runs the class's own code, which may be a base's in another plugin, so any change to that code counts.
        if (RunsCode(info)) text.Append(CodeOf(type));
        return text.Append(DefaultsOf(info)).ToString();
    }

    private static string CodeOf(Type type) =>
        type.Module.ModuleVersionId + (type.BaseType is { } above && SourceSite.IsPluginCode(above.Assembly) ? CodeOf(above) : "");

    private static bool RunsCode(ClassInfo info) =>
        typeof(ICookCheck).IsAssignableFrom(info.Type)
        || typeof(IConstructionScript).IsAssignableFrom(info.Type)
        || typeof(ICookedAsset).IsAssignableFrom(info.Type)
        || AssetParts.TypesIn(info.Type).Any()
        || PropertyType.Of(info.Type) is ObjectType { Shorthands.Count: > 0 }
        || info.Type.GetMethod("FindSocket", BindingFlags.Instance | BindingFlags.NonPublic)?.DeclaringType is { } owner
            && !ClassCatalog.IsBuiltIn(owner);

    private static StringBuilder Append(StringBuilder text, string name, PropertyType type, ICustomAttributeProvider member)
    {
        text.Append('\n').Append(name).Append(' ').Append(Describe(type));
        foreach (var attribute in member.GetCustomAttributes(inherit: false))
        {
            if (attribute is FormerNameAttribute former) text.Append(former.Name);
            if (attribute is PartNameAttribute part) text.Append(part.Asset).Append(NameOf(part.Part));
            if (attribute is not PropertyAttribute options) continue;
            text.Append(CultureInfo.InvariantCulture,
                $"{options.Min} {options.Max} {options.Required} {options.DefaultsOnly} {options.Transient} {options.Config}");
        }
        return text;
    }

    private static string Describe(PropertyType type) => type switch
    {
        EnumType named => $"{named.IsFlags} {string.Join(',', named.Members.Select(DescribeMember))}",
        NullableType nullable => Describe(nullable.Inner) + "?",
        ListType list => Describe(list.Element) + "[]",
        DictionaryType dictionary => $"{Describe(dictionary.Key)}->{Describe(dictionary.Element)}",
        ReactionType { Event: { } happened } => $"{NameOf(type.ClrType)} {string.Join(',', EventOperand.MembersOf(happened))}",
        _ => $"{type.GetType().Name} {NameOf(type.ClrType)}",
    };

    private static string NameOf(Type type) => type.ToString();

    private static string NullabilityOf(ClassProperty property)
    {
        if (property.ValueType.IsValueType || ClassCatalog.IsBuiltIn(property.Member.DeclaringType!)) return "";
        var nullability = property.FindNullability();
        return $"{nullability.ReadState} {(nullability.ElementType ?? nullability.GenericTypeArguments.LastOrDefault())?.ReadState}";
    }

    private string DefaultsOf(ClassInfo info)
    {
        if (!info.CanConstruct) return "";
        try
        {
            var defaults = new AssetLibrary(content).Defaults;
            var saved = new List<Value> { Save(info.DefaultObject, defaults) };
            foreach (var component in (info.DefaultObject as Actor)?.Components.ToArray() ?? [])
            {
                var scene = component as SceneComponent;
                saved.AddRange(
                    [component.Name, component.DeclaredAs?.FullName, scene?.Parent?.Name, scene?.Socket, Save(component, defaults)]);
            }
            return Digest.Of(new ListValue(saved)).ToString();
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The check of the plugins' classes reports it; here it only has to differ from every sound signature.
            return exception.GetType().Name;
        }
    }

    private static MapValue Save(object owner, ClassDefaults defaults)
    {
        var info = ClassInfo.Of(owner.GetType());
        var saved = new MapValue(info.FullName) { ["$config"] = defaults.ConfigOf(info) };
        info.SaveProperties(owner, saved, new());
        return saved;
    }

    private static string DescribeMember(FieldInfo member) =>
        $"{member.Name}={EnumType.BitsOf(member)}:{string.Join(':', Naming.FormerNames(member))}";
}
