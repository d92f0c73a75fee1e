using Galley.Packages;

namespace Galley;

internal sealed class VectorType(Type type) : PropertyType(type)
{
    public int Length { get; } = type == typeof(Vector2) ? 2 : type == typeof(Vector3) ? 3 : 4;

    public override string Description => $"a list of {Length} numbers";

    public static Vector4 Read(Value stored, int length)
    {
        var items = stored.AsList();
        if (items.Count != length) throw new InvalidDataException($"the stored value is not a list of {length} numbers");
        return new(At(0), At(1), At(2), At(3));

        float At(int index) => index < length ? (float)items[index].AsNumber() : 0;
    }

    protected override Value SaveValue(object value, SaveScope scope) => value switch
    {
        Vector2 two => ListValue.Of(two.X, two.Y),
        Vector3 three => ListValue.Of(three.X, three.Y, three.Z),
        _ => SaveFour((Vector4)value),
    };

    protected override object LoadValue(Value stored, object? current, LoadScope scope)
    {
        var vector = Read(stored, Length);
        return Length switch { 2 => vector.AsVector2(), 3 => vector.AsVector3(), _ => (object)vector };
    }

    public static ListValue SaveFour(Vector4 four) => ListValue.Of(four.X, four.Y, four.Z, four.W);
}

/// <summary>Three numbers are pitch, yaw and roll, as YAML gave them; four are an exact quaternion.</summary>
internal sealed class RotationType(Type type) : PropertyType(type)
{
    public override string Description => "[pitch, yaw, roll] in degrees";

    protected override Value SaveValue(object value, SaveScope scope)
    {
        if (value is Angles angles) return ListValue.Of(angles.Pitch, angles.Yaw, angles.Roll);
        if (!scope.ForPeople) return VectorType.SaveFour(((Quaternion)value).AsVector4());
        var shown = Angles.From((Quaternion)value);
        return ListValue.Of(Tidy(shown.Pitch), Tidy(shown.Yaw), Tidy(shown.Roll));

        // Hides the rounding of the trip through a quaternion, and the sign of zero.
        static float Tidy(float degrees) => (float)Math.Round(degrees, 3) + 0f;
    }

    protected override object LoadValue(Value stored, object? current, LoadScope scope)
    {
        if (stored.AsList().Count == 4)
        {
            var exact = VectorType.Read(stored, 4).AsQuaternion();
            return ClrType == typeof(Quaternion) ? exact : (object)Angles.From(exact);
        }
        var degrees = VectorType.Read(stored, 3);
        var angles = new Angles(degrees.X, degrees.Y, degrees.Z);
        return ClrType == typeof(Quaternion) ? angles.ToQuaternion() : (object)angles;
    }
}

internal sealed class ColorType() : PropertyType(typeof(Color))
{
    public override string Description => "a colour such as \"#ff8030\" or [1, 0.5, 0.2]";

    protected override Value SaveValue(object value, SaveScope scope)
    {
        var channels = ((Color)value).ToVector();
        var bytes = Vector4.Round(Vector4.Clamp(channels, Vector4.Zero, Vector4.One) * 255);
        if (!scope.ForPeople || bytes / 255 != channels) return VectorType.SaveFour(channels);
        return $"#{(int)bytes.X:x2}{(int)bytes.Y:x2}{(int)bytes.Z:x2}{(bytes.W < 255 ? $"{(int)bytes.W:x2}" : "")}";
    }

    protected override object LoadValue(Value stored, object? current, LoadScope scope)
    {
        if (stored is TextValue hex)
            return Color.TryParse(hex.Text, out var color) ? color : throw new InvalidDataException($"'{hex.Text}' is not {Description}");
        var opaque = stored.AsList().Count == 3;
        var channels = VectorType.Read(stored, opaque ? 3 : 4);
        return new Color(channels.X, channels.Y, channels.Z, opaque ? 1 : channels.W);
    }
}
