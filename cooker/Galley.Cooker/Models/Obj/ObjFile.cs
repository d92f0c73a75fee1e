using System.Globalization;
using System.Text;
using Galley.Importing;

namespace Galley.Cooker.Models.Obj;

/// <summary>
/// A corner of a face, as places in the file's lists, or -1 for none. Corners of one smoothing group share their normals.
/// </summary>
internal readonly record struct Corner(int Position, int Uv, int Normal, int Smoothing);

/// <summary>The triangles of one group that have one material, and the line that chose that material.</summary>
internal sealed record Faces(string Material, int Line)
{
    public List<Corner> Corners { get; } = [];
}

/// <summary>An object, or a group within the object at <paramref name="Parent"/>.</summary>
internal sealed record ObjGroup(string Name, int Parent)
{
    public OrderedDictionary<string, Faces> Faces { get; } = [];
}

/// <summary>The geometry of an OBJ file, with every face cut into triangles.</summary>
internal sealed class ObjFile
{
    private readonly ImportContext _context;
    private readonly ModelBudget _budget = new();
    private readonly Dictionary<(string Name, int Parent), int> _groupNumbers = [];
    private readonly HashSet<string> _warnings = [];
    private readonly List<Corner> _polygon = [];
    private readonly Triangulator _triangulator = new();
    private string _object = "", _group = "", _material = "";
    private int _materialLine = 1, _smoothing;
    private Faces? _faces;

    public ObjFile(ImportContext context)
    {
        _context = context;
        var text = new Statements(context.Bytes.Span);
        var isObj = false;
        for (var keyword = text.Next(); !keyword.IsEmpty; keyword = text.Next()) isObj |= Read(keyword, ref text);
        if (Positions.Count == 0 && (!isObj || context.Bytes.Span.Count((byte)0) > 1))
            throw new ImportException(ModelCodes.NotGltf, "The file is empty, or is not a Wavefront OBJ. Export the model again.");
    }

    public List<Vector3> Positions { get; } = [];

    /// <summary>In sRGB. Empty, or one for each position up to the last that has a colour.</summary>
    public List<Vector3> Colors { get; } = [];

    public List<Vector2> Uvs { get; } = [];

    public List<Vector3> Normals { get; } = [];

    public List<ObjGroup> Groups { get; } = [];

    /// <summary>What each <c>mtllib</c> says, and its line.</summary>
    public List<(string Written, int Line)> Libraries { get; } = [];

    /// <returns>Whether the statement is one of OBJ's.</returns>
    private bool Read(ReadOnlySpan<byte> keyword, ref Statements text)
    {
        if (keyword.SequenceEqual("v"u8)) ReadPosition(ref text);
        else if (keyword.SequenceEqual("vt"u8)) ReadUv(ref text);
        else if (keyword.SequenceEqual("vn"u8)) Normals.Add(PortableMath.Direction(new(text.Number(), text.Number(), text.Number())));
        else if (keyword.SequenceEqual("f"u8)) ReadFace(ref text);
        else return ReadState(Encoding.Latin1.GetString(keyword[..Math.Min(keyword.Length, 16)]), ref text);
        return true;
    }

    private bool ReadState(string keyword, ref Statements text)
    {
        switch (keyword)
        {
            case "o":
                (_object, _group, _faces) = (text.Rest(), "", null);
                return true;
            case "g":
                (_group, _faces) = (text.Rest(), null);
                return true;
            case "usemtl":
                (_material, _materialLine, _faces) = (text.Rest(), text.Line, null);
                return true;
            case "mtllib":
                Libraries.Add((text.Rest(), text.Line));
                return true;
            case "s":
                _smoothing = text.TryNumber() is { } number ? (int)number : text.Rest() is "on" ? 1 : 0;
                return true;
            case "l" or "p":
                Warn(ModelCodes.LeftOut, "Points and lines are left out: only triangles are drawn.", text.Line);
                return true;
            case "curv" or "curv2" or "surf":
                Warn(ModelCodes.LeftOut, "Curves and NURBS surfaces are left out. Export them as polygons.", text.Line);
                return true;
            default:
                return false;
        }
    }

