using System.Globalization;

namespace Galley;

/// <summary>Finds the lowest free number for a name that many objects want, without trying every number again.</summary>
internal sealed class NameNumbers
{
    public const int First = 2;

    private readonly Dictionary<string, Series> _byName = [];

    public static string Join(string name, int number) => string.Create(CultureInfo.InvariantCulture, $"{name}{number}");

    public string Take(string wanted, GalleyObject outer)
    {
        if (!_byName.TryGetValue(wanted, out var series)) _byName.Add(wanted, series = new());
        while (true)
        {
            var name = Join(wanted, series.Freed.TryDequeue(out var freed, out _) ? freed : series.Next++);
            if (outer.FindChild(name) is null) return name;
        }
    }

    // "Wave12" may be the twelfth Wave or the second Wave1.
    public void Release(string name)
    {
        var byName = _byName.GetAlternateLookup<ReadOnlySpan<char>>();
        for (var start = name.Length - 1; start > 0 && char.IsAsciiDigit(name[start]); start--)
        {
            if (name[start] == '0' || !byName.TryGetValue(name.AsSpan(0, start), out var series)) continue;
            if (!int.TryParse(name.AsSpan(start), CultureInfo.InvariantCulture, out var number) || number < First || number >= series.Next)
                continue;
            series.Freed.Enqueue(number, number);
            // Starting afresh is always right, and keeps names that are no longer used from piling up.
            if (series.Freed.Count >= series.Next - First) byName.Remove(name.AsSpan(0, start));
        }
    }

    private sealed class Series
    {
        public int Next { get; set; } = First;

        public PriorityQueue<int, int> Freed { get; } = new();
    }
}
