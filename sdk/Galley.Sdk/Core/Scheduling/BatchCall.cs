using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Galley;

/// <summary>Calls a class's static tick method with instances that are known to be of that class.</summary>
internal abstract class BatchCall
{
    /// <summary>The class that the method takes instances of.</summary>
    public abstract Type Type { get; }

    public static BatchCall? ForAll(Type type) => Find(type, typeof(IBatchTick<>), typeof(All<>));

    public static BatchCall? ForParts(Type type) => Find(type, typeof(IParallelTick<>), typeof(Part<>));

    public abstract void Run(ReadOnlySpan<Behaviour> instances, float deltaTime);

    // A subclass may have a method of its own, which then takes its instances over from its base's.
    private static BatchCall? Find(Type type, Type contract, Type call)
    {
        Type? nearest = null;
        foreach (var implemented in type.GetInterfaces())
        {
            if (!implemented.IsConstructedGenericType || implemented.GetGenericTypeDefinition() != contract) continue;
            var self = implemented.GenericTypeArguments[0];
            if (self.IsAssignableFrom(type) && (nearest is null || self.IsSubclassOf(nearest))) nearest = self;
        }
        return nearest is null || nearest.ContainsGenericParameters
            ? null
            : (BatchCall)Activator.CreateInstance(call.MakeGenericType(nearest))!;
    }

    private static ReadOnlySpan<T> Cast<T>(ReadOnlySpan<Behaviour> instances) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<Behaviour, T>(ref MemoryMarshal.GetReference(instances)), instances.Length);

    private sealed class All<T> : BatchCall where T : Behaviour, IBatchTick<T>
    {
        public override Type Type => typeof(T);

        public override void Run(ReadOnlySpan<Behaviour> instances, float deltaTime) => T.TickAll(Cast<T>(instances), deltaTime);
    }

    private sealed class Part<T> : BatchCall where T : Behaviour, IParallelTick<T>
    {
        public override Type Type => typeof(T);

        public override void Run(ReadOnlySpan<Behaviour> instances, float deltaTime) => T.TickPart(Cast<T>(instances), deltaTime);
    }
}

/// <summary>The static tick methods of a class.</summary>
internal sealed record ClassBatch(BatchCall? Parts, BatchCall? All)
{
    /// <summary>The most derived class that has one of them. Its instances and its subclasses' tick together.</summary>
    public Type Type { get; } = Parts is null || All?.Type.IsSubclassOf(Parts.Type) == true ? All!.Type : Parts.Type;

    public static ClassBatch? Of(Type type)
    {
        var (parts, all) = (BatchCall.ForParts(type), BatchCall.ForAll(type));
        return parts is null && all is null ? null : new(parts, all);
    }
}
