namespace Galley;

/// <summary>Connects each enabled joint, for as long as both of its bodies exist, and tells of those that break.</summary>
internal sealed class JointSet(BodySet bodies)
{
    private readonly List<JointConnection> _connections = [];
    private readonly List<Joint> _broken = [];

    public void Add(Joint joint)
    {
        joint.HasBroken = false;
        if (_connections.Find(connection => connection.Joint == joint) is { } known) known.LetGo();
        else _connections.Add(new(joint, bodies));
    }

    public void Connect()
    {
        foreach (var connection in _connections) connection.Update(BodyOf(connection.Joint.Held), BodyOf(connection.Joint.ConnectedTo));
        _connections.RemoveAll(static connection => !connection.Joint.Has(Stages.Enabled));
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
