using System.Diagnostics;

namespace Galley.TestKit;

/// <summary>The Khronos glTF validator. Tests that use it skip until <c>npm install</c> is run in tests/gltf-validator.</summary>
internal static class GltfValidator
{
    /// <summary>A line for each error in these GLB files; none if all are valid.</summary>
    public static string[] ErrorsIn(params IEnumerable<string> files)
    {
        var folder = Repository.PathOf("tests/gltf-validator");
        Needs.That(Directory.Exists(Path.Combine(folder, "node_modules", "gltf-validator")), "Run 'npm install' in tests/gltf-validator.");
        var start =
            new ProcessStartInfo(Needs.Program("node"), [Path.Combine(folder, "validate.js"), .. files]) { RedirectStandardOutput = true };
        using var node = Process.Start(start)!;
        var errors = node.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        node.WaitForExit();
        return node.ExitCode == 0 ? errors : [.. errors, $"node exited with code {node.ExitCode}."];
    }
}
