namespace AtxCore.Formats.Tables;

/// <summary>
/// Passes JSON on, but spoils each number with a leading zero, so that the parser stops there. Newtonsoft.Json has no
/// setting against reading 010 as octal, which would silently turn that name into 8.
/// </summary>
internal sealed class DecimalJson(TextReader text) : TextReader
{
    /// <summary>What takes the place of the character after the zero. The parser quotes it in its message.</summary>
    public const char Stop = '\uFDD0';

    private State _state;
    private char _quote;

    private enum State
    {
        BeforeValue,
        AfterZero,
        InWord,
        InString,
        AfterBackslash,
        AfterSlash,
        InLineComment,
        InBlockComment,
        AfterStar,
    }

    public override int Read(char[] buffer, int index, int count)
    {
        int length = text.Read(buffer, index, count);
        foreach (ref char next in buffer.AsSpan(index, length))
        {
            next = _state == State.AfterZero && next is (>= '0' and <= '9') or 'x' or 'X' ? Stop : next;
            _state = After(next);
        }

        return length;
    }

    private State After(char next) => (_state, next) switch
    {
        (State.InString, '\\') => State.AfterBackslash,
        (State.InString, _) => next == _quote ? State.BeforeValue : State.InString,
        (State.AfterBackslash, _) => State.InString,
        (State.AfterSlash, '*') => State.InBlockComment,
        (State.InLineComment, '\n' or '\r') or (State.AfterStar, '/') => State.BeforeValue,
        (State.AfterSlash or State.InLineComment, _) => State.InLineComment,
        (State.InBlockComment or State.AfterStar, _) => next == '*' ? State.AfterStar : State.InBlockComment,
        (_, '"' or '\'') => Open(next),
        (_, '/') => State.AfterSlash,
        (State.BeforeValue, '0') => State.AfterZero,
        (State.BeforeValue, '-') or (_, ':' or '[' or ',' or <= ' ') => State.BeforeValue,
        _ => State.InWord,
    };

    private State Open(char quote)
    {
        _quote = quote;
        return State.InString;
    }
}
