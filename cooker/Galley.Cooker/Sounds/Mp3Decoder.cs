using System.Reflection;
using NLayer;

namespace Galley.Cooker.Sounds;

/// <summary>
/// NLayer's frame decoder, with two of its faults in short blocks mended. Neither can be reached through its public API, so this
/// depends on the private members of version 3.0.1. The tests that compare with ffmpeg show whether a later version needs it.
/// </summary>
internal sealed class Mp3Decoder
{
    private const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
    private const int Lines = 576, ShortBlock = 2, Windows = 3;

    private readonly MpegFrameDecoder _decoder = new();
    private readonly object _layer3;

    /// <summary>Makes one for frames of the same format as <paramref name="first"/>.</summary>
    public Mp3Decoder(Mp3Frame first)
    {
        var field = typeof(MpegFrameDecoder).GetField("_layerIIIDecoder", Members)!;
        field.SetValue(_decoder, _layer3 = Activator.CreateInstance(field.FieldType, nonPublic: true)!);
        Call(_layer3, "PrepTables", first);

        // NLayer gives all of the highest band the gain of the first window, which makes the treble of a drum hit too loud or quiet.
        var (windows, start) = (Field<byte[]>("_cbwLookupS"), Windows * Field<int[]>("_sfBandIndexS")[^2]);
        for (var line = start; line < Lines; line++) windows[line] = (byte)(Windows * (line - start) / (Lines - start));
    }

    /// <summary>Returns how many samples it gave: none for a damaged frame, or one that draws on bits of frames that are gone.</summary>
    public int Decode(Mp3Frame frame, float[] levels)
    {
        try
        {
            return frame is { Layer: MpegLayer.LayerIII, SampleRate: 8000 }
                ? DecodeAtLowestRate(frame, levels)
                : _decoder.DecodeFrame(frame, levels, 0);
        }
        catch (SystemException error) when (error is not OutOfMemoryException)
        {
            // NLayer has no exception of its own: bad frames surface as index, argument and data errors.
            _decoder.Reset();
            return 0;
        }
    }

    private static object? Call(object target, string method, params object[] arguments) =>
        target.GetType().GetMethod(method, Members)!.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    // At 8,000 Hz a short block changes its code table at line 72, and NLayer does so at 36 as for other rates, which gives loud noise.
    // So its stages are run from here, where the reading of the lines can be replaced.
    private int DecodeAtLowestRate(Mp3Frame frame, float[] levels)
    {
        frame.Reset();
        Call(_layer3, "ReadSideInfo", frame);
        if (Call(Field<object>("_bitRes"), "AddBits", frame, Field<int>("_mainDataBegin")) is false) return 0;
        for (var channel = 0; channel < frame.Channels; channel++)
        {
            var scaleBits = Call(_layer3, "ReadLsfScalefactors", 0, channel, frame.ChannelModeExtension)!;
            if (Side<int>("_blockType", channel) == ShortBlock) ReadShortLines(channel, scaleBits);
            else Call(_layer3, "ReadSamples", scaleBits, 0, channel);
        }
        Call(_layer3, "Stereo", frame.ChannelMode, frame.ChannelModeExtension, 0, true);
        for (var channel = 0; channel < frame.Channels; channel++)
        {
            var samples = Synthesize(channel);
            for (var at = 0; at < Lines; at++) levels[(at * frame.Channels) + channel] = samples[at];
        }
        return Lines * frame.Channels;
    }

    // The lines are read unscaled as a long block whose first region has six bands, which is 72 lines, and are scaled afterwards.
    private void ReadShortLines(int channel, object scaleBits)
    {
        var (gain, scale) = (Side<float>("_globalGain", channel), Side<float>("_scalefacScale", channel));
        (Side<int>("_regionAddress1", channel), Side<int>("_regionAddress2", channel)) = (5, 20);
        SetScaling(isShort: false, 1, 0);
        Call(_layer3, "ReadSamples", scaleBits, 0, channel);
        SetScaling(isShort: true, gain, scale);
        var lines = Field<float[][]>("_samples")[channel];
        var dequantize = _layer3.GetType().GetMethod("Dequantize", Members)!.CreateDelegate<Func<int, float, int, int, float>>(_layer3);
        for (var line = 0; line < Lines; line++) lines[line] = dequantize(line, lines[line], 0, channel);

        void SetScaling(bool isShort, float globalGain, float bandScale)
        {
            Side<bool>("_blockSplitFlag", channel) = isShort;
            Side<float>("_globalGain", channel) = globalGain;
            Side<float>("_scalefacScale", channel) = bandScale;
        }
    }

    private float[] Synthesize(int channel)
    {
        var (lines, samples, type) = (Field<float[][]>("_samples")[channel], new float[Lines], Side<int>("_blockType", channel));
        var isMixed = Side<bool>("_blockSplitFlag", channel) && Side<bool>("_mixedBlockFlag", channel);
        if (type == ShortBlock) Call(_layer3, "Reorder", lines, isMixed);
        if (type != ShortBlock || isMixed) Call(_layer3, "AntiAlias", lines, type == ShortBlock);
        Call(Field<object>("_hybrid"), "Apply", lines, channel, type, isMixed);
        Call(_layer3, "FrequencyInversion", lines);
        Call(_layer3, "InversePolyphase", lines, channel, 0, samples);
        return samples;
    }

    private T Field<T>(string name) => (T)_layer3.GetType().GetField(name, Members)!.GetValue(_layer3)!;

    /// <summary>One channel's entry in the frame's side information.</summary>
    private ref T Side<T>(string name, int channel) => ref Field<T[][]>(name)[0][channel];
}
