using System.Globalization;
using System.Text;

namespace Galley;

/// <summary>A glyph of one of a font's <see cref="Font.Faces"/>.</summary>
internal readonly record struct FaceGlyph(int Face, int Glyph);

/// <summary>Chooses the glyphs for a character. Layout and the cook's check for missing letters share it, so they always agree.</summary>
internal static class GlyphSearch
{
    /// <summary>Whether a character takes a glyph, as spaces and control characters do not.</summary>
    public static bool IsDrawn(Rune character) =>
        !Rune.IsWhiteSpace(character)
        && character.Value is not ((>= 0xFE00 and <= 0xFE0F) or (>= 0xE0100 and <= 0xE01EF))
        && Rune.GetUnicodeCategory(character) is not (UnicodeCategory.Control or UnicodeCategory.Format);

    /// <summary>The glyph of the first face that has one, or else the box of the first face.</summary>
    public static FaceGlyph Find(Font[] faces, Rune character)
    {
        for (var face = 0; face < faces.Length; face++)
            if (faces[face].GlyphOf(character) is not Font.FallbackGlyph and var glyph) return new(face, glyph);
        return new(0, Font.FallbackGlyph);
    }

    /// <summary>
    /// Writes one glyph, or for a letter that no face has whole, those of its base and its accents. Returns how many it wrote.
    /// </summary>
    public static int Spell(Font[] faces, Rune character, Span<FaceGlyph> glyphs)
    {
        var whole = glyphs[0] = Find(faces, character);
        if (whole.Glyph != Font.FallbackGlyph) return 1;
        Span<int> parts = stackalloc int[CanonicalForms.MostParts];
        var count = CanonicalForms.Split(character.Value, parts);
        for (var index = 0; index < count; index++)
        {
            if ((glyphs[index] = Find(faces, new(parts[index]))).Glyph != Font.FallbackGlyph) continue;
            glyphs[0] = whole;
            return 1;
        }
        return count;
    }

    public static bool IsMissing(Font[] faces, Rune character)
    {
        Span<FaceGlyph> glyphs = stackalloc FaceGlyph[CanonicalForms.MostParts];
        Spell(faces, character, glyphs);
        return IsDrawn(character) && glyphs[0].Glyph == Font.FallbackGlyph;
    }
}
