using System.Collections;

namespace Undercroft;

/// <summary>Saves and loads at the press of a key. It is no part of a save, so what it has to say carries on across a load.</summary>
[NotSaved]
public sealed class QuickSave : WorldService
{
    private const string Slot = "quick";
    private const float MessageTime = 3;

    private ScheduledTask? _telling;

    /// <summary>How the last save or load went, for the HUD. It is empty after a while.</summary>
    public string Message { get; private set; } = "";

    protected override void BeginPlay() => World.Input.Listen(this).Pressed("Save", Save).Pressed("Load", Load);

    private void Save() => Tell(ShowOutcome(World.Save(Slot, Summary()), "Saved."));

    private void Load() => Tell(World.Saves.Find(Slot) switch
    {
        null => Show("There is no save yet. Press F5 to save."),
        { IsDamaged: true, Previous.IsDamaged: false } => OfferPrevious(),
        _ => ShowOutcome(World.Load(Slot), "Loaded."),
    });

    private string Summary() => World.Player?.Pawn is Hero hero ? $"The cellar, with {hero.Health:0} health" : "The cellar";

    private void Tell(IEnumerator routine)
    {
        _telling?.Cancel();
        _telling = StartCoroutine(routine);
    }

    private IEnumerator ShowOutcome(SaveResult result, string success)
    {
        yield return Wait.Until(() => result.IsDone);
        yield return Show(result.Problem ?? string.Join('\n', result.Dropped.Take(3).Prepend(success)));
    }

    private IEnumerator OfferPrevious()
    {
        Message = "The save is damaged. Press F8 to load the one before.";
        yield return Wait.Until(() => World.Input.WasPressed("LoadPrevious"));
        yield return ShowOutcome(World.Saves.LoadPrevious(Slot), "Loaded.");
    }

    private IEnumerator Show(string text)
    {
        Message = text;
        yield return Wait.Seconds(MessageTime);
        Message = "";
    }
}
