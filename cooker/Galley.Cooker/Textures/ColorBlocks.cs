using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<int>;

namespace Galley.Cooker.Textures;

/// <summary>
/// Fits BC1 colour blocks, one a lane: a line along the principal axis, then endpoints by least squares.
/// All maths is in integers but for <see cref="Ratio"/>, one IEEE division, which is correctly rounded on every processor.
/// </summary>
internal static class ColorBlocks
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (Lanes Endpoints, Lanes Indices) Encode(ReadOnlySpan<Lanes> texels)
    {
        var axis = PrincipalAxis(texels, out var sum);
        Lanes least = new(int.MaxValue), most = new(int.MinValue);
        foreach (var texel in texels)
        {
            var along = Rgb.Of(texel).Dot(axis);
            (least, most) = (Vector.Min(least, along), Vector.Max(most, along));
        }

        Lanes first = default, second = default;
        for (var pass = 0; pass < 2; pass++)
        {
            (first, second) = FitEndpoints(texels, axis, new(least, most), sum);
            Rgb from = Rgb.From565(first), to = Rgb.From565(second);
            axis = new(to.R - from.R, to.G - from.G, to.B - from.B);
            (least, most) = (from.Dot(axis), to.Dot(axis));
        }

        var steps = new Steps(least, most);
        var indices = Lanes.Zero;
        for (var at = 15; at >= 0; at--) indices = (indices << 2) | steps.Nearest(Rgb.Of(texels[at]).Dot(axis));
        // Steps 0, 1, 2, 3 are stored as 0, 2, 3, 1.
        var lowBits = new Lanes(0x55555555);
        var high = (indices >>> 1) & lowBits;
        return (first | (second << 16), high | (((indices & lowBits) ^ high) << 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Rgb PrincipalAxis(ReadOnlySpan<Lanes> texels, out Rgb sum)
    {
        Lanes r = default, g = default, b = default, rr = default, rg = default, rb = default, gg = default, gb = default, bb = default;
        foreach (var texel in texels)
        {
            var color = Rgb.Of(texel);
            r += color.R;
            g += color.G;
            b += color.B;
            rr += color.R * color.R;
            rg += color.R * color.G;
            rb += color.R * color.B;
            gg += color.G * color.G;
            gb += color.G * color.B;
            bb += color.B * color.B;
        }
        sum = new(r, g, b);

        // Covariances stay under 2^22 and the axis at 2^7, so three products fit in a lane.
        var red = new Rgb((rr << 4) - (r * r), (rg << 4) - (r * g), (rb << 4) - (r * b));
        var green = new Rgb(red.G, (gg << 4) - (g * g), (gb << 4) - (g * b));
        var blue = new Rgb(red.B, green.B, (bb << 4) - (b * b));
        var axis = Rgb.Select(Vector.GreaterThan(red.R, green.G), red, green);
        axis = Rgb.Select(Vector.GreaterThan(blue.B, Vector.Max(red.R, green.G)), blue, axis);
        for (var round = 0; ; round++)
        {
            var longest = Vector.Max(Vector.Max(Vector.Abs(axis.R), Vector.Abs(axis.G)), Vector.Max(Vector.Abs(axis.B), Lanes.One));
            axis = new(Ratio(axis.R, longest, 128), Ratio(axis.G, longest, 128), Ratio(axis.B, longest, 128));
            if (round == 2) return axis;
            axis = new(red.Dot(axis), green.Dot(axis), blue.Dot(axis));
        }
    }

    /// <summary>The greater endpoint comes first, which selects the mode with four opaque colours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Lanes First, Lanes Second) FitEndpoints(ReadOnlySpan<Lanes> texels, in Rgb axis, in Steps steps, in Rgb sum)
    {
        // Each sum is under 2^16, so two share a lane and a multiplication.
        Lanes redBlue = default, greenStep = default, total = default;
        foreach (var texel in texels)
        {
            var color = Rgb.Of(texel);
            var step = steps.Nearest(color.Dot(axis));
            redBlue += (texel & new Lanes(0xFF00FF)) * step;
            greenStep += (color.G | (step << 16)) * step;
            total += step;
        }

        var low = new Lanes(0xFFFF);
        var line = new Regression(total, greenStep >>> 16);
        var (red, otherRed) = line.Ends(sum.R, redBlue & low, 31);
        var (green, otherGreen) = line.Ends(sum.G, greenStep & low, 63);
        var (blue, otherBlue) = line.Ends(sum.B, redBlue >>> 16, 31);
        Lanes one = (red << 11) | (green << 5) | blue, other = (otherRed << 11) | (otherGreen << 5) | otherBlue;

        var flat = Vector.Equals(one, other) | Vector.Equals(line.Spread, Lanes.Zero);
        (red, otherRed) = Straddle(sum.R, 31);
        (green, otherGreen) = Straddle(sum.G, 63);
        (blue, otherBlue) = Straddle(sum.B, 31);
        one = Vector.ConditionalSelect(flat, (red << 11) | (green << 5) | blue, one);
        other = Vector.ConditionalSelect(flat, (otherRed << 11) | (otherGreen << 5) | otherBlue, other);
        return (Vector.Max(one, other), Vector.Min(one, other));
    }

    /// <summary>Endpoints whose one-third mix is the block's mean: three times finer than one endpoint can be.</summary>
    [MethodImpl(Inline)]
    private static (Lanes Near, Lanes Far) Straddle(Lanes sum, int top)
    {
        var thirds = Ratio(sum, new(16 * 255), 3 * top);
        var near = ((thirds + Lanes.One) * 21846) >> 16;
        return (near, thirds - near - near);
    }

    [MethodImpl(Inline)]
    private static Lanes Ratio(Lanes above, Lanes below, float scale) =>
        Vector.ConvertToInt32Native(Vector.Round(Vector.ConvertToSingle(above) * scale / Vector.ConvertToSingle(below)));

    /// <summary>Finds which of four evenly spaced points on the axis is nearest.</summary>
    [method: MethodImpl(Inline)]
    private readonly struct Steps(Lanes from, Lanes to)
    {
        private readonly Lanes _first = from + Ratio(to - from, new(6), 1);
        private readonly Lanes _second = (from + to) >> 1;
        private readonly Lanes _third = to - Ratio(to - from, new(6), 1);

        [MethodImpl(Inline)]
        public Lanes Nearest(Lanes along) =>
            -(Vector.GreaterThan(along, _first) + Vector.GreaterThan(along, _second) + Vector.GreaterThan(along, _third));
    }

    /// <summary>A channel as a straight line over the 16 texels' steps.</summary>
    [method: MethodImpl(Inline)]
    private readonly struct Regression(Lanes steps, Lanes squares)
    {
        public readonly Lanes Spread = (squares << 4) - (steps * steps);

        [MethodImpl(Inline)]
        public (Lanes Start, Lanes End) Ends(Lanes sum, Lanes sumByStep, int top)
        {
            var start = (squares * sum) - (steps * sumByStep);
            var end = start + (((sumByStep << 4) - (steps * sum)) * 3);
            var below = Vector.Max(Spread, Lanes.One) * 255;
            return (Vector.Clamp(Ratio(start, below, top), default, new(top)), Vector.Clamp(Ratio(end, below, top), default, new(top)));
        }
    }

    [method: MethodImpl(Inline)]
    private readonly struct Rgb(Lanes r, Lanes g, Lanes b)
    {
        public readonly Lanes R = r, G = g, B = b;

        [MethodImpl(Inline)]
        public static Rgb Of(Lanes texel) => new(texel & new Lanes(255), (texel >> 8) & new Lanes(255), (texel >> 16) & new Lanes(255));

        [MethodImpl(Inline)]
        public static Rgb From565(Lanes packed)
        {
            Lanes red = packed >> 11, green = (packed >> 5) & new Lanes(63), blue = packed & new Lanes(31);
            return new((red << 3) | (red >> 2), (green << 2) | (green >> 4), (blue << 3) | (blue >> 2));
        }

        [MethodImpl(Inline)]
        public static Rgb Select(Lanes mask, in Rgb yes, in Rgb no) => new(
            Vector.ConditionalSelect(mask, yes.R, no.R),
            Vector.ConditionalSelect(mask, yes.G, no.G),
            Vector.ConditionalSelect(mask, yes.B, no.B));

        [MethodImpl(Inline)]
        public Lanes Dot(in Rgb other) => (R * other.R) + (G * other.G) + (B * other.B);
    }
}
