using System.Text.RegularExpressions;
using Galley.Cooker.Pipeline;

namespace Galley.Cooker.Tests.Converting;

public sealed class ConvertRuleTests : IDisposable
{
    private const string Rule = """
        include: ["*.pic"]
        convert:
          - {match: "*.pic", to: tga, run: [sh, tools/copy.sh, "{input}", "{output}"]}
        """;

    private readonly ScratchProject _project = new ScratchProject()
        .Settings(Rule).Write("Main.level.yaml", "actors: {}").Write("My $(icon); {output}.pic", TinyAssets.Tga(size: 12));

    public ConvertRuleTests() => Script("cp \"$1\" \"$2\"");

    private int Runs => File.ReadAllLines(_project.PathOf("runs")).Length;

    [SkippableFact]
    public void A_converted_file_keeps_its_id_and_is_converted_again_only_when_it_or_the_converter_changes()
    {
        Assert.Equal(12, _project.Play().World.Assets.Load<Texture>("/Game/My $(icon); {output}.pic").Width);
        Assert.Empty(_project.Settings($"{Rule}\nimport: [{{match: '*.pic', maxSize: 6}}]").Cook().Diagnostics);
        Assert.Equal(6, _project.Open().World.Assets.Load<Texture>("/Game/My $(icon); {output}.pic").Width);
        Assert.Equal(1, Runs);

        _project.CookUntilSettled();
        Script("cat \"$1\" > \"$2\"");
        _project.CookUntilSettled();
        Assert.Equal(2, Runs);
        _project.Write("My $(icon); {output}.pic", TinyAssets.Tga(7)).Cook();
        Assert.Equal(3, Runs);
        _project.Settings(Rule.Replace("to: tga", "to: tga, version: two")).Cook();
        Assert.Equal(4, Runs);
        Assert.Empty(Directory.GetFileSystemEntries(_project.PathOf(".galley/converting")));
    }

    [SkippableTheory]
    [InlineData("echo 'bad colour table' >&2; exit 3", "ended with code 3. It said: bad colour table")]
    [InlineData("true", "wrote nothing")]
    [InlineData("yes | tr -d '\\n'", "stopped after 1.5 seconds")]
    [InlineData("sleep 600 & wait", "stopped after 1.5 seconds")]
    public void A_converter_that_fails_is_an_error_at_the_source_and_is_not_cached(string script, string words)
    {
        Script(script);
        var error = _project.Settings($"{Rule}\nconvertTimeout: 1.5").CookError();

        Assert.Equal(("GAL1010", "content-src/My $(icon); {output}.pic"), (error.Code, error.At.File));
        Assert.Contains("cook.yaml(4,5)", error.Message);
        Assert.Contains(words, error.Message);
    }

    [SkippableFact]
    public async Task Stopping_the_cook_stops_the_converter()
    {
        Script("sleep 600");
        using var stop = new CancellationTokenSource();
        var cook = Task.Run(() => Cook.Run(_project.Options with { Cancellation = stop.Token }));
        Assert.True(SpinWait.SpinUntil(() => File.Exists(_project.PathOf("runs")), TimeSpan.FromMinutes(1)));

        await stop.CancelAsync();
        await Assert.ThrowsAsync<OperationCanceledException>(() => cook.WaitAsync(TimeSpan.FromMinutes(1)));
    }

    [SkippableTheory]
    [InlineData("»{match: '*.pic', to: tga, run: [no-such-program]}", 1009, "no program 'no-such-program'")]
    [InlineData("»{match: '*.pic', to: tga, run: ['sh copy.sh']}", 1009, "separate items")]
    [InlineData("»{match: '*.pic', to: pgn, run: [sh]}", 1002, "'png'")]
    [InlineData("»{match: '*.pic', to: fbx, run: [sh]}", 1002, "reads by itself")]
    [InlineData("»{match: '../*.pic', to: tga, run: [sh]}", 1002, "not a pattern")]
    [InlineData("»{match: '*.pic', to: tga, run: []}", 1218, "a program and its arguments")]
    public void A_bad_rule_is_one_error_at_its_line(string rule, int code, string words) => _project
        .Write("Second.pic", TinyAssets.Tga()).Refuses("cook.yaml", $"name: a\ninclude: ['**']\nconvert:\n  - {rule}", code, words);

    [SkippableTheory]
    [InlineData("flac", "ffmpeg -f lavfi -i sine=d=0.2", "{class: SoundSource, sound: ./A.flac}")]
    [InlineData("opus", "ffmpeg -f lavfi -i sine=d=0.2", "{class: SoundSource, sound: ./A.opus}")]
    [InlineData("m4a", "ffmpeg -f lavfi -i sine=d=0.2", "{class: SoundSource, sound: ./A.m4a}")]
    [InlineData("aiff", "ffmpeg -f lavfi -i sine=d=0.2", "{class: SoundSource, sound: ./A.aiff}")]
    [InlineData("exr", "ffmpeg -f lavfi -i testsrc -frames:v 1", null)]
    [InlineData("gif", "ffmpeg -f lavfi -i testsrc -frames:v 3", null)]
    [InlineData("tiff", "convert rose:", null)]
    [InlineData("dds", "convert rose:", null)]
    [InlineData("stl", "assimp export in.obj", "{class: MeshRenderer, mesh: ./A.stl}")]
    [InlineData("dae", "assimp export in.obj", "{class: MeshRenderer, mesh: ./A.dae}")]
    [InlineData("ply", "assimp export in.obj", "{class: MeshRenderer, mesh: ./A.ply}")]
    public void The_rule_that_a_refusal_offers_works_when_pasted(string ending, string maker, string? component)
    {
        Needs.Program("ffmpeg");
        _project.WriteFile("in.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        _project.Settings("").Run($"{maker} content-src/A.{ending}");
        _project.Write("A.material.yaml", component is null ? $"baseColorTexture: ./A.{ending}" : "{}").Write(
            "Main.level.yaml", $"actors: {{A: {{components: {{C: {component ?? "{class: MeshRenderer, material: ./A.material}"}}}}}}}");

        var offered = Regex.Match(_project.CookError().Message, "convert: .*$").Value;

        _project.Settings(offered).Cook();
        Assert.Contains($"/Game/A.{ending}", _project.Shipped());
    }

    public void Dispose() => _project.Dispose();

    private void Script(string body)
    {
        Needs.Program("sh");
        _project.WriteFile("tools/copy.sh", $"echo run >> runs\n{body}\n");
    }
}
