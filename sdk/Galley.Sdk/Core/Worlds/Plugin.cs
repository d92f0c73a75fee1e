namespace Galley;

/// <summary>Optional hooks for a plugin as a whole, such as starting a library. Derive one class from it; Galley finds it.</summary>
public abstract class Plugin
{
    internal void RunStart() => Start();

    internal void RunStop() => Stop();

    /// <summary>Runs after the plugins that this one uses have started, and before any world exists.</summary>
    protected virtual void Start()
    {
    }

    /// <summary>Runs when the game stops, and before a live edit unloads this code. Let go of threads and static events here.</summary>
    protected virtual void Stop()
    {
    }
}
