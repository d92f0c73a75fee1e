namespace Galley.Hosting.Tests;

/// <summary>A mod whose code was compiled against an earlier version of the game's.</summary>
public sealed class OutdatedModTests : IDisposable
{
    private const string Api = """
        public class Unused;
        public interface IRule { int Score(); }
        public static class Rules
        {
            public static int Lives;
            public static int Max() => 100;
            public static T Pick<T>(List<T> from, out int index) => from[index = 0];
            public sealed class Table;
        }
        public class Pool<T>
        {
            public T[]? Items;
            public virtual T? Take<TKey>(in TKey key, Pool<T>.Slot? slot) => default;
            public class Slot;
        }
        public class Creature { public void Roar() { } }
        public abstract class Monster : Creature { public virtual void Attack() { } public void Flee() { } }
        """;

    private const string ModSource = """
        public sealed class Imp : Monster, IRule
        {
            public override void Attack() { Roar(); Flee(); }
            public override string ToString() => nameof(Imp);
            int IRule.Score() => Rules.Max() + Rules.Lives + Rules.Pick([1], out _) + typeof(Rules.Table).Name.Length;
            public static object? Draw<T>(Pool<List<T>> pool) => (object?)pool.Take(1, null) ?? pool.Items;
        }
        """;

    private readonly ScratchProject _game = new ScratchProject().Write("Main.level.yaml", "actors: {}");
    private readonly ScratchProject _mod = new();

    public OutdatedModTests()
    {
        _game.Settings($"plugins: [{_game.Dll("Core", Api)}]").Cook();
        var dll = _mod.Dll("Imps", ModSource, _game.PathOf("dlls/Core/Core.dll"));
        _mod.WriteFile("cook.yaml", $"name: Imps\nmodOf: {_game.BuildFolder}\nplugins: [{dll}]");
        _mod.Cook();
    }

    public void Dispose()
    {
        _mod.Dispose();
        _game.Dispose();
    }

    [Fact]
    public void It_is_skipped_by_name_when_anything_that_it_uses_is_gone()
    {
        (string Old, string New, string Words)[] changes =
        [
            ("Max()", "Max(int bonus = 0)", "uses Rules.Max"),
            ("int Max", "long Max", "uses Rules.Max"),
            ("public static int Max", "internal static int Max", "uses Rules.Max"),
            ("int Lives;", "int Lives { get; set; }", "uses Rules.Lives"),
            ("List<T> from", "IList<T> from", "uses Rules.Pick"),
            ("public sealed class Table;", "", "uses the type Rules+Table"),
            ("public T[]? Items", "protected T[]? Items", "uses Pool`1.Items"),
            ("in TKey key", "TKey key", "uses Pool`1.Take"),
            ("T[]? Items", "List<T>? Items", "uses Pool`1.Items"),
            ("virtual void Attack", "void Attack", "overrides Attack in Imp"),
            ("public void Flee() { }", "public void Flee() { } public abstract void Hide();", "'Hide' in type 'Imp'"),
            ("int Score();", "int Score(); void Reset();", "'Reset' in type 'Imp'"),
        ];
        foreach (var (old, changed, words) in changes)
        {
            var warning = Assert.Single(PlayWith(Api.Replace(old, changed)));
            Assert.Matches(@"^warning: Skipped the mod in .* \(Imps\)\. ", warning);
            Assert.Contains(words, warning, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void It_still_plays_when_a_member_moves_to_a_base_class_or_one_that_it_does_not_use_is_gone() => Assert.Empty(PlayWith(Api
        .Replace("public class Unused;", "")
        .Replace("public virtual void Attack() { } public void Flee() { }", "")
        .Replace("public void Roar() { }", "protected void Roar() { } public virtual void Attack() { } public void Flee() { }")));

    private List<string> PlayWith(string api)
    {
        _game.Dll("Core", api);
        _game.Reports.Clear();
        _game.Play(options => options with { Mods = [_mod.BuildFolder] });
        return _game.Reports.ConvertAll(report => report.Text);
    }
}
