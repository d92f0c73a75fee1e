using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>A field that is state.</summary>
/// <param name="Info">The field.</param>
/// <param name="Member">The property or event that it is behind, or itself.</param>
/// <param name="Key">Its name in a save.</param>
/// <param name="Offset">Where it lies in its object's data.</param>
/// <param name="Slot">How its value is carried.</param>
internal sealed record StateField(FieldInfo Info, MemberInfo Member, string Key, int Offset, Slot Slot)
{
    public bool IsBuiltIn { get; } = ClassCatalog.IsBuiltIn(Info.DeclaringType!);

    public bool IsGames { get; } = StateCatalog.IsGames(Info.DeclaringType!);

    /// <summary>How many bytes say all of it, or 0 if it holds references.</summary>
    public int PlainSize { get; } = Slot.IsPlain ? RuntimeHelpers.SizeOf(Slot.Type.TypeHandle) : 0;

    public bool IsReference { get; } = Slot is ReferenceSlot;

    public string FullName =>
        Naming.AsWritten(Info.DeclaringType!, Member.Name.StartsWith('<') ? FieldTable.WrittenName(Info) : Member.Name);

    public ref byte In(ref byte data) => ref Unsafe.Add(ref data, Offset);

    /// <summary>Whether two objects have the same bytes or the same reference here, as most have with their default object.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsShared(ref byte data, ref byte other) => IsReference
        ? ReferenceSlot.At(ref In(ref data)) == ReferenceSlot.At(ref In(ref other))
        : PlainSize > 0 && Slot.HaveSameBytes(ref In(ref data), ref In(ref other), PlainSize);
}

/// <summary>The fields of a class or struct that are state, by the names that outlast a patch.</summary>
internal sealed class FieldTable
{
    // Kept for as long as the type is, since Wine 8 crashes when the runtime frees a compiled method.
    private static readonly ConditionalWeakTable<Type, Measure> Measures = [];

    private readonly Dictionary<string, StateField> _byKey = [];

    public FieldTable(Type type, StateCatalog catalog)
    {
        TypeName = catalog.Names.Of(type);
        var fields = StateIn(type);
        var offsets = OffsetsOf(type, fields);
        All = new StateField[fields.Count];
        // The most derived come first, so that it is a base's field that gives way where two have one name.
        for (var index = 0; index < All.Length; index++)
        {
            var (field, member) = (fields[index], MemberOf(fields[index]));
            var key = KeyOf(field, member, type);
            if (_byKey.ContainsKey(key)) key = $"{field.DeclaringType!.Name}.{field.Name}";
            _byKey[key] = All[index] = new(field, member, key, offsets[index], catalog.SlotOf(field.FieldType));
        }
        foreach (var field in All)
            foreach (var former in Naming.FormerNames(field.Member))
                _byKey.TryAdd(PrefixOf(field.Info, type) + Naming.CamelCase(former), field);
    }

    private delegate void Measure(object instance, ref byte data, int[] offsets);

    public StateField[] All { get; }

    /// <summary>What a save calls the type.</summary>
    public string TypeName { get; }

    /// <summary>The first byte of an object's fields, or of a boxed struct.</summary>
    public static ref byte DataOf(object instance) => ref Unsafe.As<StrongBox<byte>>(instance).Value;

    /// <summary>The name in the source of what a field that the compiler made stands for.</summary>
    public static string WrittenName(FieldInfo field) =>
        field.Name.Split('>')[0] is ['<', .. { Length: > 0 } written] ? written : field.Name;

    /// <summary>The property or event that a field is behind, or the field itself.</summary>
    public static MemberInfo MemberOf(FieldInfo field)
    {
        var (owner, flags) = (field.DeclaringType!, ClassInfo.Declared | BindingFlags.Static);
        if (field.Name.EndsWith(">k__BackingField", StringComparison.Ordinal))
            return Array.Find(owner.GetProperties(flags), property => property.Name == WrittenName(field)) ?? (MemberInfo)field;
        return field.FieldType.IsSubclassOf(typeof(Delegate)) ? owner.GetEvent(field.Name, flags) ?? (MemberInfo)field : field;
    }

    public static bool IsOptedOut(FieldInfo field) =>
        field.IsDefined(typeof(NotSavedAttribute)) || MemberOf(field).IsDefined(typeof(NotSavedAttribute));

    public StateField? Find(string key) => _byKey.GetValueOrDefault(key);

    private static List<FieldInfo> StateIn(Type type)
    {
        var fields = new List<FieldInfo>();
        // A behaviour's name and place are its record's own, and a collection's items are carried as items.
        var isBehaviour = type.IsSubclassOf(typeof(Behaviour));
        for (var level = type; level is not null && CollectionShapes.DefinitionOf(level) is null; level = level.BaseType)
        {
            if (isBehaviour && level == typeof(GalleyObject)) break;
            var isEnumerator = FrameworkData.IsEnumerator(level);
            fields.AddRange(level.GetFields(ClassInfo.Declared).OrderBy(field => field.MetadataToken).Where(field =>
                !IsOptedOut(field) && field.Name != "<>l__initialThreadId" && !(isEnumerator && field.Name == FrameworkData.VersionField)));
        }
        return fields;
    }

    private static string PrefixOf(FieldInfo field, Type type) =>
        !type.IsValueType && ClassCatalog.IsBuiltIn(field.DeclaringType!) ? "$" : "";

    private static string KeyOf(FieldInfo field, MemberInfo member, Type type)
    {
        var isParameter = field.Name.EndsWith(">P", StringComparison.Ordinal);
        return PrefixOf(field, type) + Naming.CamelCase(isParameter ? WrittenName(field) : member.Name);
    }

    // Fields are read where they lie, since a save of ten thousand actors has no time to box each of them.
    private static int[] OffsetsOf(Type type, List<FieldInfo> fields)
    {
        var offsets = new int[fields.Count];
        if (fields.Count == 0) return offsets;
        var instance = RuntimeHelpers.GetUninitializedObject(type);
        Measures.GetValue(type, _ => CompileMeasure(type, fields))(instance, ref DataOf(instance), offsets);
#pragma warning disable CA1816 // No constructor has run, so its finalizer must not.
        GC.SuppressFinalize(instance);
#pragma warning restore CA1816
        return offsets;
    }

    private static Measure CompileMeasure(Type type, List<FieldInfo> fields)
    {
        var method = new DynamicMethod(
            nameof(Measure), null, [typeof(object), typeof(byte).MakeByRefType(), typeof(int[])], type.Module, skipVisibility: true);
        var il = method.GetILGenerator();
        foreach (var (index, field) in fields.Index())
        {
            il.Emit(OpCodes.Ldarg_2);
            il.Emit(OpCodes.Ldc_I4, index);
            il.Emit(type.IsValueType ? OpCodes.Ldarg_1 : OpCodes.Ldarg_0);
            il.Emit(OpCodes.Ldflda, field);
            il.Emit(OpCodes.Ldarg_1);
            il.Emit(OpCodes.Sub);
            il.Emit(OpCodes.Conv_I4);
            il.Emit(OpCodes.Stelem_I4);
        }
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<Measure>();
    }
}
