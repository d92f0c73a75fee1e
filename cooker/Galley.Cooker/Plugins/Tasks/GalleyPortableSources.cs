// MSBuild compiles this task for Galley.Cook.targets, against .NET Standard 2.0. It is not part of the cooker's assembly.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

/// <summary>
/// Gives the compiler what it would get on Linux: sources with LF line ends, in the same order. An assembly's identity holds the
/// checksum of each source, and a string that spans lines holds its line ends. SourceCopies.cs knows where the copies are too.
/// </summary>
public sealed class GalleyPortableSources : Task
{
    public ITaskItem[] Sources { get; set; } = new ITaskItem[0];

    public ITaskItem[] Configs { get; set; } = new ITaskItem[0];

    public string GameFolder { get; set; }

    public string ProjectFolder { get; set; }

    public string CopyFolder { get; set; }

    [Output] public ITaskItem[] PortableSources { get; set; }

    /// <summary>Copies of the .editorconfig files, which apply only to the sources beneath them.</summary>
    [Output] public ITaskItem[] CopiedConfigs { get; set; }

    /// <summary>What to add to PathMap, so that symbols name each copy as they would its original.</summary>
    [Output] public string PathMap { get; set; }

    public override bool Execute()
    {
        PortableSources = InLinuxOrder().Select(source => HasCarriageReturns(source) ? Copy(source) : source).ToArray();
        CopiedConfigs = Configs.Where(IsOwn).Where(config => Path.GetFileName(config.ItemSpec) == ".editorconfig").Select(Copy).ToArray();
        var ups = Sources.Where(IsOwn).Select(source => StepsTo(source).Count(step => step == "..")).Distinct();
        PathMap = string.Concat(ups.Select(count =>
            "," + Escape(Path.Combine(CopyFolder, count.ToString()) + Path.DirectorySeparatorChar)
            + "=./" + string.Concat(Enumerable.Repeat("../", count))));
        return true;
    }

    // MSBuild sorts what a pattern matches by path, so Foo\A.cs comes after FooBar.cs and Foo/A.cs comes before it.
    private IEnumerable<ITaskItem> InLinuxOrder()
    {
        var order = StringComparer.OrdinalIgnoreCase;
        var runs = new List<List<ITaskItem>>();
        ITaskItem last = null;
        foreach (var source in Sources)
        {
            var continues = last != null && !Path.IsPathRooted(last.ItemSpec) && !Path.IsPathRooted(source.ItemSpec)
                && order.Compare(last.ItemSpec.Replace('/', '\\'), source.ItemSpec.Replace('/', '\\')) < 0;
            if (!continues) runs.Add(new List<ITaskItem>());
            runs[runs.Count - 1].Add(last = source);
        }
        return runs.SelectMany(run => run.OrderBy(source => source.ItemSpec.Replace('\\', '/'), order));
    }

    // Version control leaves UTF-16 alone, and a package's sources are the same everywhere.
    private bool HasCarriageReturns(ITaskItem source)
    {
        if (!IsOwn(source)) return false;
        var bytes = File.ReadAllBytes(PathOf(source));
        return bytes.Contains((byte)'\r') && !bytes.Contains((byte)0);
    }

    private bool IsOwn(ITaskItem file) => File.Exists(PathOf(file))
        && (IsInside(PathOf(file), GameFolder) || IsInside(PathOf(file), ProjectFolder))
        && Names.Equals(Path.GetPathRoot(PathOf(file)), Path.GetPathRoot(GameFolder));

    private ITaskItem Copy(ITaskItem original)
    {
        var steps = StepsTo(original);
        var ups = steps.Count(step => step == "..");
        var path = Path.Combine(new[] { CopyFolder, ups.ToString() }.Concat(steps.Skip(ups)).ToArray());
        var bytes = File.ReadAllBytes(PathOf(original));
        var portable = bytes.Where((letter, index) => letter != '\r' || index + 1 == bytes.Length || bytes[index + 1] != '\n').ToArray();
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        // An unchanged copy keeps its date, so that a project which has not changed is not compiled again.
        if (!File.Exists(path) || !File.ReadAllBytes(path).SequenceEqual(portable)) File.WriteAllBytes(path, portable);
        return new TaskItem(path.Replace("%", "%25").Replace(";", "%3B"));
    }

    private string[] StepsTo(ITaskItem file)
    {
        string[] from = Split(GameFolder), to = Split(PathOf(file));
        var shared = from.Zip(to, Names.Equals).TakeWhile(isSame => isSame).Count();
        return Enumerable.Repeat("..", from.Length - shared).Concat(to.Skip(shared)).ToArray();
    }

    private static StringComparer Names => Path.DirectorySeparatorChar == '\\' ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    private static bool IsInside(string path, string folder) => Split(path).Take(Split(folder).Length).SequenceEqual(Split(folder), Names);

    private static string PathOf(ITaskItem file) => file.GetMetadata("FullPath");

    private static string[] Split(string path) => path.Split(new[] { Path.DirectorySeparatorChar }, StringSplitOptions.RemoveEmptyEntries);

    private static string Escape(string path) => path.Replace(",", ",,").Replace("=", "==");
}
