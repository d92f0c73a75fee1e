using Galley.Packages;
using Galley.Player.Rendering;
using Raylib_cs;

namespace Galley.Player.Audio;

/// <summary>Makes the simulation's voices heard. It only reads the game, and is made at the first sound.</summary>
internal sealed class Mixer : IDisposable
{
    private const int MostChannels = 64;

    private readonly World _world;
    private readonly bool _hasDevice = SoundDevice.TryOpen();
    private readonly List<Channel> _channels = [];
    private readonly Dictionary<Sound, Clip> _clips = [];
    private readonly List<Clip> _staleClips = [];
    private int _generation;

    public Mixer(World world)
    {
        _world = world;
        if (!_hasDevice) world.Log.Warn("There is no sound device, so the game runs silent.");
    }

    public void Update(in View listener)
    {
        if (!_hasDevice) return;
        for (var i = _channels.Count - 1; i >= 0; i--)
            if (_channels[i].IsOver) Close(_channels[i]);
        if (_generation != _world.Assets.Generation) FollowNewAssets();
        ReleaseStaleClips();
        Raylib.SetMasterVolume(_world.Audio.Volume);
        foreach (var channel in _channels) Steer(channel, listener);
        foreach (var voice in _world.Audio.Voices)
            if (voice is { IsTaken: false, IsStopped: false }) Open(voice, listener);
    }

    public void Dispose()
    {
        _channels.ForEach(channel => channel.Dispose());
        foreach (var clip in _staleClips.Concat(_clips.Values)) clip.Dispose();
        if (_hasDevice) Raylib.CloseAudioDevice();
    }

    private void Steer(Channel channel, in View listener)
    {
        var (gain, pan) = channel.Voice.HeardFrom(listener.Position, listener.Right);
        channel.Update(gain, pan, _world.Paused && !channel.Voice.PlaysWhenPaused);
    }

    private void Open(Voice voice, in View listener)
    {
        // A loop that finds no room waits for some; any other sound has missed its moment.
        var hasRoom = MakeRoom(voice.HeardFrom(listener.Position, listener.Right).Gain);
        voice.IsTaken = hasRoom || !voice.Loops;
        if (!hasRoom || ClipOf(voice) is not { } clip) return;
        var channel = new Channel(voice, clip);
        if (channel.IsDecodable)
        {
            _channels.Add(channel);
            Steer(channel, listener);
            return;
        }
        channel.Dispose();
        _world.Log.Warn($"{voice.Sound} cannot be decoded, so it is silent. Export it again.");
    }

    private bool MakeRoom(float gain)
    {
        if (_channels.Count < MostChannels) return true;
        var quietest = _channels[0];
        foreach (var channel in _channels)
            if (channel.Gain < quietest.Gain) quietest = channel;
        if (quietest.Gain >= gain) return false;
        Close(quietest);
        return true;
    }

    private void Close(Channel channel)
    {
        channel.Voice.IsTaken = !channel.Voice.Loops && !channel.HasChangedCourse;
        channel.Dispose();
        _channels.Remove(channel);
    }

    private Clip? ClipOf(Voice voice)
    {
        try
        {
            var sound = _world.Assets.Load(voice.Sound);
            if (!_clips.TryGetValue(sound, out var clip)) _clips.Add(sound, clip = new(sound));
            return clip;
        }
        catch (Exception exception) when (GalleyException.IsExpected(exception))
        {
            _world.Log.Warn(exception.Message);
            return null;
        }
    }

    private void FollowNewAssets()
    {
        _generation = _world.Assets.Generation;
        _staleClips.AddRange(_clips.Values);
        _clips.Clear();
        // A loop would never reach an edit of its file, so it is opened again. One that is unchanged plays on with no gap.
        for (var i = _channels.Count - 1; i >= 0; i--)
        {
            var channel = _channels[i];
            if (channel.Voice.Loops && ClipOf(channel.Voice)?.SoundsLike(channel.Clip) == false) Close(channel);
        }
    }

    private void ReleaseStaleClips()
    {
        for (var i = _staleClips.Count - 1; i >= 0; i--)
        {
            if (_staleClips[i].Users > 0) continue;
            _staleClips[i].Dispose();
            _staleClips.RemoveAt(i);
        }
    }
}
