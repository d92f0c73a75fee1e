namespace Galley.Tests;

public sealed class FrameworkTests : Stage
{
    private const string Eye = "components: {Eye: {class: Camera}}";

    public FrameworkTests() => Project.Settings("input: {actions: {Fire: [MouseLeft]}, axes: {Turn: {MouseX: 0.5}, Look: {MouseY: 1}}}");

    [Fact]
    public void A_level_with_no_game_mode_and_no_pawn_gets_no_extra_actors_and_looking_changes_nothing()
    {
        Play(Floor);
        var hash = WorldState.Hash(World);
        Assert.True(World is { Camera: null, Player: null });
        Assert.Null(PlayerController.ViewOf(World).Viewer);
        Assert.Equal((1, hash), (World.All<Actor>().Count, WorldState.Hash(World)));
    }

    [Fact]
    public void The_player_sees_through_the_view_target_else_the_pawn_else_the_first_camera()
    {
        Play($"First: {{{Eye}}}\nCrane: {{{Eye}}}\nHero: {{class: Pawn, autoPossess: player, {Eye}}}");
        Assert.Equal(Get<Camera>("Hero"), World.Camera);
        World.Player!.ViewTarget = Find("Crane");
        Assert.Equal(Find("Crane"), PlayerController.ViewOf(World).Viewer);
        Find("Crane").Destroy();
        Assert.Equal(Find("Hero"), PlayerController.ViewOf(World).Viewer);
        Find("Hero").Destroy();
        Assert.Equal(Get<Camera>("First"), World.Camera);
    }

    [Fact]
    public void Only_the_possessed_pawn_hears_the_player()
    {
        Play("A: {class: Gunner, autoPossess: player}\nB: {class: Gunner}",
            input: "0 press MouseLeft\n1 release MouseLeft\n5 press MouseLeft");
        Run(3);
        World.Player!.Possess(Get<Pawn>("B"));
        Run(3);
        Assert.Equal((1, 1), (Get<Gunner>("A").Shots, Get<Gunner>("B").Shots));
        Assert.Null(Get<Pawn>("A").Controller);
    }

    [Fact]
    public void The_view_starts_at_the_pawns_pitch_while_it_stays_upright()
    {
        Play("""
            Hero:
              class: Pawn
              autoPossess: player
              startPitch: -30
              rotation: [0, 90, 0]
              components: {Body: {class: SceneComponent}, Eye: {class: Camera, useControlRotation: true}}
            """);
        Near(new Angles(-30, 90).Forward, World.Camera!.Forward);
        Near(-Vector3.UnitX, Find("Hero").Forward);
    }

    [Fact]
    public void A_camera_that_stops_using_the_control_rotation_turns_with_its_pawn_again()
    {
        Play("Hero: {class: Character, autoPossess: player, startPitch: -30, "
            + "components: {Eye: {class: Camera, useControlRotation: true}}}");

        World.Camera!.UseControlRotation = false;
        Find("Hero").Rotation = new Angles(0, 90);

        Near(new Angles(-30, 90).Forward, World.Camera.Forward);
    }

    [Fact]
    public void The_mouse_turns_a_character_and_tilts_only_its_camera()
    {
        Play(Floor + """
            Hero:
              class: Character
              autoPossess: player
              position: [0, 1, 0]
              components: {Eye: {class: Camera, useControlRotation: true}, Keys: {class: PawnControls, turn: Turn, lookUp: Look}}
            """, input: "0 axis MouseX 180\n1 axis MouseY 500");
        Run(5);
        Near(Vector3.UnitX, Find("Hero").Forward);
        Near(new Angles(89, -90).Forward, World.Camera!.Forward);
    }

