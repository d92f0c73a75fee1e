namespace Undercroft;

/// <summary>Shows the hero's health, keys and place on the map, and how the game ended.</summary>
[RequireComponent(typeof(Widget))]
public sealed class Hud : Component
{
    private Widget Widget => GetComponent<Widget>()!;

    protected override void BeginPlay() => World.GameMode!.GameEnded += won => Widget.Show(won ? "Won" : "Lost");

    protected override void Tick(float deltaTime)
    {
        if (World.Player?.Pawn is not Hero hero) return;
        Widget.Get<Bar>("Health").Value = hero.Health / hero.MaxHealth;
        Widget.Get<Label>("Key").Visible = hero.Keys > 0;
        foreach (var map in World.All<LevelMap>())
        {
            var (picture, dot) = (Widget.Get<Image>("Picture"), Widget.Get<Panel>("Dot"));
            picture.Texture = map.Baked;
            dot.Offset = (map.ToMap(hero.Position) * picture.Size) - (dot.Size / 2);
        }
    }
}
