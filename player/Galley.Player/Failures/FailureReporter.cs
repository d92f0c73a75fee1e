using Galley.Hosting;
using Galley.Packages;

namespace Galley.Player.Failures;

/// <summary>Tells a player, who has no terminal, why the game has stopped: in a log, and in a dialog.</summary>
internal sealed class FailureReporter : IDisposable
{
    private readonly string _title;
    private readonly RunLog? _log;
    private readonly bool _showsDialog;

    public FailureReporter(PlayerSettings settings)
    {
        _title = settings.Shipped?.Name ?? "Galley";
        var game = settings.Shipped is { } shipped ? $"{shipped.Name} {shipped.Version}" : settings.Game.BuildFolder;
        _log = settings.Game.UserData is { } folder ? new(folder, game) : null;
        _showsDialog = settings is { Shipped: not null, Headless: false, Ticks: null, ScreenshotFile: null };
        if (IsWanted) AppDomain.CurrentDomain.UnhandledException += OnUnhandled;
    }

    /// <summary>False where the terminal is all that there is to tell.</summary>
    public bool IsWanted => _log is not null || _showsDialog;

    /// <summary>The same options, with each warning and fault going to the log as well.</summary>
    public GameOptions Logging(GameOptions options) => _log is null ? options : options with
    {
        Report = report =>
        {
            options.Report(report);
            _log.Report(report.Text);
        },
    };

    public void ReportFatal(Exception exception)
    {
        var line = CommandLine.Describe(exception) ?? $"error: {SourceSite.Summarize(exception)}";
        CommandLine.Say(line);
        var whereabouts = _log?.Write($"{line}\n\n{exception}");
        if (whereabouts is not null) CommandLine.Say(whereabouts);
        if (!_showsDialog) return;
        var problem = exception is GalleyException ? exception.Message : SourceSite.Describe(exception);
        ErrorDialog.Show(_title, TerminalText.Safe($"{_title} has to close.\n\n{problem}"), whereabouts ?? "");
    }

    public void Dispose() => AppDomain.CurrentDomain.UnhandledException -= OnUnhandled;

    // An exception on a plugin's own thread ends the process, and no catch of ours sees it.
    private void OnUnhandled(object sender, UnhandledExceptionEventArgs unhandled)
    {
        if (unhandled.ExceptionObject is not Exception exception) return;
        ReportFatal(exception);
        Environment.Exit(CommandLine.Failed);
    }
}
