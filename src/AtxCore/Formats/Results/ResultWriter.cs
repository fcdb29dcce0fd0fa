using AtxCore.Applications;
using AtxCore.Assignments;
using AtxCore.Certificates;
using AtxCore.Counting;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Transversals;
using Newtonsoft.Json;

namespace AtxCore.Formats.Results;

/// <summary>Writes one line of the saved-result format, which docs/files.md describes. The large parts come last.</summary>
internal static class ResultWriter
{
    public static void Write(TextWriter text, object item, ExportOptions options)
    {
        var draft = new ResultDraft(options);
        draft.Add("formatVersion", version => version.Write(draft.Version));
        AddMembers(draft, item);
        draft.WriteTo(text);
    }

    private static void AddMembers(ResultDraft draft, object item)
    {
        switch (item)
        {
            case ApplicationResult application:
                draft.Require(application.FormatVersion);
                ResultDraft header = draft.Nest("application");
                header.Value("name", application.Kind);
                header.Json("input", $"[{string.Join(',', application.Input.Select(JsonConvert.ToString))}]");
                AddMembers(draft, application.Underlying);
                break;
            case MatchingResult matching:
                SavedMatching.Write(OfKind("matching"), matching);
                break;
            case TransversalResult transversal:
                SavedTransversal.Write(OfKind("transversal"), transversal);
                break;
            case AssignmentResult assignment:
                SavedAssignment.Write(OfKind("assignment"), assignment);
                break;
            case CountResult count:
                SavedCount.Write(OfKind("count"), count);
                break;
            case ProfilePoint point:
                SavedCount.Write(OfKind("profilePoint"), point);
                break;
            case Certificate certificate:
                OfKind("certificate").Certificate("certificate", certificate);
                break;
            case ColoredGraph or TransversalInstance or AssignmentInstance:
                OfKind("instance").Instance(item);
                break;
            default:
                throw new AtxException(
                    ErrorId.InvalidInput,
                    $"An object of type {item.GetType().Name} cannot be saved. Give the result of a solver.");
        }

        ResultDraft OfKind(string kind)
        {
            draft.Value("kind", kind);
            return draft;
        }
    }
}
