using System.Buffers;
using System.Buffers.Binary;

namespace OrToolsBridge;

/// <summary>The little of Protocol Buffers' wire format that CP-SAT's requests and responses need.</summary>
internal sealed class Message
{
    private const int Varint = 0, Fixed64 = 1, Delimited = 2;

    private readonly ArrayBufferWriter<byte> _bytes = new();

    public ReadOnlySpan<byte> Bytes => _bytes.WrittenSpan;

    /// <summary>Each field's numbers: one for a whole number or a double's bits, and many for a packed list.</summary>
    /// <param name="bytes">The message.</param>
    /// <param name="list">The one field that is read as a packed list. Other fields of that kind are skipped.</param>
    public static Dictionary<int, long[]> Read(ReadOnlySpan<byte> bytes, int list)
    {
        Dictionary<int, long[]> fields = [];
        while (!bytes.IsEmpty)
        {
            long tag = Take(ref bytes);
            (int field, long kind) = ((int)(tag >> 3), tag & 7);
            if (kind == Varint)
            {
                fields[field] = [Take(ref bytes)];
                continue;
            }

            int length = kind == Delimited ? (int)Take(ref bytes) : kind == Fixed64 ? sizeof(long) : sizeof(int);
            ReadOnlySpan<byte> content = bytes[..length];
            bytes = bytes[length..];
            if (kind == Fixed64)
            {
                fields[field] = [BinaryPrimitives.ReadInt64LittleEndian(content)];
            }
            else if (field == list)
            {
                List<long> numbers = [];
                while (!content.IsEmpty)
                {
                    numbers.Add(Take(ref content));
                }

                fields[field] = [.. numbers];
            }
        }

        return fields;
    }

    public Message Clear()
    {
        _bytes.ResetWrittenCount();
        return this;
    }

    /// <summary>Adds a whole number. Adding several to one field makes a list.</summary>
    public Message Add(int field, long number) => Put((field << 3) | Varint).Put(number);

    public Message AddReal(int field, double number)
    {
        BinaryPrimitives.WriteDoubleLittleEndian(Put((field << 3) | Fixed64)._bytes.GetSpan(sizeof(double)), number);
        _bytes.Advance(sizeof(double));
        return this;
    }

    public Message Add(int field, Message part)
    {
        Put((field << 3) | Delimited).Put(part.Bytes.Length)._bytes.Write(part.Bytes);
        return this;
    }

    private static long Take(ref ReadOnlySpan<byte> bytes)
    {
        long number = 0;
        for (int shift = 0; ; shift += 7)
        {
            byte next = bytes[0];
            bytes = bytes[1..];
            number |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return number;
            }
        }
    }

    private Message Put(long number)
    {
        Span<byte> room = _bytes.GetSpan(10);
        int length = 0;
        ulong rest = (ulong)number;
        for (; rest >= 0x80; rest >>= 7)
        {
            room[length++] = (byte)(rest | 0x80);
        }

        room[length++] = (byte)rest;
        _bytes.Advance(length);
        return this;
    }
}
