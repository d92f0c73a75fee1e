namespace Galley;

/// <summary>A profile as bits, one for each channel.</summary>
/// <param name="Channel">The bit of its own channel.</param>
/// <param name="Notices">The channels that it overlaps or blocks.</param>
/// <param name="Blocks">The channels that it blocks.</param>
internal readonly record struct Responses(ulong Channel, ulong Notices, ulong Blocks)
{
    public static CollisionResponse Weaker(CollisionResponse a, CollisionResponse b) => (CollisionResponse)Math.Min((int)a, (int)b);

    public CollisionResponse To(ulong channel)
    {
        if ((Blocks & channel) != 0) return CollisionResponse.Block;
        return (Notices & channel) != 0 ? CollisionResponse.Overlap : CollisionResponse.Ignore;
    }

    public CollisionResponse With(in Responses other) => Weaker(To(other.Channel), other.To(Channel));

    public Responses Set(ulong channel, CollisionResponse response) => new(
        Channel,
        response == CollisionResponse.Ignore ? Notices & ~channel : Notices | channel,
        response == CollisionResponse.Block ? Blocks | channel : Blocks & ~channel);
}

/// <summary>The game's channels and profiles by name.</summary>
internal sealed class ResponseTable
{
    private readonly Dictionary<string, ulong> _channels = [];
    private readonly Dictionary<string, Responses> _profiles = [];

    // Spawns of one archetype share the very string, which spares them the search.
    private (string? Name, Responses Responses) _last;

    public ResponseTable(CollisionSettings settings) => Load(settings);

    public void Load(CollisionSettings settings)
    {
        _last = default;
        _channels.Clear();
        _profiles.Clear();
        foreach (var name in settings.ChannelNames.Take(CollisionSettings.MaxChannels))
            _channels.Add(name, 1UL << _channels.Count);
        var channels = settings.Channels;
        foreach (var (name, profile) in settings.AllProfiles())
        {
            var responses = new Responses(Channel(profile.Channel), 0, 0);
            foreach (var (channel, bit) in _channels)
            {
                // The weaker of the two defaults, so that a new blocking channel does not turn every trigger into a wall.
                var usual = Responses.Weaker(profile.Default, channels.GetValueOrDefault(channel, CollisionResponse.Block));
                responses = responses.Set(bit, profile.Responses.GetValueOrDefault(channel, usual));
            }
            _profiles.Add(name, responses);
        }
    }

    public ulong Channel(string name) =>
        _channels.TryGetValue(name, out var bit)
            ? bit
            : throw GameSettings.UnknownName(CollisionSettings.ChannelKind, name, _channels.Keys);

    public Responses Profile(string name) => _profiles.TryGetValue(name, out var profile)
        ? profile
        : throw GameSettings.UnknownName(CollisionSettings.ProfileKind, name, _profiles.Keys);

    public Responses Of(Collider collider)
    {
        if (!ReferenceEquals(collider.Profile, _last.Name)) _last = (collider.Profile, Profile(collider.Profile));
        var responses = _last.Responses;
        if (collider.ResponseOverrides is null) return responses;
        foreach (var (channel, response) in collider.ResponseOverrides) responses = responses.Set(Channel(channel), response);
        return responses;
    }
}
