namespace Galley;

/// <summary>
/// A service that joins the stages of each tick and hears of levels and settings, as Galley's own input, physics and audio do.
/// </summary>
public abstract class WorldSystem : WorldService
{
    internal void RunSchedule(TickSchedule tick) => Schedule(tick);

    internal void Run(SystemHook hook)
    {
        switch (hook)
        {
            case SystemHook.OnLevelOpening: OnLevelOpening(); break;
            case SystemHook.OnLevelOpened: OnLevelOpened(); break;
            case SystemHook.OnLevelClosed: OnLevelClosed(); break;
            default: OnSettingsChanged(); break;
        }
    }

    /// <summary>Adds its steps to the tick. It runs when the system has started, and afresh after each live edit.</summary>
    protected virtual void Schedule(TickSchedule tick)
    {
    }

    /// <summary>Runs before a level's actors are made. <see cref="World.LevelId"/> is already the new level's.</summary>
    protected virtual void OnLevelOpening()
    {
    }

    /// <summary>Runs when all of a level's actors have begun play.</summary>
    protected virtual void OnLevelOpened()
    {
    }

    /// <summary>Runs when all of a level's actors have ended, also when the game stops.</summary>
    protected virtual void OnLevelClosed()
    {
    }

    /// <summary>Runs after a live edit of cook.yaml or of code, when its config and <see cref="World.GetSettings{T}"/> are new.</summary>
    protected virtual void OnSettingsChanged()
    {
    }
}

internal enum SystemHook { OnLevelOpening, OnLevelOpened, OnLevelClosed, OnSettingsChanged }
