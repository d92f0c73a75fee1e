using System.Collections.Concurrent;
using Galley.Baking;
using Galley.Importing;

namespace Galley.Cooker.Tests.Extending;

public sealed class BakeTests : IDisposable
{
    private const string Baked = "/Game/Main.level:Nav/Tiles";
    private const string Nav = "  Nav: {components: {Tiles: {class: Tiles}}}\n";
    private const string Props = "  Crate: {extends: ./Crate.actor, position: [15, 0, 0]}\n  Shed: {extends: ./Shed.actor}\n";

    private readonly ScratchProject _project = new ScratchProject(typeof(BakeTests))
        .Write("Crate.actor.yaml", "components: {Box: {class: BoxCollider}}")
        .Write("Shed.actor.yaml", "components: {Wall: {class: ChildActor, archetype: ./Wall.actor}}")
        .Write("Wall.actor.yaml", "components: {Solid: {class: MeshCollider, mesh: ./Wall.gltf}}")
        .Write("Wall.gltf", TinyAssets.Gltf())
        .Write("Main.level.yaml", "actors:\n" + Nav + Props);

    public void Dispose() => _project.Dispose();

    [Fact]
    public void The_component_is_handed_its_result_which_follows_a_live_edit()
    {
        var game = _project.Play();
        var tiles = game.Get<Tiles>("Nav/Tiles");
        Assert.Equal([1, 0.5f], tiles.Baked!.Value.Tops);

        Level(Nav + Props.Replace("[15, 0, 0]", "[15, 2, 0]")).Cook();
        game.Reload();
        Assert.Equal([1, 2.5f], tiles.Baked.Value.Tops);

        Level(Props + Nav.Replace("Nav", "\"Odd.#name:hull\"")).Cook();
        game.Reload();
        Assert.Equal([1, 0.5f], Assert.Single(game.World.All<Tiles>().ToList()).Baked!.Value.Tops);
        Assert.DoesNotContain(Baked, _project.Shipped());
    }

    [Theory]
    [InlineData("Crate.actor.yaml", "components: {Box: {class: BoxCollider, size: [1, 3, 1]}}", true)]
    [InlineData("Wall.actor.yaml", "scale: [2, 2, 2]\ncomponents: {Solid: {class: MeshCollider, mesh: ./Wall.gltf}}", true)]
    [InlineData("Wall.gltf", "taller", true)]
    [InlineData("Wall.gltf", "repainted", false)]
    [InlineData("Main.level.yaml", "# A comment.\nactors:\n" + Nav + Props, false)]
    [InlineData("Other.actor.yaml", "components: {Box: {class: BoxCollider}}", false)]
    public void It_runs_again_only_when_what_it_read_has_changed(string file, string text, bool runs)
    {
        _project.CookUntilSettled();
        if (text == "taller") text = TinyAssets.Gltf(TinyAssets.DataUri(TinyAssets.Bin(3)));
        if (text == "repainted") text = TinyAssets.Gltf().Replace("Wood", "Iron");

        Assert.Equal(runs, _project.Write(file, text).Cook().Cooked.Contains(Baked));

        var incremental = Directory.GetFiles(_project.BuildFolder).Order().ToList();
        Directory.Delete(_project.PathOf(".galley"), recursive: true);
        Assert.Contains(Baked, Cooker.Pipeline.Cook.Run(_project.Options with { Threads = 1 }).Cooked);
        Assert.Equal(incremental, Directory.GetFiles(_project.BuildFolder).Order());
    }

    [Fact]
    public void Only_the_pieces_that_an_edit_touches_are_made_again_and_the_others_keep_their_warnings()
    {
        var made = Tiles.Made[_project.Root] = [];
        var nav = $"  Nav: {{components: {{Tiles: {{class: Tiles, log: '{_project.Root}', low: 2}}}}}}\n";
        Level(nav + Props).Cook();
        Assert.Equal([0, 1], made.Order());

        made.Clear();
        var warning = Assert.Single(Level(Props.Replace("[15, 0, 0]", "[15, 2, 0]") + nav).Cook().Diagnostics);
        Assert.Equal([1], made);
        Assert.Equal("content-src/Main.level.yaml(4,22): warning GAL1490: Tile 0 is low.", warning.ToString());

        made.Clear();
        Assert.Equal(5, Assert.Single(Level("\n" + Props.Replace("[15, 0, 0]", "[15, 2, 0]") + nav).Cook().Diagnostics).At.Line);
        Assert.Empty(Level(Props + nav.Replace("low: 2", "low: 0")).Cook().Diagnostics);
        Assert.Equal([0, 1], made.Order());
    }

    [Theory]
    [InlineData("refuse", "Tile 0 is refused.")]
    [InlineData("missing", "Did you mean '/Game/Wall.gltf'")]
    [InlineData("texture", "cannot load the texture")]
    [InlineData("wrongClass", "not a Sound")]
    [InlineData("itself", "in a cycle")]
    [InlineData("nothing", "gave nothing")]
    [InlineData("actor", "could not load")]
    [InlineData("profile", "Did you mean 'Pawn'")]
    public void A_failure_is_reported_at_the_components_line(string fault, string words) =>
        _project.Write("Grass.tga", TinyAssets.Tga()).Refuses(
            "Main.level.yaml", $"actors:\n{Props}  Nav: {{components: {{»Bad: {{class: Faulty, fault: {fault}}}}}}}", 1400, words);

