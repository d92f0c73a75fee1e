namespace Showcase.Tests;

/// <summary>Every sample can be saved at any tick, with no save code of its own.</summary>
public sealed class SaveAnywhereTests : IDisposable
{
    private const int Saves = 3, TicksCompared = 30;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("galley-saves");

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("BlackHole", "BlackHoleFeed", 380)]
    [InlineData("CoinCollector", "CoinCollectorRoll", 240)]
    [InlineData("CollidingPawn", "CollidingPawnCandles", 730)]
    [InlineData("HelloSphere", "HelloSphereVisit", 120)]
    [InlineData("Invaders", "InvadersWin", 1300)]
    [InlineData("Shooter", "ShooterWin", 400)]
    [InlineData("Hub", "HubTour", 90)]
    [InlineData("Undercroft", "UndercroftWin", 300)]
    public void A_sample_goes_on_from_a_save_at_a_random_tick(string sample, string input, int ticks)
    {
        var (random, file) = (new Random(ticks), Path.Combine(_folder.FullName, "now.gsave"));
        using var original = Open(sample, input, save: null);
        for (var part = 0; part < Saves; part++)
        {
            original.AdvanceTo((part * ticks / Saves) + random.Next((ticks / Saves) - TicksCompared + 1)).Save(file);
            using TestGame first = Open(sample, input, file), second = Open(sample, input, file);
            Compare(original, first, second);
        }
    }

    private static void Compare(TestGame original, TestGame first, TestGame second)
    {
        StateAssert.Alike(original.World, first.World);
        var isExact = !Contacts.AreAwakeIn(original.World);
        for (var tick = 0; tick < TicksCompared; tick++)
        {
            foreach (var game in new[] { original, first, second }) game.Advance();
            isExact &= !Contacts.AreAwakeIn(original.World);
            if (isExact && tick % 10 == 9) StateAssert.Alike(original.World, first.World);
        }
        StateAssert.Alike(first.World, second.World);
        Assert.Empty(original.Warnings.Concat(first.Warnings));
    }

    private static TestGame Open(string sample, string input, string? save) =>
        TestGame.Open(save is not null || sample is "Hub" or "Undercroft" ? null : Sample.IdOf(sample), new()
        {
            Build = sample == "Undercroft" ? SampleGame.Undercroft : SampleGame.Build,
            InputFile = SampleGame.PathOf($"tests/Showcase.Tests/Input/{input}.txt"),
            SaveFile = save,
        });
}
