namespace Galley.Packages.Tests;

public sealed class PatientFileTests : IDisposable
{
    private readonly string _path = Path.GetTempFileName();

    public void Dispose() => File.Delete(_path);

    [Fact]
    public void A_file_is_read_once_another_program_lets_go_of_it()
    {
        File.WriteAllText(_path, "saved");
        using var held = File.Open(_path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        var attempts = 0;

        var text = PatientFile.Try(_path, () =>
        {
            if (++attempts == 3) held.Dispose();
            return File.ReadAllText(_path);
        });

        Assert.Equal(("saved", 3), (text, attempts));
    }

    [Fact]
    public void A_file_that_stays_held_is_named()
    {
        using var held = File.Open(_path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        Assert.StartsWith($"{_path} is in use", Assert.Throws<FileHeldException>(() => PatientFile.ReadAllBytes(_path)).Message);
    }

    [Fact]
    public void Another_error_is_not_retried_and_gains_the_path()
    {
        var attempts = 0;
        var error = Assert.Throws<IOException>(() => PatientFile.Try(_path, () => throw new IOException($"Fault {++attempts}.")));
        Assert.Equal($"{_path}: Fault 1.", error.Message);
    }

    [Fact]
    public void A_path_is_inside_its_folders_up_to_the_root_and_not_inside_one_that_only_starts_alike()
    {
        Assert.True(PathNames.IsInside(_path, Path.GetPathRoot(_path)!));
        Assert.True(PathNames.IsInside(_path, _path));
        Assert.False(PathNames.IsInside(_path, _path[..^1]));
    }
}
