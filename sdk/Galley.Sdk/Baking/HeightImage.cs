namespace Galley.Baking;

/// <summary>The highest surface under a ceiling at each pixel. A point's X and Y are in pixels, and its Z is its height.</summary>
internal sealed class HeightImage(int width, int height, float ceiling)
{
    private const float Nothing = float.NegativeInfinity;

    // A pixel is outlined where a neighbour is higher by this part of the whole range of heights.
    private const float OutlinedStep = 0.1f, OutlineShade = 0.55f;

    private readonly float[] _tops = [.. Enumerable.Repeat(Nothing, width * height)];

    public bool IsEmpty => !_tops.AsSpan().ContainsAnyExcept(Nothing);

    public void Draw(Vector3 a, Vector3 b, Vector3 c)
    {
        var (min, max) = (Vector3.Min(a, Vector3.Min(b, c)), Vector3.Max(a, Vector3.Max(b, c)));
        var isInside = max.X >= 0 && max.Y >= 0 && min.X < width && min.Y < height && min.Z <= ceiling;
        if (!isInside || !float.IsFinite((max - min).LengthSquared())) return;
        Fill(a, b, c, min, max);
        // A wall may be thinner than a pixel, or have no top under the ceiling, and then only its edges show.
        Trace(a, b);
        Trace(b, c);
        Trace(c, a);
    }

    public Texture Shade(Color low, Color high)
    {
        var found = _tops.Where(top => top != Nothing).DefaultIfEmpty();
        var (lowest, range) = (found.Min(), Math.Max(found.Max() - found.Min(), 0.01f));
        var rgba = new byte[4 * _tops.Length];
        for (var pixel = 0; pixel < _tops.Length; pixel++)
        {
            if (_tops[pixel] == Nothing) continue;
            var rise = (_tops[pixel] - lowest) / range;
            var shade = HighestBeside(pixel) - _tops[pixel] > OutlinedStep * range ? OutlineShade : 1;
            rgba[4 * pixel] = Blend(low.R, high.R, rise, shade);
            rgba[(4 * pixel) + 1] = Blend(low.G, high.G, rise, shade);
            rgba[(4 * pixel) + 2] = Blend(low.B, high.B, rise, shade);
            rgba[(4 * pixel) + 3] = Blend(low.A, high.A, rise, 1);
        }
        return Texture.FromPixels(width, height, rgba);
    }

    private void Fill(Vector3 a, Vector3 b, Vector3 c, Vector3 min, Vector3 max)
    {
        var area = TwiceTheArea(a, b, c.X, c.Y);
        if (area == 0) return;
        for (var y = (int)Math.Max(min.Y, 0); y <= Math.Min(max.Y, height - 1); y++)
        {
            for (var x = (int)Math.Max(min.X, 0); x <= Math.Min(max.X, width - 1); x++)
            {
                var (ofA, ofB) = (TwiceTheArea(b, c, x + 0.5, y + 0.5) / area, TwiceTheArea(c, a, x + 0.5, y + 0.5) / area);
                var top = c.Z + (ofA * (a.Z - c.Z)) + (ofB * (b.Z - c.Z));
                if (ofA >= 0 && ofB >= 0 && ofA + ofB <= 1 && top <= ceiling) Raise(x, y, (float)top);
            }
        }
    }

    private void Trace(Vector3 from, Vector3 to)
    {
        if (Math.Min(from.Z, to.Z) > ceiling) return;
        // It steps along its longer axis, and only over the part of that axis that the picture has.
        var (axis, pixels) = Math.Abs(to.X - from.X) >= Math.Abs(to.Y - from.Y) ? (0, width) : (1, height);
        if (from[axis] > to[axis]) (from, to) = (to, from);
        var length = (double)to[axis] - from[axis];
        for (var step = (int)Math.Max(from[axis], 0); step <= Math.Min(to[axis], pixels - 1); step++)
        {
            var part = length == 0 ? 0 : Math.Clamp((step + 0.5 - from[axis]) / length, 0, 1);
            var (x, y) = (from.X + (part * (to.X - from.X)), from.Y + (part * (to.Y - from.Y)));
            var top = length < 1 ? Math.Max(from.Z, to.Z) : (float)(from.Z + (part * (to.Z - from.Z)));
            if (x >= 0 && y >= 0 && x < width && y < height) Raise((int)x, (int)y, Math.Min(top, ceiling));
        }
    }

    private void Raise(int x, int y, float top) => _tops[(y * width) + x] = Math.Max(_tops[(y * width) + x], top);

    private float HighestBeside(int pixel)
    {
        var (y, x) = Math.DivRem(pixel, width);
        var across = Math.Max(_tops[x > 0 ? pixel - 1 : pixel], _tops[x < width - 1 ? pixel + 1 : pixel]);
        return Math.Max(across, Math.Max(_tops[y > 0 ? pixel - width : pixel], _tops[y < height - 1 ? pixel + width : pixel]));
    }

    private static double TwiceTheArea(Vector3 from, Vector3 to, double x, double y) =>
        (((double)to.X - from.X) * (y - from.Y)) - (((double)to.Y - from.Y) * (x - from.X));

    private static byte Blend(float low, float high, float rise, float shade) =>
        (byte)((Math.Clamp((low + ((high - low) * rise)) * shade, 0, 1) * 255) + 0.5f);
}
