using System.Runtime.CompilerServices;

namespace Galley.Cooker.Textures;

/// <summary>
/// Keeps a cut-out as dense in each mip as in the first. Averaging alone drops the alpha of thin bars and leaves below the cutoff, so they
/// vanish with distance. Detail that is finer than a mip's texels becomes a dither of the same density.
/// </summary>
internal sealed class Coverage
{
    // Fewer texels could only cover all or nothing, so the mips stop here.
    private const int LeastTexels = 16;

    // A plain mip that is off by less than one part in this many is left as it is.
    private const int Tolerance = 25;

    // BC3 can move alpha this far, and must not carry a texel across the cutoff.
    private const int CompressionError = 19;

    private const int Full = 255, Samples = 8192;

    private readonly int _cutoff;
    private readonly double _share;

    // For each texel of the last mip, how much of its area the first mip shows, up to Full.
    private byte[] _shown;
    private int _width, _height;

    private Coverage(Bitmap first, int cutoff, byte[] shown, double share) =>
        (_cutoff, _shown, _share, _width, _height) = (cutoff, shown, share, first.Width, first.Height);

    public int Mips { get; private init; }

    /// <summary>Null for an image that shows everywhere or nowhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Coverage? Of(Bitmap first, float alphaCutoff)
    {
        var cutoff = Math.Clamp((int)MathF.Ceiling(alphaCutoff * Full), 1, Full);
        var pixels = first.Pixels;
        var shown = new byte[pixels.Length];
        for (var at = 0; at < shown.Length; at++) shown[at] = pixels[at] >> 24 >= cutoff ? (byte)Full : (byte)0;
        var count = shown.AsSpan().Count((byte)Full);
        if (count == 0 || count == shown.Length) return null;
        var mips = 1;
        while (Math.Max(1, first.Width >> mips) * Math.Max(1, first.Height >> mips) >= LeastTexels) mips++;
        return new(first, cutoff, shown, (double)count / shown.Length) { Mips = mips };
    }

    /// <summary>Takes each smaller mip in turn, and gives a corrected copy, or null where it needs none.</summary>
    public Bitmap? Restore(Bitmap mip)
    {
        ShrinkTo(mip.Width, mip.Height);
        if (IsNear(TexelShare(mip)) && IsNear(FilteredShare(mip))) return null;
        var margins = ChooseTexels();
        var corrected = mip.Copy();
        // The texels that show are now as many as they should be. Filtering wears thin ones away, so their alpha leans against it.
        int least = -Full, most = Full;
        while (least < most)
        {
            var lean = (least + most) >> 1;
            SetAlpha(corrected, margins, lean);
            if (FilteredShare(corrected) < _share) least = lean + 1;
            else most = lean;
        }
        SetAlpha(corrected, margins, least);
        return corrected;
    }

    private bool IsNear(double share) => Math.Abs(share - _share) * Tolerance <= Math.Min(_share, 1 - _share);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ShrinkTo(int width, int height)
    {
        var shrunk = new byte[width * height];
        for (var y = 0; y < height; y++)
        {
            var (top, bottom) = (y * _height / height, (y + 1) * _height / height);
            for (var x = 0; x < width; x++)
            {
                var (left, right) = (x * _width / width, (x + 1) * _width / width);
                int sum = 0, area = (bottom - top) * (right - left);
                for (var row = top; row < bottom; row++)
                    for (var column = left; column < right; column++) sum += _shown[(row * _width) + column];
                shrunk[(y * width) + x] = (byte)((sum + (area / 2)) / area);
            }
        }
        (_shown, _width, _height) = (shrunk, width, height);
    }

