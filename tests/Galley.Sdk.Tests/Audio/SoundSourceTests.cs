using Galley.Hosting;

namespace Galley.Sdk.Tests.Audio;

public sealed class SoundSourceTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject().Write("Beep.wav", TinyAssets.Wav(0.5f));

    [Theory]
    [InlineData(1, 30)]
    [InlineData(2, 15)]
    public void It_finishes_after_the_sounds_length_with_no_device(int pitch, int ticks)
    {
        var (game, source) = Play($"pitch: {pitch}, onFinished: [{{call: Destroy}}]");
        var finished = 0;
        source.Finished += () => finished++;
        game.Run(ticks - 1);
        Assert.True(source.IsPlaying);
        game.Run(1);
        Assert.Equal((false, false, 1), (source.IsPlaying, source.IsValid, finished));
    }

    [Fact]
    public void A_loop_goes_round_waits_out_a_pause_and_stops_with_its_actor()
    {
        var (game, source) = Play("loop: true");
        game.Run(45).World.Paused = true;
        game.Run(10);
        Assert.Equal(0.25f, source.Time, 0.001f);
        source.Actor.Destroy();
        Assert.Empty(game.Run(1).World.Audio.Voices);
    }

    [Fact]
    public void A_one_shot_outlives_its_actor_and_is_then_forgotten()
    {
        var (game, source) = Play("loop: true");
        source.PlayOneShot();
        source.Actor.Destroy();
        Assert.False(Assert.Single(game.Run(20).World.Audio.Voices).HasEnded);
        Assert.Empty(game.Run(40).World.Audio.Voices);
    }

    [Theory]
    [InlineData(300, 10, 10)]
    [InlineData(0, 300, 256)]
    public void Only_other_one_shots_cut_a_one_shot_short(int sources, int shots, int left)
    {
        var (game, source) = Play("loop: true");
        for (var i = 0; i < sources; i++) game.World.Duplicate(source.Actor);
        for (var i = 0; i < shots; i++) source.PlayOneShot();
        Assert.Equal(left, game.Run(1).World.Audio.Voices.Count(voice => voice.Source is null));
    }

    [Theory]
    [InlineData("nearDistance: 10", 1, 1)]
    [InlineData("nearDistance: 5, farDistance: 15", 0.25f, 1)]
    [InlineData("farDistance: 9", 0, 0)]
    [InlineData("farDistance: 9, positional: false, volume: 0.5", 0.5f, 0)]
    public void A_sound_ten_metres_to_the_right_fades_and_pans(string yaml, float gain, float pan) =>
        Assert.Equal((gain, pan), Play(yaml).Game.World.Audio.Voices[0].HeardFrom(new(-10, 0, 0), Vector3.UnitX));

    public void Dispose() => _project.Dispose();

    private (Game Game, SoundSource Source) Play(string yaml)
    {
        var game = _project
            .Write("Main.level.yaml",
                "actors: {A: {components: {Beep: {class: SoundSource, sound: ./Beep.wav, autoPlay: true, " + yaml + "}}}}")
            .Play();
        return (game, game.Get<SoundSource>("A/Beep"));
    }
}
