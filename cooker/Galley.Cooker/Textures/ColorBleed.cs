using System.Runtime.CompilerServices;
using Galley.Importing;

namespace Galley.Cooker.Textures;

/// <summary>Gives invisible pixels the colour of visible ones nearby, because filtering and compression blend them in.</summary>
internal static class ColorBleed
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(Bitmap image)
    {
        if (image.AlphaRange() is not (0, > 0)) return;
        using var coarse = MipFilter.Halve(image, TextureUse.Color);
        Apply(coarse);
        for (var y = 0; y < image.Height; y++)
        {
            Span<uint> row = image.Row(y), above = image.Row(Math.Max(y - 1, 0)), below = image.Row(Math.Min(y + 1, image.Height - 1));
            var distant = coarse.Row(Math.Min(y / 2, coarse.Height - 1));
            for (var x = 0; x < row.Length; x++)
            {
                if (row[x] >> 24 != 0) continue;
                // Alpha is the top byte, so the greatest neighbour is the most opaque one.
                uint best = 0;
                for (var near = Math.Max(x - 1, 0); near <= x + 1 && near < row.Length; near++)
                    best = Math.Max(Math.Max(best, row[near]), Math.Max(above[near], below[near]));
                row[x] = (best >> 24 != 0 ? best : distant[Math.Min(x / 2, distant.Length - 1)]) & ~Bitmap.Opaque;
            }
        }
    }
}