    [Theory]
    [InlineData("world", "InvalidOperationException")]
    [InlineData("readInPiece", "cannot read the level")]
    public void An_exception_is_reported_at_its_own_line(string fault, string words)
    {
        var error = Level($"  Nav: {{components: {{Bad: {{class: Faulty, fault: {fault}}}}}}}").CookError();

        Assert.EndsWith("BakeTests.cs", error.At.File, StringComparison.Ordinal);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("components: {Solid: {class: MeshCollider, mesh: »./Wal.gltf}}", 1301)]
    [InlineData("components: {Solid: {class: MeshCollider, mesh: »./Wall.gltf#Nope}}", 1305)]
    [InlineData("components: {Solid: {class: »Nope}}", 1201)]
    public void A_mistake_in_what_it_reads_is_reported_once(string wall, int code) => _project.Refuses("Wall.actor.yaml", wall, code);

    [Fact]
    public void A_cycle_of_child_actors_is_reported_once() => Assert.Equal(
        "GAL1304", _project.Write("Wall.actor.yaml", "components: {A: {class: ChildActor, archetype: ./Shed.actor}}").CookError().Code);

    [Fact]
    public void What_it_read_last_time_may_be_renamed_or_broken_once_nothing_needs_it()
    {
        _project.Write("Wall.actor.yaml", "components: {Solid: {class: MeshCollider, mesh: ./Wall.gltf#Barrel}}").CookUntilSettled();

        _project.Write("Wall.gltf", TinyAssets.Gltf().Replace("Barrel", "Keg"))
            .Write("Wall.actor.yaml", "components: {Solid: {class: MeshCollider, mesh: ./Wall.gltf#Keg}}").CookUntilSettled();
        _project.Write("Wall.gltf", "{").Write("Wall.actor.yaml", "");

        Assert.Empty(_project.Cook().Diagnostics);
    }

    [Fact]
    public void It_waits_for_the_models_so_that_they_are_cooked_on_every_core()
    {
        var order = new ConcurrentQueue<string>();

        Cooker.Pipeline.Cook.Run(_project.Options with { Progress = (id, _, _) => order.Enqueue(id) });

        Assert.Equal(["/Game/Wall.gltf:collision", Baked], order.Where(id => id.Contains(':')));
    }

    [Fact]
    public void It_shares_its_levels_package_so_an_edit_rewrites_no_model()
    {
        _project.Cook();
        var before = Directory.GetFiles(_project.BuildFolder, "assets-*");

        Level(Nav + Props.Replace("[15, 0, 0]", "[15, 2, 0]")).Cook();

        Assert.Equal(before, Directory.GetFiles(_project.BuildFolder, "assets-*"));
    }

    [Theory]
    [InlineData("./Nav.actor")]
    [InlineData("{extends: ./Nav.actor}")]
    public void A_child_actor_is_not_baked_and_the_cook_says_so(string archetype)
    {
        _project.Write("Nav.actor.yaml", "components: {Tiles: {class: Tiles}}");

        var report = Level($"  Holder: {{components: {{C: {{class: ChildActor, archetype: {archetype}}}}}}}").Cook();

        var warning = Assert.Single(report.Diagnostics);
        Assert.Equal(("GAL1490", "content-src/Main.level.yaml", 2), (warning.Code, warning.At.File, warning.At.Line));
    }