    /// <returns>For each texel, how firmly it shows (from 1 up) or does not (from -1 down), within <see cref="Full"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private short[] ChooseTexels()
    {
        var scores = new short[_shown.Length];
        var counts = new int[(2 * Full) + 1];
        for (var at = 0; at < scores.Length; at++) counts[Full + (scores[at] = ScoreOf(at % _width, at / _width))]++;

        // The highest scores show. Among those that tie at the threshold, the ones that show are spread evenly.
        var wanted = (int)Math.Round(_share * scores.Length);
        var threshold = Full;
        for (; counts[Full + threshold] < wanted; threshold--) wanted -= counts[Full + threshold];
        var (ties, owed) = (counts[Full + threshold], 0L);
        foreach (ref var score in scores.AsSpan())
        {
            var shows = score > threshold || (score == threshold && (owed += wanted) >= ties);
            if (shows && score == threshold) owed -= ties;
            var margin = Math.Clamp(4 * Math.Abs(score - threshold), Full / 4, Full);
            score = (short)(shows ? margin : -margin);
        }
        return scores;
    }

    // An edge that the mip still resolves is cut half way, and stays smooth. The flatter the neighbourhood, the more it is dithered.
    private short ScoreOf(int x, int y)
    {
        int shown = _shown[(y * _width) + x];
        if (shown is 0 or Full) return (short)(shown == 0 ? -Full : Full);
        int least = Full, most = 0;
        for (var row = Math.Max(0, y - 1); row <= Math.Min(_height - 1, y + 1); row++)
        {
            for (var column = Math.Max(0, x - 1); column <= Math.Min(_width - 1, x + 1); column++)
                (least, most) = (Math.Min(least, _shown[(row * _width) + column]), Math.Max(most, _shown[(row * _width) + column]));
        }
        // The two multipliers are the plastic number's reciprocal and its square, whose lattice has no visible rows.
        var noise = (int)((((uint)x * 3242174889u) + ((uint)y * 2447445414u)) >> 24) - 128;
        return (short)Math.Clamp(shown - 128 - (noise * (Full - (most - least)) / Full), 1 - Full, Full - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetAlpha(Bitmap mip, short[] margins, int lean)
    {
        int up = Full - Math.Max(0, -lean), down = Full - Math.Max(0, lean);
        int leastShown = Math.Min(Full, _cutoff + CompressionError), mostHidden = Math.Max(0, _cutoff - 1 - CompressionError);
        var pixels = mip.Pixels;
        for (var at = 0; at < pixels.Length; at++)
        {
            if (_shown[at] == 0 && margins[at] < 0 && pixels[at] >> 24 < _cutoff) continue;
            if (_shown[at] == Full && margins[at] > 0 && pixels[at] >> 24 >= _cutoff) continue;
            var alpha = margins[at] > 0
                ? leastShown + ((Full - leastShown) * margins[at] * up / (Full * Full))
                : mostHidden + (mostHidden * margins[at] * down / (Full * Full));
            pixels[at] = (pixels[at] & ~Bitmap.Opaque) | ((uint)alpha << 24);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double TexelShare(Bitmap mip)
    {
        var count = 0;
        foreach (var pixel in mip.Pixels) count += pixel >> 24 >= _cutoff ? 1 : 0;
        return (double)count / mip.Pixels.Length;
    }

    // Samples as a GPU does, between four texels. Steps of the golden ratio across the image fall in step with no pattern.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FilteredShare(Bitmap mip)
    {
        var pixels = mip.Pixels;
        var count = 0;
        for (uint sample = 0; sample < Samples; sample++)
        {
            var across = (int)((ulong)(sample * 2654435769u) * (ulong)mip.Width >> 24);
            var down = (int)((ulong)sample * (ulong)mip.Height * 256 / Samples);
            int left = across >> 8, right = (left + 1) % mip.Width, toRight = across & 255, toBottom = down & 255;
            int top = (down >> 8) * mip.Width, bottom = ((down >> 8) + 1) % mip.Height * mip.Width;
            var upper = ((pixels[top + left] >> 24) * (256 - toRight)) + ((pixels[top + right] >> 24) * toRight);
            var lower = ((pixels[bottom + left] >> 24) * (256 - toRight)) + ((pixels[bottom + right] >> 24) * toRight);
            if ((upper * (256 - toBottom)) + (lower * toBottom) >= (_cutoff << 16) - (1 << 15)) count++;
        }
        return (double)count / Samples;
    }
}