    private void ReadPosition(ref Statements text)
    {
        _budget.AddVertices(1);
        Vector3 position = new(text.Number(), text.Number(), text.Number());
        if (!PortableMath.IsFinite(position)) throw text.Error("A position is not a finite number", ModelCodes.BadNumbers);
        Positions.Add(position);
        // A fourth number alone is a weight, which only curves use. Three more are a colour.
        if ((text.TryNumber(), text.TryNumber(), text.TryNumber()) is not ({ } red, { } green, { } blue)) return;
        while (Colors.Count < Positions.Count - 1) Colors.Add(Vector3.One);
        Colors.Add(new Vector3(red, green, blue) is var color && PortableMath.IsFinite(color) ? color : Vector3.One);
    }

    // OBJ counts up from an image's bottom row.
    private void ReadUv(ref Statements text)
    {
        Vector2 uv = new(text.Number(), 1 - (text.TryNumber() ?? 0));
        var isFinite = PortableMath.IsFinite(new(uv, 0));
        if (!isFinite) Warn(ModelCodes.Repaired, "A texture coordinate is not a finite number, and is taken as zero.", text.Line);
        Uvs.Add(isFinite ? uv : default);
    }

    private void ReadFace(ref Statements text)
    {
        _polygon.Clear();
        for (var word = text.Word(); !word.IsEmpty; word = text.Word())
        {
            if (_polygon.Count == Triangulator.MostCorners)
                throw text.Error($"A face has more than {Triangulator.MostCorners} corners", ModelCodes.TooLarge);
            var position = NextIndex(ref word, Positions.Count, text);
            if (position < 0) throw text.Error("A corner names no vertex");
            // A file with no list of UVs or normals may still number them.
            var (uv, normal) =
                (NextIndex(ref word, Uvs.Count, text, mayLack: true), NextIndex(ref word, Normals.Count, text, mayLack: true));
            _polygon.Add(new(position, uv, normal, _smoothing));
        }
        if (_polygon.Count < 3)
        {
            Warn(ModelCodes.Repaired, "A face has fewer than three corners, and is left out.", text.Line);
            return;
        }
        _budget.AddTriangles(_polygon.Count - 2);
        if (!_triangulator.Cut(_polygon, Positions, (_faces ??= FindFaces()).Corners))
            Warn(ModelCodes.Repaired, "A face crosses itself or is too intricate to cut exactly, so it may have holes or overlaps.",
                text.Line);
    }

    // Numbers count from 1, or back from the last so far.
    private int NextIndex(ref ReadOnlySpan<byte> word, int count, in Statements text, bool mayLack = false)
    {
        var length = word.IndexOf((byte)'/') is >= 0 and var slash ? slash : word.Length;
        var digits = word[..length];
        word = word[Math.Min(word.Length, length + 1)..];
        if (digits.IsEmpty) return -1;
        if (!int.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number))
            throw text.Error("A corner is not made of whole numbers");
        var index = number < 0 ? count + number : number - 1;
        if ((uint)index < count) return index;
        if (!mayLack) throw text.Error($"A face names vertex {number}, but there are {count} so far", ModelCodes.BadNumbers);
        Warn(ModelCodes.Repaired, "A face names a normal or texture coordinate that is not there, and does without it.", text.Line);
        return -1;
    }

    private Faces FindFaces()
    {
        var owner = _object is "" ? -1 : GroupNumber(_object, -1);
        var group = Groups[owner >= 0 && (_group is "" || _group == _object) ? owner : GroupNumber(_group, owner)];
        if (!group.Faces.TryGetValue(_material, out var faces))
        {
            // Each costs as much as a node does.
            _budget.AddNodes(1);
            group.Faces.Add(_material, faces = new(_material, _materialLine));
        }
        return faces;
    }

    private int GroupNumber(string name, int parent)
    {
        if (_groupNumbers.TryAdd((name, parent), Groups.Count)) Groups.Add(new(name, parent));
        return _groupNumbers[(name, parent)];
    }

    private void Warn(int code, string message, int line)
    {
        if (_warnings.Add(message)) _context.Warn(code, message, line);
    }
}
