using System.Text;
using System.Xml;
using System.Xml.Linq;
using Galley.Cooker.Icons;
using Galley.Cooker.Project;
using Galley.Packages;

namespace Galley.Cli.Shipping;

/// <summary>The files that make a folder an app on macOS.</summary>
internal static class AppBundle
{
    private const string IconFile = "Icon.icns";

    public static IEnumerable<ShippedFile> FilesOf(ShippedLayout layout, GameProject project, GameVersion version)
    {
        var name = string.Concat(project.File.Name.Where(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter)));
        OrderedDictionary<string, object> keys = new()
        {
            ["CFBundleDevelopmentRegion"] = "en",
            ["CFBundleDisplayName"] = name,
            ["CFBundleExecutable"] = layout.Name,
            ["CFBundleIdentifier"] = IdentifierOf(name),
            ["CFBundleInfoDictionaryVersion"] = "6.0",
            ["CFBundleName"] = name,
            ["CFBundlePackageType"] = "APPL",
            // Apple takes up to three numbers in these two, and no label.
            ["CFBundleShortVersionString"] = version.Numbers.ToString(3),
            ["CFBundleVersion"] = version.Numbers.ToString(3),
            ["CFBundleGetInfoString"] = $"{name} {version.Text}",
            ["LSApplicationCategoryType"] = "public.app-category.games",
            ["LSMinimumSystemVersion"] = "15.0",
            ["NSHighResolutionCapable"] = true,
        };
        if (GameIcon.Render(project, IconFiles.MacSides) is { Count: > 0 } icon)
        {
            keys["CFBundleIconFile"] = IconFile;
            yield return ShippedFile.Of(layout.Resources + IconFile, IconFiles.Icns(icon));
        }
        yield return ShippedFile.Of($"{layout.Entry}/Contents/Info.plist", PropertyList(keys));
        yield return ShippedFile.Of($"{layout.Entry}/Contents/PkgInfo", [.. "APPL????"u8]);
    }

    // An identifier holds only ASCII letters, digits, hyphens and dots. The hash keeps names in other scripts apart.
    private static string IdentifierOf(string name)
    {
        var plain = string.Concat(name.Where(char.IsAsciiLetterOrDigit));
        return $"games.galley.{(plain == name && plain.Length > 0 ? plain : $"{plain}-{Digest.Of(name).Short[..8]}".TrimStart('-'))}";
    }

    private static byte[] PropertyList(OrderedDictionary<string, object> keys)
    {
        var entries = keys.SelectMany(entry => (XElement[])
            [new("key", entry.Key), entry.Value is true ? new("true") : new("string", entry.Value)]);
        var list = new XElement("plist", new XAttribute("version", "1.0"), new XElement("dict", entries));
        // This is the form that Apple's own tools write.
        return Encoding.UTF8.GetBytes($"""
            <?xml version="1.0" encoding="UTF-8"?>
            <!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
            {list.ToString().Replace("<true />", "<true/>")}

            """.ReplaceLineEndings("\n"));
    }
}
