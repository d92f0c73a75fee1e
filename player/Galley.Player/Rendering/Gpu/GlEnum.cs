namespace Galley.Player.Rendering;

/// <summary>OpenGL's numbers.</summary>
internal static class GlEnum
{
    public const uint Triangles = 4, Clockwise = 0x900, Anticlockwise = 0x901, One = 1, OneMinusSourceAlpha = 0x303, None = 0;
    public const uint DepthBit = 0x100, ColorBit = 0x4000, PolygonOffsetFill = 0x8037, DepthClamp = 0x864F, UnpackAlignment = 0xCF5;
    public const uint RendererName = 0x1F01, MaxTextureSize = 0xD33, MaxSamples = 0x8D57, MaxTextureBufferSize = 0x8C2B;
    public const uint Extensions = 0x1F03, ExtensionCount = 0x821D;

    public const int Byte = 0x1400, UnsignedByte = 0x1401, Short = 0x1402, UnsignedShort = 0x1403, Float = 0x1406;
    public const uint ArrayBuffer = 0x8892, ElementBuffer = 0x8893, UniformBuffer = 0x8A11, StreamDraw = 0x88E0, StaticDraw = 0x88E4;

    public const uint Texture2D = 0xDE1, TextureArray = 0x8C1A, TextureBuffer = 0x8C2A;
    public const uint MagFilter = 0x2800, MinFilter = 0x2801, WrapS = 0x2802, WrapT = 0x2803, MaxLevel = 0x813D, MaxAnisotropy = 0x84FE;
    public const uint CompareMode = 0x884C;
    public const int CompareToReference = 0x884E, Repeat = 0x2901, ClampToEdge = 0x812F, MirroredRepeat = 0x8370;
    public const int Nearest = 0x2600, Linear = 0x2601, NearestMipLinear = 0x2702, LinearMipLinear = 0x2703;

    public const uint Depth = 0x1902, Red = 0x1903, Rgba = 0x1908;
    public const uint R8 = 0x8229, Rgba8 = 0x8058, Srgba8 = 0x8C43, Rgba16F = 0x881A, Rgba32F = 0x8814, Depth16 = 0x81A5, Depth24 = 0x81A6;
    public const uint Bc1 = 0x83F0, Bc3 = 0x83F3, SrgbBc1 = 0x8C4C, SrgbBc3 = 0x8C4F;
    public const uint Rgb = 0x1907, Rgb9E5 = 0x8C3D, Packed5999 = 0x8C3E;

    public const uint Framebuffer = 0x8D40, ReadFramebuffer = 0x8CA8, Renderbuffer = 0x8D41, FramebufferComplete = 0x8CD5;
    public const uint ColorAttachment = 0x8CE0, DepthAttachment = 0x8D00;

    public const uint FragmentShader = 0x8B30, VertexShader = 0x8B31, LinkStatus = 0x8B82;
}

/// <summary>Where each sampler reads from. A shader names one in camelCase.</summary>
internal enum TextureUnit
{
    Image,
    BloomImage,
    BaseColorMap,
    MetallicRoughnessMap,
    NormalMap,
    OcclusionMap,
    EmissiveMap,
    ShadowMap,
    FrameData,
    MorphDeltas,
}
