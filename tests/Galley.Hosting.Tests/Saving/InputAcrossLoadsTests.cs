namespace Galley.Hosting.Tests.Saving;

public sealed class InputAcrossLoadsTests : IDisposable
{
    private readonly ScratchProject _project = SavingGame.Make();

    public void Dispose() => _project.Dispose();

    [Fact]
    public void One_input_file_serves_the_run_that_saves_and_the_run_that_loads()
    {
        var input = _project.WriteFile("in.txt", "2 press W\n5 press Space\n9 release Space\n10 press Space\n15 release W");
        var (save, recording) = (_project.PathOf("half.gsave"), _project.PathOf("out.txt"));
        var whole = _project.Open(options => options with { InputFile = input }).Run(10);
        whole.Save(save);
        whole.Run(10);

        var loaded = _project.Open(options => options with { InputFile = input, LoadFile = save, RecordFile = recording }).Run(10);
        Assert.Equal((13, 2, 10), (loaded.Hero().Steps, loaded.Hero().Jumps, loaded.TicksRun));
        Assert.Equal(WorldState.Hash(whole.World), WorldState.Hash(loaded.World));
        loaded.Dispose();
        Assert.Equal(File.ReadAllLines(input), File.ReadAllLines(recording));
    }

    [Fact]
    public void A_recording_in_which_the_game_loads_replays_alike()
    {
        var recording = _project.PathOf("out.txt");
        var played = _project.Open(options => options with { RecordFile = recording });
        played.Run(3).Tap(Key.F5).Run(4).Tap(Key.Space).Tap(Key.F9).Tap(Key.W).Tap(Key.F9).Tap(Key.Space).Tap(Key.W);
        Assert.Equal((6, 1, 1), (played.World.TickCount, played.Hero().Steps, played.Hero().Jumps));
        var hash = WorldState.Hash(played.World);
        played.Dispose();

        Assert.Equal(hash, WorldState.Hash(_project.Open(options => options with { InputFile = recording }).Run(14).World));
    }

    [Fact]
    public void After_a_load_the_keys_that_are_held_are_those_under_the_players_fingers()
    {
        var game = _project.Open();
        game.Input.Send(new(Key.W, 1));
        game.Input.Send(new(Key.F5, 1));
        game.Run(1).Input.Send(new(Key.W, 0));
        game.Input.Send(new(Key.F5, 0));
        game.Input.Send(new(Key.F9, 1));

        // F9 stays down, and must not load again.
        game.Run(6);
        Assert.Equal((6, 1), (game.World.TickCount, game.Hero().Steps));
        Assert.Equal(7, game.Tap(Key.F5).World.Saves.Find("quick")!.TickCount);
    }
}
