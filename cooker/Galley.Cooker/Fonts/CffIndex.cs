namespace Galley.Cooker.Fonts;

/// <summary>A counted list of byte strings in a 'CFF ' table.</summary>
internal readonly struct CffIndex(FontTable data)
{
    private const int OffsetSizeAt = 2, OffsetsAt = 3;

    public int Count => data.Length == 0 ? 0 : data.U16(0);

    public FontTable After => data.From(Count == 0 ? sizeof(ushort) : Offset(Count));

    public FontTable this[int item] =>
        (uint)item < Count ? data.Part(Offset(item), Offset(item + 1) - Offset(item)) : throw data.Damaged("it refers to a missing item");

    private long Offset(int item)
    {
        int size = data.U8(OffsetSizeAt);
        if (size is < 1 or > 4) throw data.Damaged("an index has no valid offset size");
        long offset = 0;
        for (var at = 0; at < size; at++) offset = (offset << 8) | data.U8(OffsetsAt + (item * size) + at);
        // Offsets count from 1, at the byte after the last of them.
        return OffsetsAt + ((Count + 1) * size) + offset - 1;
    }
}
