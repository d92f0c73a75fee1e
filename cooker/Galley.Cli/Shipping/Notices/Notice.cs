using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Galley.Packages;

namespace Galley.Cli.Shipping.Notices;

/// <summary>What must be said of one piece of other people's software.</summary>
/// <param name="Title">Its name and version.</param>
/// <param name="Facts">Short lines, such as its copyright and its licence's name.</param>
/// <param name="Texts">Its licences and notices, in full.</param>
internal sealed partial record Notice(string Title, IReadOnlyList<string> Facts, IReadOnlyList<string> Texts)
{
    /// <summary>False where its licence is only named or linked to.</summary>
    public bool HasLicenceText { get; init; } = true;

    /// <summary>Whether a file's name is one that licences and notices usually have.</summary>
    public static bool IsNoticeFile(string name) => NoticeName().IsMatch(name);

    /// <summary>The notice of a NuGet package that is unpacked in a folder.</summary>
    public static Notice OfPackageIn(string folder) => OfPackage(
        [.. ScratchBuild.FilesIn(folder).Select(file => file.Relative)], name => PatientFile.ReadAllText(Path.Combine(folder, name)));

    /// <summary>The notice of a NuGet package, from its .nuspec and the licence files that it has.</summary>
    /// <param name="files">The paths in the package.</param>
    /// <param name="read">Gives one's text.</param>
    public static Notice OfPackage(List<string> files, Func<string, string> read)
    {
        var metadata = ReadMetadata(files, read);
        var licence = metadata["license"].FirstOrDefault();
        var named = licence?.Attribute("type")?.Value == "file" ? licence.Value.Replace('\\', '/').TrimStart('.', '/') : null;
        var expression = named is null ? licence?.Value : null;
        var own = files.FindAll(file => IsNamed(file) || (!file.Contains('/') && IsNoticeFile(file)));
        var texts = own.ConvertAll(file => read(file));
        var hasText = own.Exists(file => IsNamed(file) || LicenceName().IsMatch(file));
        if (LicenceTexts.Find(Field("id") ?? "") is { } supplied)
        {
            texts.Insert(0, supplied);
            hasText = true;
        }
        else if (!hasText && expression is not null)
        {
            var standard = LicenceTexts.OfExpression(expression);
            texts.InsertRange(0, standard.OfType<string>());
            var isChoice = expression.Contains(" OR ", StringComparison.Ordinal);
            hasText = isChoice ? standard.Exists(text => text is not null) : !standard.Contains(null);
        }
        string?[] facts =
        [
            Field("copyright") ?? $"Copyright (c) {Field("authors")}",
            (expression ?? (named is null ? Field("licenseUrl") : null)) is { } terms ? $"Licence: {terms}" : null,
            Field("projectUrl"),
        ];
        return new($"{Field("id")} {Field("version")}", [.. facts.OfType<string>()], texts) { HasLicenceText = hasText };

        string? Field(string name) => metadata[name].FirstOrDefault()?.Value.Trim() is { Length: > 0 } value ? value : null;

        bool IsNamed(string file) => file.Equals(named, StringComparison.OrdinalIgnoreCase);
    }

    private static ILookup<string, XElement> ReadMetadata(List<string> files, Func<string, string> read)
    {
        var nuspec = files.Find(file => !file.Contains('/') && file.EndsWith(".nuspec", StringComparison.OrdinalIgnoreCase))
            ?? throw new GalleyException("A NuGet package has lost its .nuspec. Clear NuGet's cache, and ship again.");
        try
        {
            return XElement.Parse(read(nuspec)).Elements().Elements().ToLookup(element => element.Name.LocalName);
        }
        catch (XmlException exception)
        {
            throw new GalleyException($"{nuspec} is damaged. Clear NuGet's cache, and ship again.", exception);
        }
    }

    [GeneratedRegex(@"^(licen[cs]e|copying|notice|third[-_ ]?party[-_ ]?notice)s?([-_][\w-]+)?(\.txt|\.md)?$", RegexOptions.IgnoreCase)]
    private static partial Regex NoticeName();

    [GeneratedRegex("^(licen[cs]e|copying)", RegexOptions.IgnoreCase)]
    private static partial Regex LicenceName();
}
