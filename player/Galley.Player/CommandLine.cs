using System.CommandLine;
using System.CommandLine.Parsing;
using Galley.Hosting;
using Galley.Packages;

namespace Galley.Player;

/// <summary>Runs a command with Galley's exit codes, and with no stack trace for a user's mistake.</summary>
internal static class CommandLine
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int WrongUsage = 2;

    /// <param name="root">The program's command.</param>
    /// <param name="args">Its arguments.</param>
    /// <param name="refused">Told of the first mistake in them.</param>
    public static int Run(Command root, string[] args, Action<string>? refused = null)
    {
        var parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            foreach (var error in parsed.Errors) Say($"error: {error.Message}");
            Say("Add --help to see the usage.");
            refused?.Invoke(parsed.Errors[0].Message);
            return WrongUsage;
        }
        Restart.Allow();
        return Invoke(parsed, args);
    }

    private static int Invoke(ParseResult parsed, string[] args)
    {
        try
        {
            return parsed.Invoke(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (RestartException restart)
        {
            if (Relaunch.Run(args, restart.Variables) is { } exitCode) return exitCode;
            Say("warning: The program could not start itself again, so plugins may lack culture data.");
            Restart.IsAllowed = false;
            return Invoke(parsed, args);
        }
        catch (Exception exception) when (Describe(exception) is { } line)
        {
            Say(line);
            return Failed;
        }
    }

    /// <summary>The line that tells a user of an exception, or null where it is a bug of Galley's.</summary>
    public static string? Describe(Exception exception)
    {
        // First, as this runs before anything has been let go, and the other tests need memory.
        if (exception is OutOfMemoryException) return "error: There is not enough memory.";
        if (exception is GalleyException { IsLocated: true }) return exception.Message;
        if (GalleyException.IsExpected(exception)) return $"error: {exception.Message}";
        return SourceSite.IsFromPlugin(exception) ? $"error: A plugin threw. {SourceSite.Describe(exception)}" : null;
    }

    /// <summary>Writes a line to standard error, which leaves standard output to results.</summary>
    public static void Say(string text) => Console.Error.WriteLine(TerminalText.Safe(text));

    /// <summary>Keeps a misspelt option from being taken for an argument.</summary>
    public static void RefuseOptions(ArgumentResult result)
    {
        foreach (var token in result.Tokens)
            if (token.Value.StartsWith("--", StringComparison.Ordinal)) result.AddError($"There is no option '{token.Value}'.");
    }
}
