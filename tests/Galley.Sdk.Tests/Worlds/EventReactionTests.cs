using Galley.Tests;

namespace Galley.Sdk.Tests.Worlds;

public sealed class EventReactionTests : Stage
{
    private const string Walker = "components: {Body: {class: SphereCollider}, Purse: {class: Purse, coins: 3}}";

    public enum Mood { Calm, Cross }

    public sealed class Purse : Component
    {
        [Property] public int Coins { get; set; }

        [Callable]
        public void Pay(int coins) => Coins -= coins;
    }

    public sealed class Bell : Component
    {
        [Property] public Mood Mood { get; set; } = Mood.Cross;
        [Property] public float Volume { get; set; } = 0.1f;
        [Property] public Actor? Keeper { get; set; }
        [Property] public Reaction<float> OnStruck { get; set; } = new(new Reaction().Call(nameof(Say), ("text", "ding")));
        [Property] public Reaction OnRung { get; set; } = new();

        public List<string> Said { get; } = [];

        [Callable]
        public void Say(string text, Asset<Texture>? icon = null) => Said.Add(text + icon?.Value.Width);

        [Callable]
        public void Count(double number) => Said.Add(FormattableString.Invariant($"{number}"));

        [Callable]
        public void Greet(Actor who) => Said.Add(who.Name);

        [Callable]
        public void Salute(Pawn who) => Said.Add($"Sir {who.Name}");
    }

    private Bell Ringer => Get<Bell>("Gate");

    [Theory]
    [InlineData("{call: Bell.Greet, who: $actor}", "Hero Dog")]
    [InlineData("{call: Bell.Salute, who: $actor}", "Sir Hero")]
    [InlineData("{call: $actor.Purse.Pay, coins: 2}, {call: Bell.Count, number: $actor.Purse.coins}", "1")]
    [InlineData("{if: $actor.tags, has: Player, then: [{call: Bell.Say, text: in}], else: [{call: Bell.Say, text: out}]}", "in out")]
    [InlineData("{if: $actor.Purse.coins, above: 2, then: [{call: Bell.Greet, who: $actor}]}", "Hero")]
    [InlineData("{if: $actor.Purse.coins, below: 2.5, else: [{call: Bell.Greet, who: $actor}]}", "Hero Dog")]
    [InlineData("{if: $actor, is: Dog, then: [{call: Bell.Greet, who: $actor}]}", "Dog")]
    [InlineData("{if: Bell.keeper, isNot: $actor, then: [{call: Bell.Greet, who: $actor}]}", "Dog")]
    [InlineData(
        "{if: Bell.mood, is: cross, then: [{if: Bell.volume, is: 0.1, then: [{call: Bell.Say, text: '$actor'}]}]}", "$actor $actor")]
    [InlineData("{if: enabled, is: true, then: [{wait: 0.1}, {call: Bell.Say, text: a}]}, {call: Bell.Say, text: b}", "a b a b")]
    [InlineData("{call: $actor.Pawn.Destroy}, {wait: 0.1}, {call: Bell.Greet, who: $actor}", "Dog")]
    public void A_trigger_tells_its_steps_who_has_entered(string steps, string said)
    {
        Play(Gate($"onOverlapBegan: [{steps}]") + $"Hero: {{class: Pawn, tags: [Player], position: [9, 0, 0], {Walker}}}\n"
            + Ball("Dog", "-9, 0, 0"));

        foreach (var name in (string[])["Hero", "Dog"])
        {
            Find(name).Position = default;
            Run(10);
        }

        Assert.Equal(said, string.Join(' ', Ringer.Said));
        Assert.Empty(Project.Reports);
    }

