using System.Reflection;
using System.Text.RegularExpressions;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;
using Galley.Cooker.Project;
using Galley.Packages;

namespace Galley.Cooker.Plugins;

/// <summary>Finds where a class or member is written, by searching the text: symbols have no line for a field or a class.</summary>
internal sealed class SourceFinder(ProjectFolder project, IReadOnlyList<BuiltPlugin> plugins)
{
    /// <summary>Where the class, or its member, or else its plugin's entry in cook.yaml, is.</summary>
    /// <param name="type">The class.</param>
    /// <param name="text">Its member's name, or any text in its body.</param>
    public Location Find(Type type, string? text = null)
    {
        var plugin = plugins.FirstOrDefault(candidate => candidate.Source.Name == type.Assembly.GetName().Name)?.Entry;
        if (plugin is not { IsProject: true }) return plugin?.At ?? new(project.Show(project.File));
        var declaration = new Regex($@"\b(?:class|struct|record)\s+({Regex.Escape(type.Name.Split('`')[0])})\b");
        var files = new FolderListing(plugin.Folder, project.Root, PluginEntry.BuildFoldersIn(plugin.Folder)).Files;
        foreach (var file in files.Where(file => file.Path.EndsWith(".cs", StringComparison.Ordinal)))
        {
            var source = PatientFile.ReadAllText(file.Path);
            if (declaration.Match(source) is not { Success: true } start) continue;
            var inner = text is null
                ? Match.Empty
                : new Regex($@"(?<!\w|///.*){Regex.Escape(text)}(?!\w)(?!\s+\w)").Match(source, start.Index + start.Length);
            var before = source.AsSpan(0, inner.Success ? inner.Index : start.Groups[1].Index);
            return new(project.Show(file.Path), before.Count('\n') + 1, before.Length - before.LastIndexOf('\n'));
        }
        return plugin.At;
    }

    public Location Find(MemberInfo member) => Find(member.DeclaringType!, member.Name);
}
