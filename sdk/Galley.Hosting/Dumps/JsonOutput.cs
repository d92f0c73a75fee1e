using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using Galley.Packages;

namespace Galley.Hosting;

/// <summary>Writes values as the JSON that dumps and commands give.</summary>
internal static class JsonOutput
{
    public static void Write(Stream output, Value value)
    {
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(output, options)) Write(json, value);
        output.WriteByte((byte)'\n');
    }

    private static void Write(Utf8JsonWriter json, Value value)
    {
        switch (value)
        {
            case BoolValue flag: json.WriteBooleanValue(flag.IsTrue); break;
            case IntegerValue whole: json.WriteNumberValue(whole.Shown); break;
            case FloatValue real when !double.IsFinite(real.Number):
                json.WriteStringValue(real.Number.ToString(CultureInfo.InvariantCulture));
                break;
            case FloatValue { FitsSingle: true } real: json.WriteNumberValue((float)real.Number + 0f); break;
            case FloatValue real: json.WriteNumberValue(real.Number); break;
            case TextValue text: json.WriteStringValue(text.Text); break;
            case BlobValue blob: json.WriteStringValue($"({blob.Bytes.Length} bytes)"); break;
            case ListValue list:
                json.WriteStartArray();
                foreach (var item in list.Items) Write(json, item);
                json.WriteEndArray();
                break;
            case MapValue map:
                json.WriteStartObject();
                if (map.ClassName is not null) json.WriteString("class", map.ClassName);
                foreach (var (key, item) in map.Entries)
                {
                    json.WritePropertyName(key);
                    Write(json, item);
                }
                json.WriteEndObject();
                break;
            default: json.WriteNullValue(); break;
        }
    }
}
