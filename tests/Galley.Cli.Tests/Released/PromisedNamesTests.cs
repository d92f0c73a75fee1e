namespace Galley.Cli.Tests.Released;

public sealed class PromisedNamesTests
{
    private static readonly string Record = Repository.PathOf("tests/Galley.Cli.Tests/Released/PromisedNames.txt");

    [Fact]
    public void No_released_class_key_default_file_kind_or_option_is_gone_or_changed() =>
        Assert.Equal("", string.Join('\n', File.ReadAllLines(Record).Except(PromisedNames.List())));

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
