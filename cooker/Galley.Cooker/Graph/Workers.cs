using System.Runtime.ExceptionServices;

namespace Galley.Cooker.Graph;

internal static class Workers
{
    // Room for the longest chain of bases, which is followed by recursion. It is reserved, not used.
    private const int StackSize = 64 << 20;

    /// <summary>
    /// Runs <paramref name="work"/> on every item, on up to so many threads. The first exception stops them all and is thrown here.
    /// </summary>
    public static void ForEach<T>(IReadOnlyList<T> items, int threads, Action<T> work)
    {
        var next = -1;
        ExceptionDispatchInfo? failure = null;
        var running = Enumerable.Range(0, Math.Min(threads, items.Count))
            .Select(_ => new Thread(Work, StackSize) { IsBackground = true })
            .ToList();
        running.ForEach(thread => thread.Start());
        running.ForEach(thread => thread.Join());
        failure?.Throw();

        void Work()
        {
            try
            {
                while (failure is null && Interlocked.Increment(ref next) is var index && index < items.Count) work(items[index]);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }
    }
}
