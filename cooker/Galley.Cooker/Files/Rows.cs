using Galley.Packages;

namespace Galley.Cooker.Files;

/// <summary>Small tables in the cooker's own records, stored as lists of lists.</summary>
internal static class Rows
{
    public static ListValue Of(params List<Value> fields) => new(fields);

    public static List<T> Read<T>(Value rows, int fields, Func<List<Value>, T> read) =>
        rows.AsList().ConvertAll(row => row.AsList().Count == fields
            ? read(row.AsList())
            : throw new InvalidDataException("a row has the wrong length"));
}
