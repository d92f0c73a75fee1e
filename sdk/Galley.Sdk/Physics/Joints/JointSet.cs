namespace Galley;

/// <summary>Connects each enabled joint, for as long as both of its bodies exist, and tells of those that break.</summary>
internal sealed class JointSet(BodySet bodies)
{
    private readonly List<JointConnection> _connections = [];
    private readonly List<Joint> _broken = [];

    public void Add(Joint joint)
    {
        joint.HasBroken = false;
        // Its turn must not depend on whether a step has passed since it was disabled, which a save does not hold.
        if (joint.Connection is { } known)
        {
            known.LetGo();
            _connections.Remove(known);
            _connections.Add(known);
        }
        else Enlist(joint);
    }

    public JointConnection Enlist(Joint joint)
    {
        _connections.Add(joint.Connection = new(joint, bodies));
        return joint.Connection;
    }

    /// <summary>In the order that they are connected in.</summary>
    public List<Joint> Enabled() => [.. _connections.Select(connection => connection.Joint).Where(joint => joint.Has(Stages.Enabled))];

    public void Connect()
    {
        foreach (var connection in _connections)
        {
            var joint = connection.Joint;
            connection.Update(BodyOf(joint.Held), BodyOf(joint.ConnectedTo));
            if (!joint.Has(Stages.Enabled)) joint.Connection = null;
        }
        _connections.RemoveAll(static connection => connection.Joint.Connection is null);
    }

    public void RaiseBreaks()
    {
        foreach (var connection in _connections)
        {
            if (!connection.HasJustBroken) continue;
            connection.LetGo();
            connection.Joint.HasBroken = true;
            _broken.Add(connection.Joint);
        }
        // Afterwards, as a handler may add joints.
        foreach (var joint in _broken)
            if (joint.IsValid) joint.RaiseBroke();
        _broken.Clear();
    }

    private Body? BodyOf(Collider? collider) => collider?.Link is { } link ? bodies.StandIns.Require(link) : null;
}