    [Fact]
    public void A_mods_level_is_baked_with_the_games_code_and_assets_and_may_drop_the_games_bake()
    {
        using var game = new ScratchProject();
        foreach (var file in Directory.GetFiles(_project.PathOf("content-src")))
            game.Write(Path.GetFileName(file), File.ReadAllBytes(file));
        game.Settings($"plugins: [{game.Dll("Nav", Counter(0))}]").Cook();
        using var mod = new ScratchProject().Settings($"modOf: {game.BuildFolder}")
            .Write("Main.level.yaml", "").Write("Yard.level.yaml", "actors:\n" + Nav + Props + "  More: {extends: ./Shed.actor}");
        mod.Cook();

        var world = game.Open(options => options with { Mods = [mod.BuildFolder], Level = "/Game/Yard.level" }).World;

        var count = world.Assets.Load<object>("/Game/Yard.level:Nav/Tiles");
        Assert.Equal(14, ClassInfo.Of(count.GetType()).Properties[0].GetValue(count));
        Assert.Equal(["/Game/Main.level", "/Game/Yard.level", "/Game/Yard.level:Nav/Tiles"], mod.Shipped().Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_placed_actor_keeps_its_bake_when_a_mod_replaces_its_archetype()
    {
        Level(Props + "  Hud: {extends: ./Hud.actor}").Write("Hud.actor.yaml", "components: {Map: {class: LevelMap}}").Cook();
        using var mod = new ScratchProject().Settings($"modOf: {_project.BuildFolder}")
            .Write("Hud.actor.yaml", "components: {Map: {class: LevelMap, ceiling: 9}}");
        mod.Cook();

        var map = _project.Open(options => options with { Mods = [mod.BuildFolder] }).Get<LevelMap>("Hud/Map");

        Assert.Equal((9, 256), (map.Ceiling, map.Baked?.Value.Width));
    }

    [Fact]
    public void It_runs_again_when_code_that_it_can_call_changes_and_not_for_other_code()
    {
        _project.Types = [];
        Level(Nav + "  Spy: {components: {Extra: {class: Extra}, Other: {class: Other}}}");
        Assert.True(Rebakes(0, 0, 0));
        Assert.False(Rebakes(0, 0, 1));
        Assert.True(Rebakes(0, 1, 1));
        Assert.True(Rebakes(1, 1, 1));

        bool Rebakes(int baker, int implementer, int bystander)
        {
            var nav = _project.Dll("Nav", Counter(baker));
            var extra = _project.Dll("Extra", $"public class Extra : Component, IExtra {{ public int Count() => {implementer}; }}", nav);
            var other = _project.Dll("Other", $"public class Other : Component {{ public int Count() => {bystander}; }}");
            return _project.Settings($"plugins: [{nav}, {extra}, {other}]").Cook().Cooked.Contains(Baked);
        }
    }

    [Theory]
    [InlineData("Component", "", "[Property(ReadOnly = true)]")]
    [InlineData("Actor", "[Property(ReadOnly = true)]", "Only a component")]
    public void A_class_that_cannot_take_its_result_is_named(string parent, string mark, string words)
    {
        var plugin = _project.Dll("Nav", $$"""
            public class Sun : {{parent}}, Galley.Baking.IBaked<Texture>
            {
                {{mark}} public Asset<Texture>? Baked { get; set; }
                public Texture Bake(Galley.Baking.BakeContext level) => Texture.FromPixels(1, 1, [0, 0, 0, 0]);
            }
            """);

        _project.Refuses("cook.yaml", $"name: scratch\nplugins: [»{plugin}]", 1490, "Sun", words);
    }

    private static string Counter(int more) => $$"""
        using Galley.Baking;
        public interface IExtra { int Count(); }
        public sealed class Total { [Property] public int Triangles; }
        public sealed class Tiles : Component, IBaked<Total>
        {
            [Property(ReadOnly = true)] public Asset<Total>? Baked { get; set; }
            public Total Bake(BakeContext level) => new()
            {
                Triangles = level.GetColliders().Sum(shape => shape.GetTriangles().Length)
                    + level.All<IExtra>().Sum(extra => extra.Count()) + {{more}},
            };
        }
        """;

    private ScratchProject Level(string actors) => _project.Write("Main.level.yaml", "actors:\n" + actors);

    private sealed class Heights
    {
        [Property] public float[] Tops { get; set; } = [];

        [Property] public Actor? Tallest { get; set; }
    }

    /// <summary>Bakes the height of two tiles, each ten metres wide, on two threads.</summary>
    private sealed class Tiles : Component, IBaked<Heights>
    {
        public static ConcurrentDictionary<string, ConcurrentBag<int>> Made { get; } = [];

        [Property] public string Log { get; set; } = "";

        [Property] public float Low { get; set; }

        [Property(ReadOnly = true)] public Asset<Heights>? Baked { get; set; }

        public Heights Bake(BakeContext level)
        {
            var (shapes, tops) = (level.GetColliders(), new float[2]);
            Parallel.For(0, 2, tile =>
            {
                var inside = shapes.Where(shape => (int)(shape.Bounds.Center.X / 10) == tile)
                    .SelectMany(shape => shape.GetTriangles()).ToArray();
                tops[tile] = level.Cached($"{tile}", inside, () => Measure(tile, inside, level));
            });
            return new() { Tops = tops };
        }

        private float Measure(int tile, LevelTriangle[] inside, BakeContext level)
        {
            Made.GetValueOrDefault(Log)?.Add(tile);
            var top = inside.Select(triangle => triangle.C.Y).DefaultIfEmpty().Max();
            if (top < Low) level.Warn($"Tile {tile} is low.");
            return top;
        }
    }

    private sealed class Faulty : Component, IBaked<Heights>
    {
        [Property] public string Fault { get; set; } = "";

        [Property(ReadOnly = true)] public Asset<Heights>? Baked { get; set; }

        public Heights Bake(BakeContext level)
        {
            object? read = Fault switch
            {
                "refuse" => Parallel.For(0, 1, tile => throw new ImportException($"Tile {tile} is refused.")),
                "missing" => level.Load<Model>("/Game/Wal.gltf"),
                "texture" => level.Load<Texture>("/Game/Grass.tga"),
                "wrongClass" => level.Load<Sound>("/Game/Wall.gltf"),
                "itself" => level.Load(Baked!),
                "profile" => level.GetColliders("Pwn"),
                "world" => World,
                "readInPiece" => level.Cached("piece", [1], () => level.Actors.Count),
                "actor" => level.Actors[0],
                _ => null,
            };
            return read is null ? null! : new() { Tallest = read as Actor };
        }
    }
}
