using System.Globalization;
using AtxCore.Assignments;
using AtxCore.Certificates;
using AtxCore.Formats.Tables;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace AtxCore.Formats.Results;

/// <summary>Certificates as JSON. Reading checks only the form; whether one proves anything is for the checker.</summary>
internal static class CertificateJson
{
    public static void Write(JsonWriter writer, Certificate certificate)
    {
        writer.WriteStartObject();
        writer.WritePropertyName("kind");
        writer.WriteValue(certificate.Kind);
        switch (certificate)
        {
            case ChainCertificate chain:
                WriteArray(writer, "steps", chain.Steps, WriteStep);
                break;
            case PriceCertificate priced:
                writer.WritePropertyName("scale");
                WriteInteger(writer, priced.Scale);
                writer.WritePropertyName("prices");
                WriteStep(writer, priced.Prices);
                break;
            case QuotaCertificate quota:
                writer.WritePropertyName("prices");
                writer.WriteRawValue(QuotaPricesJson.Of(quota.Prices));
                break;
            case SumCertificate sum:
                writer.WritePropertyName("subgroupOrder");
                WriteInteger(writer, sum.SubgroupOrder);
                break;
            case CaseCertificate cases:
                WriteCases(writer, cases);
                break;
        }

        writer.WriteEndObject();
    }

    public static Certificate Read(JToken token) => (Member(token, "kind") as JValue)?.Value switch
    {
        "Bound" or "Congruence" => new ChainCertificate(ReadArray(token, "steps", ReadStep)),
        "Prices" when ReadStep(Member(token, "prices")) is BoundStep prices =>
            new PriceCertificate(ReadInteger(Member(token, "scale")), prices),
        "Quota" => new QuotaCertificate(QuotaPricesJson.Read(Member(token, "prices"))),
        "Sum" => new SumCertificate(ReadInteger(Member(token, "subgroupOrder"))),
        "Cases" => new CaseCertificate(
            ReadInteger(Member(token, "subgroupOrder")),
            ReadIndex(Member(token, "filler")),
            ReadIndex(Member(token, "terms")),
            ReadArray(token, "cases", ReadIndex)),
        _ => throw Malformed(token, "has an unknown kind"),
    };

    private static void WriteCases(JsonWriter writer, CaseCertificate cases)
    {
        writer.WritePropertyName("subgroupOrder");
        WriteInteger(writer, cases.SubgroupOrder);
        writer.WritePropertyName("filler");
        WriteInteger(writer, cases.Filler);
        writer.WritePropertyName("terms");
        WriteInteger(writer, cases.Terms);
        WriteArray(writer, "cases", cases.Cases.Select(entry => (long)entry), WriteInteger);
    }

    private static void WriteStep(JsonWriter writer, CertificateStep step)
    {
        writer.WriteStartObject();
        if (step is CongruenceStep congruence)
        {
            writer.WritePropertyName("modulus");
            WriteInteger(writer, congruence.Modulus);
        }

        WriteArray(writer, "colorPrices", step.ColorPrices, WriteInteger);
        writer.WritePropertyName("sizePrice");
        WriteInteger(writer, step.SizePrice);
        WriteArray(writer, "potentials", step.Potentials, WriteInteger);
        if (step is BoundStep { OddSets.Length: > 0 } bound)
        {
            WriteArray(writer, "oddSetParents", bound.OddSets.Select(set => (long)set.Parent), WriteInteger);
            WriteArray(writer, "oddSetPrices", bound.OddSets.Select(set => set.Price), WriteInteger);
            WriteArray(writer, "innermostSets", bound.InnermostSets.Select(set => (long)set), WriteInteger);
        }

        writer.WriteEndObject();
    }

    private static CertificateStep ReadStep(JToken token)
    {
        long[] prices = ReadArray(token, "colorPrices", ReadInteger);
        long sizePrice = ReadInteger(Member(token, "sizePrice"));
        long[] potentials = ReadArray(token, "potentials", ReadInteger);
        if (token["modulus"] is { } modulus)
        {
            return new CongruenceStep(ReadInteger(modulus), prices, sizePrice, potentials);
        }

        if (token["oddSetParents"] is null)
        {
            return new BoundStep(prices, sizePrice, potentials);
        }

        int[] parents = ReadArray(token, "oddSetParents", ReadIndex);
        long[] setPrices = ReadArray(token, "oddSetPrices", ReadInteger);
        OddSet[] sets = parents.Length == setPrices.Length
            ? [.. parents.Zip(setPrices, (parent, price) => new OddSet(parent, price))]
            : throw Malformed(token, "does not have one price for each odd set");
        return new BoundStep(prices, sizePrice, potentials, sets, ReadArray(token, "innermostSets", ReadIndex));
    }

    private static void WriteArray<T>(JsonWriter writer, string name, IEnumerable<T> items, Action<JsonWriter, T> write)
    {
        writer.WritePropertyName(name);
        writer.WriteStartArray();
        foreach (T item in items)
        {
            write(writer, item);
        }

        writer.WriteEndArray();
    }

    private static T[] ReadArray<T>(JToken owner, string name, Func<JToken, T> read) =>
        Member(owner, name) is JArray array ? [.. array.Select(read)] : throw Malformed(owner, $"needs a list as '{name}'");

    private static void WriteInteger(JsonWriter writer, long value)
    {
        if (value is >= -Cell.LargestPlainInteger and <= Cell.LargestPlainInteger)
        {
            writer.WriteValue(value);
        }
        else
        {
            writer.WriteValue(value.ToString(CultureInfo.InvariantCulture));
        }
    }

    private static long ReadInteger(JToken token) => (token as JValue)?.Value switch
    {
        long value => value,
        string text when long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value) =>
            value,
        _ => throw Malformed(token, "needs an integer of at most 64 bits"),
    };

    private static int ReadIndex(JToken token) =>
        ReadInteger(token) is >= -1 and <= int.MaxValue and long index
            ? (int)index
            : throw Malformed(token, "needs an index or -1");

    private static JToken Member(JToken owner, string name) =>
        (owner as JObject)?[name] ?? throw Malformed(owner, $"lacks '{name}'");

    private static AtxException Malformed(JToken token, string fault)
    {
        string place = token.Path.Length > 0 ? $" at {token.Path}" : "";
        return new(ErrorId.MalformedFile, $"The certificate {fault}{place}. Solve the instance again and save the new result.");
    }
}
