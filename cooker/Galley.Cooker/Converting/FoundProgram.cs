using Galley.Cooker.Files;
using Galley.Packages;

namespace Galley.Cooker.Converting;

/// <summary>Where a cook found a converter. That can change with no file of the project: by PATH, a variable or an installation.</summary>
/// <param name="Written">The program as its rule names it, or null for Blender.</param>
/// <param name="Path">Null where it was not found.</param>
internal sealed record FoundProgram(string? Written, string? Path)
{
    public static List<FoundProgram> Read(Value stored) => Rows.Read(stored, 2, row => new FoundProgram(TextIn(row[0]), TextIn(row[1])));

    public static ListValue Store(IEnumerable<FoundProgram> all) => ListValue.Of(all, one => Rows.Of(one.Written ?? "", one.Path ?? ""));

    public bool IsCurrent(string projectFolder) =>
        Path == (Written is null ? BlenderInstall.Find() : ProgramSearch.Find(Written, projectFolder));

    private static string? TextIn(Value stored) => stored.AsText() is { Length: > 0 } text ? text : null;
}
