using System.Reflection;
using Galley.Packages;

namespace Galley;

/// <summary>Makes saved delegates again, of those methods alone that the game's own code makes delegates of.</summary>
internal sealed class HandlerReader(StateReader reader)
{
    private readonly Dictionary<(Type Owner, string Key), MethodInfo?> _methods = [];

    /// <summary>Null if every one of its handlers has been dropped.</summary>
    public Delegate? Read(MapValue stored)
    {
        var type = FindType(stored[StateKeys.Of]);
        if (!type.IsSubclassOf(typeof(MulticastDelegate))) throw StateReader.Unfit(stored);
        var handlers = new List<Delegate>();
        foreach (var call in stored.ListAt(StateKeys.Calls))
        {
            try
            {
                handlers.Add(ReadCall(type, call));
            }
            catch (LostException lost)
            {
                reader.Drop(lost.Message);
            }
        }
        return Delegate.Combine([.. handlers]);
    }

    private Delegate ReadCall(Type type, Value stored)
    {
        if (stored is not ListValue { Items: [var ownerName, var key, var held, .. var arguments] }) throw StateReader.Unfit(stored);
        var owner = FindType(ownerName);
        var target = CodeIdentity.HoldsPlainLambdas(owner) ? StaticValues.Read(owner, "<>9") : reader.ReadReference(held);
        var method = FindMethod(owner, key.AsText(), target) is { } found
            ? CodeIdentity.Close(found, [.. arguments.Select(FindType)])
            : null;
        // With no target, an instance method would take one from its caller, and a static one would get null for its first argument.
        var handler = method is null || (target is null && !method.IsStatic) ? null
            : target is null ? Delegate.CreateDelegate(type, method, throwOnBindFailure: false)
            : Delegate.CreateDelegate(type, target, method, throwOnBindFailure: false);
        var name = key.AsText().Split(' ', '(')[0];
        return handler ?? throw new LostException($"the callback {Naming.AsWritten(owner, name)}, whose code has changed");
    }

    private MethodInfo? FindMethod(Type owner, string key, object? target)
    {
        if (!_methods.TryGetValue((owner, key), out var method)) _methods[(owner, key)] = method = CodeIdentity.Find(owner, key);
        return method is not null && reader.Catalog.Methods.IsMadeByGame(method, target) ? method : null;
    }

    private Type FindType(Value name) => reader.Catalog.Names.Find(name.AsText()) is { ContainsGenericParameters: false } type
        ? type
        : throw new LostException(CodeIdentity.Describe(name.AsText()));
}
