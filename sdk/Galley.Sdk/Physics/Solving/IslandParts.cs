using System.Runtime.InteropServices;
using Jitter2.Collision;
using Jitter2.Dynamics;

namespace Galley;

/// <summary>The bodies, contacts and joints of one island at a time, and the results of those that this step has solved.</summary>
/// <param name="nobody">What spare objects refer to, so that they keep no destroyed actor alive.</param>
internal sealed class IslandParts(RigidBody nobody)
{
    private readonly Dictionary<RigidBody, SolverBody> _known = [];
    private readonly List<SolverBody> _bodies = [];
    private readonly List<SolverContact> _contacts = [];

    // The lists hold what has been kept, then the present island, then spare objects.
    private (int Bodies, int Contacts) _kept, _used;
    private int _mostBodies;

    /// <summary>They include the scenery that it touches or is jointed to.</summary>
    public Span<SolverBody> Bodies => CollectionsMarshal.AsSpan(_bodies)[_kept.Bodies.._used.Bodies];

    public Span<SolverContact> Contacts => CollectionsMarshal.AsSpan(_contacts)[_kept.Contacts.._used.Contacts];

    public List<JointRows> Joints { get; } = [];

    /// <summary>Its joints and contacts in reverse Cuthill-McKee order. Neighbours are close, which keeps their matrix narrow.</summary>
    public List<Coupling> Couplings { get; } = [];

    public void Gather(Island island)
    {
        Forget();
        // Best from the end of a chain or a stack.
        RigidBody? end = null;
        foreach (var rigid in island.Bodies)
            if (rigid.MotionType == MotionType.Dynamic && rigid.Connections.Count < (end?.Connections.Count ?? int.MaxValue)) end = rigid;
        if (end is not null) Spread(end);
        // A body that game code moves can join parts that are otherwise separate.
        foreach (var rigid in island.Bodies)
            if (rigid.MotionType == MotionType.Dynamic && !_known.ContainsKey(rigid)) Spread(rigid);
        Couplings.Reverse();
    }

    /// <summary>Holds on to the present island's result, and hides its contacts from Jitter.</summary>
    public void Keep()
    {
        foreach (var body in Bodies) body.KeepVelocity();
        foreach (var contact in Contacts) contact.Hide();
        Unlist();
        _kept = _used;
    }

    /// <summary>Replaces what Jitter has made of the islands that were kept.</summary>
    public void Publish()
    {
        Forget();
        for (var i = 0; i < _kept.Bodies; i++) _bodies[i].Publish();
        for (var i = 0; i < _kept.Contacts; i++) _contacts[i].Publish();
    }

    public void EndStep()
    {
        for (var i = 0; i < _kept.Contacts; i++) _contacts[i].LeaveWarmStart();
        for (var i = 0; i < _mostBodies; i++) _bodies[i].Rigid = nobody;
        (_kept, _used, _mostBodies) = (default, default, 0);
    }

    private void Forget()
    {
        Unlist();
        _used = _kept;
    }

    // One by one, as clearing costs as much as the largest island there has ever been.
    private void Unlist()
    {
        foreach (var body in Bodies) _known.Remove(body.Rigid);
        Joints.Clear();
        Couplings.Clear();
    }

    private SolverBody Find(RigidBody rigid)
    {
        if (_known.TryGetValue(rigid, out var body)) return body;
        if (_used.Bodies == _bodies.Count) _bodies.Add(new(rigid));
        body = _known[rigid] = _bodies[_used.Bodies++];
        body.Start(rigid);
        _mostBodies = Math.Max(_mostBodies, _used.Bodies);
        return body;
    }

    private void Spread(RigidBody from)
    {
        var next = _used.Bodies;
        for (Find(from); next < _used.Bodies; next++)
        {
            var body = _bodies[next];
            if (!body.IsDynamic) continue;
            foreach (var arbiter in body.Rigid.Contacts) AddContact(arbiter);
            foreach (var constraint in body.Rigid.Constraints)
                if (constraint.Tag is JointRows joint) AddJoint(joint, Find(constraint.Body1), Find(constraint.Body2));
            body.IsVisited = true;
        }
    }

    private void AddContact(Arbiter arbiter)
    {
        var (first, second) = (Find(arbiter.Body1), Find(arbiter.Body2));
        if (first.IsVisited || second.IsVisited) return;
        if (_used.Contacts == _contacts.Count) _contacts.Add(new(arbiter));
        var contact = _contacts[_used.Contacts++];
        (contact.Arbiter, contact.First, contact.Second) = (arbiter, first, second);
        Couplings.Add(contact);
    }

    private void AddJoint(JointRows joint, SolverBody anchor, SolverBody held)
    {
        if (anchor.IsVisited || held.IsVisited) return;
        (joint.First, joint.Second) = (anchor, held);
        anchor.AddNeighbour(held);
        held.AddNeighbour(anchor);
        Joints.Add(joint);
        Couplings.Add(joint);
    }
}
