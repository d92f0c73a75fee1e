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
            var game = PlayLoop(alsa);
            using var mixer = new Mixer(game.World);
            Run(game, mixer, 30);
            _project.Write("Beep.wav", TinyAssets.Wav(0.1f)).Cook();
            game.Reload();
            Run(game, mixer, 30);
        });
        Assert.InRange(left, 0.48f, 0.51f);
    }

    [SkippableTheory]
    [InlineData("wav", 0)]
    [InlineData("wav", 0.15f)]
    [InlineData("ogg", 0)]
    [InlineData("ogg", 0, "11", 9000)]
    public async Task The_intro_is_heard_once_and_the_loop_goes_round_to_the_frame(
        string format, float seek, string length = "0.3", int tags = 1)
    {
        // A tenth of a second loud, a twentieth quiet, a twentieth at half of that, and then a loud tail that the loop never reaches.
        var signal = "-af aresample=48000,pan=mono|c0=c0,aeval='if(between(n,4800,9599),if(lt(n,7200),0.2,0.1),0.8)'";
        var comments = $"-metadata LOOPSTART=4800 -metadata LOOPLENGTH=4800 -metadata COVER={new string('A', tags)}";
        var file = Ffmpeg.Encode("Music." + format, $"{signal} -q:a 10 {comments}", length);
        _project.Write("Beep.wav", format == "wav" ? LoopedWav.Of(file, 4800, 9599) : file);
        List<float> heard = [];
        await Listen(Mix, heard.Add);

        var runs = RunsIn(heard.Select(level => level > 0.5f ? 'I' : level > 0.15f ? 'a' : 'b')).Where(run => run.Length > 8).ToList();
        Assert.Equal(seek > 0 ? "baba" : "Iaba", string.Concat(runs.Take(4).Select(run => run.Kind)));
        Assert.DoesNotContain(runs.Skip(1), run => run.Kind == 'I');
        Assert.All(runs.Skip(1).SkipLast(1), run => Assert.InRange(run.Length, 2392, 2408));

        void Mix(string alsa)
        {
            var game = PlayLoop(alsa);
            if (seek > 0) game.World.All<SoundSource>().Single().Seek(seek);
            using var mixer = new Mixer(game.World);
            // A long Ogg file is decoded on another thread, so the run lasts until enough has been heard.
            for (var rounds = 0; rounds < 500 && heard.Count < Rate; rounds++) Run(game, mixer, 10);
        }
    }

    public void Dispose() => _project.Dispose();

    private static void Run(Hosting.Game game, Mixer mixer, int ticks)
    {
        for (; ticks > 0; ticks--)
        {
            game.Tick();
            mixer.Update(new(default, Quaternion.Identity, 1));
            Thread.Sleep(5);
        }
    }

    private static List<(char Kind, int Length)> RunsIn(IEnumerable<char> kinds)
    {
        List<(char Kind, int Length)> runs = [];
        foreach (var kind in kinds)
        {
            if (runs.Count > 0 && runs[^1].Kind == kind) runs[^1] = (kind, runs[^1].Length + 1);
            else runs.Add((kind, 1));
        }
        return runs;
    }

    private static (float Left, float Right, int Frames) Measure(string pipe, Action<float>? hear)
    {
        using var stream = File.Open(pipe, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var (peak, frames, block) = (Vector2.Zero, 0, new byte[4096]);
        while (stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false) is > 0 and var length)
        {
            foreach (var frame in MemoryMarshal.Cast<byte, Vector2>(block.AsSpan(0, length)))
            {
                if (frame == default) continue;
                (peak, frames) = (Vector2.Max(peak, frame), frames + 1);
                hear?.Invoke(frame.X);
            }
        }
        return (peak.X, peak.Y, frames);
    }

    private Task<(float Left, float Right, int Frames)> Listen(string yaml) =>
        Listen(alsa => Assert.Equal(new(0, ""), Play("autoPlay: true, " + yaml, alsa)));

    private async Task<(float Left, float Right, int Frames)> Listen(Action<string> playWithAlsa, Action<float>? hear = null)
    {
        Skip.IfNot(NativeLibrary.TryLoad("libasound.so.2", out _), "ALSA is not installed.");
        var pipe = _project.PathOf("speaker");
        using (var maker = Process.Start(Needs.Program("mkfifo"), [pipe])) await maker.WaitForExitAsync();
        var heard = Task.Run(() => Measure(pipe, hear));
        // Held open, so that the reader sees the end only after the player's last sample.
        await using (File.Open(pipe, FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
        {
            var speaker = $"{{ type file file \"{pipe}\" format raw slave.pcm {{ type null }} }}";
            playWithAlsa($"pcm.!default {{ type plug slave {{ format FLOAT_LE rate {Rate} channels 2 pcm {speaker} }} }}");
        }
        return await heard;
    }

    private Hosting.Game PlayLoop(string alsa)
    {
        WriteLevel("autoPlay: true, positional: false, loop: true", alsa);
        foreach (var (name, value) in AudioVariables) NativeEnvironment.Set(name, value!);
        return _project.Play();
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
