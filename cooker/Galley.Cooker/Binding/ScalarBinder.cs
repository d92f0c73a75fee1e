using System.Globalization;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Yaml;
using Galley.Packages;

namespace Galley.Cooker.Binding;

/// <summary>
/// Binds numbers, booleans, enums, vectors and colours. The property's type, never the spelling, decides what a word means.
/// </summary>
internal sealed class ScalarBinder(BindingContext context)
{
    private static readonly PropertyType Float = PropertyType.Of(typeof(float));

    public Value? Bind(YamlNode node, Target target) => (target.Type, node) switch
    {
        (StringType, YamlScalar text) => BindText(text),
        (BoolType, YamlScalar { IsPlain: true } word) when word.Text.ToUpperInvariant() is "TRUE" or "YES" or "ON" => true,
        (BoolType, YamlScalar { IsPlain: true } word) when word.Text.ToUpperInvariant() is "FALSE" or "NO" or "OFF" => false,
        (IntegerType type, YamlScalar number) => BindInteger(number, type, target),
        (FloatType type, YamlScalar number) => BindFloat(number, type, target),
        (EnumType { IsFlags: true } type, YamlList or YamlScalar) =>
            All((node as YamlList)?.Items ?? [node], item => BindMember(item, type, target)),
        (EnumType type, _) => BindMember(node, type, target),
        (VectorType type, YamlList list) when list.Items.Count == type.Length => BindNumbers(list, target),
        (RotationType, YamlList { Items.Count: 3 } list) => BindNumbers(list, target),
        (ColorType, YamlList { Items.Count: 3 or 4 } list) => BindChannels(list, target),
        (ColorType, YamlScalar hex) when Color.TryParse(hex.Text, out _) => hex.Text,
        _ => Refuse(node, target),
    };

    /// <summary>Binds every item, so that each reports its own error, and gives null if any failed.</summary>
    public static ListValue? All(List<YamlNode> items, Func<YamlNode, Value?> bind)
    {
        var bound = items.ConvertAll(item => bind(item));
        return bound.Contains(null) ? null : new(bound!);
    }

    public Value? Refuse(YamlNode node, Target target)
    {
        var numeric = target.Type is IntegerType or FloatType;
        if (numeric && node is YamlScalar written && written.Text.Split(',') is [var whole, var fraction]
            && TryNumber($"{whole}.{fraction}", out _))
        {
            context.Error(Code.WrongType, node.At, SyntaxAdvice.DecimalComma(written.Text));
            return null;
        }
        var advice = (target.Type, node) switch
        {
            (IntegerType or FloatType or BoolType, YamlScalar { IsPlain: false }) => " Leave out the quotes.",
            (VectorType type, YamlScalar one) when TryNumber(one.Text, out _) =>
                $" Write [{string.Join(", ", Enumerable.Repeat(one.Text, type.Length))}].",
            (VectorType or RotationType, YamlScalar { Text: ['(', ..] }) => " Put it in square brackets.",
            (VectorType or RotationType, YamlList list) when HasDecimalComma(list) =>
                " A decimal comma splits a number in two; write 1.5, not 1,5.",
            (ListType, YamlScalar { IsNull: false } one) => $" Write [{one.Text}].",
            _ => "",
        };
        context.Expected(target.Name, target.Type.Description, node, advice);
        return null;
    }

    // Only where some commas have a space after them and others do not.
    private static bool HasDecimalComma(YamlList list) => list.Items.Zip(list.Items.Skip(1))
        .Select(pair => pair.First is YamlScalar first
            && pair.Second.At == first.At with { Column = first.At.Column + first.Text.Length + 1 })
        .Distinct().Count() == 2;

    private Value BindText(YamlScalar node)
    {
        if (node.AfterHash is [>= '0' and <= '9', ..])
            context.Warn(node.At, $"The text ends at '{node.Text}', as YAML reads a '#' as the start of a comment. Put it in quotes.");
        return node.Text;
    }

    private static bool TryNumber(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);

    private Value? BindInteger(YamlScalar node, IntegerType type, Target target)
    {
        decimal number;
        if (!node.IsPlain) return Refuse(node, target);
        if (TryHexadecimal(node.Text, out var bits)) number = bits;
        else if (!TryWhole(node.Text, out number)) return Refuse(node, target);
        var (min, max) = type.Range;
        if (!InRange(node, (double)number, target, double.NegativeInfinity, double.PositiveInfinity)) return null;
        if (number >= min && number <= max) return number > long.MaxValue ? (long)(ulong)number : (long)number;
        var message = FormattableString.Invariant($"'{target.Name}' must be from {min} to {max}, not {node.Text}.");
        context.Error(Code.OutOfRange, node.At, message);
        return null;
    }

    private Value? BindFloat(YamlScalar node, FloatType type, Target target)
    {
        if (!node.IsPlain || !TryNumber(node.Text, out var number)) return Refuse(node, target);
        if (!InRange(node, number, target, -type.Largest, type.Largest)) return null;
        return new FloatValue(type.ClrType == typeof(float) ? (float)number : number);
    }

    private bool InRange(YamlScalar node, double number, Target target, double least, double greatest)
    {
        var (min, max) = (Math.Max(least, target.Limits?.Min ?? least), Math.Min(greatest, target.Limits?.Max ?? greatest));
        // A limit written as 0.1f is not the double 0.1, yet 0.1 must pass.
        var (isLow, isHigh) = (number < min && (float)number != min, number > max && (float)number != max);
        if (!isLow && !isHigh) return true;
        var limit = isLow ? min : max;
        var shown = (float)limit == limit
            ? ((float)limit).ToString(CultureInfo.InvariantCulture)
            : limit.ToString(CultureInfo.InvariantCulture);
        context.Error(Code.OutOfRange, node.At, $"'{target.Name}' must be at {(isLow ? "least" : "most")} {shown}, not {node.Text}.");
        return false;
    }

    private Value? BindMember(YamlNode node, EnumType type, Target target)
    {
        if (node is not YamlScalar { Text: var text }) return Refuse(node, target);
        var member = type.Find(text);
        // A plugin chooses its members' numbers. The SDK's are no part of YAML.
        if (member is null && !ClassCatalog.IsBuiltIn(type.ClrType) && long.TryParse(text, CultureInfo.InvariantCulture, out var number))
            member = type.Members.FirstOrDefault(candidate => EnumType.BitsOf(candidate) == number);
        if (member is not null) return member.Name;
        var isControl = type.ClrType == typeof(Key);
        var names = isControl ? type.Members.Select(control => control.Name) : type.Names;
        var guess = (isControl ? ForeignNames.OfControl(text) : null) ?? Suggestion.For(text, names);
        var members = string.Join(", ", names);
        context.Error(Code.UnknownEnumMember, node.At,
            $"'{text}' is not {Phrase.A(type.ClrType.Name)}.{guess} Its members are: {members}.");
        return null;
    }

    private ListValue? BindNumbers(YamlList list, Target target) => All(list.Items, item => Bind(item, target with { Type = Float }));

    private ListValue? BindChannels(YamlList list, Target target) => BindNumbers(list, target with { Limits = new() { Min = 0, Max = 1 } });

    private static bool TryHexadecimal(string text, out ulong bits)
    {
        bits = 0;
        return text is ['0', 'x', .. var digits]
            && ulong.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out bits);
    }

    private static bool TryWhole(string text, out decimal number) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && decimal.IsInteger(number);
}
