using Galley.Packages;

namespace Galley;

/// <summary>
/// An actor or component that is not in the world: mostly one that has been destroyed, and that something still holds. It comes back with
/// its name, place and fields, so that code which tests <c>IsValid</c> finds what it expects.
/// </summary>
internal sealed class EndedKind(Type type, StateCatalog catalog) : FieldsKind(type, catalog)
{
    public override void Write(StateWriter writer, object value, string name)
    {
        var (behaviour, output) = ((Behaviour)value, writer.Output);
        output.BeginMap(name, Fields.All.Length + 4);
        output.Key(StateKeys.Name).WriteText(behaviour.Name);
        output.Key(StateKeys.Ended).WriteBool(behaviour.IsDestroyed || behaviour.HoldingActor is { IsDestroyed: true });
        output.Key(StateKeys.Outer);
        writer.WriteReference((behaviour as Component)?.Outer);
        var position = (behaviour as Actor)?.Position ?? (behaviour as SceneComponent)?.Position ?? default;
        ScalarSlot.WriteFloats(output.Key(StateKeys.Position), [position.X, position.Y, position.Z]);
        writer.WriteFields(Fields, ref FieldTable.DataOf(value));
    }

    public override bool IsSame(Likeness likeness, object value, object model) => false;

    public override object Create(StateReader reader, MapValue record)
    {
        if (Type.IsAbstract || Type.ContainsGenericParameters || !Type.IsVisible && ClassCatalog.IsBuiltIn(Type))
            throw StateReader.Unfit(record);
        var behaviour = (Behaviour)Allocate(Type);
        behaviour.Name = record[StateKeys.Name].AsText();
        var position = ScalarSlot.ReadFloats<Vector3>(record[StateKeys.Position]);
        (behaviour as SceneComponent)?.Position = position;
        (behaviour as Actor)?.Position = position;
        (behaviour as Actor)?.IsConstructed = true;
        if (record[StateKeys.Ended].AsBool()) behaviour.MarkEnded(reader.World);
        return behaviour;
    }

    public override void Fill(StateReader reader, object value, MapValue record)
    {
        if (value is Component { IsDestroyed: true } component && reader.TryRead(record[StateKeys.Outer], out Actor? actor))
            component.Outer = actor;
        reader.ReadFields(Fields, value, record);
    }
}
