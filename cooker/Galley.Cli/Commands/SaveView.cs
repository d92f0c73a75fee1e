using System.Globalization;
using Galley.Packages;

namespace Galley.Cli.Commands;

/// <summary>A save as <c>galley inspect</c> shows it, with no project and no plugin.</summary>
internal static class SaveView
{
    /// <summary>A save is known by its first bytes, since <c>--save</c> takes any name, or by its ending when those are damaged.</summary>
    public static bool IsSave(string path) =>
        File.Exists(path) && (HasEnding(path) || (new FileInfo(path).Length > 0 && SaveFile.IsAt(path)));

    public static MapValue Of(string path)
    {
        var (store, file) = SaveStore.Around(path, game: null);
        var (state, header) = (store.ReadState(file), store.Read(file, save => save.Header));
        var view = new MapValue { ["kind"] = "save", ["format"] = SaveFile.Version }.Under(header.ToValue());
        view["savedAt"] = header.SavedAt.UtcDateTime.ToString("yyyy-MM-ddTHH:mm:ss.fffZ", CultureInfo.InvariantCulture);
        try
        {
            view["state"] = WorldState.Describe(state);
            return view;
        }
        catch (InvalidDataException exception)
        {
            throw new GalleyException($"{path} is damaged: {exception.Message}.", exception);
        }
    }

    private static bool HasEnding(string path) =>
        path.EndsWith(SaveFile.Extension, StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(SaveFile.Extension + SaveStore.PreviousEnding, StringComparison.OrdinalIgnoreCase);
}
