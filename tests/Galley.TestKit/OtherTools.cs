using Xunit;

namespace Galley.TestKit;

/// <summary>Makes test files with the programs that users make theirs with.</summary>
internal static class OtherTools
{
    /// <summary>Runs an installed program in the folder. The command is split at spaces.</summary>
    public static void Run(this ScratchFolder folder, string command)
    {
        var words = command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        using var run = new ProgramRun(folder.Root, [Needs.Program(words[0]), .. words[1..]]);
        run.Exits(0);
    }

    /// <summary>Runs Python in Blender, which starts with an empty scene, and saves the scene to this path in the folder.</summary>
    public static void MakeBlend(this ScratchFolder folder, string relative, string python)
    {
        var script = $"""
            import bpy
            bpy.ops.wm.read_homefile(use_empty=True)
            {python}
            bpy.ops.wm.save_as_mainfile(filepath=r"{folder.PathOf(relative)}", relative_remap=True)
            """;
        string[] command =
            [Needs.Program("blender"), "--background", "--factory-startup", "--python-exit-code", "1", "--python-expr", script];
        using var run = new ProgramRun(folder.Root, command, ("PATH", "/usr/bin"));
        run.Exits(0);
        Assert.True(File.Exists(folder.PathOf(relative)), run.Errors);
    }

    public static byte[] Read(this ScratchFolder folder, string relative) => File.ReadAllBytes(folder.PathOf(relative));
}
