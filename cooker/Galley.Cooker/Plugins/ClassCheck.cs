using System.Reflection;
using Galley.Cooker.Baking;
using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;

namespace Galley.Cooker.Plugins;

/// <summary>
/// Checks the plugins' classes whether or not YAML names them, since code can create any of them, and gathers what their C# defaults
/// refer to.
/// </summary>
internal sealed class ClassCheck(GameContent content, SourceFinder finder)
{
    private readonly HashSet<Type> _checked = [];

    /// <summary>
    /// Findings whose places are stand-ins until <see cref="Locate"/>, as searching the sources is slow and mostly not needed.
    /// </summary>
    public Dictionary<Type, Findings> Run(IEnumerable<Type> types)
    {
        var all = new Dictionary<Type, Findings>();
        foreach (var type in types)
        {
            var context = new BindingContext("/Game/code", content, (_, _) => (null, true));
            all[type] = context.Findings;
            CheckStartable(type, context);
            var code = Instruction.AllIn(type);
            LiteralScan.Run(type, code, context.Findings);
            if (type.ContainsGenericParameters) continue;
            context.Findings.Diagnostics.AddRange(new IdleCodeCheck(finder).Run(type, code));
            if (context.Try(StandIn(type), $"Reading {type.Name}", () => ClassInfo.Of(type)) is not { } info) continue;
            CheckMembers(info, context);
            if (!type.IsAbstract && BakedClass.Of(type)?.FindMistake() is { } mistake) context.Error(Code.Bake, StandIn(type), mistake);
            if (info is { CanConstruct: true, Properties.Count: > 0 } && context.DefaultsOf(info, StandIn(type)) is { } defaults)
            {
                var inspection = new Inspection(context, StandIn(type)) { OwnsEverything = true };
                context.Try(StandIn(type), $"Reading {type.Name}'s defaults", () =>
                {
                    if (defaults is Actor actor) inspection.VisitActor(actor, new());
                    else inspection.VisitObject(defaults, null, type.Name);
                    return defaults;
                });
            }
        }
        return all;
    }

    public static Location StandIn(Type type) => new(AssetId.ClassMount + type.FullName);

    /// <summary>Moves a diagnostic from a class's stand-in to its source, at the quoted id or name if that is written there.</summary>
    public Diagnostic Locate(Diagnostic diagnostic, IEnumerable<string> quotable)
    {
        if (!diagnostic.At.File.StartsWith(AssetId.ClassMount, StringComparison.Ordinal)) return diagnostic;
        var type = content.Classes.FindAny(diagnostic.At.File[AssetId.ClassMount.Length..])!;
        var quoted = quotable
            .Where(text => diagnostic.Message.Contains(AssetId.SplitPart(text).Asset, StringComparison.Ordinal))
            .MaxBy(text => text.Length);
        var at = finder.Find(type, quoted is null ? null : $"\"{quoted}\"");
        return diagnostic with { At = at, Message = $"{type.Name}: {diagnostic.Message}" };
    }

    // The game makes these unasked, so no YAML would show the mistake.
    private static void CheckStartable(Type type, BindingContext context)
    {
        var startsItself = !type.IsAbstract && (type.IsSubclassOf(typeof(WorldService)) || type.IsSubclassOf(typeof(Plugin))
            || (type.IsSubclassOf(typeof(StateConverter)) && !type.IsGenericTypeDefinition));
        if (startsItself && !ClassInfo.Of(type).CanConstruct)
            context.Error(Code.WrongClass, StandIn(type),
                "The game makes one when it starts, so it needs a parameterless constructor and no type parameters. Or make it abstract.");
    }

    private void CheckMembers(ClassInfo info, BindingContext context)
    {
        if (ClassCatalog.IsBuiltIn(info.Type) || !_checked.Add(info.Type)) return;
        foreach (var property in info.Properties.Where(property => !ClassCatalog.IsBuiltIn(property.Member.DeclaringType!)))
        {
            var problem = FindProblem(property.Type, context) is { } advice
                ? $"has the type {Naming.Of(property.ValueType)}, which a property cannot have. {advice}"
                : !property.Access.CanRead ? "needs a getter."
                : property.Options.Min > property.Options.Max ? "has a Min above its Max, so no value would do."
                : ActorRecord.IsReserved(property.Name) && info.Type.IsSubclassOf(typeof(Behaviour))
                    ? $"would have the reserved key '{property.Name}'. Rename it, or give it [Property(Name = ...)]."
                : info.Properties.Count(other => other.Name == property.Name) > 1 ? $"shares the key '{property.Name}' with another member."
                : null;
            if (problem is not null) context.Error(Code.UnsupportedMember, finder.Find(property.Member), $"{property.FullName} {problem}");
        }
        var parameters = info.Methods.SelectMany(method => method.Parameters, (method, parameter) => (method.Method, parameter));
        foreach (var property in info.Properties) CheckPartName(property.Member, property.Member, context);
        foreach (var (method, parameter) in parameters) CheckPartName(method, parameter, context);
        foreach (var member in info.Type.GetMembers(Instruction.Everything & ~BindingFlags.Instance))
            if (member.IsDefined(typeof(PropertyAttribute), inherit: false))
                context.Error(Code.UnsupportedMember, finder.Find(member),
                    $"{info.Name}.{member.Name} is static, so it cannot be a property.");
        foreach (var method in info.Methods.Where(method => !ClassCatalog.IsBuiltIn(method.Method.DeclaringType!)))
        {
            var advice = method.Parameters
                .Select(parameter => FindProblem(PropertyType.Of(parameter.ParameterType), context))
                .FirstOrDefault(found => found is not null);
            var isCallableByName = !method.Method.IsGenericMethod && info.Methods.Count(other => other.Name == method.Name) <= 1;
            var problem = advice is not null ? $"has a parameter that YAML cannot give. {advice}"
                : !isCallableByName ? "cannot be generic or overloaded, as a reaction calls it by name."
                : null;
            if (problem is not null)
                context.Error(Code.UnsupportedMember, finder.Find(method.Method),
                    $"{method.Method.DeclaringType!.Name}.{method.Name} {problem}");
        }
    }

    private void CheckPartName(MemberInfo member, ICustomAttributeProvider marked, BindingContext context)
    {
        if (ClassCatalog.IsBuiltIn(member.DeclaringType!) || context.NameAttributesOf(marked).Part is not { } part) return;
        if (part.FindAssetMember(marked) is null)
            context.Error(Code.UnsupportedMember, finder.Find(member),
                $"The [PartName] of {member.DeclaringType!.Name}.{member.Name} names '{part.Asset}', which is no asset reference of it.");
    }

    private string? FindProblem(PropertyType type, BindingContext context)
    {
        if (type is ObjectType nested && !nested.ClrType.IsInterface) CheckMembers(nested.Class, context);
        return type switch
        {
            UnsupportedType unsupported => unsupported.Advice,
            NullableType nullable => FindProblem(nullable.Inner, context),
            ListType list => FindProblem(list.Element, context),
            DictionaryType dictionary => FindProblem(dictionary.Element, context),
            ObjectType { Class.Type: var asset } when IsBuiltInAsset(asset) => $"Refer to it as Asset<{asset.Name}>.",
            ReferenceType { IsArchetype: false, Target: var target } when target.IsSubclassOf(typeof(Behaviour)) =>
                "Refer to an actor file as Archetype<T>.",
            _ => null,
        };
    }

    private static bool IsBuiltInAsset(Type type) =>
        ClassCatalog.IsBuiltIn(type) && type is { IsPublic: true, IsClass: true, IsAbstract: false } && type.GetConstructors().Length == 0;
}
