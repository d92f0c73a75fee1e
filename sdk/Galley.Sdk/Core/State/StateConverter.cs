namespace Galley;

/// <summary>Lets saves, the state hash and live reload carry a type. Derive from <see cref="StateConverter{T, TState}"/>.</summary>
public abstract class StateConverter
{
    private protected StateConverter()
    {
    }

    internal abstract Type Converted { get; }

    internal abstract Type StateType { get; }

    internal abstract object? SaveObject(object value);

    internal abstract object LoadObject(object? state, World world);
}

/// <summary>Turns a <typeparamref name="T"/> into data that Galley can carry, and back. Galley finds it in a plugin.</summary>
/// <typeparam name="T">A class with its subclasses, or a struct.</typeparam>
/// <typeparam name="TState">What stands for it, such as a text, a tuple or a record.</typeparam>
public abstract class StateConverter<T, TState> : StateConverter where T : notnull
{
    internal sealed override Type Converted => typeof(T);

    internal sealed override Type StateType => typeof(TState);

    /// <summary>Gives the data for a value, and changes nothing.</summary>
    public abstract TState Save(T value);

    /// <summary>Makes the value again. The data may come from a stranger's file, and an exception drops the value with a report.</summary>
    public abstract T Load(TState state);

    internal sealed override object? SaveObject(object value) => Save((T)value);

    internal override object LoadObject(object? state, World world) => Load((TState)state!);
}
