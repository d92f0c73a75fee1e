using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>How a save, a load or the like has turned out. Poll it, or <c>await</c> it.</summary>
[SavedClass]
public class SaveResult
{
    internal SaveResult(SaveRequest? request) => Request = request;

    /// <summary>Whether it has ended, well or badly. A save has ended when it is safely on disk.</summary>
    public bool IsDone => Request?.IsDone ?? true;

    /// <summary>Whether it has ended well.</summary>
    public bool Succeeded => IsDone && Problem is null;

    /// <summary>What went wrong, in a sentence that can be shown to the player, or null.</summary>
    public string? Problem => IsDone ? Request?.Problem : null;

    /// <summary>For a load, a sentence for each thing in the save that today's game could not take.</summary>
    public IReadOnlyList<string> Dropped => Request?.Dropped ?? [];

    /// <summary>Null in a result that a load has brought back. The save that it was waiting for has plainly succeeded.</summary>
    [NotSaved] internal SaveRequest? Request { get; }

    /// <summary>Lets <c>await</c> wait until it is done, and gives this result. A failure does not throw.</summary>
    public TaskAwaiter<SaveResult> GetAwaiter() => Finished().GetAwaiter();

    private Task<SaveResult> Finished()
    {
        if (IsDone) return Task.FromResult(this);
        var finished = new TaskCompletionSource<SaveResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        Request!.Awaiters += () => finished.SetResult(this);
        return finished.Task;
    }
}
