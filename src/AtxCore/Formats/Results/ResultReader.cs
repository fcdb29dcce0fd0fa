using AtxCore.Applications;
using AtxCore.Checking;
using AtxCore.Formats.Json;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Solving;
using Newtonsoft.Json.Linq;

namespace AtxCore.Formats.Results;

/// <summary>Reads one line of the saved-result format, by its version and its kind.</summary>
internal static class ResultReader
{
    /// <summary>Reads an object to its end. What it returns makes the result, and may fail without losing the place.</summary>
    public static Func<object?> Parse(JsonSource json)
    {
        var saved = new SavedResult(json);
        return () => Build(saved);
    }

    private static object Build(SavedResult saved)
    {
        JsonMembers members = saved.Members;
        saved.Input.Line = saved.Line;
        CheckVersion(members);
        object item = members.Text("kind") switch
        {
            "matching" => SavedMatching.Read(saved),
            "transversal" => SavedTransversal.Read(saved),
            "assignment" => SavedAssignment.Read(saved),
            "count" => SavedCount.Read(saved),
            "profilePoint" => SavedCount.ReadPoint(members),
            "certificate" => CertificateJson.Read(members.Required<JObject>("certificate")),
            "instance" => saved.Instance<object>(),
            string kind => throw new AtxException(
                ErrorId.UnsupportedFormatVersion,
                $"This release does not know results of the kind {Input.Quote(kind)}. Update AtxModule."),
        };
        return members.Nested("application") is { } application
            ? ReadApplication(application, item as Result ?? throw members.Wrong("kind"))
            : item;
    }

    private static void CheckVersion(JsonMembers members)
    {
        int version = members.Count("formatVersion") ?? throw new AtxException(
            ErrorId.MalformedFile,
            "This is no saved result, since it has no 'formatVersion'. Read instances with Import-AtxInstance.");
        if (version is < 1 or > SavedResult.LatestVersion)
        {
            throw new AtxException(
                ErrorId.UnsupportedFormatVersion,
                $"The result has formatVersion {version}, and this release reads versions up to {SavedResult.LatestVersion}. "
                + "Update AtxModule.");
        }
    }

    private static ApplicationResult ReadApplication(JsonMembers application, Result underlying)
    {
        JArray parts = application.Required<JArray>("input");
        string[] input = [.. parts.Select(part => (part as JValue)?.Value as string ?? throw application.Wrong("input"))];
        var result = ApplicationResult.Rebuild(application.Text("name"), input, underlying);
        if (result.Status == Status.Found)
        {
            SavedResult.Demand(ApplicationChecker.Check(result), "solution");
        }

        return result;
    }
}
