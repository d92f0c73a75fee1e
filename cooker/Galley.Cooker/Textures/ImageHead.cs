using Galley.Packages;

namespace Galley.Cooker.Textures;

/// <summary>What the start of an image file cannot rule out. A model reads the whole file only where one of these matters to it.</summary>
internal sealed record ImageHead(bool MayHaveAlpha, bool MayBeRotated)
{
    public const int Size = 16 * 1024;

    public static ImageHead Plain { get; } = new(false, false);

    /// <summary>A file that cannot be read counts as plain, and is reported when it is cooked.</summary>
    public static ImageHead OfFile(string path)
    {
        try
        {
            using var file = PatientFile.OpenRead(path);
            Span<byte> head = stackalloc byte[Size];
            head = head[..file.ReadAtLeast(head, Size, throwOnEndOfStream: false)];
            var tags = ImageTags.Read(head);
            return new(AlphaChannel.MayBeIn(head), tags.Orientation != Orientation.Upright || tags.MayFollow);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return Plain;
        }
    }
}
