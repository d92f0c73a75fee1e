namespace Galley.Sdk.Tests.Audio;

/// <summary>The sound is a second long, and loops from 0.5 to 0.75 seconds.</summary>
public sealed class LoopPointTests : IDisposable
{
    private readonly ScratchProject _project = new();
    private readonly Hosting.Game _game;
    private readonly SoundSource _source;

    public LoopPointTests()
    {
        var wav = TinyAssets.Wav(1);
        var rate = BitConverter.ToInt32(wav, 24);
        _game = _project.Write("Music.wav", LoopedWav.Of(wav, rate / 2, (3 * rate / 4) - 1))
            .Write("Main.level.yaml",
                "actors: {A: {components: {S: {class: SoundSource, sound: ./Music.wav, autoPlay: true, loop: true}}}}")
            .Play();
        _source = _game.World.All<SoundSource>().Single();
    }

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData(24, 0.4)]
    [InlineData(48, 0.55)]
    [InlineData(606, 0.6)]
    public void The_intro_plays_once_and_the_loop_repeats(int ticks, double time) => Assert.Equal(time, TimeAfter(ticks), 1e-4);

    [Theory]
    [InlineData(0.2f, 0.3)]
    [InlineData(0.7f, 0.55)]
    [InlineData(10.05f, 0.65)]
    [InlineData(-3, 0.1)]
    [InlineData(float.NaN, 0.1)]
    public void After_seeking_it_goes_round_the_same_loop(float seconds, double time)
    {
        _source.Seek(seconds);
        Assert.Equal(time, TimeAfter(6), 1e-4);
    }

    [Fact]
    public void Once_it_no_longer_loops_it_plays_what_follows_the_loop_and_finishes()
    {
        TimeAfter(48);
        _source.Loop = false;
        Assert.Equal(0.95, TimeAfter(24), 1e-4);
        TimeAfter(4);
        Assert.False(_source.IsPlaying);
    }

    private float TimeAfter(int ticks)
    {
        for (; ticks > 0; ticks--) _game.Tick();
        return _source.Time;
    }
}
