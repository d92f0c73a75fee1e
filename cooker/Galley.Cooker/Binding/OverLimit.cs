using Galley.Cooker.Diagnostics;
using Galley.Importing;

namespace Galley.Cooker.Binding;

/// <summary>The error for a file that is over a limit. It is thrown, since checking the rest could take very long.</summary>
internal static class OverLimit
{
    public static ImportException At(Location at, FormattableString excess, string advice) =>
        new((int)Code.OverLimit, $"{FormattableString.Invariant(excess)}, which is the limit. {advice}.", at.Line, at.Column);
}