    [Fact]
    public void A_game_mode_spawns_the_player_and_hud_and_ends_the_game_when_the_enemies_are_dead()
    {
        Project.Write("Rules.actor.yaml", "class: LastOneStanding\ndefaultPawn: {class: Pawn}\nhud: {tags: [hud]}");
        Play("Start: {class: PlayerStart, position: [1, 2, 3], rotation: [0, 90, 0]}\nA: {class: Enemy}\nB: {class: Enemy}",
            "gameMode: ./Rules.actor");
        var (rules, hero) = (World.GameMode!, World.Player!.Pawn!);
        Assert.Equal(new Vector3(1, 2, 3), hero.Position);
        Assert.Equal(GameState.Playing, rules.State);
        Assert.Equal(World.Player, rules.HudActor!.Owner);
        Assert.Equal(90, hero.ControlRotation.Yaw, 0.01);
        var (bullet, blamed) = (World.Spawn<Actor>(instigator: hero), new List<Actor?>());
        Find("A").Damaged += damage => blamed.Add(damage.Instigator);
        Find("A").TakeDamage(5, bullet);
        Assert.Equal((hero, GameState.Playing), (Assert.Single(blamed), rules.State));
        Find("B").TakeDamage(5, bullet);
        Assert.Equal((GameState.Won, 0), (rules.State, World.All<AIController>().Count));
        rules.RestartLevel();
        Run(1);
        Assert.Equal(GameState.Playing, World.GameMode!.State);
        Assert.Equal(2, World.All<Enemy>().Count);
        Assert.Single(World.All<PlayerController>());
    }

    [Fact]
    public void The_hud_is_there_for_the_game_modes_own_begin_play()
    {
        Project.Write("Hud.widget.yaml", "values: {gold: 0}\nelements: {Gold: {class: Label, text: '{gold}'}}")
            .Write("Rules.actor.yaml", "class: Banker\nhud: {components: {Hud: {class: Widget, layout: ./Hud.widget}}}");
        Play("", "gameMode: ./Rules.actor");
        Assert.Equal("50", World.GameMode!.HudWidget!.Get<Label>("Gold").ShownText);
    }

    [Fact]
    public void A_placed_pawn_takes_the_place_of_the_default_one()
    {
        Project.Write("Rules.actor.yaml", "class: GameMode\ndefaultPawn: {class: Pawn}");
        Play("Hero: {class: Pawn, autoPossess: player}", "gameMode: ./Rules.actor");
        Assert.Equal(World.Player!.Pawn, Assert.Single(World.All<Pawn>()));
    }

    [Fact]
    public void An_AI_walks_its_pawn_to_what_it_can_see()
    {
        Play(Floor + "Guard: {class: Character, autoPossess: ai, position: [0, 1, 0]}\n" + Ball("Goal", "8, 1, 0")
            + Ball("Hidden", "0, -5, 0"));
        var (mind, arrivals) = (Assert.Single(World.All<AIController>()), 0);
        Assert.True(mind.CanSee(Find("Goal")) && !mind.CanSee(Find("Hidden")));
        mind.Arrived += () => arrivals++;
        mind.MoveToActor(Find("Goal"), within: 2);
        Run(120);
        Assert.Equal(1, arrivals);
        Assert.InRange(Find("Guard").Position.X, 6, 7);
        Near(Vector3.UnitX, Find("Guard").Forward);
    }

    private sealed class Gunner : Pawn
    {
        public int Shots { get; private set; }

        protected override void SetupInput(InputBindings input) => input.Pressed("Fire", () => Shots++);
    }

    private sealed class Enemy : Pawn
    {
        public Enemy() => AutoPossess = AutoPossess.AI;

        protected override void OnDamaged(Damage damage) => Destroy();
    }

    private sealed class LastOneStanding : GameMode
    {
        protected override void OnPawnDestroyed(Pawn pawn, Controller controller)
        {
            if (!World.All<AIController>().Any(mind => mind.Pawn is Enemy)) EndGame(won: true);
        }
    }

    public sealed class Banker : GameMode
    {
        protected override void BeginPlay() => HudWidget!.SetValue("gold", 50);
    }
}
