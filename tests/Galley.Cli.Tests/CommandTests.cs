namespace Galley.Cli.Tests;

public sealed class CommandTests : IDisposable
{
    private readonly ScratchProject _project = YardProject.Make();

    public void Dispose() => _project.Dispose();

    [Fact]
    public void A_mistake_is_shown_as_a_compiler_shows_one_and_exits_with_1()
    {
        _project.Write("Props/Bad.actor.yaml", "components:\n  Body:\n    class: BoxCollider\n    mas: 20\n");

        Assert.Contains(
            "content-src/Props/Bad.actor.yaml(4,5): error GAL1203: BoxCollider has no property 'mas'. Did you mean 'mass'?\n"
            + "        mas: 20\n        ^\n",
            _project.Galley("cook").Exits(1).Errors,
            StringComparison.Ordinal);
        var found = _project.Galley("cook", "--json").Exits(1).Json["diagnostics"]!.AsArray().Single()!;
        Assert.Equal(
            "error GAL1203 content-src/Props/Bad.actor.yaml 4 5",
            $"{found["severity"]} {found["code"]} {found["file"]} {found["line"]} {found["column"]}");
    }

    [Fact]
    public void Text_from_content_cannot_drive_the_terminal()
    {
        _project.Write("Bad.actor.yaml", "\"\\e[2J\\\"\": 1");
        var run = _project.Galley("cook", "--json").Exits(1);
        Assert.DoesNotContain('\u001b', run.Errors + run.Output);
        Assert.Contains("\u001b[2J\"", (string)run.Json["diagnostics"]![0]!["message"]!, StringComparison.Ordinal);
    }

    [Fact]
    public void Cook_and_inspect_give_the_documented_json_from_any_folder_of_the_project()
    {
        using var inside = ProgramRun.Start("Galley.Cli", _project.PathOf("content-src/Props"), ["cook", "--json"]);
        var summary = inside.Exits(0).Json;
        var stripped = summary["stripped"]!;
        Assert.Equal("5 0 1 1", $"{summary["cooked"]} {summary["cached"]} {stripped["emitters"]} {stripped["modules"]}");

        var model = _project.Galley("inspect", "--json").Json["assets"]!.AsArray().Single(asset => (string)asset!["type"]! == "model")!;
        Assert.Equal(
            "/Game/Props/Kit.gltf /Game/Props/Wood.tga 32",
            $"{model["id"]} {model["dependencies"]![0]} {model["hash"]!.ToString().Length}");
        var kit = _project.Galley("inspect", "/Game/Props/Kit.gltf", "--json").Json;
        Assert.Equal(
            "1 [1,1,0] 0 []",
            $"{kit["triangles"]} {kit["bounds"]!["max"]!.ToJsonString()} {kit["joints"]} {kit["animations"]!.ToJsonString()}");
        var wood = _project.Galley("inspect", "content-src/Props/Wood.tga", "--json").Json;
        Assert.Equal("16 16 bc1 5", $"{wood["width"]} {wood["height"]} {wood["format"]} {wood["mips"]}");
        Assert.Equal(
            ["Puffs false SpawnRate", "Old true "],
            _project.Galley("inspect", "/Game/Props/Smoke.particles", "--json").Json["emitters"]!.AsArray()
                .Select(emitter => $"{emitter!["name"]} {emitter["cookedOut"]} "
                    + string.Join(',', emitter["modules"]!.AsArray().Select(module => module!["class"]))));
        Assert.Contains(
            "Did you mean '/Game/Props/Kit.gltf'?",
            _project.Galley("inspect", "/Game/Props/Kat.gltf").Exits(1).Errors,
            StringComparison.Ordinal);

        _project.Galley("extract", "/Game/Props/Wood.tga", "-o", "out/wood.png").Exits(0);
        Assert.Equal("PNG"u8, File.ReadAllBytes(_project.PathOf("out/wood.png")).AsSpan(1, 3));
    }

