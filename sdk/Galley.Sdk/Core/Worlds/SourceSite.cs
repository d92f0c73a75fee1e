using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;
using Galley.Packages;

namespace Galley;

/// <summary>The line of a plugin's source that an exception came from.</summary>
internal sealed record SourceSite(string File, int Line, int Column)
{
    public static SourceSite? Of(Exception exception)
    {
        if (exception is TypeInitializationException { InnerException: { } cause }) return Of(cause);
        foreach (var frame in new StackTrace(exception, fNeedFileInfo: true).GetFrames())
        {
            if (frame.GetFileName() is { } file && !IsGalley(frame))
                return new(Tidy(file), frame.GetFileLineNumber(), Math.Max(1, frame.GetFileColumnNumber()));
        }
        return null;
    }

    /// <summary>Whether it came through a plugin's code, with symbols or without, and so is no bug of Galley's.</summary>
    public static bool IsFromPlugin(Exception exception) =>
        Of(exception) is not null
        || new StackTrace(exception).GetFrames().Any(frame => frame.GetMethod() is { } method && IsPluginCode(method.Module.Assembly))
        || (exception.InnerException is { } cause && IsFromPlugin(cause));

    /// <summary>Whether it is a plugin or one of a plugin's libraries, which are not in the program's own load context.</summary>
    public static bool IsPluginCode(Assembly assembly) => AssemblyLoadContext.GetLoadContext(assembly) != AssemblyLoadContext.Default;

    /// <summary>The exception in a sentence, with no stack trace.</summary>
    public static string Summarize(Exception exception) => exception switch
    {
        TypeInitializationException or TargetInvocationException when exception.InnerException is { } cause =>
            Summarize(cause),
        GalleyException => exception.Message,
        _ => $"{exception.GetType().Name}: {exception.Message}",
    };

    public static string Describe(Exception exception) =>
        Of(exception) is { } site ? $"{site}: {Summarize(exception)}" : Summarize(exception);

    public override string ToString() => $"{File}({Line},{Column})";

    private static bool IsGalley(StackFrame frame) => frame.GetMethod()?.Module.Assembly.GetName().Name
        is "Galley.Sdk" or "Galley.Packages" or "Galley.Hosting" or "Galley.Cooker" or "Galley.Cli" or "galley-player";

    private static string Tidy(string file) => file.Replace('\\', '/') is ['.', '/', .. var relative] ? relative : file;
}
