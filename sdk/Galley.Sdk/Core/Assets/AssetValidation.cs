namespace Galley;

internal static class AssetValidation
{
    /// <summary>Runs the asset's own check, if it has one. A check that trips over the damage has found it too.</summary>
    /// <exception cref="InvalidDataException">The asset is not safe to use.</exception>
    public static void Run(object asset)
    {
        try
        {
            (asset as ICookedAsset)?.Validate();
        }
        catch (Exception exception) when (exception is not (InvalidDataException or OutOfMemoryException or OperationCanceledException))
        {
            throw new InvalidDataException(
                $"{asset.GetType().Name}.Validate threw {SourceSite.Describe(exception).TrimEnd('.')}", exception);
        }
    }
}
