using System.Runtime.InteropServices;

namespace Galley;

/// <summary>
/// Solves rows as one linear system, so that neither length nor mass ratio makes a chain stretch or a stack sway, as they do when each
/// row is iterated in turn. Bounds are an active set: a row that reaches one leaves the system until it pulls away.
/// </summary>
internal sealed class DirectSolver
{
    // Rows stop rejoining after this many rounds or factorings in one solve. What is left is put right in the next.
    private const int MostRounds = 8, MostFactorings = 32;

    // Rows that reach their bounds this nearly together are clamped together, which saves factoring for each.
    private const float Together = 1.01f;

    // Metres or radians a second. It keeps rounding from releasing a row.
    private const float LeastShortfall = 1e-4f;

    // The part by which sliding friction may differ from its bound, which moves with every solve.
    private const float GripTolerance = 0.02f;

    // Of a contact row's response. Four corners on one face are redundant, and this picks the smallest change that satisfies them.
    // Friction needs more, or corners that disagree by a hair fight each other until they slip.
    private const float NormalRegularisation = 1e-5f, FrictionRegularisation = 0.02f;

    private readonly List<Row> _rows = [];
    private readonly List<Row> _free = [];
    private readonly List<double> _changes = [];
    private readonly SkylineMatrix _matrix = new();
    private readonly List<(Row Row, bool IsMost)> _reached = [];
    private bool _isFactored;
    private int _factorings;

    public void Prepare(List<Coupling> couplings, bool withContacts)
    {
        _rows.Clear();
        foreach (var coupling in couplings)
            if (withContacts || coupling is JointRows) _rows.AddRange(coupling.Rows);
        _isFactored = false;
    }

    public void Solve(List<JointRows> joints)
    {
        if (_rows.Count == 0) return;
        _isFactored = _isFactored && AreSameRowsFree();
        do
        {
            _factorings = 0;
            SolveFreeRows();
            for (var round = 0; round < MostRounds && _factorings < MostFactorings && Release(); round++) SolveFreeRows();
        }
        while (BreakMostStrained(joints));
    }

    private bool AreSameRowsFree()
    {
        var count = 0;
        foreach (var row in _rows)
            if (!row.IsClamped && (count == _free.Count || _free[count++] != row)) return false;
        return count == _free.Count;
    }

    // One at a time, since the others may hold once it has gone.
    private bool BreakMostStrained(List<JointRows> joints)
    {
        (JointRows? Joint, float Strain) worst = (null, 1);
        foreach (var joint in joints)
            if (joint.Strain is var strain && strain > worst.Strain) worst = (joint, strain);
        if (worst.Joint is null) return false;
        worst.Joint.Break();
        _isFactored = false;
        return true;
    }

    private void SolveFreeRows()
    {
        do
        {
            if (!_isFactored) Factor();
            _changes.Clear();
            foreach (var row in _free) _changes.Add(row.Shortfall);
            _matrix.Solve(CollectionsMarshal.AsSpan(_changes));
            for (var i = 0; i < _free.Count; i++) _free[i].Change = (float)_changes[i];
            Advance();
        }
        while (!_isFactored);
    }

    // Only as far as the first bound, as clamping every row that would stray can drop a whole face, or overstate friction.
    private void Advance()
    {
        var part = 1f;
        foreach (var row in _free) part = Math.Min(part, row.Room().Part);
        // NaN must not spread to the other bodies.
        if (!(part >= 0)) return;
        _reached.Clear();
        foreach (var row in _free)
            if (row.Room() is { Part: < 1 } room && room.Part <= part * Together) _reached.Add((row, room.IsMost));
        foreach (var row in _free)
        {
            row.Add(row.Change * part);
            row.FollowGrip();
        }
        foreach (var (row, isMost) in _reached)
        {
            row.FollowGrip();
            row.ClampTo(isMost ? row.Bounds.Most : row.Bounds.Least);
            _isFactored = false;
        }
    }

    /// <summary>Frees the rows that pull away from their bounds. False means that nothing is left to solve.</summary>
    private bool Release()
    {
        var hasSlipped = false;
        foreach (var row in _rows)
        {
            if (!row.IsClamped) continue;
            row.FollowGrip();
            var (least, most) = row.Bounds;
            var slack = row.Grip is null ? 0 : most * GripTolerance;
            if (row.Impulse < least - slack || row.Impulse > most + slack)
            {
                row.ClampTo(Math.Clamp(row.Impulse, least, most));
                hasSlipped = true;
            }
            var shortfall = row.Shortfall;
            var hasRoom = shortfall > 0 ? row.Impulse < most - slack : row.Impulse > least + slack;
            if (hasRoom && Math.Abs(shortfall) > LeastShortfall) (row.IsClamped, _isFactored) = (false, false);
        }
        return hasSlipped || !_isFactored;
    }

    private void Factor()
    {
        _factorings++;
        _free.Clear();
        _matrix.Clear();
        foreach (var row in _rows) row.Anchor.FirstRow = row.Held.FirstRow = int.MaxValue;
        foreach (var row in _rows)
        {
            if (row.IsClamped) continue;
            var index = _free.Count;
            _free.Add(row);
            var first = Math.Min(row.Anchor.FirstRowWith(index), row.Held.FirstRowWith(index));
            var entries = _matrix.BeginRow(first);
            for (var column = first; column < index; column++) entries[column - first] = row.ResponseTo(_free[column]);
            var regularisation = row.Grip is null ? NormalRegularisation : FrictionRegularisation;
            var softness = row.Softness > 0 ? row.Softness : row.Response * regularisation;
            entries[^1] = (double)row.Response + softness;
            _matrix.EndRow(softness);
        }
        _isFactored = true;
    }
}