    [Fact]
    public void Damage_hits_and_the_end_of_an_overlap_have_their_own_arguments()
    {
        Play(Gate("onDamaged: [{call: Bell.Count, number: $amount}, {call: Bell.Greet, who: $instigator}], "
            + "onOverlapEnded: [{call: Bell.Say, text: left}], onCollided: [{if: $impulse, above: 0, then: [{call: Bell.Say, text: hit}]}]")
            + $"Hero: {{class: Pawn, {Walker}}}\n" + Ball("Rock", "0, 3, 0", Falls));
        Run(1);

        Find("Gate").TakeDamage(2.5f);
        Find("Gate").TakeDamage(4, Find("Hero"));
        Find("Hero").Destroy();
        BodyOf("Gate").Profile = "BlockAll";
        Run(45);

        Assert.Equal(["2.5", "4", "Hero", "left", "hit"], Ringer.Said);
    }

    [Fact]
    public void An_event_of_one_value_is_called_value_and_a_reaction_with_no_event_keeps_its_dollars()
    {
        Play("Gate: {components: {Bell: {class: Bell, onStruck+: [{call: Count, number: $value}], onRung: [{call: Say, text: $value}]}}}");

        Ringer.OnStruck.Run(Ringer, 7);
        Ringer.OnRung.Run(Ringer);

        Assert.Equal(["ding", "7", "$value"], Ringer.Said);
    }

    [Fact]
    public void An_asset_in_a_branch_ships_and_a_live_edit_gives_a_trigger_its_first_reaction()
    {
        Project.Write("Icon.tga", TinyAssets.Tga(size: 4));
        const string Hero = $"Hero: {{class: Pawn, {Walker}}}";
        Play(Gate("") + Hero);
        WriteLevel(Gate("onOverlapBegan: [{if: enabled, is: false, else: [{call: Bell.Say, text: w, icon: ./Icon.tga}]}]") + Hero);

        Project.Cook();
        Game.Reload();
        Run(2);

        Assert.Equal(["w4"], Ringer.Said);
    }

    [Theory]
    [InlineData("{call: Bell.Greet, who: »$acter}", 1216, "'$actor'")]
    [InlineData("{call: Bell.Count, number: »$actor}", 1204, "$actor is an Actor")]
    [InlineData("{call: »$actor.Purse.Pey}", 1216, "'Pay'")]
    [InlineData("{call: »$actor.Purs.Pay, coins: 1}", 1201, "'Purse'")]
    [InlineData("{call: »$actor}", 1216, "$actor.Destroy")]
    [InlineData("{call: »$actor.Purse.Pay}", 1216, "needs the argument 'coins'")]
    [InlineData("{if: »Bell.mod, is: calm, then: []}", 1216, "'mood'")]
    [InlineData("{if: Bell.mood, is: »angry, then: []}", 1206, "cross")]
    [InlineData("{if: Bell.mood, »above: 1, then: []}", 1216, "tests a number")]
    [InlineData("{if: Bell.volume, »has: 1, then: []}", 1216, "tests a list")]
    [InlineData("{if: Bell.mood, »equals: calm, then: []}", 1216, "isNot")]
    [InlineData("{if: »Bell.mood, is: calm}", 1216, "'then' or 'else'")]
    [InlineData("{if: $actor, is: »Heroo, then: []}", 1215, "'Hero'")]
    [InlineData("{if: enabled, is: true, then: [{call: Bell.Greet, who: »Nobody}]}", 1215, "no actor 'Nobody'")]
    public void A_mistake_in_a_step_is_an_error_at_its_place(string step, int code, string words) =>
        Project.Refuses("Main.level.yaml", $"actors:\n  Hero: {{}}\n  {Gate($"onOverlapBegan: [{step}]")}", code, words);

    [Fact]
    public void Removing_a_component_that_an_inherited_test_reads_is_an_error()
    {
        Project.Write("Gate.actor.yaml",
            "components: {Purse: {class: Purse}, Bell: {class: Bell, onRung: [{if: Purse.coins, is: 0, then: []}]}}");

        Project.Refuses("Main.level.yaml", "actors:\n  Gate: {extends: ./Gate.actor, remove: [»Purse]}", 1216, "tests 'Purse.coins'");
    }

    private static string Gate(string reactions) => "Gate: {components: {Zone: {class: BoxCollider, profile: Trigger}, "
        + $"Bell: {{class: Bell, keeper: Hero}}, Events: {{class: EventReactions, {reactions}}}}}}}\n";
}
