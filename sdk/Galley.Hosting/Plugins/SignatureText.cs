using System.Collections.Immutable;
using System.Reflection;
using System.Reflection.Metadata;

namespace Galley.Hosting;

/// <summary>Writes a signature as text, in the same way from metadata as from a loaded member, so that the two compare.</summary>
internal sealed class SignatureText : ISignatureTypeProvider<string, int>
{
    public static SignatureText Instance { get; } = new();

    public static string Of(MethodSignature<string> method) =>
        Describe(method.ParameterTypes, method.ReturnType, method.GenericParameterCount, !method.Header.IsInstance);

    public static string Of(MethodBase method) => Describe(
        method.GetParameters().Select(parameter => Of(parameter.ParameterType)),
        Of((method as MethodInfo)?.ReturnType ?? typeof(void)),
        method.IsGenericMethod ? method.GetGenericArguments().Length : 0,
        method.IsStatic);

    public static string Of(Type type) => type switch
    {
        { IsGenericParameter: true } => $"{(type.IsGenericMethodParameter ? "M" : "T")}{type.GenericParameterPosition}",
        { IsFunctionPointer: true } => "delegate*",
        { IsByRef: true } => Of(type.GetElementType()!) + "&",
        { IsPointer: true } => Of(type.GetElementType()!) + "*",
        { IsArray: true } => $"{Of(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]",
        { IsGenericType: true } =>
            $"{type.GetGenericTypeDefinition().FullName}<{string.Join(", ", type.GetGenericArguments().Select(Of))}>",
        _ => type.FullName!,
    };

    public string GetPrimitiveType(PrimitiveTypeCode typeCode) => $"System.{typeCode}";

    public string GetTypeFromDefinition(MetadataReader reader, TypeDefinitionHandle handle, byte rawTypeKind)
    {
        var type = reader.GetTypeDefinition(handle);
        return type.IsNested
            ? $"{GetTypeFromDefinition(reader, type.GetDeclaringType(), 0)}+{reader.GetString(type.Name)}"
            : FullName(reader, type.Namespace, type.Name);
    }

    public string GetTypeFromReference(MetadataReader reader, TypeReferenceHandle handle, byte rawTypeKind)
    {
        var type = reader.GetTypeReference(handle);
        return type.ResolutionScope.Kind == HandleKind.TypeReference
            ? $"{GetTypeFromReference(reader, (TypeReferenceHandle)type.ResolutionScope, 0)}+{reader.GetString(type.Name)}"
            : FullName(reader, type.Namespace, type.Name);
    }

    public string GetTypeFromSpecification(MetadataReader reader, int genericContext, TypeSpecificationHandle handle, byte rawTypeKind) =>
        reader.GetTypeSpecification(handle).DecodeSignature(this, genericContext);

    public string GetGenericInstantiation(string genericType, ImmutableArray<string> typeArguments) =>
        $"{genericType}<{string.Join(", ", typeArguments)}>";

    public string GetGenericTypeParameter(int genericContext, int index) => $"T{index}";

    public string GetGenericMethodParameter(int genericContext, int index) => $"M{index}";

    public string GetSZArrayType(string elementType) => elementType + "[]";

    public string GetArrayType(string elementType, ArrayShape shape) => $"{elementType}[{new string(',', shape.Rank - 1)}]";

    public string GetByReferenceType(string elementType) => elementType + "&";

    public string GetPointerType(string elementType) => elementType + "*";

    public string GetFunctionPointerType(MethodSignature<string> signature) => "delegate*";

    public string GetModifiedType(string modifier, string unmodifiedType, bool isRequired) => unmodifiedType;

    public string GetPinnedType(string elementType) => elementType;

    private static string Describe(IEnumerable<string> parameters, string result, int typeParameters, bool isStatic) =>
        $"`{typeParameters}({string.Join(", ", parameters)}) {result}{(isStatic ? " static" : "")}";

    private static string FullName(MetadataReader reader, StringHandle space, StringHandle name) =>
        $"{reader.GetString(space)}.{reader.GetString(name)}".TrimStart('.');
}
