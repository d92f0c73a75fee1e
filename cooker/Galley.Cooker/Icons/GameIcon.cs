using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;
using Galley.Cooker.Project;
using Galley.Cooker.Textures;
using Galley.Hosting;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Icons;

/// <summary>Reads the <c>icon</c> of cook.yaml, and makes squares of it in the sizes that a system asks for.</summary>
internal static class GameIcon
{
    private const int LargestFile = 256 << 20;

    // Under --watch every save is a cook, and decoding a large picture would take longer than the rest of it.
    private static Tuple<string, FileStamp>? _lastSound;

    /// <summary>Reports an icon that is missing or is no picture, at its line of cook.yaml.</summary>
    public static void Check(GameProject project, List<Diagnostic> diagnostics)
    {
        if (project.IconPaths.Count == 0) return;
        var at = project.Settings.PlaceOf("icon");
        if (project.Icon is not { } path)
        {
            var places = string.Join(" or ", project.IconPaths.Select(project.Folder.Show).Distinct());
            diagnostics.Add(Diagnostic.Error(Code.MissingFolder, at, $"There is no picture {places} for the icon."));
            return;
        }
        var (now, file) = (FileStamp.Now, Tuple.Create(path, FileStamp.BehindLinks(path)));
        if (file.Equals(_lastSound)) return;
        try
        {
            Decode(path).Dispose();
            if (file.Item2.IsSettledAt(now)) _lastSound = file;
        }
        catch (Exception error) when (error is ImportException or IOException or UnauthorizedAccessException)
        {
            var code = error is ImportException ? Code.BadSetting : Code.Unreadable;
            diagnostics.Add(Diagnostic.Error(code, at, $"{project.Folder.Show(path)} cannot be the icon. {error.Message}"));
        }
    }

    /// <summary>The icon with each of these sides, or nothing for a game that has none.</summary>
    public static List<IconImage> Render(GameProject project, IEnumerable<int> sides)
    {
        if (project.Icon is not { } path) return [];
        try
        {
            using var picture = Decode(path);
            return [.. sides.Select(side => Fit(picture, side))];
        }
        catch (ImportException error)
        {
            throw new GalleyException($"{project.Folder.Show(path)} cannot be the icon. {error.Message}", error);
        }
    }

    private static Bitmap Decode(string path)
    {
        if (FileStamp.BehindLinks(path) is not { Kind: FileKind.File, Size: <= LargestFile })
            throw new ImportException($"It must be a picture of at most {LargestFile >> 20} MB.");
        var bytes = PatientFile.ReadAllBytes(path);
        if (bytes is [0, 0, 1, 0, ..] or [(byte)'i', (byte)'c', (byte)'n', (byte)'s', ..])
            throw new ImportException("Galley makes the .ico and .icns itself. Give it the picture as a PNG.");
        if (bytes.AsSpan().StartsWith("version https://git-lfs"u8))
            throw new ImportException("It is a Git LFS pointer, not the file itself. Run 'git lfs pull'.");
        // A flaw that the decoder can pass over does no harm to an icon.
        return ImageDecoder.Decode(bytes, warn: (_, _) => { });
    }

    // A picture that is not square keeps its shape, in the middle of a clear square.
    private static IconImage Fit(Bitmap picture, int side)
    {
        var longest = Math.Max(picture.Width, picture.Height);
        var (width, height) = (Math.Max(1, picture.Width * side / longest), Math.Max(1, picture.Height * side / longest));
        using var scaled = side >= longest ? Enlarge(picture, width, height) : MipFilter.Shrink(picture, width, height, TextureUse.Color);
        var pixels = new byte[side * side * 4];
        var (left, top) = ((side - width) / 2, (side - height) / 2);
        for (var y = 0; y < height; y++)
            scaled.Bytes.Slice(y * width * 4, width * 4).CopyTo(pixels.AsSpan((((top + y) * side) + left) * 4));
        return new(side, pixels);
    }

    // A small icon is most often pixel art, so its pixels stay sharp.
    private static Bitmap Enlarge(Bitmap picture, int width, int height)
    {
        var large = new Bitmap(width, height);
        for (var y = 0; y < height; y++)
            for (var x = 0; x < width; x++)
                large.Row(y)[x] = picture.Row(y * picture.Height / height)[x * picture.Width / width];
        return large;
    }
}
