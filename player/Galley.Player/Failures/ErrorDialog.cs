using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace Galley.Player.Failures;

/// <summary>A message box of the system's own, since the game's window may be what has failed.</summary>
internal static class ErrorDialog
{
    private const int MostLetters = 1500;

    /// <summary>Shows the message until it is dismissed. Where there is no desktop, it does nothing.</summary>
    public static void Show(string title, string problem, string advice)
    {
        var text = $"{(problem.Length > MostLetters ? problem[..MostLetters] + "..." : problem)}\n\n{advice}".Trim();
        if (OperatingSystem.IsWindows()) ShowOnWindows(title, text);
        else if (OperatingSystem.IsMacOS()) ShowOnMac(title, text);
        else ShowOnLinux(title, text);
    }

    private static void ShowOnWindows(string title, string text)
    {
        const uint ErrorIcon = 0x10, ToForeground = 0x1_0000, Topmost = 0x4_0000;
        if (Environment.UserInteractive) _ = MessageBoxW(0, text, title, ErrorIcon | ToForeground | Topmost);
    }

    // The words go as arguments, so that none is taken for script.
    private static void ShowOnMac(string title, string text) => TryRun(
        "/usr/bin/osascript",
        ["-e", "on run texts\ndisplay alert (item 1 of texts) message (item 2 of texts) as critical\nend run", "--", title, text]);

    private static void ShowOnLinux(string title, string text)
    {
        var displays = Environment.GetEnvironmentVariable("DISPLAY") + Environment.GetEnvironmentVariable("WAYLAND_DISPLAY");
        if (displays.Length == 0) return;
        // KDialog reads backslashes as escapes. Xmessage does not wrap lines, and shows only Latin-1.
        var escaped = text.Replace("\\", "\\\\");
        var wrapped = Encoding.Latin1.GetBytes(Regex.Replace(text, ".{1,60}(?: |$|(?=\n))|.{60}", "$0\n").Replace("\n\n", "\n"));
        _ = TryRun("zenity", ["--error", "--no-markup", "--width=480", $"--title={title}", $"--text={text}"])
            || TryRun("kdialog", [$"--title={title}", $"--error={escaped}"])
            || TryRun("xmessage", ["-center", "-default", "okay", "-title", title, "-xrm", "*international: false", "-file", "-"], wrapped);
    }

    /// <summary>False where the program is not installed, or cannot start.</summary>
    private static bool TryRun(string program, string[] arguments, byte[]? input = null)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardInput = true })!;
            using (var pipe = process.StandardInput.BaseStream) pipe.Write(input);
            process.WaitForExit();
            // Closing a dialog without its button gives 1 or 2. A missing library gives 127.
            return process.ExitCode is >= 0 and <= 2;
        }
        catch (Exception exception) when (exception is Win32Exception or IOException)
        {
            return false;
        }
    }

    [DllImport("user32.dll", CharSet = CharSet.Unicode)]
    private static extern int MessageBoxW(nint owner, string text, string title, uint style);
}
