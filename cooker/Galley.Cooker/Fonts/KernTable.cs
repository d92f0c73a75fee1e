namespace Galley.Cooker.Fonts;

/// <summary>Reads the 'kern' table, which came before 'GPOS'.</summary>
internal static class KernTable
{
    private const int CountAt = 2, SubtablesAt = 4;

    // Places in a subtable.
    private const int LengthAt = 2, KindAt = 4, PairCountAt = 6, PairsAt = 14, PairSize = 6;

    // Format 0, horizontal, and neither a minimum nor across the line.
    private const int KindBits = 0xFF07, HorizontalPairs = 1;

    public static IEnumerable<(int Left, int Right, int Amount)> Pairs(FontFile file, FontTable kern)
    {
        // Apple's version of the table starts with 1, and holds state machines that nothing here runs.
        if (kern.U16(0) != 0) yield break;
        long at = SubtablesAt;
        for (var remaining = kern.U16(CountAt); remaining > 0; remaining--)
        {
            var pairs = (kern.U16(at + KindAt) & KindBits) == HorizontalPairs ? kern.U16(at + PairCountAt) : 0;
            file.Spend(64L * pairs);
            var end = at + PairsAt + (PairSize * pairs);
            for (var pair = at + PairsAt; pair < end; pair += PairSize)
                yield return (kern.U16(pair), kern.U16(pair + 2), kern.I16(pair + 4));
            // A long subtable overflows its 16-bit length.
            at = pairs > 0 ? end : at + kern.U16(at + LengthAt);
        }
    }
}
