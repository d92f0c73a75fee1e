namespace Galley.Sdk.Tests.Walls;

/// <summary>The SDK's core knows no feature, and its features stack in layers.</summary>
public sealed class FolderTests
{
    private const string Core = "Core";

    private static readonly List<FolderUse> Uses = FolderUses.OfTheSdk();

    // Release 1 put these on the core's classes, so they stay there.
    private static readonly string[] ReleasedInCore =
    [
        "Actor.Collided", "Actor.OnCollided", "Actor.OnOverlapBegan", "Actor.OnOverlapEnded", "Actor.OverlapBegan", "Actor.OverlapEnded",
        "Level.GameMode",
        "World.Audio", "World.Camera", "World.Debug", "World.GameMode", "World.Input", "World.Localize", "World.Physics", "World.Player",
    ];

    [Fact]
    public void The_core_uses_no_feature_but_in_the_released_members_that_are_listed() => Assert.Equal(
        ReleasedInCore, Uses.Where(use => use.From == Core).Select(use => use.Member).Distinct().Order(StringComparer.Ordinal));

    [Fact]
    public void No_folder_depends_on_itself_through_others()
    {
        var uses = Uses.Where(use => use.From != Core).Select(use => (use.From, use.To)).ToHashSet();
        Assert.Contains(("Physics", "Models"), uses);
        Assert.Empty(Cycles.Among(uses));
    }

    [Fact]
    public void Physics_knows_nothing_of_pawns_or_their_movement() =>
        Assert.DoesNotContain(Uses, use => use is { From: "Physics", To: "Characters" or "Movement" or "Framework" });
}
