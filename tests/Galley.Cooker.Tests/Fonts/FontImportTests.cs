using Galley.Cooker.Fonts;
using Galley.Importing;
using static Galley.Cooker.Tests.Fonts.TinyFonts;
using static StbTrueTypeSharp.StbTrueType;

namespace Galley.Cooker.Tests.Fonts;

public class FontImportTests
{
    [Fact]
    public void Characters_find_their_glyphs_and_missing_ones_get_a_box()
    {
        var font = Cook(TrueType());
        Assert.Equal((0.75f, 0.25f, 1.25f), (font.Ascent, font.Descent, font.LineHeight));
        Assert.Equal(font.GlyphOf(new('A')), font.GlyphOf(new(0x1F600)));
        Assert.Equal(0.5f, font.Advance(font.GlyphOf(new('C'))));
        Assert.NotEqual(0, new GlyphRasterizer().Rasterize(font, font.GlyphOf(new('Z'))).Width);
    }

    [Fact]
    public void A_CFF_square_draws_as_a_TrueType_square_does() => Assert.Equal(
        new GlyphRasterizer().Rasterize(Cook(TrueType()), 1).Pixels.ToArray(),
        new GlyphRasterizer().Rasterize(Cook(Cff()), 1).Pixels.ToArray());

    [Fact]
    public void Kerning_comes_from_GPOS_and_otherwise_from_kern()
    {
        var (old, both) = (Cook(TrueType(OldKerning)), Cook(TrueType(OldKerning, ClassKerning)));
        Assert.Equal([-0.125f, 0], [old.Kerning(1, 2), old.Kerning(2, 1)]);
        Assert.Equal([-0.0625f, -0.25f, -0.25f, 0], [both.Kerning(1, 2), both.Kerning(1, 3), both.Kerning(2, 2), both.Kerning(3, 2)]);
    }

    [Fact]
    public void A_glyph_made_of_itself_is_an_error() =>
        Assert.Contains("made of itself", Assert.Throws<ImportException>(() => Cook(TrueType(partOfB: 2))).Message);

    [Fact]
    public void A_web_font_is_named() => Assert.Contains("WOFF", Assert.Throws<ImportException>(() => Cook([.. "wOF2"u8])).Message);

    [Fact]
    public void A_cooked_font_that_points_outside_itself_does_not_load() =>
        Assert.Throws<InvalidDataException>(((ICookedAsset)new Font { Glyphs = new Glyph[] { new(0, -1, 0, 1, 0) } }).Validate);

    [Fact]
    public void A_mutated_font_is_refused_or_can_be_drawn()
    {
        var (layout, rasterizer) = (new TextLayout(), new GlyphRasterizer(8, 2));
        foreach (var file in new[] { TrueType(OldKerning), TrueType(ClassKerning), Cff() })
        {
            Mutations.Survive(new FontImporter(), file, 1500, font =>
            {
                layout.Arrange(font, "AB C\tZ", wrapWidth: 1);
                foreach (var placed in layout.Glyphs) rasterizer.Rasterize(font, placed.Glyph);
            });
        }
    }

    [SkippableTheory]
    [InlineData("truetype/dejavu/DejaVuSans.ttf", "fonts-dejavu-core")]
    [InlineData("opentype/urw-base35/P052-Italic.otf", "fonts-urw-base35")]
    public unsafe void A_real_font_agrees_with_stb_truetype(string path, string package)
    {
        Needs.That(File.Exists($"/usr/share/fonts/{path}"), $"{package} is not installed.");
        var file = File.ReadAllBytes($"/usr/share/fonts/{path}");
        var (font, rasterizer) = (Cook(file), new GlyphRasterizer(48, 2));
        using var peer = CreateFont(file, 0);
        var toEms = stbtt_ScaleForMappingEmToPixels(peer, 1);
        Assert.True(font.Kerning(font.GlyphOf(new('A')), font.GlyphOf(new('V'))) < 0);
        foreach (var (codePoint, glyph) in font.Characters.Span[..600])
        {
            int advance, bearing;
            stbtt_GetCodepointHMetrics(peer, codePoint, &advance, &bearing);
            Assert.Equal(advance * toEms, font.Advance(glyph), 0.001);
            foreach (var next in "AVTo.")
            {
                var kerning = stbtt_GetCodepointKernAdvance(peer, codePoint, next) * toEms;
                Assert.Equal(kerning, font.Kerning(glyph, font.GlyphOf(new(next))), 0.001);
            }
            AssertSameInk(rasterizer.Rasterize(font, glyph), peer, codePoint, 48 * toEms);
        }
    }

    private static unsafe void AssertSameInk(GlyphBitmap bitmap, stbtt_fontinfo peer, int codePoint, float scale)
    {
        int width, height, left, top;
        var coverage = stbtt_GetCodepointBitmap(peer, scale, scale, codePoint, &width, &height, &left, &top);
        var corner = Vector2.Round(bitmap.Offset * 48);
        for (var at = 0; at < bitmap.Pixels.Length; at++)
        {
            var (x, y) = ((at % bitmap.Width) + (int)corner.X - left, (at / bitmap.Width) + (int)corner.Y - top);
            var ink = (uint)x < width && (uint)y < height ? coverage[(y * width) + x] : 0;
            if (bitmap.Pixels[at] >= 128 ? ink < 32 : ink > 240) Assert.Fail($"U+{codePoint:X4} differs at {x},{y}.");
        }
        Assert.Equal(width == 0, bitmap.Width == 0);
        stbtt_FreeBitmap(coverage, null);
    }
}
