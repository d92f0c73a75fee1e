using Galley.Packages;

namespace Galley;

/// <summary>What is special about services, which a load does not make afresh and which outlive a level.</summary>
internal static class ServiceState
{
    /// <summary>Whether it is a service that has opted out of saves.</summary>
    public static bool IsLeftAlone(Behaviour owner) =>
        owner is WorldService && owner.GetType().IsDefined(typeof(NotSavedAttribute), inherit: true);

    /// <summary>
    /// For a level that is left: names the objects in services' own fields, which must not be copied, and writes the handlers that the
    /// level has on services' events.
    /// </summary>
    public static void WriteTiesToLevel(StateWriter writer)
    {
        var fields = writer.World.Services.Running
            .SelectMany(service => writer.Catalog.FieldsOf(service.GetType()).All, (service, field) =>
                (service, field, Value: field.Info.GetValue(service)))
            .Where(held => held.field.Slot is ReferenceSlot && held.Value is not (null or string or Behaviour)).ToList();
        writer.Outside.HeldByServices = new(ReferenceEqualityComparer.Instance);
        foreach (var (service, field, value) in fields.Where(held => held.Value is not Delegate))
            writer.Outside.HeldByServices.TryAdd(value!, (service, field.Key));
        writer.Records.EnterList(StateKeys.Handlers);
        foreach (var (service, field, value) in fields)
        {
            if (Array.FindAll((value as Delegate)?.GetInvocationList() ?? [], handler => IsOfLevel(handler.Target, 0)) is not [_, ..] own)
                continue;
            writer.Records.Item().BeginList(3);
            writer.WriteReference(service);
            writer.Output.WriteText(field.Key);
            writer.WriteReference(Delegate.Combine(own));
        }
        writer.Records.Leave();
    }

    /// <summary>What subscribes a remembered level's handlers again.</summary>
    public static IEnumerable<Action> ReadTiesToLevel(StateReader reader, List<Value> ties)
    {
        foreach (var tie in ties)
        {
            if (tie.AsList() is not [var owner, var key, var calls] || !reader.TryRead(owner, out WorldService? service)) continue;
            if (reader.Catalog.FieldsOf(service.GetType()).Find(key.AsText())?.Info is not { } field) continue;
            if (reader.TryRead(calls, out Delegate? handlers) && field.FieldType == handlers.GetType())
                yield return () => field.SetValue(service, Delegate.Combine((Delegate?)field.GetValue(service), handlers));
        }
    }

    // A lambda belongs to the level if it has captured a live actor or component.
    private static bool IsOfLevel(object? target, int depth) => target is Behaviour behaviour
        ? behaviour is { HoldingActor: not null, IsValid: true }
        : target is not null && depth < 4 && CodeIdentity.IsClosure(target.GetType())
            && Array.Exists(target.GetType().GetFields(ClassInfo.Declared), field => IsOfLevel(field.GetValue(target), depth + 1));
}
