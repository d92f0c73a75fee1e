using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using Galley.Packages;

namespace Galley.Hosting;

/// <summary>
/// Finds what a mod's code uses and the game, Galley or another mod no longer has. The runtime would find that only when the method that
/// uses it first runs, in the middle of play.
/// </summary>
/// <param name="assembly">The mod's plugin, or one of its libraries.</param>
/// <param name="metadata">That assembly's metadata.</param>
/// <param name="isOthers">Whether an assembly, by name, is one that can change without the mod.</param>
internal sealed class ModCodeCheck(Assembly assembly, MetadataReader metadata, Func<string, bool> isOthers)
{
    private const BindingFlags Everything = ClassInfo.Declared | BindingFlags.Static;

    private List<Type>? _types;

    /// <exception cref="GalleyException">It names the file and the first thing that is gone.</exception>
    public static void Run(PluginContext plugin)
    {
        var libraries = plugin.Source.Libraries.FindAll(library => !plugin.Lenders.ContainsKey(library));
        var used = plugin.Dependencies.SelectMany(other => other.WithDependencies()).Select(other => other.Name);
        HashSet<string?> shared = ["Galley.Sdk", .. used, .. plugin.Lenders.Keys];
        Check(plugin, plugin.Source.Parts[0], name => !libraries.Contains(name) && !IsFramework(name));
        // A library may name assemblies that it works without, so only its use of the game counts.
        foreach (var library in libraries) Check(plugin, plugin.Source.FindAssembly(library)!, shared.Contains);
    }

    private static bool IsFramework(string name) =>
        name is "System" or "netstandard" or "mscorlib" || name.StartsWith("System.", StringComparison.Ordinal);

    private static void Check(PluginContext plugin, PluginPart part, Func<string, bool> isOthers)
    {
        var bytes = plugin.Images.BytesOf(part);
        if (LibraryImage.Read(bytes)?.References.Exists(name => isOthers(name)) != true) return;
        using var image = LibraryImage.Open(bytes);
        var name = Path.GetFileNameWithoutExtension(part.Name);
        var assembly = part == plugin.Source.Parts[0] ? plugin.Main : plugin.LoadFromAssemblyName(new() { Name = name });
        if (new ModCodeCheck(assembly, image.GetMetadataReader(), isOthers).FindFault() is { } fault)
            throw new GalleyException($"{Path.GetFileName(part.Name)} {fault}. It was made for another version, and needs an update.");
    }

    private static bool IsMissing(Exception exception) =>
        exception is TypeLoadException or MissingMemberException or ArgumentException or IOException or BadImageFormatException;

    private string? FindFault()
    {
        foreach (var handle in metadata.TypeReferences)
            if (OwnerOf(handle) is { } owner && isOthers(owner) && !CanUse(Resolve(handle)))
                return $"uses the type {NameOf(handle)}, which {owner} no longer offers";
        foreach (var handle in metadata.MemberReferences)
        {
            var member = metadata.GetMemberReference(handle);
            if (DeclaringTypeOf(member) is not { } type || OwnerOf(type) is not { } owner || !isOthers(owner)) continue;
            var found = member.Parent.Kind == HandleKind.TypeReference ? Resolve(handle) : FindIn((Type)Resolve(type)!, member);
            if (!CanUse(found))
                return $"uses {NameOf(type)}.{metadata.GetString(member.Name)}, which {owner} no longer offers in that form";
        }
        return FindLostOverride();
    }

    // With its virtual method gone, an override loads as a new method, which nothing ever calls.
    private string? FindLostOverride()
    {
        foreach (var handle in metadata.TypeDefinitions)
        {
            var definition = metadata.GetTypeDefinition(handle);
            if (definition.BaseType.IsNil || !definition.GetMethods().Any(IsOverride)) continue;
            if (Resolve(handle) is not Type type) continue;
            foreach (var method in type.GetMethods(ClassInfo.Declared))
                if (IsOverride(method.Attributes) && method.GetBaseDefinition().DeclaringType == type)
                    return $"overrides {method.Name} in {type.Name}, and {type.BaseType!.Name} no longer has such a virtual method";
        }
        return null;
    }

    private bool IsOverride(MethodDefinitionHandle method) => IsOverride(metadata.GetMethodDefinition(method).Attributes);

