namespace Galley;

/// <summary>A clip, by name or as an asset, and how far it has played.</summary>
internal struct Playback(string? name, Asset<AnimationClip>? asset)
{
    // Seconds. A sum of steps falls a hair short of the duration that it adds up to.
    private const double Slack = 1e-5;

    [NotSaved] private Model? _foundFor;
    [NotSaved] private AnimationClip? _clip;

    public string? Name { get; } = name;

    /// <summary>Only ever replaced by an equal reference, which may be bound to its game where the old one was not.</summary>
    public Asset<AnimationClip>? Asset { get; set; } = asset;

    public double Time { get; set; }

    public readonly bool IsEmpty => Name is null && Asset is null;

    /// <summary>Looks again whenever the model is another object, as it is after a live edit.</summary>
    public AnimationClip? Find(Model model, AssetLibrary assets)
    {
        if (Asset is not null) return assets.Load(Asset);
        if (_foundFor != model) (_foundFor, _clip) = (model, Name is null ? null : model.FindClip(Name));
        return _clip;
    }

    /// <summary>Returns whether it has reached an end at which it stops.</summary>
    public bool Advance(double seconds, float duration, bool loop)
    {
        var time = Time + seconds;
        if (loop)
        {
            Time = duration > 0 ? time - (Math.Floor(time / duration) * duration) : 0;
            return false;
        }
        var passesEnd = seconds > 0 && time >= duration - Slack;
        var passesStart = seconds < 0 && time <= Slack;
        Time = passesEnd ? duration : passesStart ? 0 : Math.Clamp(time, 0, duration);
        return passesEnd || passesStart;
    }
}
