using System.CommandLine;
using System.CommandLine.Parsing;
using Galley.Cooker.Baking;
using Galley.Cooker.Binding;
using Galley.Cooker.Pipeline;
using Galley.Cooker.Project;
using Galley.Cooker.Tools;
using Galley.Packages;
using Galley.Player;

namespace Galley.Cli.Commands;

/// <summary>A command of <c>galley</c>, with an example in its help and a project to work on.</summary>
internal abstract class GalleyCommand : Command
{
    public static readonly Option<string> ProjectOption = new("--project")
    {
        Description = "The folder with cook.yaml. By default, the nearest one from here upwards.",
        HelpName = "DIR",
        Recursive = true,
    };

    private Option<bool>? _json;

    protected GalleyCommand(string name, string description, string example)
        : base(name, $"{description}\n  Example: galley {example}") => SetAction(parsed =>
        {
            Parsed = parsed;
            // Plugins' code runs in this process, and what it prints must stay out of the document.
            if (WritesJson) Console.SetOut(Console.Error);
            try
            {
                return Run();
            }
            catch (OperationCanceledException)
            {
                CommandLine.Say("Stopped. The last good build is unchanged.");
                ReportInJson("The command was stopped.");
                return CommandLine.Failed;
            }
            catch (OutOfMemoryException)
            {
                const string Problem = "There is not enough memory. Split the largest sources or levels, or use fewer --threads.";
                ReportInJson(Problem);
                throw new GalleyException(Problem);
            }
            catch (Exception error) when (GalleyException.IsExpected(error) || SourceSite.IsFromPlugin(error))
            {
                ReportInJson(error.Message);
                throw;
            }
        });

    protected ParseResult Parsed { get; private set; } = null!;

    protected ProjectFolder Folder => field ??= ProjectFolder.Find(Parsed.GetValue(ProjectOption));

    /// <summary>The project as cook.yaml describes it, with no plugin built.</summary>
    protected GameProject Project => field ??= LoadProject();

    private bool WritesJson => _json is not null && Parsed.GetValue(_json);

    protected abstract int Run();

    /// <summary>The one document of <c>--json</c> when the command cannot give its own.</summary>
    protected virtual MapValue DescribeFailure(string message) => new() { ["error"] = message };

    protected Option<T> AddOption<T>(
        string name, string description, string? placeholder = null, bool required = false, params string[] aliases)
    {
        var option = new Option<T>(name, aliases) { Description = description, HelpName = placeholder, Required = required };
        option.Validators.Add(result => RefuseEmpty(result, name));
        Options.Add(option);
        return option;
    }

    protected Option<bool> AddJsonOption() =>
        _json = AddOption<bool>("--json", "Write one JSON document to standard output, and nothing else.");

    protected Option<string> AddBuildOption() => AddOption<string>("--build", "Read this build, in place of the project's.", "DIR");

    protected Argument<string> AddArgument(string name, string description, bool optional = false)
    {
        var arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne;
        var argument = new Argument<string>(name) { Description = description, Arity = arity };
        argument.Validators.Add(CommandLine.RefuseOptions);
        argument.Validators.Add(result => RefuseEmpty(result, name));
        Arguments.Add(argument);
        return argument;
    }

    protected BuildView OpenBuild(Option<string> build) =>
        Parsed.GetValue(build) is { } folder ? new(folder, null) : new(Project.Output, Project.ModFinder);

    /// <summary>The id that the user means: an id, a source file's path, or a path from the content folder.</summary>
    protected string IdOf(string written)
    {
        // After a level, a colon stands for '#', unless a bake's Actor/Component follows.
        if (BakeId.LevelOf(written) is { } level && written[level.Length..].Contains('/')) return IdOf(level) + written[level.Length..];
        var (path, part) = AssetId.SplitPart(written.Replace(".level:", ".level#"));
        var fromFile = File.Exists(path) && ProjectFolder.TryFind(Parsed.GetValue(ProjectOption)) is not null
            ? Project.IdOf(Path.GetFullPath(path))
            : null;
        var id = fromFile ?? (ContentPath.TryResolve("/Game/cook", path, out var resolved) ? resolved : path);
        return part is null ? id : $"{id}#{part}";
    }

    /// <summary>
    /// Cooks without writing a build, and gives the content to <paramref name="use"/> if <paramref name="isEnough"/>. Otherwise
    /// shows the errors.
    /// </summary>
    protected int WithContent(Func<CookedContent, bool> isEnough, Action<CookedContent> use, bool traces = false)
    {
        using var stop = new StopSignal();
        var used = false;
        var options = new CookOptions(Folder) { Traces = traces, Status = CommandLine.Say, Cancellation = stop.Token };
        // Once a tool has the content it may be rewriting sources, and is left to finish.
        var report = Interruptible.Run(() => Cook.Analyze(options, Offer), mayAbandon: () => !Volatile.Read(ref used), stop.Token);
        if (used) return CommandLine.Done;
        CookOutput.ShowDiagnostics(report.Diagnostics, Folder);
        ReportInJson("The project has errors.");
        return CommandLine.Failed;

        void Offer(CookedContent cooked)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            Volatile.Write(ref used, isEnough(cooked));
            if (used) use(cooked);
        }
    }

    // What a script passes for a variable that is not set.
    private static void RefuseEmpty(SymbolResult result, string name)
    {
        if (result.Tokens is [{ Value: "" }]) result.AddError($"'{name}' cannot be empty.");
    }

    private void ReportInJson(string message)
    {
        if (WritesJson) Output.Json(DescribeFailure(message));
    }

    private GameProject LoadProject()
    {
        var findings = new Findings();
        if (GameProject.Load(Folder, findings) is { } project) return project;
        CookOutput.ShowDiagnostics(findings.Diagnostics, Folder);
        throw new GalleyException($"{ProjectFolder.FileName} has errors.");
    }
}
