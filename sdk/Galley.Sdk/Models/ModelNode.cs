namespace Galley;

/// <summary>A place in a model's hierarchy.</summary>
/// <param name="Rest">Where it is within its parent when no clip plays.</param>
/// <param name="Parent">An earlier node, or -1.</param>
/// <param name="Mesh">What it draws, or -1.</param>
/// <param name="Skin">
/// What deforms its mesh, or -1. A skinned mesh is placed by its joints alone, and all its parts have influences.
/// </param>
/// <param name="FirstWeight">Where its mesh's morph weights start among the model's.</param>
internal readonly record struct ModelNode(Transform Rest, int Parent = -1, int Mesh = -1, int Skin = -1, int FirstWeight = 0)
{
    /// <summary>From the node's space to the model's when it is at <paramref name="local"/>, given the same for earlier nodes.</summary>
    public Matrix4x4 Place(in Transform local, ReadOnlySpan<Matrix4x4> earlier) =>
        Parent < 0 ? local.ToMatrix() : PortableMath.Multiply(local.ToMatrix(), earlier[Parent]);
}

/// <summary>The nodes that deform a mesh.</summary>
internal sealed class Skin
{
    [Property] public ReadOnlyMemory<int> Joints { get; init; }

    /// <summary>For each joint, from the mesh's space to the joint's, for row vectors.</summary>
    [Property] public ReadOnlyMemory<Matrix4x4> InverseBindMatrices { get; init; }

    /// <summary>For each joint, the matrix from the mesh's space to the model's, given each node's.</summary>
    public void JointMatrices(ReadOnlySpan<Matrix4x4> nodeMatrices, Span<Matrix4x4> result)
    {
        var joints = Joints.Span;
        var inverseBinds = InverseBindMatrices.Span;
        for (var joint = 0; joint < joints.Length; joint++)
            result[joint] = PortableMath.Multiply(inverseBinds[joint], nodeMatrices[joints[joint]]);
    }
}
