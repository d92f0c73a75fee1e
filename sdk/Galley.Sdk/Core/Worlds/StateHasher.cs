using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Galley;

/// <summary>Gathers the simulation's state into one hash, by which two runs are compared.</summary>
internal sealed class StateHasher
{
    private readonly XxHash128 _hash = new();

    /// <summary>The type must have no padding bytes.</summary>
    public void Add<T>(T value) where T : unmanaged => AddSpan([value]);

    public void AddSpan<T>(ReadOnlySpan<T> values) where T : unmanaged => _hash.Append(MemoryMarshal.AsBytes(values));

    public void AddText(string? text)
    {
        Add(text?.Length ?? -1);
        AddSpan(text.AsSpan());
    }

    public override string ToString() => Convert.ToHexStringLower(_hash.GetCurrentHash());
}
