using System.Globalization;
using System.Runtime.InteropServices;
using Galley.Hosting;

namespace Galley.Player.Failures;

/// <summary>The log of one run, in the user's data folder. A run in which nothing goes wrong writes none.</summary>
/// <param name="userData">The user's data folder.</param>
/// <param name="game">The game's name and version.</param>
internal sealed class RunLog(string userData, string game)
{
    private const int MostLogs = 10;
    private const int MostReports = 1000;

    private readonly Lock _writing = new();
    private string? _path;
    private int _reports;

    /// <summary>Adds a warning or a fault. It reaches the disk at once, so it outlives a crash in a driver.</summary>
    public void Report(string text)
    {
        if (Interlocked.Increment(ref _reports) <= MostReports) Write(text);
    }

    /// <summary>Adds text, and gives a sentence that says where the log is, or why there is none.</summary>
    public string Write(string text)
    {
        try
        {
            lock (_writing) File.AppendAllText(_path ??= Begin(), (TerminalText.Safe(text) + "\n").ReplaceLineEndings());
            return $"The log is {_path}";
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return $"No log could be written. {exception.Message}";
        }
    }

    private string Begin()
    {
        var folder = Directory.CreateDirectory(Path.Combine(userData, "logs")).FullName;
        var now = DateTime.UtcNow;
        var path = Path.Combine(folder, string.Create(CultureInfo.InvariantCulture, $"run-{now:yyyyMMdd-HHmmss-fff}.log"));
        File.AppendAllLines(path,
        [
            game,
            now.ToString("u", CultureInfo.InvariantCulture),
            $"Galley {typeof(World).Assembly.GetName().Version!.ToString(3)} on {RuntimeInformation.FrameworkDescription}",
            $"{RuntimeInformation.OSDescription}, {Runtimes.Current}",
            "",
        ]);
        _path = path;
        var others = Directory.GetFiles(folder, "run-*.log").Where(other => other != path).OrderDescending(StringComparer.Ordinal);
        foreach (var old in others.Skip(MostLogs - 1)) File.Delete(old);
        return path;
    }
}
