using System.Runtime.CompilerServices;
using Galley.Packages;

namespace Galley;

/// <summary>One of .NET's collections, or a plugin's subclass of one, as its items and its comparer.</summary>
internal sealed class CollectionKind(Type type, CollectionShape shape, StateCatalog catalog) : FieldsKind(type, catalog)
{
    private readonly StateCatalog _catalog = catalog;

    public CollectionShape Shape { get; } = shape;

    private ArrayKind Items => field ??= (ArrayKind)_catalog.KindOf(Shape.ItemType.MakeArrayType());

    public override void Write(StateWriter writer, object value, string name)
    {
        var (output, items, comparer, holes) = (writer.Output, Shape.ItemsOf(value), Shape.ComparerOf(value), Shape.Holes?.Find(value));
        output.BeginMap(name, Fields.All.Length + 1 + (comparer is null ? 0 : 1) + (holes is null ? 0 : 1));
        if (Shape.IsUnordered) writer.PutInOrder(items, Items);
        output.Key(StateKeys.Items);
        Items.WriteItems(writer, items);
        if (holes is not null) output.Key(StateKeys.Holes).WriteValue(ListValue.Of(holes, hole => hole));
        if (comparer is not null) output.Key(StateKeys.Comparer);
        if (comparer is not null) writer.WriteReference(comparer);
        writer.WriteFields(Fields, ref FieldTable.DataOf(value));
    }

    public override bool IsSame(Likeness likeness, object value, object model) =>
        Shape.CountOf(value) is var count && count == Shape.CountOf(model) && Shape.Holes?.Find(value) is null
        && likeness.Holds(Shape.ComparerOf(value), Shape.ComparerOf(model))
        && (count == 0 || Items.IsSame(likeness, Shape.ItemsOf(value), Shape.ItemsOf(model))) && base.IsSame(likeness, value, model);

    public override object Create(StateReader reader, MapValue record)
    {
        reader.TryReadWhole(typeof(object), record.Find(StateKeys.Comparer) ?? Value.Null, out var comparer);
        return Shape.IsImmutable
            ? Shape.Make(comparer, reader.Whole(() => ReadItems(reader, record)))
            : Shape.Initialize(RuntimeHelpers.GetUninitializedObject(Type), comparer);
    }

    public override void Fill(StateReader reader, object value, MapValue record)
    {
        if (Shape.IsImmutable) return;
        reader.ReadFields(Fields, value, record);
        var (items, holes) = (ReadItems(reader, record), record.ListAt(StateKeys.Holes).ConvertAll(hole => hole.AsInteger()));
        // Keys can be hashed and compared only when their own fields are in place.
        reader.Later(value, Shape.Type, () =>
        {
            if (holes.Count == 0 || Shape.Holes?.TryFill(value, items, holes, Shape) != true) Shape.Fill(value, items);
        });
    }

    // An item that has been dropped leaves no null behind.
    private Array ReadItems(StateReader reader, MapValue record)
    {
        var stored = record[StateKeys.Items].AsList();
        reader.ChargeBytes((long)stored.Count * RuntimeHelpers.SizeOf(Shape.ItemType.TypeHandle));
        var (items, count) = (Array.CreateInstance(Shape.ItemType, stored.Count), 0);
        foreach (var each in stored)
            if (reader.TryReadItem(Items.Element, each, Type, out var item)) items.SetValue(item, count++);
        if (count == stored.Count) return items;
        var kept = Array.CreateInstance(Shape.ItemType, count);
        Array.Copy(items, kept, count);
        return kept;
    }
}
