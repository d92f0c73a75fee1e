namespace Galley;

/// <summary>
/// How far each collider has travelled, side by side in memory, since every pair that may overlap looks at two of them in every tick.
/// A reading only rises, also when its place passes to another collider, so a pair that has outlived its collider is still looked at.
/// </summary>
internal sealed class Odometers
{
    private readonly Stack<int> _free = [];
    private double[] _metres = new double[16];
    private int _count;

    public Span<double> Metres => _metres;

    public int Take()
    {
        if (_free.TryPop(out var place)) return place;
        if (_count == _metres.Length) Array.Resize(ref _metres, 2 * _count);
        return _count++;
    }

    public void GiveBack(int place) => _free.Push(place);
}
