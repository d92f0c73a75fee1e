using System.Text;
using Galley.Cooker.Fonts;

namespace Galley.Cooker.Tests.Fonts;

/// <summary>
/// Fonts of 1024 units to the em, with every glyph half an em wide. A is a square of half an em; B is A twice, overlapping by half;
/// C is a round shape with no point on its curve; U+1F600 is A again.
/// </summary>
internal static class TinyFonts
{
    public static (string, byte[]) OldKerning => ("kern", Words(0, 1, 0, 20, 1, 1, 0, 0, 0, 1, 2, -128));

    /// <summary>An extension lookup: A B is an exception of -64 to a class rule, by which A or B before B or C is -256.</summary>
    public static (string, byte[]) ClassKerning => ("GPOS", Words(
        1, 0, 0, 10, 24,
        1, 0x6B65, 0x726E, 8, 0, 1, 0,
        1, 4, 9, 0, 2, 10, 18, 1, 2, 0, 16, 1, 2, 0, 32,
        1, 18, 4, 0, 1, 12, 1, 2, -64, 1, 1, 1,
        2, 20, 4, 0, 0, 30, 1, 2, 0, -256, 2, 1, 1, 2, 0, 1, 2, 2, 1, 1));

    public static Font Cook(byte[] file) => new FontImporter().Import(new LooseImportContext("Tiny.ttf", file));

    public static byte[] TrueType(params (string, byte[])[] more) => TrueType(partOfB: 1, more);

    public static byte[] TrueType(int partOfB, params (string, byte[])[] more)
    {
        var square = Words(1, 0, 0, 512, 512, 3, 0, 0x0903, 0, 0, 512, 0, 0, 512, 0, -512);
        var twice = Words(-1, 0, 0, 768, 512, 0x23, partOfB, 0, 0, 0x0B, partOfB, 256, 0, 0x4000);
        var round = Words(1, 0, 0, 512, 512, 3, 0, 0x0803, 0, 0, 512, 0, 0, 512, 0, -512);
        return Assemble("\0\u0001\0\0", [("glyf", [.. square, .. twice, .. round]), ("loca", Words(0, 0, 16, 30, 46, 46)), .. more]);
    }

    /// <summary>Has this character, which must come after C, in place of U+1F600.</summary>
    public static byte[] Mapping(char character)
    {
        var file = TrueType();
        Words(0, character, 0, character).CopyTo(file, file.AsSpan().IndexOf(Words(1, 0xF600, 1, 0xF600)));
        return file;
    }

    /// <summary>Has only a Macintosh map, with a wrong length, in which A, B and C are Ä, Å and Ç. It has no space.</summary>
    public static byte[] MacRoman()
    {
        var file = TrueType();
        Words(1, 0, 0, 12, 6, 47104, 0, 0x80, 3, 1, 2, 3).CopyTo(file, file.AsSpan().IndexOf(Words(3, 10, 0, 12)));
        return file;
    }

    /// <summary>Only A has an outline, which a global subroutine draws.</summary>
    public static byte[] Cff()
    {
        byte[] square = [28, 2, 0, 28, 2, 0, 28, 0xFE, 0, 6, 11];
        byte[] head = [1, 0, 4, 1, .. Index([65]), .. Index([139 + 35, 17]), 0, 0, .. Index(square)];
        return Assemble("OTTO", [("CFF ", [.. head, .. Index([14], [139, 22, 32, 29, 14], [14], [14], [14])])]);
    }

    private static byte[] Index(params byte[][] items) =>
    [
        0, (byte)items.Length, 1,
        .. Enumerable.Range(0, items.Length + 1).Select(count => (byte)(1 + items.Take(count).Sum(item => item.Length))),
        .. items.SelectMany(item => item),
    ];

    private static byte[] Assemble(string signature, (string, byte[])[] more)
    {
        (string Tag, byte[] Data)[] tables =
        [
            ("head", [.. new byte[18], .. Words(1024), .. new byte[34]]),
            ("hhea", [.. Words(1, 0, 768, -256, 256), .. new byte[24], .. Words(1)]),
            ("maxp", Words(0, 0x5000, 5)),
            ("hmtx", Words(512, 0, 0, 0, 0, 0)),
            ("cmap", Words(
                0, 1, 3, 10, 0, 12, 12, 0, 0, 52, 0, 0, 0, 3,
                0, 32, 0, 32, 0, 4, 0, 65, 0, 67, 0, 1, 1, 0xF600, 1, 0xF600, 0, 1)),
            .. more,
        ];
        List<byte> file = [.. Encoding.Latin1.GetBytes(signature), .. Words(tables.Length, 0, 0, 0)];
        var at = 12 + (16 * tables.Length);
        foreach (var (tag, data) in tables)
        {
            file.AddRange([.. Encoding.Latin1.GetBytes(tag), .. Words(0, 0, 0, at, 0, data.Length)]);
            at += data.Length;
        }
        return [.. file, .. tables.SelectMany(table => table.Data)];
    }

    private static byte[] Words(params int[] words) => [.. words.SelectMany(word => new[] { (byte)(word >> 8), (byte)word })];
}
