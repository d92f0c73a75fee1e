using System.Collections;
using System.Collections.Immutable;
using System.Globalization;
using System.Text;

namespace Galley;

/// <summary>Carries the common values of .NET's, and Galley's queries, by the same means that a plugin has.</summary>
internal static class BuiltInConverters
{
    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    // By name, so that a game which holds none of these loads none of their assemblies.
    public static StateConverter? For(Type type) => (type.IsGenericType ? type.GetGenericTypeDefinition() : type).FullName switch
    {
        "System.Decimal" => AsText<decimal>(),
        "System.Half" => new By<Half, float>(value => (float)value, state => (Half)state),
        "System.Int128" => AsText<Int128>(),
        "System.UInt128" => AsText<UInt128>(),
        "System.Numerics.BigInteger" => new By<BigInteger, byte[]>(value => value.ToByteArray(), state => new(state)),
        "System.Guid" => AsText<Guid>(),
        "System.TimeSpan" => new By<TimeSpan, long>(value => value.Ticks, state => new(state)),
        "System.DateTime" =>
            new By<DateTime, (long, DateTimeKind)>(value => (value.Ticks, value.Kind), state => new(state.Item1, state.Item2)),
        "System.DateTimeOffset" => AsText<DateTimeOffset>("O"),
        "System.DateOnly" => AsText<DateOnly>("O"),
        "System.TimeOnly" => AsText<TimeOnly>("O"),
        "System.Version" => new By<Version, string>(value => value.ToString(), Version.Parse),
        "System.Text.StringBuilder" => new By<StringBuilder, string>(value => value.ToString(), state => new(state)),
        "System.Collections.BitArray" => new By<BitArray, bool[]>(value => [.. value.Cast<bool>()], state => new(state)),
        "System.Collections.Immutable.ImmutableArray`1" => Close(typeof(OfImmutableArray<>), type),
        "System.ReadOnlyMemory`1" => Close(typeof(OfReadOnlyMemory<>), type),
        "Galley.Query`1" => Close(typeof(OfQuery<>), type),
        "Galley.Query`1+Enumerator" => Close(typeof(OfQueryLoop<>), type),
        "Galley.SaveInfo" => new SaveInfo.Converter(),
        "Galley.WorldSnapshot" => new SnapshotLinks.Converter(),
        _ => null,
    };

    private static By<T, string> AsText<T>(string? format = null) where T : IFormattable, IParsable<T> =>
        new(value => value.ToString(format, Invariant), state => T.Parse(state, Invariant));

    private static StateConverter Close(Type converter, Type converted) =>
        (StateConverter)Activator.CreateInstance(converter.MakeGenericType(converted.GenericTypeArguments))!;

    private class By<T, TState>(Func<T, TState> save, Func<TState, T> load) : StateConverter<T, TState> where T : notnull
    {
        public override TState Save(T value) => save(value);

        public override T Load(TState state) => load(state);
    }

    private sealed class OfImmutableArray<T>()
        : By<ImmutableArray<T>, T[]?>(value => value.IsDefault ? null : [.. value], state => state is null ? default : [.. state]);

    private sealed class OfReadOnlyMemory<T>() : By<ReadOnlyMemory<T>, T[]>(value => value.ToArray(), state => state);

    // A loop over a query is carried as the objects that it has yet to meet, with its present one first.
    private sealed class OfQueryLoop<T>() : By<Query<T>.Enumerator, T?[]>(loop => loop.Rest(), Query<T>.Enumerator.Over) where T : class;

    private sealed class OfQuery<T>() : By<Query<T>, bool>(query => !query.IsDefault, _ => default) where T : class
    {
        internal override object LoadObject(object? state, World world) => state is true ? world.All<T>() : default;
    }
}
