using Galley.Tests;

namespace Galley.Sdk.Tests.Actors;

public sealed class ConstructionTests : Stage
{
    private const string Straight = "points: [[0, 0, 0], [6, 0, 0]]";

    public sealed class Rung : SceneComponent
    {
        [Property] public Rung? Below { get; set; }
        [Property] public float Wear { get; set; }
        [Property] public Asset<Texture>? Paint { get; set; }

        public int Begun { get; private set; }

        protected override void BeginPlay() => Begun++;
    }

    public class Ladder : Actor, IConstructionScript
    {
        [Property] public int Rungs { get; set; } = 2;
        [Property] public Actor? ReachTo { get; set; }
        [Property] public string Colour { get; set; } = "";

        /// <summary>A test raises it between the cook and a game, to tell in which of them the script ran.</summary>
        [NotSaved] public static int Era { get; set; }

        [Property] public int Stamp { get; set; }

        public void Construct(Construction build)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(Rungs);
            Stamp = Era;
            var (count, below) = (ReachTo is null ? Rungs : (int)ReachTo.Position.Y, default(Rung));
            for (var index = 1; index <= count; index++)
            {
                below = build.Add(new Rung { LocalPosition = new(0, index, 0), Below = below, Wear = build.Random.NextFloat() });
                if (Colour.Length > 0) below.Paint = $"/Game/{Colour}.tga";
            }
            GetComponent<BoxCollider>()?.Size = new(1, count, 1);
        }
    }

    public sealed class TunedLadder : Ladder
    {
        [Property(Config = true)] public int Height { get => Rungs; set => Rungs = value; }
    }

    public sealed class Signpost : Component, IConstructionScript
    {
        [Property(Required = true)] public Archetype<Actor> Sign { get; set; } = null!;

        public void Construct(Construction build) => build.AddChild(Sign, Transform.Identity with { Position = new(0, Sign.Id.Length, 0) });
    }

    [Fact]
    public void The_cook_builds_each_archetype_and_entry_once_and_the_game_only_loads_them()
    {
        Project.Write("Tall.actor.yaml", "class: Ladder\nrungs: 5");
        Play("A: {extends: ./Tall.actor, position: [7, 0, 0]}\nB: {extends: ./Tall.actor, rungs: 3}\n"
            + "C: {components: {Held: {class: ChildActor, archetype: {extends: ./Tall.actor, rungs: 1}}, "
            + "Spare: {class: ChildActor, archetype: ./Tall.actor}}}");

        Assert.Equal([5, 3, 1, 5], World.All<Ladder>().Select(ladder => RungsOf(ladder).Count));
        var rungs = RungsOf(Find("A"));
        Assert.Equal((new Vector3(7, 2, 0), rungs[0], "Rung2"), (rungs[1].Position, rungs[1].Below, rungs[1].Name));
        Assert.All(rungs, rung => Assert.Equal((1, ObjectFlags.Constructed), (rung.Begun, rung.ObjectFlags)));
        Assert.NotEqual(rungs[0].Wear, RungsOf(Find("B"))[0].Wear);
        var cooked = Ladder.Era++;
        Assert.Equal([cooked], Project.Open().World.All<Ladder>().Select(ladder => ladder.Stamp).Distinct());
    }

    [Fact]
    public void A_script_reads_a_later_entry_and_sizes_a_component_that_yaml_added()
    {
        Play("A: {class: Ladder, reachTo: Loft, components: {Body: {class: BoxCollider}}}\nLoft: {position: [0, 4, 0]}");

        Assert.Equal((4, new Vector3(1, 4, 1)), (RungsOf(Find("A")).Count, Get<BoxCollider>("A").Size));
        Assert.Equal(Find("Loft"), Get<Ladder>("A").ReachTo);
    }

    [Fact]
    public void A_live_edit_builds_again_and_keeps_the_pieces_that_stay()
    {
        Play("A: {class: Ladder, rungs: 2, rotation: [0, 90, 0]}");
        var first = RungsOf(Find("A"))[0];

        foreach (var count in (int[])[4, 1])
        {
            WriteLevel($"A: {{class: Ladder, rungs: {count}, rotation: [0, 90, 0]}}");
            Project.Cook();
            Game.Reload();

            Assert.Equal(Enumerable.Range(1, count), RungsOf(Find("A")).Select(rung => (int)MathF.Round(rung.Position.Y)));
            Assert.Same(first, RungsOf(Find("A"))[0]);
            Near(-Vector3.UnitX, Find("A").Forward);
        }
        Assert.Empty(Project.Reports);
    }

    [Fact]
    public void Code_builds_again_before_or_after_the_actor_has_begun_play()
    {
        Play("");
        var ladder = World.SpawnDeferred<Ladder>(new Vector3(3, 0, 0));
        var wear = RungsOf(ladder)[0].Wear;
        ladder.Rungs = 4;
        ladder.Reconstruct();
        ladder.FinishSpawning();
        Assert.Equal([1, 1, 1, 1], RungsOf(ladder).Select(rung => rung.Begun));

        var copy = World.Duplicate(ladder);
        copy.Rungs = 1;
        copy.Reconstruct();

        var only = Assert.Single(RungsOf(copy));
        Assert.Equal((new Vector3(3, 1, 0), 1, wear, "Rung"), (only.Position, only.Begun, only.Wear, only.Name));
        ladder.Rungs = -1;
        Assert.Throws<ArgumentOutOfRangeException>(ladder.Reconstruct);
        Assert.Equal(4, RungsOf(ladder).Count);
    }

    [Fact]
    public void A_script_with_config_follows_the_command_line()
    {
        Play("A: {class: TunedLadder}");

        var game = Project.Open(options => options with { Sets = ["TunedLadder.height=6"] });

        Assert.Equal(6, RungsOf(game.Get<Actor>("A")).Count);
    }

    [Fact]
    public void A_mods_amendment_builds_again()
    {
        Project.Write("Tall.actor.yaml", "class: Ladder\nrungs: 5");
        Play("A: {extends: ./Tall.actor}");
        using var mod = new ScratchProject(typeof(ConstructionTests));
        mod.WriteFile("cook.yaml", $"name: taller\nmodOf: '{Project.BuildFolder}'");
        mod.Write("Taller.amend.yaml", "amends: /Game/Tall.actor\nrungs: 8").Cook();

        var game = Project.Open(options => options with { Mods = [mod.BuildFolder] });

        Assert.Equal(8, RungsOf(game.Get<Actor>("A")).Count);
    }

    [Fact]
    public void An_asset_that_only_the_script_names_ships_and_a_missing_one_is_one_error_at_the_actor()
    {
        Project.Write("Red.tga", TinyAssets.Tga(size: 4));
        Play("A: {class: Ladder, colour: Red}");

        Assert.Equal(4, RungsOf(Find("A"))[1].Paint!.Value.Width);
        Project.Refuses("Main.level.yaml", "actors:\n  »A: {class: Ladder, colour: Blue}", 1301, "/Game/Blue.tga");
    }

    [Theory]
    [InlineData("rungs: -1", "ArgumentOutOfRangeException")]
    [InlineData("rungs: 2000000000", "at most 10,000 components")]
    public void A_script_that_fails_is_an_error_in_the_cook(string values, string words)
    {
        WriteLevel($"A: {{class: Ladder, {values}}}");

        Assert.Contains(words, Project.CookError().Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_base_may_leave_out_what_the_script_requires()
    {
        Project.Write("Post.actor.yaml", "components: {Post: {class: Signpost}}").Write("Sign.actor.yaml", "tags: [Sign]");
        Play("A: {extends: ./Post.actor, position: [2, 0, 0], components: {Post: {sign: ./Sign.actor}}}");

        Assert.Equal(new(2, "/Game/Sign.actor".Length, 0), Assert.Single(World.WithTag("Sign")).Position);
    }

    [Fact]
    public void A_spline_repeater_makes_a_solid_fence_that_follows_its_actor()
    {
        Play($"Fence: {{position: [0, 0, 5], rotation: [0, 90, 0], components: {{Line: {{class: SplineRepeater, {Straight}, "
            + "mesh: /Engine/Cube, solid: true, spacing: 1.9}}}");

        var pieces = Find("Fence").GetComponents<MeshRenderer>().ToList();

        Assert.Equal([4, 2, 0], pieces.Select(piece => MathF.Round(piece.Position.Z, 3)));
        Assert.All(pieces, piece => Near(-Vector3.UnitZ, piece.Forward, 0.001f));
        Assert.True(World.Physics.Raycast(new(9, 0, 2), new(-9, 0, 2), out _));
        Assert.False(World.Physics.Raycast(new(9, 0, 3), new(-9, 0, 3), out _));
    }

    [Theory]
    [InlineData("points: []")]
    [InlineData("points: [[1, 1, 1], [1, 1, 1]]")]
    public void A_spline_repeater_with_no_length_builds_nothing(string points)
    {
        Play($"Fence: {{components: {{Line: {{class: SplineRepeater, {points}, mesh: /Engine/Cube}}}}}}");

        Assert.Equal(1, Find("Fence").Components.Length);
    }

    [Fact]
    public void A_copy_a_load_and_a_rebuild_each_leave_one_set_of_pieces_on_the_present_points()
    {
        Play("Fence: {components: {Line: {class: SplineRepeater, points: [[0, 0, 0], [2, 0, 0]], archetype: {tags: [post]}, spacing: 2}}}");
        var line = Game.Get<Spline>("Fence/Line");
        line.Points[1] = new(6, 0, 0);
        line.Actor.Reconstruct();
        Assert.Equal([1, 3, 5], Posts());

        World.Duplicate(line.Actor).Position = new(10, 0, 0);
        Assert.Equal([1, 3, 5, 11, 13, 15], Posts());

        WorldState.Restore(World, WorldState.Capture(World));
        Assert.Equal([1, 3, 5, 11, 13, 15], Posts());
        Find("Fence").Reconstruct();
        Assert.Equal([1, 3, 5, 11, 13, 15], Posts());

        Find("Fence").Destroy();
        Assert.Equal([11, 13, 15], Posts());

        IEnumerable<float> Posts() => World.WithTag("post").Select(post => MathF.Round(post.Position.X, 1)).Order();
    }

    [Fact]
    public void A_repeater_with_too_many_pieces_is_an_error_at_its_actor() => Project.Refuses(
        "Main.level.yaml",
        "actors:\n  »F: {components: {L: {class: SplineRepeater, points: [[0, 0, 0], [1e9, 0, 0]], spacing: 0.01, mesh: /Engine/Cube}}}",
        1704, "10,000");

    [Fact]
    public void A_model_that_a_repeater_lacks_is_one_error_at_its_line() => Project.Refuses(
        "Main.level.yaml", $"actors:\n  F: {{components: {{L: {{class: SplineRepeater, {Straight}, solid: true, mesh: »./No.glb}}}}}}",
        1301);

    private static List<Rung> RungsOf(Actor actor) => [.. actor.GetComponents<Rung>()];
}
