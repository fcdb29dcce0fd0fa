using System.Text;
using AtxCore.Formats.Storage;

namespace AtxCore.Formats.GraphFiles;

/// <summary>The tokens of the DOT language, with one token of lookahead.</summary>
internal sealed class DotLexer
{
    /// <summary>The kind of a bare word or numeral. Punctuation is its own kind.</summary>
    public const char Word = 'w';

    /// <summary>The kind of a quoted or an HTML string.</summary>
    public const char Quoted = 'q';

    /// <summary>The kind of "--" and "->".</summary>
    public const char Arrow = 'a';

    public const char End = 'e';

    private readonly Input _input;
    private readonly LineReader _text;
    private readonly bool _halvesBackslashes;
    private readonly StringBuilder _token = new();

    /// <param name="input">The file.</param>
    /// <param name="text">Its text.</param>
    /// <param name="halvesBackslashes">Reads two backslashes as one. Graphviz keeps both.</param>
    public DotLexer(Input input, LineReader text, bool halvesBackslashes)
    {
        (_input, _text, _halvesBackslashes) = (input, text, halvesBackslashes);
        Advance();
    }

    public char Kind { get; private set; }

    public string Text { get; private set; } = "";

    public bool IsKeyword(string keyword) => Kind == Word && Text.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    public bool Accept(char kind) => Kind == kind && Advance();

    public bool Accept(string keyword) => IsKeyword(keyword) && Advance();

    public void Expect(char kind)
    {
        if (!Accept(kind))
        {
            throw Unexpected($"'{kind}'");
        }
    }

    public string TakeName()
    {
        string name = Kind is Word or Quoted ? Text : throw Unexpected("A name");
        Advance();
        return name;
    }

    public AtxException Unexpected(string expected) => Input.Malformed(Kind == End
        ? $"{expected} is expected, but the text ends, so it was probably cut short. Save it again."
        : $"{expected} is expected, but there is {Input.Quote(Text)}. Correct it, or put the name in quotes.");

    private static bool IsWordPart(int next) => next switch
    {
        '_' or '.' => true,
        > 127 => !char.IsWhiteSpace((char)next),
        _ => next > 0 && char.IsAsciiLetterOrDigit((char)next),
    };

    private bool Advance()
    {
        SkipSpace();
        _input.Line = _text.Line;
        _token.Clear();
        int first = _text.Read();
        Kind = first switch
        {
            < 0 => End,
            '"' or '<' => ReadStrings(first),
            '+' when Kind == '=' => ReadWord(first),
            '-' when _text.Peek() is '-' or '>' => Keep(Arrow, first, _text.Read()),
            _ when first == '-' || IsWordPart(first) => ReadWord(first),
            _ => Keep((char)first, first),
        };
        Text = _token.ToString();
        return true;
    }

    private char Keep(char kind, params ReadOnlySpan<int> characters)
    {
        foreach (int character in characters)
        {
            FileLimits.Append(_token, character);
        }

        return kind;
    }

    private char ReadWord(int first)
    {
        FileLimits.Append(_token, first);
        while (IsWordPart(_text.Peek()) || (Kind == '=' && _text.Peek() is '+' or '-' && _token[^1] is 'e' or 'E'))
        {
            FileLimits.Append(_token, _text.Read());
        }

        return Word;
    }

    /// <summary>Reads a quoted or an HTML string, and those that are joined to it by '+'.</summary>
    private char ReadStrings(int opening)
    {
        while (true)
        {
            if (opening == '"')
            {
                ReadQuoted();
            }
            else
            {
                ReadHtml();
            }

            if (SkipSpace() != '+')
            {
                return Quoted;
            }

            _text.Read();
            opening = SkipSpace() is '"' or '<'
                ? _text.Read()
                : throw Input.Malformed("A '+' must join two quoted strings. Remove it.");
        }
    }

    private void ReadQuoted()
    {
        while (Inside("A string") is not '"' and int next)
        {
            switch (next == '\\' ? _text.Peek() : 0)
            {
                case '\n' or '\r':
                    _text.SkipLine();
                    break;
                case '\\' when !_halvesBackslashes:
                    Keep(Quoted, next, _text.Read());
                    break;
                case '\\' or '"':
                    Keep(Quoted, _text.Read());
                    break;
                default:
                    Keep(Quoted, next);
                    break;
            }
        }
    }

    private void ReadHtml()
    {
        for (int depth = 1; ;)
        {
            int next = Inside("A '<'");
            depth += next switch { '<' => 1, '>' => -1, _ => 0 };
            if (depth == 0)
            {
                return;
            }

            FileLimits.Append(_token, next);
        }
    }

    private int Inside(string what) =>
        _text.Read() is >= 0 and int next ? next : throw Input.Malformed($"{what} is never closed. Close it.");

    private int SkipSpace()
    {
        while (_text.Peek() is >= 0 and int next && (next is '#' or '/' || char.IsWhiteSpace((char)next)))
        {
            _text.Read();
            if (next == '#' || (next == '/' && _text.Peek() == '/'))
            {
                _text.SkipLine();
            }
            else if (next == '/')
            {
                SkipBlockComment();
            }
        }

        return _text.Peek();
    }

    private void SkipBlockComment()
    {
        _input.Line = _text.Line;
        if (_text.Read() != '*')
        {
            throw Input.Malformed("A '/' must start a comment. Put a name that holds one in quotes.");
        }

        while (Inside("A comment") != '*' || _text.Peek() != '/')
        {
        }

        _text.Read();
    }
}
