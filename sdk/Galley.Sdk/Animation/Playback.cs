namespace Galley;

/// <summary>A clip, by name or as an asset, and how far it has played.</summary>
internal struct Playback(string? name, Asset<AnimationClip>? asset)
{
    private Model? _foundFor;
    private AnimationClip? _clip;

    public string? Name { get; } = name;

    public Asset<AnimationClip>? Asset { get; } = asset;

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
        // A sum of steps falls a hair short of the duration that it adds up to.
        var ended = seconds > 0 ? time >= duration - 1e-5 : seconds < 0 && time <= 1e-5;
        Time = !ended ? Math.Clamp(time, 0, duration) : seconds > 0 ? duration : 0;
        return ended;
    }
}
