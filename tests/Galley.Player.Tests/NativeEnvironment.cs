using System.Runtime.InteropServices;
using System.Text;

namespace Galley.Player.Tests;

/// <summary>The variables that native code sees, which <see cref="Environment"/> does not reach.</summary>
internal static class NativeEnvironment
{
    /// <summary>A process has one environment and one Raylib, so the tests that use them take turns.</summary>
    public const string Collection = "Raylib";

    public static void Set(string name, string value) => Assert.Equal(0, SetVariable(Terminated(name), Terminated(value), overwrite: 1));

    private static byte[] Terminated(string text) => Encoding.UTF8.GetBytes(text + "\0");

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetVariable(byte[] name, byte[] value, int overwrite);
}
