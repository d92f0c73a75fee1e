using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>
/// Stores a successful job's result, as lists since a project has very many. Places are kept without their file, which is always
/// the job's source, so an entry holds no path of the machine that made it.
/// </summary>
internal static class JobResultFormat
{
    public static ListValue Write(JobResult result) => Row(
        result.Id,
        result.Kind,
        result.SourceKey.ToValue(),
        result.Content.ToValue(),
        result.Depth,
        ListValue.Of(result.Inputs, input => Row((int)input.Kind, input.Name, input.Hash.ToValue())),
        ListValue.Of(result.Outputs, WriteOutput),
        ListValue.Of(result.Classes),
        ListValue.Of(result.Parts, part => Row(part.Class, part.Name)),
        ListValue.Of(result.Findings.Diagnostics, warning => Row(warning.Code, warning.Message, warning.At.Line, warning.At.Column)),
        ListValue.Of(result.Findings.References, use => Row(use.Id, use.Class, (int)use.Need, use.Variant, use.Kind, use.At?.Line ?? 0, use.At?.Column ?? 0)),
        ListValue.Of(result.Findings.Names, use => Row(use.Kind, use.Name, use.At.Line, use.At.Column)),
        ListValue.Of(result.Findings.Unset),
        result.Findings.StrippedEmitters,
        result.Findings.StrippedModules);

    public static JobResult Read(Value stored, string file)
    {
        var row = Fields(stored, 15);
        var findings = new Findings { StrippedEmitters = (int)row[13].AsInteger(), StrippedModules = (int)row[14].AsInteger() };
        findings.Diagnostics.AddRange(Rows(row[9], 4, item => new Diagnostic(Severity.Warning, item[0].AsText(), Place(item), item[1].AsText())));
        findings.References.AddRange(Rows(row[10], 7, item => new Reference(item[0].AsText(), item[1].AsText(), (Need)item[2].AsInteger(), item[5].AsInteger() > 0 ? Place(item) : null)
        {
            Variant = (item[3] as TextValue)?.Text,
            Kind = (item[4] as TextValue)?.Text,
        }));
        findings.Names.AddRange(Rows(row[11], 4, item => new NameUse(item[0].AsText(), item[1].AsText(), Place(item))));
        findings.Unset.AddRange(row[12].AsList().Select(text => text.AsText()));
        return new(row[0].AsText(), row[1].AsText(), findings)
        {
            Stored = stored,
            SourceKey = Digest.Read(row[2]),
            Content = Digest.Read(row[3]),
            Depth = (int)row[4].AsInteger(),
            Inputs = Rows(row[5], 3, item => new JobInput((InputKind)item[0].AsInteger(), item[1].AsText(), Digest.Read(item[2]))),
            Outputs = row[6].AsList() is { Count: > 0 } outputs ? outputs.ConvertAll(ReadOutput) : throw new InvalidDataException("a result has no output"),
            Classes = row[7].AsList() is { Count: > 0 } classes ? classes.ConvertAll(name => name.AsText()) : throw new InvalidDataException("a result has no class"),
            Parts = Rows(row[8], 2, item => new AssetPart(item[0].AsText(), item[1].AsText())),
        };

        Location Place(List<Value> item) => new(file, (int)item[^2].AsInteger(), (int)item[^1].AsInteger());
    }

    public static ListValue WriteOutput(JobOutput output) =>
        Row(output.Id, output.Kind, output.Payload.Hash.ToValue(), output.Payload.StoredSize, output.Payload.Size, output.CacheKey.ToValue());

    public static JobOutput ReadOutput(Value stored)
    {
        var item = Fields(stored, 6);
        return new(item[0].AsText(), item[1].AsText(), new(Digest.Read(item[2]), (int)item[3].AsInteger(), (int)item[4].AsInteger()), Digest.Read(item[5]));
    }

    public static ListValue Row(params List<Value?> fields) => new(fields.ConvertAll(field => field ?? Value.Null));

    public static List<T> Rows<T>(Value rows, int fields, Func<List<Value>, T> read) => rows.AsList().ConvertAll(row => read(Fields(row, fields)));

    private static List<Value> Fields(Value row, int count) =>
        row.AsList() is var fields && fields.Count == count ? fields : throw new InvalidDataException("a row has the wrong length");
}
