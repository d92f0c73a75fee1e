using Galley.Packages;
using Galley.Sdk.Tests.Assets;

namespace Galley.Sdk.Tests.State;

/// <summary>Players swap saves, so a save must be able to do no more than set a game's state.</summary>
public sealed class StrangersSaveTests : SaveStage
{
    public sealed class Safe : Component
    {
        public object? Held { get; set; }

        public Action<string>? Handler { get; set; }

        public void Note(string text) => Held = text;

        public void Wipe(string text) => Held = text + Name;
    }

    public sealed class Busy : Pawn
    {
        private readonly Dictionary<string, List<Actor>> _seen = [];

        protected override void SetupInput(InputBindings input) => input.Axis(default, _ => Tags.Clear());

        protected override void BeginPlay()
        {
            _seen["gone"] = [World.Spawn<Actor>(), this];
            _seen["gone"][0].Destroy();
            Every(0.1f, () => Position += Vector3.UnitX);
            StartCoroutine(Count());
            AddComponent<SceneComponent>().AttachTo(World.FindActor("Fire")!.Root);
            GetComponent<MeshRenderer>()!.GetMaterialInstance().Metallic = 1;
            GetComponent<Widget>()!.Get<Panel>("List").Add("Row", new Button());
            (TickInterval, LifeSpan) = (0.1f, 9);
        }

        private System.Collections.IEnumerator Count()
        {
            foreach (var pair in _seen) yield return Wait.Seconds(pair.Value.Count);
        }
    }

    [Theory]
    [InlineData("System.IO.FileInfo")]
    [InlineData("System.IO.FileStream")]
    [InlineData("System.Diagnostics.Process")]
    [InlineData("System.Threading.Timer")]
    [InlineData("System.Lazy`1{System.Object}")]
    [InlineData("System.Collections.Generic.List`1{System.Int32*}")]
    [InlineData("Galley.World")]
    [InlineData("Galley.AssetLibrary")]
    [InlineData("Galley.Model")]
    [InlineData("Galley.PhysicsSystem")]
    [InlineData("System.Action")]
    [InlineData("System.String")]
    public void It_makes_no_object_but_the_games_and_plain_data(string name)
    {
        var tree = TreeWith(safe => safe.Held = new List<int>());
        tree.ListAt(StateKeys.Objects)[0].AsMap().ClassName = name;

        var loaded = Load(ValueWriter.Write(tree));

        Assert.Null(loaded.Get<Safe>("A/S").Held);
        Assert.Single(Dropped);
    }

    [Theory]
    [InlineData("System.IO.Directory", "SetCurrentDirectory(String)")]
    [InlineData("System.Environment", "FailFast(String)")]
    [InlineData("Galley.Sdk.Tests.State.StrangersSaveTests+Safe", "Wipe(String)")]
    public void It_makes_no_delegate_that_the_games_code_does_not(string owner, string method)
    {
        var tree = TreeWith(safe => safe.Handler = safe.Note);
        var call = tree.MapAt(StateKeys.Placed).MapAt("A").MapAt(StateKeys.Components).MapAt("S").MapAt("handler")
            .ListAt(StateKeys.Calls)[0].AsList();
        Assert.NotNull(Load(ValueWriter.Write(tree)).Get<Safe>("A/S").Handler);
        (call[0], call[1], call[2]) = (owner, method, owner.StartsWith("System", StringComparison.Ordinal) ? Value.Null : call[2]);

        Assert.Null(Load(ValueWriter.Write(tree)).Get<Safe>("A/S").Handler);
        Assert.Single(Dropped);
    }

    [Fact]
    public void A_changed_save_is_refused_with_the_world_untouched_or_gives_one_that_ticks()
    {
        Project.Write("Fire.particles.yaml", "emitters: [{modules: [{class: SpawnRate, rate: 30}]}]").Write("Beep.wav", TinyAssets.Wav(1))
            .Write("Menu.widget.yaml", "elements: {List: {class: Panel, elements: {Go: {class: Button}}}}");
        Play("Fire: {components: {P: {class: ParticleSystem, effect: ./Fire.particles}, "
            + "S: {class: SoundSource, sound: ./Beep.wav, autoPlay: true}}}\n"
            + "Hero: {class: Busy, autoPossess: player, components: {M: {class: MeshRenderer, mesh: /Engine/Cube}, "
            + "W: {class: Widget, layout: ./Menu.widget}, Kid: {class: ChildActor, archetype: {tags: [Kid]}}}}");
        var state = WorldState.Capture(Game.Run(9).World).ToArray();
        var (random, words, refused) = (new Random(17), ValueMutations.WordsIn(ValueReader.Read(state)).Distinct().ToList(), 0);
        var rounds = Fuzzing.Rounds(1500);

        for (var round = 0; round < rounds; round++)
        {
            var tree = ValueReader.Read(state);
            var change = round % 4 == 0 ? "bytes" : ValueMutations.ChangeOne(tree, words, random);
            WorldState.Restore(World, state);
            var before = WorldState.Hash(World);
            var thrown =
                Record.Exception(() => WorldState.Restore(World, round % 4 == 0 ? Fuzzing.Mutate(state, random) : ValueWriter.Write(tree)));
            if (thrown is GalleyException) Assert.True(before == WorldState.Hash(World), $"{change} was refused, and changed the world.");
            refused += thrown is GalleyException ? 1 : 0;
            thrown = (thrown is GalleyException ? null : thrown) ?? Record.Exception(TickAndSave);
            Assert.True(thrown is null, $"{change}: {thrown}");
        }

        Assert.InRange(refused, rounds / 10, rounds * 9 / 10);

        void TickAndSave()
        {
            for (var tick = 0; tick < 8; tick++) Game.Tick();
            new CanvasPainter(World).Paint(1.5f, default);
            WorldState.Capture(World);
        }
    }

    private MapValue TreeWith(Action<Safe> change)
    {
        Play("A: {components: {S: {class: Safe}}}");
        change(Get<Safe>("A"));
        return ValueReader.Read(WorldState.Capture(World)).AsMap();
    }
}
