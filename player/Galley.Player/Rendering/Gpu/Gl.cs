using System.Runtime.InteropServices;
using Raylib_cs;

namespace Galley.Player.Rendering;

/// <summary>
/// The OpenGL 3.3 entry points that Rlgl does not offer: sRGB and array textures, samplers, multisampling, buffer textures and
/// the compiler's messages. Make it once the window is open.
/// </summary>
internal sealed unsafe class Gl(Func<string, nint> find)
{
    public readonly delegate* unmanaged<uint, byte*> GetString = (delegate* unmanaged<uint, byte*>)find("glGetString");
    public readonly delegate* unmanaged<uint, uint, byte*> GetStringi = (delegate* unmanaged<uint, uint, byte*>)find("glGetStringi");
    public readonly delegate* unmanaged<uint, int*, void> GetIntegerv = (delegate* unmanaged<uint, int*, void>)find("glGetIntegerv");
    public readonly delegate* unmanaged<uint, void> Enable = (delegate* unmanaged<uint, void>)find("glEnable");
    public readonly delegate* unmanaged<uint, void> Disable = (delegate* unmanaged<uint, void>)find("glDisable");
    public readonly delegate* unmanaged<uint, void> FrontFace = (delegate* unmanaged<uint, void>)find("glFrontFace");
    public readonly delegate* unmanaged<uint, uint, void> BlendFunc = (delegate* unmanaged<uint, uint, void>)find("glBlendFunc");
    public readonly delegate* unmanaged<float, float, void> PolygonOffset =
        (delegate* unmanaged<float, float, void>)find("glPolygonOffset");
    public readonly delegate* unmanaged<uint, void> Clear = (delegate* unmanaged<uint, void>)find("glClear");
    public readonly delegate* unmanaged<uint, int, void> PixelStorei = (delegate* unmanaged<uint, int, void>)find("glPixelStorei");
    public readonly delegate* unmanaged<int, int, int, int, uint, uint, void*, void> ReadPixels =
        (delegate* unmanaged<int, int, int, int, uint, uint, void*, void>)find("glReadPixels");
    public readonly delegate* unmanaged<uint, int, int, void> DrawArrays = (delegate* unmanaged<uint, int, int, void>)find("glDrawArrays");
    public readonly delegate* unmanaged<int, uint*, void> GenBuffers = (delegate* unmanaged<int, uint*, void>)find("glGenBuffers");
    public readonly delegate* unmanaged<uint, uint, void> BindBuffer = (delegate* unmanaged<uint, uint, void>)find("glBindBuffer");
    public readonly delegate* unmanaged<uint, uint, uint, void> BindBufferBase =
        (delegate* unmanaged<uint, uint, uint, void>)find("glBindBufferBase");
    public readonly delegate* unmanaged<uint, nint, void*, uint, void> BufferData =
        (delegate* unmanaged<uint, nint, void*, uint, void>)find("glBufferData");
    public readonly delegate* unmanaged<int, uint*, void> GenTextures = (delegate* unmanaged<int, uint*, void>)find("glGenTextures");
    public readonly delegate* unmanaged<uint, uint, void> BindTexture = (delegate* unmanaged<uint, uint, void>)find("glBindTexture");
    public readonly delegate* unmanaged<uint, uint, int, void> TexParameteri =
        (delegate* unmanaged<uint, uint, int, void>)find("glTexParameteri");
    public readonly delegate* unmanaged<uint, int, uint, int, int, int, uint, uint, void*, void> TexImage2D =
        (delegate* unmanaged<uint, int, uint, int, int, int, uint, uint, void*, void>)find("glTexImage2D");
    public readonly delegate* unmanaged<uint, int, int, int, int, int, uint, uint, void*, void> TexSubImage2D =
        (delegate* unmanaged<uint, int, int, int, int, int, uint, uint, void*, void>)find("glTexSubImage2D");
    public readonly delegate* unmanaged<uint, int, uint, int, int, int, int, uint, uint, void*, void> TexImage3D =
        (delegate* unmanaged<uint, int, uint, int, int, int, int, uint, uint, void*, void>)find("glTexImage3D");
    public readonly delegate* unmanaged<uint, int, uint, int, int, int, int, void*, void> CompressedTexImage2D =
        (delegate* unmanaged<uint, int, uint, int, int, int, int, void*, void>)find("glCompressedTexImage2D");
    public readonly delegate* unmanaged<uint, uint, uint, void> TexBuffer =
        (delegate* unmanaged<uint, uint, uint, void>)find("glTexBuffer");
    public readonly delegate* unmanaged<int, uint*, void> GenSamplers = (delegate* unmanaged<int, uint*, void>)find("glGenSamplers");
    public readonly delegate* unmanaged<int, uint*, void> DeleteSamplers = (delegate* unmanaged<int, uint*, void>)find("glDeleteSamplers");
    public readonly delegate* unmanaged<uint, uint, void> BindSampler = (delegate* unmanaged<uint, uint, void>)find("glBindSampler");
    public readonly delegate* unmanaged<uint, uint, int, void> SamplerParameteri =
        (delegate* unmanaged<uint, uint, int, void>)find("glSamplerParameteri");
    public readonly delegate* unmanaged<int, uint*, void> GenRenderbuffers =
        (delegate* unmanaged<int, uint*, void>)find("glGenRenderbuffers");
    public readonly delegate* unmanaged<int, uint*, void> DeleteRenderbuffers =
        (delegate* unmanaged<int, uint*, void>)find("glDeleteRenderbuffers");
    public readonly delegate* unmanaged<uint, uint, void> BindRenderbuffer =
        (delegate* unmanaged<uint, uint, void>)find("glBindRenderbuffer");
    public readonly delegate* unmanaged<uint, int, uint, int, int, void> RenderbufferStorageMultisample =
        (delegate* unmanaged<uint, int, uint, int, int, void>)find("glRenderbufferStorageMultisample");
    public readonly delegate* unmanaged<uint, uint, void> BindFramebuffer =
        (delegate* unmanaged<uint, uint, void>)find("glBindFramebuffer");
    public readonly delegate* unmanaged<int, uint*, void> DeleteFramebuffers =
        (delegate* unmanaged<int, uint*, void>)find("glDeleteFramebuffers");
    public readonly delegate* unmanaged<uint, uint, uint, uint, void> FramebufferRenderbuffer =
        (delegate* unmanaged<uint, uint, uint, uint, void>)find("glFramebufferRenderbuffer");
    public readonly delegate* unmanaged<uint, uint, uint, uint, int, void> FramebufferTexture2D =
        (delegate* unmanaged<uint, uint, uint, uint, int, void>)find("glFramebufferTexture2D");
    public readonly delegate* unmanaged<uint, uint, uint, int, int, void> FramebufferTextureLayer =
        (delegate* unmanaged<uint, uint, uint, int, int, void>)find("glFramebufferTextureLayer");
    public readonly delegate* unmanaged<uint, uint> CheckFramebufferStatus =
        (delegate* unmanaged<uint, uint>)find("glCheckFramebufferStatus");
    public readonly delegate* unmanaged<uint, void> DrawBuffer = (delegate* unmanaged<uint, void>)find("glDrawBuffer");
    public readonly delegate* unmanaged<uint, void> ReadBuffer = (delegate* unmanaged<uint, void>)find("glReadBuffer");
    public readonly delegate* unmanaged<int, int, int, int, int, int, int, int, uint, uint, void> BlitFramebuffer =
        (delegate* unmanaged<int, int, int, int, int, int, int, int, uint, uint, void>)find("glBlitFramebuffer");
    public readonly delegate* unmanaged<uint, uint> CreateShader = (delegate* unmanaged<uint, uint>)find("glCreateShader");
    public readonly delegate* unmanaged<uint, int, byte**, int*, void> ShaderSource =
        (delegate* unmanaged<uint, int, byte**, int*, void>)find("glShaderSource");
    public readonly delegate* unmanaged<uint, void> CompileShader = (delegate* unmanaged<uint, void>)find("glCompileShader");
    public readonly delegate* unmanaged<uint, int, int*, byte*, void> GetShaderInfoLog =
        (delegate* unmanaged<uint, int, int*, byte*, void>)find("glGetShaderInfoLog");
    public readonly delegate* unmanaged<uint, void> DeleteShader = (delegate* unmanaged<uint, void>)find("glDeleteShader");
    public readonly delegate* unmanaged<uint> CreateProgram = (delegate* unmanaged<uint>)find("glCreateProgram");
    public readonly delegate* unmanaged<uint, uint, void> AttachShader = (delegate* unmanaged<uint, uint, void>)find("glAttachShader");
    public readonly delegate* unmanaged<uint, void> LinkProgram = (delegate* unmanaged<uint, void>)find("glLinkProgram");
    public readonly delegate* unmanaged<uint, uint, int*, void> GetProgramiv =
        (delegate* unmanaged<uint, uint, int*, void>)find("glGetProgramiv");
    public readonly delegate* unmanaged<uint, int, int*, byte*, void> GetProgramInfoLog =
        (delegate* unmanaged<uint, int, int*, byte*, void>)find("glGetProgramInfoLog");
    public readonly delegate* unmanaged<int, int, void> Uniform1i = (delegate* unmanaged<int, int, void>)find("glUniform1i");
    public readonly delegate* unmanaged<int, int, Vector4*, void> Uniform4fv =
        (delegate* unmanaged<int, int, Vector4*, void>)find("glUniform4fv");

