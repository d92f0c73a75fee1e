using System.Diagnostics;
using System.Runtime.InteropServices;
using Galley.Player.Audio;
using Galley.Player.Tests.Windowing;

namespace Galley.Player.Tests.Audio;

/// <summary>These give the player an ALSA configuration of their own, with no device or with one that writes into a pipe.</summary>
[Collection(NativeEnvironment.Collection)]
public sealed class SpeakerTests : IDisposable
{
    private const int Rate = 48000, WavHeaderSize = 44;

    private readonly ScratchProject _project = new ScratchProject()
        .Settings("window: {width: 64, height: 64, samples: 1, shadowSize: 128}")
        .Write("Beep.wav", TinyAssets.Wav(0.2f));

    private (string Name, string? Value)[] AudioVariables =>
        [("ALSA_CONFIG_PATH", _project.PathOf("alsa.conf")), ("PULSE_SERVER", "unix:" + _project.PathOf("no-server"))];

    [SkippableTheory]
    [InlineData("autoPlay: true", "warning: There is no sound device, so the game runs silent.")]
    [InlineData("autoPlay: false", "")]
    public void With_no_device_the_first_sound_gives_one_line(string yaml, string output) =>
        Assert.Equal(output, Play(yaml, alsa: "").Output.Trim());

    [SkippableFact]
    public async Task A_sound_on_the_right_is_heard_there_for_its_length_at_its_pitch()
    {
        var (left, right, frames) = await Listen("position: [3, 0, 0], pitch: 2, volume: 0.5");
        Assert.InRange(right, 0.22f, 0.26f);
        Assert.InRange(left, 0.01f, 0.05f);
        Assert.InRange((double)frames / Rate, 0.095, 0.105);
    }

    [SkippableFact]
    public async Task A_flat_loop_is_heard_in_both_ears_as_recorded_and_goes_round()
    {
        var (left, right, frames) = await Listen("position: [300, 0, 0], positional: false, loop: true");
        Assert.Equal(left, right);
        Assert.InRange(left, 0.48f, 0.51f);
        Assert.True(frames > Rate / 2, $"Only {frames} frames were heard.");
    }

    [SkippableFact]
    public async Task A_loop_that_is_saved_while_it_plays_is_heard_anew()
    {
        var (left, _, _) = await Listen(alsa =>
        {
            _project.Write("Beep.wav", [.. TinyAssets.Wav(0.2f).Select((value, at) => at < WavHeaderSize ? value : (byte)0)]);
            WriteLevel("autoPlay: true, positional: false, loop: true", alsa);
            foreach (var (name, value) in AudioVariables) NativeEnvironment.Set(name, value!);
            var game = _project.Play();
            using var mixer = new Mixer(game.World);
            Run(30);
            _project.Write("Beep.wav", TinyAssets.Wav(0.1f)).Cook();
            game.Reload();
            Run(30);

            void Run(int ticks)
            {
                for (; ticks > 0; ticks--)
                {
                    game.Tick();
                    mixer.Update(new(default, Quaternion.Identity, 1));
                    Thread.Sleep(5);
                }
            }
        });
        Assert.InRange(left, 0.48f, 0.51f);
    }

    public void Dispose() => _project.Dispose();

    private static (float Left, float Right, int Frames) Measure(string pipe)
    {
        using var stream = File.Open(pipe, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var (peak, frames, block) = (Vector2.Zero, 0, new byte[4096]);
        while (stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false) is > 0 and var length)
        {
            foreach (var frame in MemoryMarshal.Cast<byte, Vector2>(block.AsSpan(0, length)))
                if (frame != default) (peak, frames) = (Vector2.Max(peak, frame), frames + 1);
        }
        return (peak.X, peak.Y, frames);
    }

    private Task<(float Left, float Right, int Frames)> Listen(string yaml) =>
        Listen(alsa => Assert.Equal(new(0, ""), Play("autoPlay: true, " + yaml, alsa)));

    private async Task<(float Left, float Right, int Frames)> Listen(Action<string> playWithAlsa)
    {
        Skip.IfNot(NativeLibrary.TryLoad("libasound.so.2", out _), "ALSA is not installed.");
        var pipe = _project.PathOf("speaker");
        using (var maker = Process.Start(Needs.Program("mkfifo"), [pipe])) await maker.WaitForExitAsync();
        var heard = Task.Run(() => Measure(pipe));
        // Held open, so that the reader sees the end only after the player's last sample.
        await using (File.Open(pipe, FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
        {
            var speaker = $"{{ type file file \"{pipe}\" format raw slave.pcm {{ type null }} }}";
            playWithAlsa($"pcm.!default {{ type plug slave {{ format FLOAT_LE rate {Rate} channels 2 pcm {speaker} }} }}");
        }
        return await heard;
    }

    private PlayerRun Play(string yaml, string alsa)
    {
        using var display = new VirtualDisplay();
        WriteLevel(yaml, alsa);
        _project.Cook();
        return PlayerRun.Of(_project, "--ticks 60", [("DISPLAY", display.Name), .. AudioVariables]);
    }

    private void WriteLevel(string yaml, string alsa)
    {
        _project.WriteFile("alsa.conf", alsa);
        _project.Write("Main.level.yaml",
            "actors: {A: {components: {Eye: {class: Camera}, Beep: {class: SoundSource, sound: ./Beep.wav, " + yaml + "}}}}");
    }
}
