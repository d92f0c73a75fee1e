using System.Reflection;
using System.Reflection.Emit;

namespace Galley;

/// <summary>Knows which methods the game's own code makes delegates of, since a save may make no others.</summary>
internal sealed class GameMethods(StateCatalog catalog)
{
    private readonly HashSet<Type> _scanned = [];
    private readonly HashSet<Assembly> _scannedWhole = [];
    private readonly HashSet<(Module Module, int Token)> _made = [];
    private readonly Dictionary<MethodInfo, string> _keys = [];
    private readonly Dictionary<MethodInfo, bool> _resubscribes = [];

    /// <inheritdoc cref="CodeIdentity.KeyOf"/>
    public string KeyOf(MethodInfo method)
    {
        if (!_keys.TryGetValue(method, out var key)) _keys[method] = key = CodeIdentity.KeyOf(method);
        return key;
    }

    public bool Resubscribes(MethodInfo method)
    {
        if (!_resubscribes.TryGetValue(method, out var does))
            _resubscribes[method] = does = method.DeclaringType is { } owner && ClassCatalog.IsBuiltIn(owner)
                && method.IsDefined(typeof(ResubscribesAttribute));
        return does;
    }

    /// <summary>The method's own class is looked through first, as that is where nearly all delegates are made.</summary>
    public bool IsMadeByGame(MethodInfo method, object? target)
    {
        var owner = method.DeclaringType!;
        while (owner.Name.StartsWith('<') && owner.DeclaringType is { } outer) owner = outer;
        // Galley's own code counts only for the handlers that it gives to timers and events.
        if (StateCatalog.IsGames(owner) || (ClassCatalog.IsBuiltIn(owner) && target is Behaviour or ScheduledTask)) Scan(owner);
        if (IsKnown(method)) return true;
        foreach (var assembly in catalog.Names.GamesAssemblies.Where(_scannedWhole.Add))
            foreach (var type in TypesIn(assembly)) Scan(type);
        return IsKnown(method) || owner.GetInterfaces().Any(contract => ImplementsKnown(owner, contract, method));
    }

    private static IEnumerable<Type> TypesIn(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes().Where(type => !type.IsNested || !type.Name.Contains('<'));
        }
        catch (ReflectionTypeLoadException exception)
        {
            // A library may have classes that need what the game does not ship.
            return exception.Types.OfType<Type>();
        }
    }

    private static (Module, int) IdentityOf(MethodInfo method) =>
        method.GetBaseDefinition() is var first ? (first.Module, first.MetadataToken) : default;

    private bool IsKnown(MethodInfo method) => _made.Contains(IdentityOf(method));

    private bool ImplementsKnown(Type owner, Type contract, MethodInfo method) =>
        !owner.IsInterface && owner.GetInterfaceMap(contract) is var map
        && map.TargetMethods.Zip(map.InterfaceMethods).Any(pair => pair.First.HasSameMetadataDefinitionAs(method) && IsKnown(pair.Second));

    private void Scan(Type type)
    {
        if (!_scanned.Add(type = type.IsGenericType ? type.GetGenericTypeDefinition() : type)) return;
        foreach (var step in Instruction.AllIn(type))
            if ((step.Operation == OpCodes.Ldftn || step.Operation == OpCodes.Ldvirtftn) && step.FindMethod() is MethodInfo made)
                _made.Add(IdentityOf(made));
    }
}
