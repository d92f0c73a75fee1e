using Galley.Cooker.Pipeline;
using Galley.Hosting;
using Spectre.Console;

namespace Galley.Cli;

/// <summary>A progress bar on standard error. It appears only when a cook lasts long enough to be waited for.</summary>
internal sealed class TerminalProgress
{
    private volatile Step _step = new("Cooking", 0, 0);

    public static CookReport Show(CookOptions options, Func<CookOptions, CookReport> cook)
    {
        var progress = new TerminalProgress();
        var running = Task.Run(() => cook(options with
        {
            Status = text => progress._step = new(text, 0, 0),
            Progress = (id, done, known) => progress._step = new(id, done, known),
        }));
        if (Task.WaitAny([running], TimeSpan.FromSeconds(0.3)) < 0) progress.Draw(running);
        return running.GetAwaiter().GetResult();
    }

    private void Draw(Task running) => AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error) }).Progress()
        .AutoClear(true)
        .Columns(new SpinnerColumn(), new ProgressBarColumn(), new TaskDescriptionColumn { Alignment = Justify.Left })
        .Start(context =>
        {
            var bar = context.AddTask("Cooking");
            do
            {
                var (text, done, known) = _step;
                bar.Description = Markup.Escape(TerminalText.Safe(text));
                (bar.IsIndeterminate, bar.MaxValue, bar.Value) = (known == 0, known + 1, done);
            }
            while (Task.WaitAny([running], TimeSpan.FromSeconds(0.05)) < 0);
        });

    private sealed record Step(string Text, int Done, int Known);
}
