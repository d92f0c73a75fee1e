namespace Galley;

/// <summary>What every vertex has, as the GPU reads it: 3 floats, 4 normalised shorts, 4 normalised signed bytes and 2 floats.</summary>
internal struct Vertex
{
    public const int Size = 32, NormalOffset = 12, TangentOffset = 20, UvOffset = 24;

    public Vector3 Position;
    public short NormalX, NormalY, NormalZ, NormalW;
    public sbyte TangentX, TangentY, TangentZ, TangentW;
    public Vector2 Uv;

    public Vector3 Normal
    {
        readonly get => new Vector3(NormalX, NormalY, NormalZ) / short.MaxValue;
        set
        {
            var whole = Vector3.Round(value * short.MaxValue);
            (NormalX, NormalY, NormalZ) = (Short(whole.X), Short(whole.Y), Short(whole.Z));
        }
    }

    /// <summary>As in glTF: the bitangent is cross(normal, xyz) * w. All zero unless the part <see cref="MeshPart.HasTangents"/>.</summary>
    public Vector4 Tangent
    {
        readonly get => new Vector4(TangentX, TangentY, TangentZ, TangentW) / sbyte.MaxValue;
        set
        {
            var whole = Vector4.Round(value * sbyte.MaxValue);
            (TangentX, TangentY, TangentZ, TangentW) =
                ((sbyte)Short(whole.X), (sbyte)Short(whole.Y), (sbyte)Short(whole.Z), (sbyte)Short(whole.W));
        }
    }

    private static short Short(float whole) => (short)float.ConvertToIntegerNative<int>(whole);
}

/// <summary>Four unsigned shorts: joint numbers, or fractions of 65,535.</summary>
internal readonly record struct UShort4(ushort X, ushort Y, ushort Z, ushort W)
{
    public static UShort4 FromFractions(Vector4 fractions)
    {
        var whole = Vector4.Round(Vector4.Clamp(fractions, Vector4.Zero, Vector4.One) * ushort.MaxValue);
        return new((ushort)whole.X, (ushort)whole.Y, (ushort)whole.Z, (ushort)whole.W);
    }

    public Vector4 ToFractions() => new Vector4(X, Y, Z, W) / ushort.MaxValue;
}

/// <summary>The four joints of a skin that move a vertex, strongest first. The weights add up to 65,535.</summary>
internal readonly record struct Influence(UShort4 Joints, UShort4 Weights)
{
    public int HighestJoint => Math.Max(Math.Max(Joints.X, Joints.Y), Math.Max(Joints.Z, Joints.W));

    public int HeaviestJoint
    {
        get
        {
            var most = Math.Max(Math.Max(Weights.X, Weights.Y), Math.Max(Weights.Z, Weights.W));
            if (Weights.X == most) return Joints.X;
            if (Weights.Y == most) return Joints.Y;
            return Weights.Z == most ? Joints.Z : Joints.W;
        }
    }

    public Vector3 Move(Vector3 position, ReadOnlySpan<Matrix4x4> joints)
    {
        var weights = Weights.ToFractions();
        return (PortableMath.TransformPoint(position, joints[Joints.X]) * weights.X)
            + (PortableMath.TransformPoint(position, joints[Joints.Y]) * weights.Y)
            + (PortableMath.TransformPoint(position, joints[Joints.Z]) * weights.Z)
            + (PortableMath.TransformPoint(position, joints[Joints.W]) * weights.W);
    }
}

/// <summary>What a morph target adds to a vertex at a weight of one.</summary>
internal readonly record struct MorphDelta(Vector3 Position, Vector3 Normal);
