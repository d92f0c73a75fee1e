using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;

namespace Galley.Cli.Tests;

/// <summary>An assembly shows its internals to no part of the product that could do without them.</summary>
public sealed class FriendTests
{
    private static readonly string[] Product =
        ["Galley.Packages", "Galley.Sdk", "Galley.Hosting", "Galley.Testing", "Galley.Cooker", "Galley.Cli", "galley-player"];

    [Fact]
    public void Each_friend_uses_something_internal()
    {
        var grants = Product.Select(Assembly.Load)
            .SelectMany(
                owner => owner.GetCustomAttributes<InternalsVisibleToAttribute>(), (owner, grant) => (owner, Friend: grant.AssemblyName))
            .Where(grant => Product.Contains(grant.Friend)).ToList();

        Assert.NotEmpty(grants);
        Assert.Empty(grants.Where(grant => !InternalsUsedBy(Assembly.Load(grant.Friend)).Contains(grant.owner))
            .Select(grant => $"{grant.owner.GetName().Name} to {grant.Friend}"));
    }

    private static IEnumerable<Assembly> InternalsUsedBy(Assembly user)
    {
        using var file = new PEReader(File.OpenRead(user.Location));
        var metadata = file.GetMetadataReader();
        var types = metadata.TypeReferences.Select(handle => user.ManifestModule.ResolveType(MetadataTokens.GetToken(handle)));
        var methods = metadata.MemberReferences
            .Where(handle => metadata.GetMemberReference(handle).Parent.Kind == HandleKind.TypeReference)
            .Select(handle => user.ManifestModule.ResolveMember(MetadataTokens.GetToken(handle))).OfType<MethodBase>();
        return
        [
            .. types.Where(type => !type.IsVisible).Select(type => type.Assembly),
            .. methods.Where(method => method.IsAssembly).Select(method => method.Module.Assembly),
        ];
    }
}
