using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Galley.Cooker.Tools;

/// <summary>The C# doc comments of the SDK and of plugins, as plain sentences.</summary>
internal sealed partial class DocComments
{
    private readonly Dictionary<string, XElement> _members = [];

    /// <param name="pluginAssemblies">Each may have its XML documentation beside it.</param>
    public DocComments(IEnumerable<string> pluginAssemblies)
    {
        foreach (var assembly in pluginAssemblies.Concat([typeof(World).Assembly.Location, typeof(DocComments).Assembly.Location]))
            foreach (var member in MembersIn(Path.ChangeExtension(assembly, ".xml")))
                _members[(string?)member.Attribute("name") ?? ""] = member;
    }

    public string? Of(Type type) => TextOf(_members.GetValueOrDefault($"T:{NameOf(type)}")?.Element("summary"));

    public string? Of(MemberInfo member)
    {
        var name = $"{NameOf(member.DeclaringType!)}.{member.Name}";
        var element = member is MethodInfo
            ? _members.FirstOrDefault(
                entry => entry.Key == $"M:{name}" || entry.Key.StartsWith($"M:{name}(", StringComparison.Ordinal)).Value
            : _members.GetValueOrDefault($"{(member is FieldInfo ? 'F' : 'P')}:{name}");
        if ((string?)element?.Element("inheritdoc")?.Attribute("cref") is { } source) element = _members.GetValueOrDefault(source);
        return TextOf(element?.Element("summary"));
    }

    private static IEnumerable<XElement> MembersIn(string file)
    {
        try
        {
            return File.Exists(file) ? XDocument.Load(file, LoadOptions.PreserveWhitespace).Descendants("member") : [];
        }
        catch (XmlException)
        {
            // Schemas are still right without descriptions.
            return [];
        }
    }

    private static string NameOf(Type type) => (type.IsGenericType ? type.GetGenericTypeDefinition() : type).FullName!.Replace('+', '.');

    private static string? TextOf(XElement? summary) =>
        summary is null ? null : Spaces().Replace(string.Concat(summary.Nodes().Select(TextOf)), " ").Trim();

    private static string TextOf(XNode node) => node switch
    {
        XText text => text.Value,
        XElement { Name.LocalName: "c" } code => $"`{code.Value}`",
        XElement { IsEmpty: true, FirstAttribute.Value: var target } => $"`{target.Split('(')[0].Split('.', ':')[^1].Split('`')[0]}`",
        _ => (node as XElement)?.Value ?? "",
    };

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