    private bool? _isSoftware;

    /// <summary>Whether the processor draws, for want of a GPU.</summary>
    public bool IsSoftware => _isSoftware ??= Marshal.PtrToStringUTF8((nint)GetString(GlEnum.RendererName))?.Contains("llvmpipe") == true;

    public bool HasExtension(ReadOnlySpan<byte> name)
    {
        var count = GetInteger(GlEnum.ExtensionCount);
        for (uint index = 0; index < count; index++)
            if (MemoryMarshal.CreateReadOnlySpanFromNullTerminated(GetStringi(GlEnum.Extensions, index)).SequenceEqual(name)) return true;
        return false;
    }

    public int GetInteger(uint name)
    {
        int value;
        GetIntegerv(name, &value);
        return value;
    }

    /// <summary>Calls one of the Gen functions for a single object.</summary>
    public static uint Make(delegate* unmanaged<int, uint*, void> generate)
    {
        uint id;
        generate(1, &id);
        return id;
    }

    /// <summary>Gives a buffer new storage, so that draws that still read the old never stall it.</summary>
    public void Upload<T>(uint target, uint buffer, ReadOnlySpan<T> data, uint usage) where T : unmanaged
    {
        BindBuffer(target, buffer);
        fixed (T* first = data) BufferData(target, (nint)data.Length * sizeof(T), first, usage);
    }

    /// <summary>Makes and binds a texture with one level, which is filtered and does not repeat.</summary>
    public uint MakeSmoothTexture(uint target)
    {
        var texture = Make(GenTextures);
        BindTexture(target, texture);
        TexParameteri(target, GlEnum.MaxLevel, 0);
        TexParameteri(target, GlEnum.MinFilter, GlEnum.Linear);
        TexParameteri(target, GlEnum.MagFilter, GlEnum.Linear);
        TexParameteri(target, GlEnum.WrapS, GlEnum.ClampToEdge);
        TexParameteri(target, GlEnum.WrapT, GlEnum.ClampToEdge);
        return texture;
    }

    public void Bind(TextureUnit unit, uint target, uint texture)
    {
        Rlgl.ActiveTextureSlot((int)unit);
        BindTexture(target, texture);
        Rlgl.ActiveTextureSlot((int)TextureUnit.Image);
    }
}
