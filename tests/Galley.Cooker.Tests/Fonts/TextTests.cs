namespace Galley.Cooker.Tests.Fonts;

public class TextTests
{
    private readonly Font _font = TinyFonts.Cook(TinyFonts.TrueType(TinyFonts.OldKerning));
    private readonly TextLayout _layout = new();

    [Fact]
    public void Text_is_kerned_and_shorter_lines_are_aligned_to_the_widest()
    {
        Assert.Equal(new(0.875f, 2.25f), _layout.Arrange(_font, "AB \r\n😀", alignment: 1));
        Assert.Equal([new(0, 0.75f), new(0.375f, 0.75f), new(0.375f, 2)], _layout.Glyphs.ToArray().Select(placed => placed.Position));
    }

    [Theory]
    [InlineData("AA AA", 2.5f, "4")]
    [InlineData("AA  AA", 2.4f, "2 2")]
    [InlineData("A AAAAA", 1.5f, "1 3 2")]
    [InlineData("AA", 0.1f, "1 1")]
    [InlineData("A A\u00A0A", 2, "1 2")]
    [InlineData("A A-AA", 2.2f, "3 2")]
    [InlineData("漢字を。", 1.9f, "2 2")]
    public void Lines_wrap_between_words_and_inside_only_those_that_cannot_fit(string text, float width, string glyphsInLines)
    {
        _layout.Arrange(_font, text, wrapWidth: width);
        var counts = _layout.Glyphs.ToArray().CountBy(placed => placed.Position.Y).Select(line => line.Value);
        Assert.Equal(glyphsInLines, string.Join(' ', counts));
    }

    [Fact]
    public void Tabs_reach_stops_and_a_broken_surrogate_is_a_box()
    {
        _layout.Arrange(_font, "A\t\u200D\uD800");
        Assert.Equal(new(Font.FallbackGlyph, new(2, 0.75f)), _layout.Glyphs[1]);
    }

    [Fact]
    public void Overlapping_contours_give_the_distances_of_their_union()
    {
        var bitmap = new GlyphRasterizer(32, 8).Rasterize(_font, _font.GlyphOf(new('B')));
        Assert.Equal((40, 32, new Vector2(-0.25f, -0.75f)), (bitmap.Width, bitmap.Height, bitmap.Offset));
        for (var at = 0; at < bitmap.Pixels.Length; at++)
        {
            var beyond = Vector2.Abs(new((at % 40) - 19.5f, (at / 40) - 15.5f)) - new Vector2(12, 8);
            var distance = Vector2.Max(beyond, Vector2.Zero).Length() + Math.Min(Math.Max(beyond.X, beyond.Y), 0);
            Assert.Equal(Math.Clamp(127.5 - (distance * 127.5 / 8), 0, 255), bitmap.Pixels[at], 0.6);
        }
    }

    [Fact]
    public void The_built_in_font_draws_Latin_text_within_its_lines()
    {
        var (font, rasterizer) = (BuiltInFont.Create(), new GlyphRasterizer(32, 1));
        ((ICookedAsset)font).Validate();
        var latin = Enumerable.Range(0x21, 0x5E).Concat(Enumerable.Range(0xA1, 0xDE)).Except("\u00ADĸŉ".Select(rare => (int)rare));
        Assert.All(latin.Concat("€…“”←↑→↓".Select(sign => (int)sign)), codePoint =>
        {
            var glyph = font.GlyphOf(new(codePoint));
            Assert.NotEqual(Font.FallbackGlyph, glyph);
            var bitmap = rasterizer.Rasterize(font, glyph);
            Assert.True(bitmap.Pixels.ContainsAnyInRange((byte)200, (byte)255));
            Assert.InRange(-bitmap.Offset.Y, -font.Descent, font.Ascent + 0.1f);
        });
        Assert.Single("0123456789".Select(digit => font.Advance(font.GlyphOf(new(digit)))).Distinct());
    }

    [Fact]
    public void Laying_out_and_rasterizing_again_allocates_nothing()
    {
        var (builtIn, rasterizer) = (BuiltInFont.Create(), new GlyphRasterizer(16, 2));
        Assert.NotEqual(0, Allocated());
        Assert.Equal(0, Allocated());

        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            Draw(_font);
            Draw(builtIn);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        void Draw(Font font)
        {
            _layout.Arrange(font, "ABC wraps\nhére 漢", 0.5f, 3);
            foreach (var placed in _layout.Glyphs) rasterizer.Rasterize(font, placed.Glyph);
        }
    }
}