    // A method that implements an interface explicitly is private.
    private static bool IsOverride(MethodAttributes method) =>
        (method & (MethodAttributes.Virtual | MethodAttributes.NewSlot | MethodAttributes.Static)) == MethodAttributes.Virtual
        && (method & MethodAttributes.MemberAccessMask) != MethodAttributes.Private;

    private string NameOf(TypeReferenceHandle type) => SignatureText.Instance.GetTypeFromReference(metadata, type, 0);

    private string? OwnerOf(TypeReferenceHandle type) => metadata.GetTypeReference(type).ResolutionScope switch
    {
        { Kind: HandleKind.TypeReference } outer => OwnerOf((TypeReferenceHandle)outer),
        { Kind: HandleKind.AssemblyReference } owner =>
            metadata.GetString(metadata.GetAssemblyReference((AssemblyReferenceHandle)owner).Name),
        _ => null,
    };

    private TypeReferenceHandle? DeclaringTypeOf(MemberReference member)
    {
        var parent = member.Parent;
        if (parent.Kind == HandleKind.TypeSpecification)
        {
            var signature = metadata.GetBlobReader(metadata.GetTypeSpecification((TypeSpecificationHandle)parent).Signature);
            if (signature.ReadSignatureTypeCode() != SignatureTypeCode.GenericTypeInstance) return null;
            signature.ReadSignatureTypeCode();
            parent = signature.ReadTypeHandle();
        }
        return parent.Kind == HandleKind.TypeReference ? (TypeReferenceHandle)parent : null;
    }

    private MemberInfo? Resolve(EntityHandle handle)
    {
        try
        {
            return assembly.ManifestModule.ResolveMember(MetadataTokens.GetToken(handle));
        }
        catch (Exception exception) when (IsMissing(exception))
        {
            return null;
        }
    }

    // The runtime resolves a member of Pool<T> only when it is told what T is, which differs from one use to the next.
    private MemberInfo? FindIn(Type generic, MemberReference member)
    {
        var name = metadata.GetString(member.Name);
        if (member.GetKind() == MemberReferenceKind.Field)
            return generic.GetField(name, Everything) is { } field
                && SignatureText.Of(field.FieldType) == member.DecodeFieldSignature(SignatureText.Instance, 0) ? field : null;
        var signature = SignatureText.Of(member.DecodeMethodSignature(SignatureText.Instance, 0));
        for (var type = generic; type is not null; type = type.BaseType)
            foreach (var method in type.GetMember(name, Everything).OfType<MethodBase>())
                if (SignatureText.Of(method) == signature) return method;
        return null;
    }

    private bool CanUse(MemberInfo? member)
    {
        var isHidden = member is Type { IsNotPublic: true } or Type { IsNestedPrivate: true } or Type { IsNestedAssembly: true }
            or MethodBase { IsPrivate: true } or MethodBase { IsAssembly: true } or MethodBase { IsFamilyAndAssembly: true }
            or FieldInfo { IsPrivate: true } or FieldInfo { IsAssembly: true } or FieldInfo { IsFamilyAndAssembly: true };
        isHidden |= member is MethodBase { IsFamily: true } or FieldInfo { IsFamily: true } && !HasSubclassOf(member.DeclaringType!);
        return member is not null && (!isHidden || IsFriendOf(member.Module.Assembly));
    }

    private bool HasSubclassOf(Type owner)
    {
        foreach (var own in _types ??= [.. metadata.TypeDefinitions.Select(handle => Resolve(handle)).OfType<Type>()])
            for (var above = own.BaseType; above is not null; above = above.BaseType)
                if (above.HasSameMetadataDefinitionAs(owner)) return true;
        // A protected member of an interface belongs to whatever implements it.
        return owner.IsInterface;
    }

    // Publicizers, which mods often use, add the second attribute.
    private bool IsFriendOf(Assembly other) =>
        Names(other, "InternalsVisibleToAttribute", assembly) || Names(assembly, "IgnoresAccessChecksToAttribute", other);

    private static bool Names(Assembly marked, string attribute, Assembly named) => marked.GetCustomAttributesData().Any(data =>
        data.AttributeType.Name == attribute && data.ConstructorArguments is [{ Value: string name }]
        && name.Split(',')[0].Trim().Equals(named.GetName().Name, StringComparison.OrdinalIgnoreCase));
}
