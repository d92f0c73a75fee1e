using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>
/// Reads, writes and copies one field or property. Compiling an accessor costs as much as a thousand reflected calls, so the few
/// uses while a level loads are reflected, and anything used more often, such as spawning, runs compiled code.
/// </summary>
internal sealed class MemberAccess
{
    private const int UsesBeforeCompiling = 32;
    private const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.NonPublic;

    private readonly Type _owner;
    private readonly Type _type;
    private readonly FieldInfo? _field;
    private readonly MethodInfo? _getter;
    private readonly MethodInfo? _setter;
    private Func<object, object?>? _get;
    private Action<object, object?>? _set;
    private Action<object, object>? _copy;
    private object? _compiling;
    private int _gets;
    private int _sets;
    private int _copies;

    public MemberAccess(MemberInfo member, Type type)
    {
        (_owner, _type) = (member.DeclaringType!, type);
        if (member is not PropertyInfo property)
        {
            _field = (FieldInfo)member;
            return;
        }
        (_getter, _setter) = (property.GetMethod, property.SetMethod);
        if (IsAutomatic(_getter) && (_setter is null || IsAutomatic(_setter)))
            _field = _owner.GetField($"<{property.Name}>k__BackingField", Hidden);
    }

    public bool CanRead => _field is not null || _getter is not null;

    public bool CanWrite => _field is not null || _setter is not null;

    public object? Get(object owner)
    {
        if (_get is null && ++_gets <= UsesBeforeCompiling)
            return _field is not null ? _field.GetValue(owner) : _getter!.Invoke(owner, BindingFlags.DoNotWrapExceptions, null, null, null);
        return (_get ?? Once(ref _get, CompileGet))(owner);
    }

    public void Set(object owner, object? value)
    {
        if (_set is not null || ++_sets > UsesBeforeCompiling) (_set ?? Once(ref _set, CompileSet))(owner, value);
        else if (_field is not null) _field.SetValue(owner, value);
        else _setter!.Invoke(owner, BindingFlags.DoNotWrapExceptions, null, [value], null);
    }

    /// <summary>Assigns the value with no boxing.</summary>
    public void Copy(object source, object target)
    {
        if (_copy is not null || ++_copies > UsesBeforeCompiling / 2) (_copy ?? Once(ref _copy, CompileCopy))(source, target);
        else Set(target, Get(source));
    }

    // A second thread's copy would be wasted work, and Wine 8 crashes when the runtime frees a compiled method.
    private T Once<T>(ref T? accessor, Func<T> compile) where T : Delegate =>
        LazyInitializer.EnsureInitialized(ref accessor, ref _compiling, compile);

    private static bool IsAutomatic(MethodInfo? accessor) =>
        accessor is { IsVirtual: false } or { IsFinal: true } && accessor.IsDefined(typeof(CompilerGeneratedAttribute));

    private Func<object, object?> CompileGet() => Compile<Func<object, object?>>(typeof(object), 1, il =>
    {
        EmitOwner(il, OpCodes.Ldarg_1);
        EmitRead(il);
        if (_type.IsValueType) il.Emit(OpCodes.Box, _type);
    });

    private Action<object, object?> CompileSet() => Compile<Action<object, object?>>(null, 2, il =>
    {
        EmitOwner(il, OpCodes.Ldarg_1);
        il.Emit(OpCodes.Ldarg_2);
        il.Emit(OpCodes.Unbox_Any, _type);
        EmitWrite(il);
    });

    private Action<object, object> CompileCopy() => Compile<Action<object, object>>(null, 2, il =>
    {
        EmitOwner(il, OpCodes.Ldarg_2);
        EmitOwner(il, OpCodes.Ldarg_1);
        EmitRead(il);
        EmitWrite(il);
    });

    // The unused first parameter makes a closed delegate, which is quicker to call than a static one.
    private T Compile<T>(Type? result, int parameters, Action<ILGenerator> emitBody) where T : Delegate
    {
        var method = new DynamicMethod(
            "Access", result, [.. Enumerable.Repeat(typeof(object), parameters + 1)], _owner.Module, skipVisibility: true);
        var il = method.GetILGenerator();
        emitBody(il);
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<T>(this);
    }

    private void EmitOwner(ILGenerator il, OpCode argument)
    {
        il.Emit(argument);
        il.Emit(_owner.IsValueType ? OpCodes.Unbox : OpCodes.Castclass, _owner);
    }

    private void EmitRead(ILGenerator il)
    {
        if (_field is not null) il.Emit(OpCodes.Ldfld, _field);
        else il.Emit(_owner.IsValueType ? OpCodes.Call : OpCodes.Callvirt, _getter!);
    }

    private void EmitWrite(ILGenerator il)
    {
        if (_field is not null) il.Emit(OpCodes.Stfld, _field);
        else il.Emit(_owner.IsValueType ? OpCodes.Call : OpCodes.Callvirt, _setter!);
    }
}
