namespace Galley.Cli;

/// <summary>
/// Runs a cook so that Ctrl+C and SIGTERM end it even while an importer or a plugin is in code that never asks whether to stop. A cook
/// is safe to kill at any moment, so it can be left behind for the process to end without it.
/// </summary>
internal static class Interruptible
{
    // Long enough for a cook that has noticed to stop its compiler or converter and delete its temporary files.
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    // As much as the main thread has on Linux. A chain of bases may be followed on this thread.
    private const int StackSize = 8 << 20;

    /// <param name="work">Runs on another thread.</param>
    /// <param name="mayAbandon">Gives false while the work is doing something that must not be cut short.</param>
    /// <param name="stop">The request to stop.</param>
    /// <exception cref="OperationCanceledException">The work was asked to stop, and either did or was left behind.</exception>
    public static T Run<T>(Func<T> work, Func<bool> mayAbandon, CancellationToken stop)
    {
        var running = new Task<T>(work);
        var thread = new Thread(() => running.RunSynchronously(), StackSize) { IsBackground = true };
        thread.Start();
        WaitHandle.WaitAny([((IAsyncResult)running).AsyncWaitHandle, stop.WaitHandle]);
        if (!thread.Join(Grace) && mayAbandon()) stop.ThrowIfCancellationRequested();
        return running.GetAwaiter().GetResult();
    }
}
