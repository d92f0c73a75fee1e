namespace Galley.Packages;

/// <summary>The byte that starts each stored value. The numbers are part of the package format.</summary>
internal enum ValueTag : byte
{
    Null = 0,
    False = 1,
    True = 2,
    Integer = 3,
    Float32 = 4,
    Float64 = 5,
    Text = 6,
    Blob = 7,
    List = 8,
    Map = 9,
}
