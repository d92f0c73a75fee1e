namespace Galley;

/// <summary>Finds an animated value between its keys, as glTF defines it.</summary>
internal static class ChannelSampler
{
    /// <summary>
    /// Fills <paramref name="result"/>, which has the channel's width. Before the first key and after the last, that key holds.
    /// </summary>
    public static void Sample(in ClipChannel channel, ReadOnlySpan<float> numbers, float time, Span<float> result)
    {
        var times = numbers.Slice(channel.FirstTime, channel.Keys);
        var key = KeyBefore(times, time);
        var width = channel.Width;
        var cubic = channel.Interpolation == KeyInterpolation.CubicSpline;
        var from = numbers[(channel.FirstValue + (width * (cubic ? (key * 3) + 1 : key)))..];
        if (key == times.Length - 1 || channel.Interpolation == KeyInterpolation.Step || !(time > times[key]))
        {
            from[..width].CopyTo(result);
            return;
        }

        var span = times[key + 1] - times[key];
        var amount = (time - times[key]) / span;
        if (cubic) Hermite(from, amount, span, result);
        else if (channel.Target != ChannelTarget.Rotation) Lerp(from, from[width..], amount, result);
        else Slerp(new(from), new(from[4..]), amount).CopyTo(result);
    }

    public static void Lerp(ReadOnlySpan<float> from, ReadOnlySpan<float> to, float amount, Span<float> result)
    {
        for (var i = 0; i < result.Length; i++) result[i] = from[i] + ((to[i] - from[i]) * amount);
    }

    /// <summary>Turns the short way round. The result is not quite of unit length.</summary>
    public static Vector4 Slerp(Vector4 from, Vector4 to, float amount)
    {
        var cosine = PortableMath.Dot(from, to);
        if (cosine < 0) (to, cosine) = (-to, -cosine);
        if (cosine > 0.999f) return from + ((to - from) * amount);

        // In double, so that rounding to float hides the last-digit differences between platforms.
        var angle = Math.Acos(cosine);
        var sine = Math.Sin(angle);
        return (from * (float)(Math.Sin((1 - amount) * angle) / sine)) + (to * (float)(Math.Sin(amount * angle) / sine));
    }

    // The numbers run: this key's value and out-tangent, then the next key's in-tangent and value.
    private static void Hermite(ReadOnlySpan<float> numbers, float t, float span, Span<float> result)
    {
        var rest = 1 - t;
        var width = result.Length;
        var arrived = t * t * (3 - (2 * t));
        var weights = new Vector4(1 - arrived, span * t * rest * rest, -span * t * t * rest, arrived);
        for (var i = 0; i < width; i++)
            result[i] =
                PortableMath.Dot(weights, new Vector4(numbers[i], numbers[width + i], numbers[(2 * width) + i], numbers[(3 * width) + i]));
    }

    private static int KeyBefore(ReadOnlySpan<float> times, float time)
    {
        int low = 0, high = times.Length - 1;
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            if (times[middle] <= time) low = middle;
            else high = middle - 1;
        }
        return low;
    }
}
