namespace Galley.Packages;

/// <summary>The names that Windows keeps for devices, in every folder and whatever ending follows them.</summary>
internal static class DeviceNames
{
    public static bool Has(ReadOnlySpan<char> stem) => stem.Length <= 7 && stem.ToString().ToUpperInvariant() switch
    {
        "CON" or "PRN" or "AUX" or "NUL" or "CONIN$" or "CONOUT$" => true,
        [_, _, _, (>= '1' and <= '9') or '¹' or '²' or '³'] port => port[..3] is "COM" or "LPT",
        _ => false,
    };
}
