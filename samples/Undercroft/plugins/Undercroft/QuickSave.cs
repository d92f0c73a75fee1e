using System.Collections;

namespace Undercroft;

/// <summary>Saves and loads at the press of a key, and says on the HUD how it went.</summary>
[RequireComponent(typeof(Widget))]
public sealed class QuickSave : Component
{
    private const string Slot = "quick";

    private ScheduledTask? _telling;

    /// <summary>Seconds for which a message stays.</summary>
    [Property(Min = 0)] public float MessageTime { get; set; } = 3;

    private Label Message => GetComponent<Widget>()!.Get<Label>("Message");

    protected override void BeginPlay() => World.Input.Listen(this).Pressed("Save", Save).Pressed("Load", Load);

    protected override void OnLoaded() => Tell(Show(World.Saves.LastLoad?.Dropped is [var first, ..] ? $"Loaded. {first}" : "Loaded."));

    private void Save() => Tell(ShowOutcome(World.Save(Slot, Summary()), "Saved."));

    private void Load()
    {
        switch (World.Saves.Find(Slot))
        {
            case null: Tell(Show("There is no save yet. Press F5 to save.")); break;
            case { IsDamaged: true, Previous.IsDamaged: false }: Tell(OfferPrevious()); break;
            default: Tell(ShowOutcome(World.Load(Slot), "Loaded.")); break;
        }
    }

    private string Summary() => World.Player?.Pawn is Hero hero ? $"The cellar, with {hero.Health:0} health" : "The cellar";

    private void Tell(IEnumerator routine)
    {
        _telling?.Cancel();
        _telling = StartCoroutine(routine);
    }

    private IEnumerator ShowOutcome(SaveResult result, string success)
    {
        yield return Wait.Until(() => result.IsDone);
        yield return Show(result.Problem ?? success);
    }

    private IEnumerator OfferPrevious()
    {
        (Message.Text, Message.Visible) = ("The save is damaged. Press F8 to load the one before.", true);
        yield return Wait.Until(() => World.Input.WasPressed("LoadPrevious"));
        yield return ShowOutcome(World.Saves.LoadPrevious(Slot), "Loaded.");
    }

    private IEnumerator Show(string text)
    {
        (Message.Text, Message.Visible) = (text, true);
        yield return Wait.Seconds(MessageTime);
        Message.Visible = false;
    }
}
