using System.Diagnostics;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Pipeline;
using Galley.Cooker.Project;
using Galley.Cooker.Tools;
using Galley.Packages;
using Galley.Player;

namespace Galley.Cli;

/// <summary>Runs a cook for a person: progress while it works, then its diagnostics and a summary.</summary>
internal static class CookOutput
{
    public static CookReport Run(CookOptions options, bool json = false)
    {
        var clock = Stopwatch.StartNew();
        using var stop = new StopSignal();
        options = options with { Cancellation = stop.Token, PluginsBuilt = RefreshDerivedFiles };
        var report = Console.IsErrorRedirected
            ? RunCook(options with { Status = CommandLine.Say, Progress = json ? null : (id, _, _) => CommandLine.Say($"cooked {id}") })
            : TerminalProgress.Show(options, RunCook);
        ShowDiagnostics(report.Diagnostics, options.Project);
        if (json) Output.Json(ToJson(report));
        else if (report.Succeeded) ShowSummary(report, options, clock.Elapsed);
        else
        {
            var errors = Output.Count(report.Diagnostics.Count(diagnostic => diagnostic.IsError), "error");
            CommandLine.Say($"The cook failed with {errors}. The last good build is unchanged.");
        }
        return report;
    }

    public static void ShowDiagnostics(IEnumerable<Diagnostic> diagnostics, ProjectFolder project)
    {
        var printer = new DiagnosticPrinter(project.Root);
        foreach (var diagnostic in diagnostics) Console.Error.WriteLine(printer.Format(diagnostic));
    }

    public static MapValue ToJson(CookReport report) => new()
    {
        ["cooked"] = report.Cooked.Count,
        ["cached"] = report.Cached,
        ["diagnostics"] = ListValue.Of(report.Diagnostics, diagnostic => new MapValue
        {
            ["severity"] = diagnostic.SeverityName,
            ["code"] = diagnostic.Code,
            ["file"] = diagnostic.At.File,
            ["line"] = diagnostic.At.Line,
            ["column"] = diagnostic.At.Column,
            ["message"] = diagnostic.Message,
        }),
        ["kinds"] = ListValue.Of(report.Kinds, total =>
            new MapValue { ["type"] = total.Kind, ["count"] = total.Count, ["size"] = total.Bytes }),
        ["stripped"] = new MapValue
        {
            ["emitters"] = report.Stripped.Emitters,
            ["modules"] = report.Stripped.Modules,
            ["assets"] = report.Stripped.Assets,
            ["sourceSize"] = report.Stripped.Bytes,
        },
    };

    // Schemas or an SDK copy that lag behind would have an editor mark good YAML or C# as wrong.
    public static void RefreshDerivedFiles(LoadedProject loaded)
    {
        var folder = loaded.Project.Folder.PathOf(Schemas.DefaultFolder);
        if (File.Exists(Path.Combine(folder, "actor" + Schemas.Ending))) Schemas.Write(loaded, folder);
        if (Scaffolding.ProjectSdk.IsIn(loaded.Project)) Scaffolding.ProjectSdk.Write(loaded.Project);
    }

    private static CookReport RunCook(CookOptions options) => Interruptible.Run(() => Cook.Run(options), () => true, options.Cancellation);

    private static void ShowSummary(CookReport report, CookOptions options, TimeSpan elapsed)
    {
        var where = report.Output is null ? "the cache" : options.Project.Show(report.Output) + "/";
        var cooked = Output.Count(report.Cooked.Count, "asset");
        Output.Line($"Cooked {cooked} and reused {report.Cached}, into {where} in {elapsed.TotalSeconds:0.00} s.");
        Output.Table([.. report.Kinds.Select(total => (string[])[total.Kind, $"{total.Count}", Output.Size(total.Bytes)])], "  ", 1, 2);
        if (report.Stripped is var (emitters, modules, assets, bytes) && emitters + modules > 0)
        {
            var saved = assets == 0 ? "" : $", and {Output.Count(assets, "asset")} that only they use ({Output.Size(bytes)} of sources)";
            Output.Line($"Stripped {Output.Count(emitters, "disabled emitter")} and {Output.Count(modules, "module")}{saved}.");
        }
    }
}
