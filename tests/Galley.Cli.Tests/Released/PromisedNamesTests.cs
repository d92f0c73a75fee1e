namespace Galley.Cli.Tests.Released;

public sealed class PromisedNamesTests
{
    private static readonly string Record = Repository.PathOf("tests/Galley.Cli.Tests/Released/PromisedNames.txt");

    [Fact]
    public void No_released_class_key_default_file_kind_or_option_is_gone_or_changed()
    {
        // A required key may become optional, which breaks nobody. It then has both lines, so it cannot go back.
        var kept = PromisedNames.List().SelectMany(line => (string[])[line, $"{line} required"]);
        Assert.Equal("", string.Join('\n', File.ReadAllLines(Record).Except(kept)));
    }

    [Fact]
    public void Every_new_one_is_recorded()
    {
        var all = PromisedNames.List();
        if (Environment.GetEnvironmentVariable("GALLEY_UPDATE_DOCS") == "1")
            File.WriteAllLines(Record, all.Union(File.ReadAllLines(Record)).Order(StringComparer.Ordinal));

        var added = all.Except(File.ReadAllLines(Record)).ToList();
        Assert.True(added.Count == 0, $"Run this test with GALLEY_UPDATE_DOCS=1 to keep these for good:\n{string.Join('\n', added)}");
    }
}
