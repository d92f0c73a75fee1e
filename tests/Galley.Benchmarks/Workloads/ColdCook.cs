namespace Galley.Benchmarks.Workloads;

internal static class ColdCook
{
    private const int Count = 40;
    private const int Size = 1024;
    private const string Work = "Cold cook of 40 TGAs of 1024² and 40 GLBs";

    public static void Run(Bench bench)
    {
        using var project = new ScratchProject().Settings("include: ['**']").Write("Main.level.yaml", "");
        Parallel.For(0, Count, index =>
            project.Write($"T{index}.tga", Sources.Photo(Size, index)).Write($"M{index}.glb", Sources.Terrain(100, index)));
        Directory.CreateDirectory(project.PathOf("peers"));
        var (convert, gltfpack) = (Bench.FindProgram("convert-im6") ?? Bench.FindProgram("magick"), Bench.FindProgram("gltfpack"));
        var hasPeers = convert is not null && gltfpack is not null;

        var times = Bench.Medians(5, () => Cook(bench, project), () => !hasPeers ? 0 : TwoAtATime(project,
        [
            .. Enumerable.Range(0, Count)
            .Select(index => (string[])[convert!, $"content-src/T{index}.tga", "-define", "dds:compression=dxt1", $"peers/T{index}.dds"]),
            .. Enumerable.Range(0, Count)
            .Select(index => (string[])[gltfpack!, "-i", $"content-src/M{index}.glb", "-o", $"peers/M{index}.glb"]),
        ]));
        bench.Table.Faster(Work, times[0], "ImageMagick and gltfpack", hasPeers ? times[1] : null, atLeast: 3);
        bench.Table.Faster("The same", times[0], "MGCB, the textures alone", Mgcb(project));
        if (!hasPeers) return;

        var assets = project.Open().World.Assets;
        var (ours, theirs) = (Psnr(project, index => assets.Load<Texture>($"/Game/T{index}.tga")),
            Psnr(project, index => ReadDds(project.PathOf($"peers/T{index}.dds"))));
        bench.Table.Add("Their PSNR", $"{ours:0.00} dB", $"ImageMagick: {theirs:0.00} dB", $"{ours - theirs:+0.00;-0.00} dB",
            $"at least -0.5 dB{ResultTable.Verdict(ours - theirs >= -0.5)}");
    }

    public static double Cook(Bench bench, ScratchProject project)
    {
        foreach (var folder in ((string[])[".galley", "build"]).Select(project.PathOf).Where(Directory.Exists))
            Directory.Delete(folder, recursive: true);
        return Bench.Run(project.Root, bench.Tool, "cook", "--json");
    }

    private static double TwoAtATime(ScratchProject project, List<string[]> commands) =>
        Bench.Seconds(() =>
            Parallel.ForEach(commands, new ParallelOptions { MaxDegreeOfParallelism = 2 }, command => Bench.Run(project.Root, command)));

    private static double? Mgcb(ScratchProject project) => Bench.FindProgram("mgcb") is not { } mgcb ? null : TwoAtATime(project,
    [
        .. Enumerable.Range(0, Count).Chunk(Count / 2).Select((half, number) => (string[])
        [
            mgcb, $"--outputDir=peers/mgcb{number}", $"--intermediateDir=peers/obj{number}", "--platform=DesktopGL",
            "--importer=TextureImporter", "--processor=TextureProcessor",
            "--processorParam=TextureFormat=DxtCompressed", "--processorParam=GenerateMipmaps=True", .. half.Select(index =>
                $"--build=content-src/T{index}.tga"),
        ]),
    ]);

    private static Texture ReadDds(string path) =>
        new() { Width = Size, Height = Size, Format = TextureFormat.Bc1, Pixels = File.ReadAllBytes(path).AsMemory(128, Size * Size / 2) };

    private static double Psnr(ScratchProject project, Func<int, Texture> cooked) => Enumerable.Range(0, Count).Average(index =>
    {
        var (source, pixels) = (File.ReadAllBytes(project.PathOf($"content-src/T{index}.tga")), TexelDecoder.Decode(cooked(index), 0));
        var squares = Enumerable.Range(0, Size * Size * 3)
            .Average(at => Math.Pow(source[18 + at] - pixels[(at / 3 * 4) + 2 - (at % 3)], 2));
        return 10 * Math.Log10(255 * 255 / squares);
    });
}
