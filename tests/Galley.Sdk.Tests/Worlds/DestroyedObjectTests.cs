namespace Galley.Tests;

public sealed class DestroyedObjectTests : Stage
{
    [Fact]
    public void A_removed_component_no_longer_hears_its_actors_events()
    {
        Play("Hero: {components: {Shield: {class: Shield}}}");
        var shield = Get<Shield>("Hero");
        Find("Hero").TakeDamage(1);
        shield.Remove();
        Find("Hero").TakeDamage(1);
        Assert.Equal(1, shield.Blows);
    }

    [Fact]
    public void A_reaction_passes_over_a_step_whose_argument_has_been_destroyed()
    {
        Play("Thief: {}\nDog: {class: Dog, onAlarm: [{call: Chase, prey: Thief}, {call: Bark}]}");
        var dog = Get<Dog>("Dog");
        dog.OnAlarm.Run(dog);
        Find("Thief").Destroy();
        dog.OnAlarm.Run(dog);
        Assert.Equal(["chase Thief", "bark", "bark"], dog.Deeds);
    }

    [Fact]
    public void An_actor_is_not_found_by_name_from_its_own_end()
    {
        Play("Thief: {components: {Hooks: {class: Hooks}}}");
        var found = Find("Thief");
        Get<Hooks>("Thief").AtEnd = () => found = World.FindActor("Thief");
        found.Destroy();
        Assert.Null(found);
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("{components: {Base: {class: SceneComponent}}}")]
    public void Nothing_can_be_attached_to_a_destroyed_actor(string target)
    {
        Play($"Arrow: {{}}\nTarget: {target}");
        var gone = Find("Target");
        gone.Destroy();
        Assert.Throws<InvalidOperationException>(() => Find("Arrow").AttachTo(gone));
    }

    [Fact]
    public void A_destroyed_actor_leaves_nothing_attached_to_others()
    {
        Play("Post: {}\nRope: {components: {Start: {class: SceneComponent}, End: {class: SceneComponent}}}");
        var rope = Find("Rope");
        Game.Get<SceneComponent>("Rope/End").AttachTo(Find("Post").Root);
        rope.Destroy();
        rope.AttachTo(Find("Post"));
        Assert.Empty(Find("Post").Root.Children);
    }

    [Fact]
    public void A_deferred_actor_ends_with_its_level_though_another_died_while_spawning()
    {
        Play("");
        var waiting = World.SpawnDeferred<Actor>();
        var stillborn = World.SpawnDeferred<Actor>();
        stillborn.AddComponent(new Hooks { AtInit = stillborn.Destroy });
        stillborn.FinishSpawning();
        World.OpenLevel(World.LevelId!);
        Run(1);
        Assert.False(waiting.IsValid);
    }

    private sealed class Shield : Component
    {
        public int Blows { get; private set; }

        protected override void BeginPlay() => Actor.Damaged += _ => Blows++;
    }

    private sealed class Dog : Actor
    {
        [Property] public Reaction OnAlarm { get; set; } = new();

        public List<string> Deeds { get; } = [];

        [Callable]
        public void Chase(Actor prey) => Deeds.Add($"chase {prey.Name}");

        [Callable]
        public void Bark() => Deeds.Add("bark");
    }

    private sealed class Hooks : Component
    {
        public Action? AtInit { get; set; }

        public Action? AtEnd { get; set; }

        protected override void PostInitProperties() => AtInit?.Invoke();

        protected override void EndPlay(EndReason reason) => AtEnd?.Invoke();
    }
}
