namespace Galley.Cooker.Sounds;

/// <summary>Folds surround channels into stereo: centre and rear speakers 3 dB down, the subwoofer left out.</summary>
internal static class Downmix
{
    // Bits of a WAV's channel mask.
    private const uint FrontPair = 0x3;
    private const uint Subwoofer = 0x8;
    private const uint LeftSpeakers = 0x9251;
    private const uint RightSpeakers = 0x244A2;

    // The usual masks, for a file that names no speakers.
    private const uint Quadraphonic = 0x33;
    private const uint FivePointZero = 0x37;
    private const uint SixPointOne = 0x70F;
    private const uint SevenPointOne = 0x63F;

    /// <summary>For each output channel, how much it takes of each input channel. The shares add up to 1, so the mix cannot clip.</summary>
    public static double[][] Gains(int channels, uint speakers)
    {
        if (channels <= 2) return channels == 1 ? [[1]] : [[1, 0], [0, 1]];
        if (speakers == 0) speakers = UsualSpeakers(channels);

        double[] left = new double[channels], right = new double[channels];
        for (var channel = 0; channel < channels; channel++, speakers &= speakers - 1)
        {
            var speaker = speakers & ~(speakers - 1);
            if (speaker == Subwoofer) continue;
            var gain = (speaker & FrontPair) != 0 ? 1 : Math.Sqrt(0.5);
            left[channel] = (speaker & RightSpeakers) == 0 ? gain : 0;
            right[channel] = (speaker & LeftSpeakers) == 0 ? gain : 0;
        }
        var loudest = Math.Max(left.Sum(), right.Sum());
        return [[.. left.Select(gain => gain / loudest)], [.. right.Select(gain => gain / loudest)]];
    }

    private static uint UsualSpeakers(int channels) =>
        channels switch { 4 => Quadraphonic, 5 => FivePointZero, 7 => SixPointOne, 8 => SevenPointOne, _ => uint.MaxValue };
}