    [Fact]
    public void With_no_display_play_says_so_and_runs_600_ticks()
    {
        var run = _project.Galley("play").Exits(0);
        Assert.Single(run.Errors.Split('\n'), line => line.Contains("display", StringComparison.Ordinal));
        Assert.Contains("Ran 600 ticks of /Game/Yard.level, with 1 actor and 3 components.", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_player_runs_a_build_whose_sources_are_gone_and_names_a_damaged_one()
    {
        _project.Cook();
        Directory.Delete(_project.PathOf("content-src"), recursive: true);
        Directory.Delete(_project.PathOf(".galley"), recursive: true);

        _project.Player("build", "--headless", "--ticks", "30", "--dump", "dump.json").Exits(0);
        var dump = _project.ReadJson("dump.json");
        var (crate, parts) = (dump["actors"]![0]!, dump["actors"]![0]!["components"]!);
        Assert.Equal(
            "30 Crate1 Actor [0,4,0] prop BoxCollider 50 50",
            $"{dump["tick"]} {crate["name"]} {crate["class"]} {crate["position"]!.ToJsonString()} {crate["tags"]![0]} "
            + $"{parts["Body"]!["class"]} {parts["Body"]!["mass"]} {parts["Smoke"]!["particleCount"]}");
        _project.Galley("verify").Exits(0);

        var package = Directory.GetFiles(_project.BuildFolder, "assets-*").Single();
        File.WriteAllBytes(package, [.. File.ReadAllBytes(package)[..^1], 0x55]);
        Assert.Contains("is damaged", _project.Player("build", "--headless", "--ticks", "1").Exits(1).Errors, StringComparison.Ordinal);
        Assert.Contains("is damaged", _project.Galley("verify", "build").Exits(1).Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void An_exception_in_a_plugin_makes_a_counted_run_exit_with_1_after_all_its_ticks()
    {
        var dll = _project.Dll("Hello", """
            public sealed class Flaky : Component
            {
                protected override void Tick(float deltaTime) => throw new InvalidOperationException("No.");
            }
            """);
        _project.Settings($"plugins: [{dll}]")
            .Write("Yard.level.yaml", "actors: {A: {components: {F: {class: Flaky}}}}").Cook();

        var run = _project.Player("build", "--headless", "--ticks", "20", "--dump", "dump.json").Exits(1);

        Assert.Matches(
            @"^Hello.cs\(3,\d+\): error GAL3001: Tick of component 'F' \(Flaky\) of actor 'A' threw InvalidOperationException: No.\n$",
            run.Errors);
        Assert.Equal(20, (int)_project.ReadJson("dump.json")["tick"]!);
    }

    [SkippableTheory]
    [InlineData("TERM")]
    [InlineData("INT")]
    public void A_signal_is_a_clean_stop_that_still_writes_the_dump(string signal)
    {
        Needs.Program("kill");
        var dll = _project.Dll("Hello", """
            public sealed class Hello : WorldService
            {
                protected override void BeginPlay() => After(0.1f, () => Console.WriteLine("running"));
            }
            """);
        _project.Settings($"plugins: [{dll}]").Cook();
        // A shell starts its background jobs with SIGINT ignored, and a child inherits that.
        var player = Path.Combine(AppContext.BaseDirectory, "galley-player.dll");
        using var run = new ProgramRun(
            _project.Root, ["env", "--default-signal", "dotnet", player, "build", "--headless", "--dump", "dump.json"]);
        run.WaitFor("running");
        run.Signal(signal);
        run.Exits(0);
        Assert.True((int)_project.ReadJson("dump.json")["tick"]! >= 6);
    }

    [Fact]
    public void Json_is_one_document_whatever_a_plugin_prints_and_after_wrong_usage()
    {
        var dll = _project.Dll("Noisy", """
            public sealed class Noisy : Component
            {
                public Noisy() => Console.WriteLine("made");
                [Property] public ulong Seed { get; set; }
            }
            """);
        _project.Settings($"plugins: [{dll}]")
            .Write("Yard.level.yaml", $"actors: {{A: {{components: {{N: {{class: Noisy, seed: {ulong.MaxValue}}}}}}}}}");

        var cook = _project.Galley("cook", "--json").Exits(0);

        Assert.Equal(1, (int)cook.Json["cooked"]!);
        Assert.Contains("made", cook.Errors, StringComparison.Ordinal);
        var actor = _project.Galley("inspect", "/Game/Yard.level#A", "--json").Exits(0).Json;
        Assert.Equal(ulong.MaxValue, (ulong)actor["components"]!["N"]!["seed"]!);
        Assert.Contains("--bogus", (string)_project.Galley("cook", "--json", "--bogus").Exits(2).Json["error"]!, StringComparison.Ordinal);
    }

    [Fact]
    public void The_player_takes_a_project_in_place_of_a_build_and_needs_one_or_the_other()
    {
        _project.Cook();

        _project.Player("--project", ".", "--headless", "--ticks", "2", "--dump", "dump.json").Exits(0);

        Assert.Equal(2, (int)_project.ReadJson("dump.json")["tick"]!);
        _project.Player("build", "--project", ".", "--headless", "--ticks", "1").Exits(0);
        _project.Player("--headless").Exits(2);
    }

    [Fact]
    public void Extract_refuses_a_folder()
    {
        _project.Cook();
        var run = _project.Galley("extract", "/Game/Props/Wood.tga", "-o", "/").Exits(1);
        Assert.Equal("error: / is a folder. Give the name of a .png file.\n", run.Errors);
    }

    [Theory]
    [InlineData("")]
    [InlineData("coook")]
    [InlineData("cook --jsn")]
    [InlineData("cook --shard 3/2")]
    [InlineData("inspect --jsn")]
    [InlineData("play --ticks many")]
    [InlineData("play --ticks -1")]
    [InlineData("extract /Game/Spare.tga")]
    [InlineData("why")]
    [InlineData("new plugin a;b")]
    [InlineData("ship --runtime amiga -o dist")]
    public void Wrong_usage_exits_with_2(string line) =>
        Assert.Contains(
            "--help", _project.Galley(line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Exits(2).Errors, StringComparison.Ordinal);

    [Theory]
    [InlineData("ship -o")]
    [InlineData("patch build build -o")]
    [InlineData("extract /Game/Spare.tga -o")]
    [InlineData("mv /Game/Spare.tga")]
    public void An_empty_value_is_wrong_usage(string line) =>
        Assert.Contains("cannot be empty", _project.Galley([.. line.Split(' '), ""]).Exits(2).Errors, StringComparison.Ordinal);

    [Fact]
    public void Every_command_has_an_example_in_its_help()
    {
        var lines = (_project.Galley("--help").Exits(0).Output + _project.Galley("new", "--help").Exits(0).Output).Split('\n');
        var commands = lines.Index()
            .Where(line => line.Item is [' ', ' ', >= 'a' and <= 'z', ..] && line.Item[2..].Contains("  ", StringComparison.Ordinal))
            .ToList();
        Assert.Equal(16, commands.Count);
        Assert.All(commands, command => Assert.Contains("Example: galley ", lines[command.Index + 1], StringComparison.Ordinal));
    }

    [Fact]
    public void A_game_that_could_not_start_is_not_shipped()
    {
        var run = _project.Settings("").Write("Second.level.yaml", "actors: {}").Galley("ship", "-o", "dist").Exits(1);
        Assert.Contains("startLevel", run.Errors, StringComparison.Ordinal);
        Assert.False(Directory.Exists(_project.PathOf("dist")));
    }

    [Fact]
    public void Verify_checks_the_patches_of_a_shipped_game()
    {
        _project.Cook();
        _project.CopyIn(_project.BuildFolder, "dist/game-data");
        _project.Write("Props/Wood.tga", TinyAssets.Tga(size: 4)).Cook();
        _project.Galley("patch", "dist", "build", "-o", "dist/mods/first").Exits(0);
        Assert.Contains("first is sound", _project.Galley("verify", "dist").Exits(0).Output, StringComparison.Ordinal);

        var package = Directory.GetFiles(_project.PathOf("dist/mods/first")).Single(file => !file.Contains("manifest"));
        File.WriteAllBytes(package, [.. File.ReadAllBytes(package)[..^1], 0x55]);
        Assert.Matches("first.*is damaged", _project.Galley("verify", "dist").Exits(1).Errors);
    }
}
