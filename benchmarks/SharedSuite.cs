using System.Text.Json;

namespace AtxCore.Benchmarks;

/// <summary>
/// A suite that a Python program in ../shared/instances writes. Its files are kept in the output folder, so each is made once.
/// </summary>
internal sealed class SharedSuite(string generator, Settings settings)
{
    public const string Hard = "hard", Assignments = "assignments";

    /// <summary>The real allocation of 1,126 students to 57 project centers. It has one seed and one size.</summary>
    private const string Allocation = "wpi-2019";

    private static readonly string Shared = Path.GetFullPath(Path.Combine(Settings.Checkout, "..", "shared"));
    private static readonly string Generators = Path.Combine(Shared, "instances");

    /// <summary>The families; none, with a note, where the generator or Python is absent.</summary>
    public string[] Names => field ??= ReadNames();

    public IEnumerable<Subject> Subjects(string name, int seed, int factor)
    {
        if (name == Allocation)
        {
            return seed == 1 && factor == 1
                ? [new Subject(name, seed, Scale: 1, WriteAllocation(settings.OutputPath($"{name}.json")))]
                : [];
        }

        double scale = factor * settings.Scale;
        var folder = new DirectoryInfo(settings.OutputPath(Path.Combine("instances", $"{name}-{seed}-{scale}")));
        if (!folder.Exists)
        {
            string draft = $"{folder.FullName}.partial";
            Python($"{generator}.py", draft, name, "--seed", $"{seed}", "--scale", $"{scale}");
            Directory.Move(draft, folder.FullName);
        }

        return Subject.InFolder(folder).Select(subject => subject with { Seed = seed, Scale = scale });
    }

    private static string[] Python(params string[] arguments) =>
        [.. Shell.Lines(OperatingSystem.IsWindows() ? "python" : "python3", ["-B", .. arguments], Generators)];

    /// <summary>Every student gets one center, no center is overfull, and the students' ratings add up to the most.</summary>
    private static string WriteAllocation(string path)
    {
        string[][] ratings = Cells("student_preference.csv");
        var rows =
            from student in ratings.Skip(1)
            from column in Enumerable.Range(1, student.Length - 1)
            select new { Student = student[0], Project = ratings[0][column], Rating = decimal.Parse(student[column], null) };
        Dictionary<string, int> places =
            Cells("project_capacity.csv").Skip(1).ToDictionary(row => row[0], row => int.Parse(row[1], null));
        object[] quotas =
            [new { per = (string[])["Student"], exactly = 1 }, new { per = (string[])["Project"], atMost = places }];
        File.WriteAllText(path, JsonSerializer.Serialize(new { rows, quotas, scoreProperty = "Rating" }));
        return path;

        static string[][] Cells(string file) =>
            [.. File.ReadLines(Path.Combine(Shared, "data", "assignments", Allocation, file)).Select(line => line.Split(','))];
    }

    private string[] ReadNames()
    {
        string reason = $"../shared/instances/{generator}.py is absent";
        try
        {
            if (File.Exists(Path.Combine(Generators, $"{generator}.py")))
            {
                string[] names = Python("-c", $"import {generator}; print(*{generator}.suite(1), sep=chr(10))");
                bool hasData =
                    generator == Assignments && Directory.Exists(Path.Combine(Shared, "data", "assignments", Allocation));
                return hasData ? [.. names, Allocation] : names;
            }
        }
        catch (System.ComponentModel.Win32Exception)
        {
            reason = "Python 3 is absent";
        }

        Console.WriteLine($"Skipped the suite '{generator}': {reason}.");
        return [];
    }
}
