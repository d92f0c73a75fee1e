namespace Galley.Player.Rendering;

internal enum RenderPass { NearShadow, FarShadow, Solid, Translucent, Post, Overlay }

internal record struct PassStatistics(int DrawCalls, long Triangles);

/// <summary>What the last frame drew.</summary>
internal sealed class FrameStatistics
{
    private readonly PassStatistics[] _passes = new PassStatistics[Enum.GetValues<RenderPass>().Length];

    /// <summary>Instances of mesh parts, in view or not.</summary>
    public int Meshes { get; set; }

    public int MeshesInView { get; set; }

    public int Particles { get; set; }

    /// <summary>Not counting the sun.</summary>
    public int Lights { get; set; }

    public int MeshesOnGpu { get; set; }

    public int TexturesOnGpu { get; set; }

    public PassStatistics Total
    {
        get
        {
            var total = default(PassStatistics);
            foreach (var pass in _passes) total = new(total.DrawCalls + pass.DrawCalls, total.Triangles + pass.Triangles);
            return total;
        }
    }

    public ref PassStatistics this[RenderPass pass] => ref _passes[(int)pass];

    public void ClearPasses() => _passes.AsSpan().Clear();
}
