using System.Text;
using Galley.Packages;
using Raylib_cs;

namespace Galley.Player.Rendering;

/// <summary>One embedded .glsl file, compiled twice: with VERTEX defined, and with FRAGMENT.</summary>
internal sealed unsafe class ShaderProgram : IDisposable
{
    private const int LongestLog = 4096;

    private readonly Gl _gl;
    private readonly uint _id;
    private readonly int _values;
    private readonly int _first;

    public ShaderProgram(Gl gl, string name, params IEnumerable<string> defines)
    {
        _gl = gl;
        _id = gl.CreateProgram();
        var source = string.Concat(defines.Select(define => $"#define {define}\n")) + Read($"{name}.glsl");
        var messages =
            Attach(GlEnum.VertexShader, "#define VERTEX\n" + source) + Attach(GlEnum.FragmentShader, "#define FRAGMENT\n" + source);
        gl.LinkProgram(_id);
        int linked;
        gl.GetProgramiv(_id, GlEnum.LinkStatus, &linked);
        if (linked == 0)
            throw new GalleyException($"The graphics driver refused the {name} shader: {messages}{Log(gl.GetProgramInfoLog, _id)}");
        Use();
        foreach (var unit in Enum.GetValues<TextureUnit>())
            gl.Uniform1i(LocationOf(Naming.CamelCase(unit.ToString())), (int)unit);
        _values = LocationOf("values");
        _first = LocationOf("first");
    }

    public void Use() => Rlgl.EnableShader(_id);

    /// <summary>Sets the uniform array <c>values</c>.</summary>
    public void SetValues(params ReadOnlySpan<Vector4> values)
    {
        fixed (Vector4* first = values) _gl.Uniform4fv(_values, values.Length, first);
    }

    /// <summary>Sets the uniform <c>first</c>: where a draw's own part of the frame's data starts.</summary>
    public void SetFirst(int texel) => _gl.Uniform1i(_first, texel);

    public void Dispose() => Rlgl.UnloadShaderProgram(_id);

    private static string Read(string file)
    {
        using var reader = new StreamReader(typeof(ShaderProgram).Assembly.GetManifestResourceStream(file)!);
        return string.Join('\n', reader.ReadToEnd().Split('\n')
            .Select(line => line.StartsWith("#include", StringComparison.Ordinal) ? Read(line.Split('"')[1]) : line));
    }

    private static string Log(delegate* unmanaged<uint, int, int*, byte*, void> read, uint id)
    {
        var text = stackalloc byte[LongestLog];
        var length = 0;
        read(id, LongestLog, &length, text);
        return Encoding.UTF8.GetString(text, length);
    }

    private int LocationOf(string uniform)
    {
        using var name = uniform.ToUtf8Buffer();
        return Rlgl.GetLocationUniform(_id, name.AsPointer());
    }

    private string Attach(uint stage, string source)
    {
        var shader = _gl.CreateShader(stage);
        fixed (byte* text = Encoding.UTF8.GetBytes($"#version 330 core\n{source}\0"))
        {
            var lines = text;
            _gl.ShaderSource(shader, 1, &lines, null);
        }
        _gl.CompileShader(shader);
        _gl.AttachShader(_id, shader);
        var log = Log(_gl.GetShaderInfoLog, shader);
        _gl.DeleteShader(shader);
        return log;
    }
}
