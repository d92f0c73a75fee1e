using System.Globalization;

namespace Galley.Testing;

/// <summary>
/// Keeps the game's current culture, and all else that flows with a thread, apart from the test's. The game starts with the invariant
/// culture, as it does in the player.
/// </summary>
internal sealed class GameExecutionContext
{
    private ExecutionContext? _game;

    public Visit Enter()
    {
        var visit = new Visit(this, ExecutionContext.Capture());
        if (_game is not null) ExecutionContext.Restore(_game);
        else CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = CultureInfo.InvariantCulture;
        return visit;
    }

    internal readonly struct Visit(GameExecutionContext owner, ExecutionContext? test) : IDisposable
    {
        public void Dispose()
        {
            owner._game = ExecutionContext.Capture();
            if (test is not null) ExecutionContext.Restore(test);
        }
    }
}
