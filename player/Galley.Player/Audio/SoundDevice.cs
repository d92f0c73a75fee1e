using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Raylib_cs;

namespace Galley.Player.Audio;

/// <summary>Opens Raylib's sound device without a word on the terminal, and finds out whether it is a real one.</summary>
internal static unsafe class SoundDevice
{
    // A stream is refilled once a frame, so each of its two buffers must outlast a slow one.
    public const int StreamFrames = 16384;

    // Raylib's log callback takes no argument of its caller's, so its finding has nowhere else to go.
    [ThreadStatic] private static bool _isDummy;

    public static bool TryOpen()
    {
        if (OperatingSystem.IsLinux() && NativeLibrary.TryLoad("libasound.so.2", out var alsa)
            && NativeLibrary.TryGetExport(alsa, "snd_lib_error_set_handler", out var setHandler))
            ((delegate* unmanaged<delegate* unmanaged<void>, int>)setHandler)(&IgnoreAlsaError);

        // With no device Raylib falls back on one that plays to nowhere, and says so only in its log.
        _isDummy = false;
        Raylib.SetTraceLogCallback(&ReadLog);
        Raylib.SetTraceLogLevel(TraceLogLevel.Info);
        Raylib.InitAudioDevice();
        Raylib.SetTraceLogLevel(TraceLogLevel.None);
        Raylib.SetTraceLogCallback(null);
        if (_isDummy) Raylib.CloseAudioDevice();
        Raylib.SetAudioStreamBufferSizeDefault(StreamFrames);
        return Raylib.IsAudioDeviceReady();
    }

    [UnmanagedCallersOnly]
    private static void IgnoreAlsaError()
    {
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void ReadLog(int level, sbyte* format, sbyte* arguments)
    {
        if (new string(format).Contains("Backend", StringComparison.Ordinal))
            _isDummy = Logging.GetLogMessage((nint)format, (nint)arguments).EndsWith("Null", StringComparison.Ordinal);
    }
}
