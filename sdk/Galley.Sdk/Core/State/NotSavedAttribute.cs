namespace Galley;

/// <summary>
/// Leaves a field, an automatic property or an event out of saves and of the state hash, as a cache or a socket should be. After a load
/// it holds what its initialiser gave. On a service, it leaves the whole service and its timers as they are.
/// </summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Event | AttributeTargets.Class)]
public sealed class NotSavedAttribute : Attribute;

/// <summary>Lets a save make objects of one of Galley's own classes, which it otherwise cannot unless they have properties.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class SavedClassAttribute : Attribute;

/// <summary>Marks a built-in handler that subscribes itself again after a load, and so is left out of saved events.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ResubscribesAttribute : Attribute;

/// <summary>Marks a built-in class whose own hooks do nothing that a load does not do as well.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class BeginsQuietlyAttribute : Attribute;
