using Galley.Tests;

namespace Galley.Sdk.Tests.Worlds;

public sealed class SystemTests : Stage
{
    public sealed class DiarySettings
    {
        [Property(Config = true, Min = 0)] public int Pages { get; init; } = 1;
    }

    public sealed class Diary : WorldSystem
    {
        public List<string> Lines { get; } = [];

        [Property(Config = true)] public string Title { get; set; } = "none";

        public Action? InSimulation { get; set; }

        protected override void Schedule(TickSchedule tick)
        {
            tick.Add(TickStage.End, () => Lines.Add("end"));
            tick.Add(TickStage.Simulation, () => NoteHeight("after physics"));
            tick.Add(TickStage.Simulation, () => NoteHeight("before physics"), order: -1);
            tick.Add(TickStage.Simulation, () => InSimulation?.Invoke(), order: -1);
            tick.Add(TickStage.Input, () => Lines.Add("input"));
            tick.Add(TickStage.Start, () => Lines.Add("start"));
        }

        protected override void OnLevelOpening() => Lines.Add($"opening {World.LevelId} with {World.All<Actor>().Count}");

        protected override void OnLevelOpened() => Lines.Add($"opened with {World.All<Actor>().Count}");

        protected override void OnLevelClosed() => Lines.Add($"closed {World.LevelId} with {World.All<Actor>().Count}");

        protected override void OnSettingsChanged() => Lines.Add($"settings {Title} {World.GetSettings<DiarySettings>().Pages}");

        private void NoteHeight(string when) => Lines.Add(World.FindActor("Ball")?.Position.Y < 0 ? $"{when}, fallen" : when);
    }

    public sealed class Writer : Component
    {
        protected override void Tick(float deltaTime) => World.GetService<Diary>().Lines.Add(Name);
    }

    private Diary Book => World.GetService<Diary>();

    [Fact]
    public void Steps_run_by_stage_and_order_between_the_tick_groups_and_round_physics()
    {
        Play(Ball("Ball", "0, 0, 0", Falls) + "W: {components: {Late: {class: Writer, tickGroup: late}, "
            + "After: {class: Writer, tickGroup: afterPhysics}, Before: {class: Writer}}}");
        Book.Lines.Clear();

        Run(1);

        Assert.Equal(["start", "input", "Before", "before physics", "after physics, fallen", "After", "Late", "end"], Book.Lines);
    }

    [Fact]
    public void A_step_that_is_the_first_to_use_physics_gets_it_stepped_in_that_tick_and_runs_once()
    {
        Play("");
        Book.InSimulation = () => World.Spawn<Actor>(name: "Ball").AddComponent(new SphereCollider { SimulatePhysics = true });
        Assert.Null(World.Systems.Find<PhysicsSystem>());

        Run(1);

        Assert.Contains("after physics, fallen", Book.Lines);
        Assert.Single(World.All<Actor>());
    }

    [Fact]
    public void It_hears_of_each_level_and_of_the_last_when_the_game_stops()
    {
        Project.Write("Next.level.yaml", "actors: {A: {}, B: {}}").Settings(
            "startLevel: /Game/Main.level\ninclude: [Next.level.yaml]");
        Play("Only: {}");
        var book = Book;
        book.TickEnabled = false;

        World.OpenLevel("/Game/Next.level");
        Run(1);
        Game.Dispose();

        Assert.Equal(
            [
                "opening /Game/Main.level with 0", "opened with 1", "closed /Game/Main.level with 0",
                "opening /Game/Next.level with 0", "opened with 2", "closed /Game/Next.level with 0",
            ],
            book.Lines);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 5)]
    public void Steps_run_in_a_pause_only_for_a_system_that_ticks_then(bool ticksWhenPaused, int lines)
    {
        Play("");
        (World.Paused, Book.TickWhenPaused) = (true, ticksWhenPaused);
        Book.Lines.Clear();

        Run(1);

        Assert.Equal(lines, Book.Lines.Count);
    }

    [Fact]
    public void A_step_that_throws_stops_its_system_and_physics_goes_on()
    {
        Play(Ball("Ball", "0, 0, 0", Falls));
        Book.InSimulation = () => throw new InvalidOperationException("torn");

        for (var tick = 0; tick < 30; tick++) Game.Tick();

        Assert.Contains("The Simulation step of service 'Diary'", Assert.Single(Project.Reports).Text, StringComparison.Ordinal);
        Assert.Equal("before physics", Book.Lines[^1]);
        Assert.True(Find("Ball").Position.Y < -1);
    }

    [Fact]
    public void A_live_edit_of_settings_is_heard_once_with_the_new_values_and_adds_no_step()
    {
        Play("");
        Book.Lines.Clear();

        Project.Settings("config: {Diary: {title: Log}, DiarySettings: {pages: 7}}").Cook();
        Game.Reload();
        Run(1);

        Assert.Equal(["settings Log 7", "start", "input", "before physics", "after physics", "end"], Book.Lines);
    }

    [Fact]
    public void A_bad_setting_is_an_error_at_its_line() =>
        Project.Refuses("cook.yaml", "name: x\nconfig:\n  DiarySettings: {pages: »-1}", 1205, "pages");

    [Fact]
    public void Galleys_own_systems_are_no_services_of_the_games_and_content_cannot_name_them()
    {
        Play(Ball("Ball", "0, 0, 0", Falls));

        Assert.Equal([Book], World.All<WorldService>());
        Project.Refuses("cook.yaml", "name: x\nconfig:\n  »PhysicsSystem: {}", 1201, "no class");
    }
}
