using Galley.Testing;

namespace Galley.Hosting.Tests.Saving;

public sealed class SlotTests : IDisposable
{
    private readonly ScratchProject _project = SavingGame.Make();

    private string Quick => _project.PathOf("user/saves/quick.gsave");

    private string Warning => Assert.Single(_project.Reports).Text;

    public void Dispose() => _project.Dispose();

    [Fact]
    public void A_slot_outlives_the_game_and_is_listed_with_what_a_menu_needs()
    {
        var first = Open().Run(29).Tap(Key.Space);
        Assert.True(first.World.Save("Slot 1: ../héros", "One jump").Succeeded);
        var hash = WorldState.Hash(first.World);
        first.Dispose();

        var world = Open().World;
        var save = Assert.Single(world.Saves.List());
        Assert.Equal(("Slot 1: ../héros", "One jump", "/Game/Main.level", 30), (save.Slot, save.Summary, save.LevelId, save.TickCount));
        Assert.Equal(0.5, save.Time, 6);
        Assert.InRange(save.SavedAt, DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        Assert.Equal((false, null, true), (save.IsDamaged, save.Previous, save.Thumbnail.IsEmpty));

        var load = world.Load(save.Slot);
        Assert.Equal((true, hash), (load.Succeeded, WorldState.Hash(world)));
        Assert.Same(load, world.Saves.LastLoad);
        Assert.True(world.All<SavingGame.Walker>().Single().SawItsLoad);
        Assert.True(world.Saves.Delete(save.Slot).Succeeded);
        Assert.Empty(Directory.GetFileSystemEntries(_project.PathOf("user/saves")));
        Assert.Empty(_project.Reports);
    }

    [Fact]
    public void With_no_user_data_slots_are_kept_in_memory_for_that_game_alone()
    {
        var game = _project.Open().Tap(Key.F5).Tap(Key.Space).Tap(Key.F9);
        Assert.Equal((1, 0), (game.World.TickCount, game.Hero().Jumps));
        Assert.Empty(_project.Open().World.Saves.List());
    }

    [Fact]
    public void Calls_in_a_tick_act_at_its_end_in_order_and_after_a_change_of_level()
    {
        var game = Open().Tap(Key.F5, Key.Space).Tap(Key.Space).Tap(Key.F9, Key.F5);
        Assert.Equal((1, 1, 1), (game.World.TickCount, game.Hero().Jumps, game.World.Saves.Find("quick")!.TickCount));

        game.Tap(Key.Space, Key.F5, Key.F9);
        Assert.Equal((2, 2), (game.World.TickCount, game.Hero().Jumps));

        game.Tap(Key.F5, Key.T);
        Assert.Equal("/Game/Cave.level", game.World.Saves.Find("quick")!.LevelId);
    }

    [Fact]
    public void A_coroutine_that_waits_for_its_own_save_goes_on_alike_when_that_save_is_loaded()
    {
        var game = Open().Tap(Key.F5).Run(3);
        var hash = WorldState.Hash(game.World);
        Assert.Equal("Saved at 2", game.Hero().Told);

        game.World.Load("quick");
        Assert.Equal("", game.Hero().Told);
        Assert.Equal(("Saved at 2", hash), (game.Run(3).Hero().Told, WorldState.Hash(game.World)));
        Assert.Empty(_project.Reports);
    }

    [Fact]
    public void An_awaited_save_goes_on_in_a_later_tick() => Assert.Equal("Awaited True at 3", Open().Tap(Key.A).Run(2).Hero().Told);

    [Fact]
    public void A_damaged_save_is_named_and_the_one_before_is_offered_while_the_world_goes_on()
    {
        var game = Open().Tap(Key.F5).Tap(Key.Space, Key.F5).Run(5);
        Assert.False(game.World.Saves.Find("quick")!.IsDamaged);
        var bytes = File.ReadAllBytes(Quick);
        bytes[^5] ^= 4;
        File.WriteAllBytes(Quick, bytes);
        var (hero, hash) = (game.Hero(), WorldState.Hash(game.World));

        var load = game.World.Load("quick");
        Assert.Matches(@"quick\.gsave is damaged.*The save before it, from .*, is whole", load.Problem);
        Assert.Equal($"warning: {load.Problem}", Warning);
        Assert.Equal((hero, hash, null), (game.Hero(), WorldState.Hash(game.World), game.World.Saves.LastLoad));
        Assert.True(game.World.Saves.Find("quick") is { IsDamaged: true, TickCount: 2, Previous: { IsDamaged: false, TickCount: 1 } });

        Assert.True(game.World.Saves.LoadPrevious("quick").Succeeded);
        Assert.Equal(0, game.Hero().Jumps);
    }

    [Fact]
    public void Bad_and_stray_files_hide_no_other_slot_and_a_copied_save_is_a_slot()
    {
        var world = Open().World;
        world.Save("quick");
        world.Save("quick");
        File.Copy(Quick, _project.PathOf("user/saves/friend.gsave"));
        File.Move(Quick, _project.PathOf("user/saves/My Save.gsave"));
        _project.WriteFile("user/saves/zeros.gsave", new byte[500]);
        _project.WriteFile("user/saves/empty.gsave", "");
        _project.WriteFile("user/saves/._quick.gsave", "macOS leaves these");
        _project.WriteFile("user/saves/folder.gsave/notes.txt", "");

        Assert.Equal(
            [("friend", false), ("quick", true), ("empty", true), ("zeros", true)],
            world.Saves.List().Select(save => (save.Slot, save.IsDamaged)));
        Assert.Contains("My Save.gsave is not listed", Warning, StringComparison.Ordinal);
    }

    [Fact]
    public void A_save_that_cannot_be_written_is_a_result_and_a_warning_and_the_game_goes_on()
    {
        _project.WriteFile("user/saves", "a file in the folder's place");
        var game = Open().Tap(Key.F5).Run(2);
        Assert.StartsWith("The game could not be saved in slot 'quick'. ", game.Hero().Told, StringComparison.Ordinal);
        Assert.StartsWith("warning: The game could not be saved", Warning, StringComparison.Ordinal);
    }

    [Fact]
    public void Saves_in_quick_succession_are_listed_newest_first()
    {
        var world = _project.Open().World;
        foreach (var slot in "abcdefgh") world.Save($"{slot}");
        Assert.Equal("hgfedcba", string.Concat(world.Saves.List().Select(save => save.Slot)));
    }

    [Fact]
    public void A_folder_with_any_letters_works_and_is_made_again_if_it_is_deleted_during_play()
    {
        var folder = _project.PathOf("Μιτσοτάκης [1]");
        var world = _project.Open(options => options with { UserData = folder }).World;
        world.Save("Test ß?");
        Directory.Delete(folder, recursive: true);
        Assert.Empty(world.Saves.List());

        world.Save("Test ß?");
        world.Save(Assert.Single(world.Saves.List()).Slot);
        Assert.True(Assert.Single(world.Saves.List()) is { Slot: "Test ß?", Previous.IsDamaged: false });
        Assert.Empty(_project.Reports);
    }

    [Fact]
    public void A_bad_name_an_empty_slot_and_no_snapshot_each_give_a_sentence()
    {
        var world = Open().World;
        Assert.EndsWith("A slot needs a name.", world.Save(null!).Problem, StringComparison.Ordinal);
        Assert.EndsWith("at most 80 bytes of UTF-8.", world.Load(new('x', 5000)).Problem, StringComparison.Ordinal);
        Assert.Contains("There is no save", world.Load("quick").Problem, StringComparison.Ordinal);
        Assert.False(world.Restore(null!).Succeeded);
        Assert.Equal(4, _project.Reports.Count);
        Assert.False(Directory.Exists(_project.PathOf("user")));
    }

    [Fact]
    public void A_long_summary_is_cut_between_letters_and_does_not_lose_the_save()
    {
        var world = Open().World;
        Assert.True(world.Save("quick", "a" + string.Concat(Enumerable.Repeat("🗝", 5000))).Succeeded);
        Assert.Equal("a" + string.Concat(Enumerable.Repeat("🗝", 2047)), world.Saves.Find("quick")!.Summary);
        Assert.Contains("cut to 4096", Warning, StringComparison.Ordinal);
    }

    [Fact]
    public void Quitting_waits_for_every_write_and_a_world_that_is_ending_cannot_replace_a_good_save()
    {
        var game = _project.Open(options =>
            options with { UserData = _project.PathOf("user"), IsPlayed = true, Sets = ["Walker.savesAtTheEnd=true"] });
        for (var press = 0; press < 12; press++) game.Tap(Key.F5);
        game.Tap(Key.F5, Key.Q).Dispose();

        Assert.Contains("The game is stopping", Warning, StringComparison.Ordinal);
        Assert.True(Open().World.Saves.Find("quick") is { IsDamaged: false, TickCount: 13, Previous.TickCount: 12 });
    }

    [Fact]
    public void A_checkpoint_in_a_field_serves_any_number_of_deaths()
    {
        var game = Open().Tap(Key.Space).Tap(Key.M);
        var hash = WorldState.Hash(game.World);
        for (var death = 0; death < 3; death++)
        {
            game.Tap(Key.Space).Run(death).Tap(Key.B);
            Assert.Equal((2, 1, hash), (game.World.TickCount, game.Hero().Jumps, WorldState.Hash(game.World)));
            GC.Collect();
        }
        Assert.Empty(_project.Reports);
    }

    [Fact]
    public void A_restored_world_holds_the_snapshots_that_it_held_then_and_a_loaded_one_holds_none()
    {
        var game = Open().Tap(Key.M).Tap(Key.Space);
        var later = game.World.TakeSnapshot();
        game.Tap(Key.Space).Tap(Key.M).World.Save("quick");
        GC.Collect();

        game.World.Restore(later);
        Assert.Equal((1, 0), (game.Hero().Jumps, game.Tap(Key.B).Hero().Jumps));
        Assert.Empty(_project.Reports);

        game.World.Load("quick");
        Assert.Equal(2, game.Tap(Key.B).Hero().Jumps);
        Assert.Contains("A save does not keep snapshots", Warning, StringComparison.Ordinal);
    }

    [Fact]
    public void A_game_that_keeps_its_last_few_snapshots_does_not_keep_its_whole_past()
    {
        var game = Open();
        var (hero, taken) = (game.Hero(), new List<WeakReference>());
        for (var tick = 0; tick < 20; tick++)
        {
            hero.Recent.Enqueue(game.Run(1).World.TakeSnapshot());
            taken.Add(new(hero.Recent.Last().Bytes));
            if (hero.Recent.Count > 3) hero.Recent.Dequeue();
        }
        GC.Collect();
        Assert.InRange(taken.Count(bytes => bytes.IsAlive), 3, 8);
    }

    [Fact]
    public void A_listed_save_in_a_field_is_looked_up_afresh_after_a_load()
    {
        var game = Open();
        game.World.Save("quick", "first");
        game.Hero().Chosen = game.World.Saves.Find("quick");
        game.World.Save("quick", "second");
        game.World.Load("quick");
        Assert.Equal("second", game.Hero().Chosen!.Summary);
        Assert.Empty(_project.Reports);
    }

    [Fact]
    public void A_test_saves_a_file_loads_it_and_starts_from_it()
    {
        using var project = new ScratchProject().Write("Main.level.yaml", "actors: {Spark: {lifeSpan: 1}}");
        project.Cook();
        var file = project.PathOf("kept/half.sav");
        using var game = TestGame.Open(null, new() { Build = project.BuildFolder, UserData = project.PathOf("user") });
        var hash = game.Advance(30).Save(file).Hash;
        Assert.Null(game.Advance(40).World.FindActor("Spark"));
        Assert.Equal(hash, game.Load(file).Hash);
        Assert.True(game.World.Save("a").Succeeded && File.Exists(project.PathOf("user/saves/a.gsave")));

        using var started = TestGame.Open(null, new() { Build = project.BuildFolder, SaveFile = file });
        Assert.Equal(hash, started.Hash);
        var missing = Assert.Throws<InvalidOperationException>(() => started.Load(project.PathOf("gone.sav")));
        Assert.Matches(@"There is no save .*gone\.sav", missing.Message);
    }

    private Game Open() => _project.Open(options => options with { UserData = _project.PathOf("user") });
}
