using System.Text.Json;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Files;
using Galley.Importing;
using Galley.Packages;

namespace Galley.Cooker.Converting;

/// <summary>Has Blender export an FBX or .blend file as GLB, by running export_glb.py with no window.</summary>
internal sealed class BlenderConverter : Converter
{
    public const string Output = ".glb";

    public static readonly string[] Endings = [".fbx", ".blend"];

    private const string ScriptName = "export_glb.py", MessageMark = "galley ";

    private static readonly Lazy<byte[]> Script = new(ReadScript);

    public override string Name => "Blender";

    public override string Ending => Output;

    // Looked for in each cook, so that one installed during a live session is found.
    public override string? Program => BlenderInstall.Find();

    public override FoundProgram Found => new(null, Program);

    public override string ExplainMissing(string neededFor) => BlenderInstall.Chosen is { } chosen
        ? $"This file is read with Blender, and {BlenderInstall.Variable} names {chosen}, which is not there."
        : $"This file is read with Blender, which was not found. Install it, set {BlenderInstall.Variable} to its path, or export a .glb.";

    // The version that Blender states is the same on every system, so a team shares its results.
    public override string FindVersion(ConverterRunner runner) => $"{Digest.Of(Script.Value)} {StatedVersion(Program!, runner)}";

    public override ProgramCall CallFor(Conversion conversion)
    {
        var folder = Path.GetDirectoryName(conversion.Output)!;
        var script = Path.Combine(folder, ScriptName);
        PatientFile.Try(script, () => File.WriteAllBytes(script, Script.Value));
        string[] arguments =
        [
            "--background", "--factory-startup", "--disable-autoexec", "-noaudio", "--python-exit-code", "1", "--python", script,
            "--", conversion.Input, conversion.Output,
        ];
        return new(Program!, arguments, folder)
        {
            Listen = (line, answers) => Hear(line, answers, conversion),
            Variables = PythonOfItsOwn(Program!),
        };
    }

    // A Blender built against the system's Python takes its libraries from the first python3 on PATH, which may be a virtual one.
    private static Dictionary<string, string?> PythonOfItsOwn(string program) => new()
    {
        ["PYTHONHOME"] = null,
        ["PYTHONPATH"] = null,
        ["PATH"] = string.Join(Path.PathSeparator, Path.GetDirectoryName(program), Environment.GetEnvironmentVariable("PATH")),
    };

    // A message is the mark, a word, and a JSON string. The answer to 'find' is a JSON string, or null.
    private static bool Hear(string line, TextWriter answers, Conversion conversion)
    {
        if (!line.StartsWith(MessageMark, StringComparison.Ordinal) || line.Split(' ', 3) is not [_, var word, ['"', .., '"'] json])
            return false;
        using var message = JsonDocument.Parse(json);
        var text = message.RootElement.GetString()!;
        switch (word)
        {
            case "find":
                answers.WriteLine(conversion.FindSideFile(text) is { } path ? $"\"{JsonEncodedText.Encode(path)}\"" : "null");
                return true;
            case "warn":
                conversion.Warnings.Add(text);
                return true;
            case "refuse":
                conversion.Refusal = text;
                return true;
            default:
                return false;
        }
    }

    // Starting Blender takes longer than most cooks, so its answer is kept for as long as its file is the same.
    private string StatedVersion(string program, ConverterRunner runner)
    {
        var (path, file) = (Path.Combine(runner.Work, "blender"), $"{program} {runner.HashOf(program)}");
        var known = AtomicFile.ReadRecord(path, record => record);
        if (known?.FindText("file") == file && known.FindText("version") is { } kept) return kept;

        string? version = null;
        var said = runner.Run(this, new(program, ["--version"], runner.Work)
        {
            Listen = (line, _) => line.StartsWith("Blender ", StringComparison.Ordinal) && (version ??= line) == line,
        });
        if (version is null)
            throw new ImportException((int)Code.ConverterFailed, $"{program} does not answer as Blender does. It said: {said}");
        // A snap's or flatpak's launcher stays the same when Blender is updated.
        var isLauncher = program.StartsWith("/snap/", StringComparison.Ordinal) || program.Contains("/flatpak/", StringComparison.Ordinal);
        if (!isLauncher) AtomicFile.Write(path, AtomicFile.SealRecord(new() { ["file"] = file, ["version"] = version }));
        return version;
    }

    private static byte[] ReadScript()
    {
        using var stream = typeof(BlenderConverter).Assembly.GetManifestResourceStream(ScriptName)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
