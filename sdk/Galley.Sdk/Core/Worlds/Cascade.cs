namespace Galley;

/// <summary>
/// Bounds work that sets off more of itself at once, such as a spawn from within a spawn. A limit on depth is not enough, since each
/// level may branch: once a limit is met, all is refused until the outermost piece of work has ended.
/// </summary>
/// <param name="mostDepth">How deep work may be nested.</param>
/// <param name="mostCost">How much may be charged within one outermost piece of work.</param>
internal sealed class Cascade(int mostDepth, long mostCost)
{
    private long _cost;
    private bool _wentTooDeep;

    public int Depth { get; private set; }

    /// <summary>Whether more work is refused because nesting has reached its limit.</summary>
    public bool IsTooDeep => _wentTooDeep |= Depth >= mostDepth;

    public void Enter() => Depth++;

    public void Leave()
    {
        if (--Depth == 0) (_cost, _wentTooDeep) = (0, false);
    }

    /// <summary>Gives false once the limit on cost is passed.</summary>
    public bool TryCharge(int cost) => Depth == 0 || (_cost += cost) <= mostCost;

    /// <summary>Lets the outermost piece of work go on to its next, separate part.</summary>
    public void ForgetDepth() => _wentTooDeep = false;
}
