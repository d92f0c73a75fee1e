namespace Galley.Tests;

/// <summary>A level with a character called Hero.</summary>
public abstract class CharacterStage : Stage
{
    protected const string Standing = "Hero: {class: Character, position: [0, 0.91, 0]}\n";

    /// <summary>Metres that the usual jump rises.</summary>
    protected const float JumpHeight = 25 / (2 * 9.81f);

    protected Character Hero => Get<Character>("Hero");

    protected float Feet => Hero.Position.Y - (Hero.Capsule.Height / 2);

    protected void Steer(Vector3 input, int ticks, Action<int>? afterTick = null)
    {
        for (var tick = 0; tick < ticks; tick++)
        {
            Hero.AddMovementInput(input);
            Run(1);
            afterTick?.Invoke(tick);
        }
    }
}
