namespace Galley;

/// <summary>Lets a class of actor or component tick all its instances in one call, which spares a virtual call for each.</summary>
/// <typeparam name="TSelf">The class itself.</typeparam>
public interface IBatchTick<TSelf> where TSelf : Behaviour, IBatchTick<TSelf>
{
    /// <summary>Runs once a tick. An instance that is destroyed meanwhile stays in the span, and is no longer valid.</summary>
    /// <param name="all">The instances that tick now, subclasses too, as they began play.</param>
    /// <param name="deltaTime">Seconds of game time.</param>
    static abstract void TickAll(ReadOnlySpan<TSelf> all, float deltaTime);
}

/// <summary>Lets a class of actor or component tick its instances across all cores, before any <see cref="IBatchTick{TSelf}"/>.</summary>
/// <typeparam name="TSelf">The class itself.</typeparam>
public interface IParallelTick<TSelf> where TSelf : Behaviour, IParallelTick<TSelf>
{
    /// <summary>
    /// Runs for several parts at once. It may change only these instances' own fields and move their own actors, and must not read what
    /// another part changes. The result is then the same on any number of cores.
    /// </summary>
    /// <param name="part">Some of the instances. The parts do not depend on the number of cores.</param>
    /// <param name="deltaTime">Seconds of game time.</param>
    static abstract void TickPart(ReadOnlySpan<TSelf> part, float deltaTime);
}
