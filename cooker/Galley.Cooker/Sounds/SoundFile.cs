using Galley.Importing;

namespace Galley.Cooker.Sounds;

/// <summary>A sound's source while it is read. It gathers the flaws that readers pass over, so that a file gets one warning.</summary>
internal sealed class SoundFile(ImportContext context)
{
    private readonly List<string> _flaws = [];

    public ImportContext Context { get; } = context;

    /// <param name="flaw">A clause that says what is wrong and what was done, such as "a tag before the sound was skipped".</param>
    public void NoteFlaw(string flaw)
    {
        if (!_flaws.Contains(flaw)) _flaws.Add(flaw);
    }

    public void WarnOfFlaws()
    {
        if (_flaws.Count > 0) Context.Warn(SoundCodes.Flawed, $"The sound was cooked, but {string.Join("; ", _flaws)}.");
    }

    /// <summary>The refusal of a format that ffmpeg reads and Galley does not, with a rule that converts this one file.</summary>
    public ImportException NeedsConverting(int code, string problem) =>
        new(code, $"{problem} Export it as WAV or Ogg Vorbis, or have ffmpeg convert it with this in cook.yaml: "
            + $$"""convert: [{match: "{{Context.Id}}", to: wav, run: [ffmpeg, -i, "{input}", "{output}"]}]""");
}
