using Galley.Packages;

namespace Galley.Cooker.Files;

internal static class ProjectLock
{
    /// <summary>Waits until no other cook is working in the folder. The system lets go of the lock if its holder is killed.</summary>
    public static FileStream Take(string workFolder, Action waiting, CancellationToken cancellation)
    {
        Directory.CreateDirectory(workFolder);
        var path = Path.Combine(workFolder, "lock");
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException exception) when (PatientFile.IsLocked(exception))
            {
                if (attempt == 10) waiting();
                cancellation.WaitHandle.WaitOne(20);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }
}
