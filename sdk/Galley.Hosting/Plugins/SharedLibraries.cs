using System.Runtime.Loader;

namespace Galley.Hosting;

/// <summary>
/// Gives a library that several plugins have at one version one identity, so that its types and statics are the same for all. The
/// first plugin that has it lends it to the rest.
/// </summary>
/// <param name="borrower">The plugin that is being linked.</param>
/// <param name="others">The plugins that have been.</param>
internal sealed class SharedLibraries(PluginContext borrower, IReadOnlyList<SharedLibraries.Holder> others)
{
    /// <summary>A plugin that has libraries, and the context that loads them.</summary>
    public sealed record Holder(PluginSource Source, AssemblyLoadContext Context, Func<PluginPart, byte[]> BytesOf)
    {
        /// <summary>The context that really loads one of its libraries.</summary>
        public AssemblyLoadContext LoaderOf(string library) => (Context as PluginContext)?.Lenders.GetValueOrDefault(library) ?? Context;
    }

    public void Borrow()
    {
        foreach (var library in borrower.Source.Libraries)
            if (others.FirstOrDefault(other => CanLend(other, library, [])) is { } lender)
                borrower.Lenders[library] = lender.LoaderOf(library);
    }

    // A lent library uses its lender's libraries in turn, so those must stand in for the borrower's too.
    private bool CanLend(Holder lender, string library, HashSet<string> seen)
    {
        if (!seen.Add(library) || borrower.Source.FindAssembly(library) is not { } own) return true;
        if (lender.Source.FindAssembly(library) is not { } other) return false;
        var (ownBytes, otherBytes) = (borrower.Images.BytesOf(own), lender.BytesOf(other));
        if (LibraryImage.Read(ownBytes) is not { } image) return false;
        return (ownBytes.AsSpan().SequenceEqual(otherBytes) || CanStandIn(LibraryImage.Read(otherBytes), image))
            && image.References.TrueForAll(used => CanLend(lender, used, seen));
    }

    // Two builds of one version differ in their bytes. Unrelated libraries may both be Utils 1.0, and differ in their members.
    private static bool CanStandIn(LibraryImage? other, LibraryImage own) =>
        other?.Version == own.Version && other.Surface.Value.IsSupersetOf(own.Surface.Value);
}
