using Galley.Hosting;
using Galley.Packages;

namespace Galley.Sdk.Tests.Input;

public sealed class DamagedInputFileTests
{
    [Fact]
    public void A_mutated_input_file_is_read_or_gets_a_located_error()
    {
        using var project = new ScratchProject();
        var clean = "# A walk\n1 press W\n2 axis MouseX 4.5\r\n2 axis GamepadLeftY -1e-2\n30 release W\n"u8.ToArray();
        var (random, rounds, refused) = (new Random(1), Fuzzing.Rounds(1000), 0);
        for (var round = 0; round < rounds; round++)
        {
            try
            {
                var events = InputFile.Read(project.WriteFile("keys.txt", Fuzzing.Mutate(clean, random)));
                Assert.All(events, timed => Assert.True(timed.Tick >= 0 && float.IsFinite(timed.Event.Value)));
            }
            catch (GalleyException error)
            {
                Assert.Matches(@"keys\.txt\(\d+,\d+\): error GAL3101", error.Message);
                refused++;
            }
        }
        Assert.InRange(refused, 1, rounds - 1);
    }
}
