using System.Reflection;

namespace Galley;

/// <summary>A <c>[Callable]</c> method, which reactions can name.</summary>
public sealed class ClassMethod
{
    internal ClassMethod(MethodInfo method) => (Method, Parameters) = (method, method.GetParameters());

    /// <summary>Its name, in C# and in YAML.</summary>
    public string Name => Method.Name;

    /// <summary>Its parameters, whose names are the keys of a reaction's step.</summary>
    public IReadOnlyList<ParameterInfo> Parameters { get; }

    internal MethodInfo Method { get; }
}
