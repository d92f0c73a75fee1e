namespace Galley.Importing;

/// <summary>Says what is wrong with a source file. The cook shows it as an error at the given place.</summary>
public sealed class ImportException : Exception
{
    internal const int GeneralCode = 1400;

    /// <summary>Creates the error. Lines and columns count from 1.</summary>
    public ImportException(string message, int line = 1, int column = 1)
        : this(GeneralCode, message, line, column)
    {
    }

    internal ImportException(int code, string message, int line = 1, int column = 1)
        : base(message) => (Code, Line, Column) = (code, line, column);

    internal int Code { get; }

    internal int Line { get; }

    internal int Column { get; }
}
