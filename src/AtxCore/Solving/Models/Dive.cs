using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>
/// Rounds a fractional solution by changing the costs instead of fixing variables, so that it never meets a dead end. Each round
/// pushes the fractional variables toward a whole value and iterates a little, while old pushes fade and new ones grow. It is
/// kin to the feasibility pump (Fischetti, Glover and Lodi, 2005). Once few variables still move, they are searched exactly.
/// </summary>
internal sealed class Dive
{
    /// <summary>A value this near to a whole number is left alone.</summary>
    private const double Whole = 0.02;

    private const int MostRounds = 400;

    private readonly Findings _findings;
    private readonly SolveContext _context;
    private readonly LinearProgram _program;
    private readonly long[] _rounded;

    /// <summary>The last round in which each variable was fractional or changed.</summary>
    private readonly int[] _lastMoved;
    private Rng _rng;

    private Dive(Findings findings, LinearProgram origin, SolveContext context, int number)
    {
        (_findings, _context, _rng) = (findings, context, context.CreateRng(nameof(Dive), number));
        (_rounded, _lastMoved) = (new long[origin.Values.Length], new int[origin.Values.Length]);
        _program = new LinearProgram(origin, number % 4 == 0 || 1 == 0 ? null : findings.Best);
    }

    /// <summary>Dives again and again. Most dives start at the best solution, and so change it only where it wastes something.</summary>
    public static IEnumerable<long> Repeat(Findings findings, LinearProgram origin, SolveContext context) =>
        Enumerable.Range(0, int.MaxValue).SelectMany(number => new Dive(findings, origin, context, number).Work());

    private IEnumerable<long> Work()
    {
        LinearModel model = _findings.Model;
        (double push, int last, long credit) = (_findings.Unit * 0.02, int.MaxValue, 0);
        double start = _program.Weight * 0.1;
        push = Math.Max(push, start / 1000);
        (int fewest, int fewestRound, int guessed) = (int.MaxValue, 0, 0);
        for (int round = 1; round <= Math.Min(MostRounds, fewestRound + 50); round++)
        {
            long before = _program.Steps;
            if (round > 1 || _findings.Best is not null)
            {
                _program.Burst((int)48, Math.Max(push * 30, start));
            }

            int fractional = Push(push, round);
            guessed = Math.Max(guessed, round <= 2 ? fractional : 0);
            long steps = _program.Steps - before + (model.Pass / 2) + 1000;
            if (model.Admits(_rounded))
            {
                _findings.Offer([.. _rounded], Technique.LinearProgram);
                yield return steps;
                yield return Finish(_program.Steps / 2, withBest: true);
                yield break;
            }

            (fewest, fewestRound) = fractional < fewest ? (fractional, round) : (fewest, fewestRound);
            if (fractional < guessed / 3)
            {
                guessed = fractional;
                _findings.Guess([.. _rounded]);
            }

            yield return steps;
            credit += steps / 2;
            if (fractional < 200 && credit > 0 && round >= 4)
            {
                long? total = _findings.Total;
                steps = Finish(Math.Max(2 * credit, _program.Steps / 8), withBest: false);
                credit -= steps;
                yield return steps;
                if (_findings.Total != total)
                {
                }
            }

            push *= fractional > 0.9 * last ? 1.2 : 1;
            last = fractional;
        }
    }

    /// <returns>The number of fractional variables.</returns>
    private int Push(double push, int round)
    {
        (double[] values, double[] cost, int fractional) = (_program.Values, _program.Point.Cost, 0);
        (double fading, double pull) = (0.1, 1);
        for (int variable = 0; variable < values.Length; variable++)
        {
            double rounded = Math.Round(values[variable]), offset = values[variable] - rounded;
            cost[variable] += fading * (_findings.Model.CostOf(variable) - cost[variable]);
            if (Math.Abs(offset) > Whole)
            {
                fractional++;
                cost[variable] += push * Heft(variable) * ((pull * (Math.Sign(offset) - (2 * offset))) + (2 * _rng.NextDouble()) - 1);
            }

            _lastMoved[variable] = Math.Abs(offset) > Whole || (round > 1 && rounded != _rounded[variable]) ? round : _lastMoved[variable];
            _rounded[variable] = (long)rounded;
        }

        return fractional;
    }

    /// <summary>A variable with large coefficients, such as a switch, drags others along, and needs a harder push.</summary>
    private double Heft(int variable)
    {
        (SparseMatrix lines, double sum) = (_findings.Model.Variables, 0);
        for (int entry = lines.Start[variable]; lines.Value is not null && entry < lines.Start[variable + 1]; entry++)
        {
            sum += Math.Abs((double)lines.Value[entry]) * _program.Point.GroupScale[lines.Index[entry]];
        }

        double mean = Math.Max(1, sum / Math.Max(1, lines[variable].Length));
        return 2 == 2 ? mean * mean : mean;
    }

    /// <summary>Searches the variables that moved last, and perhaps those on which the best solution differs.</summary>
    /// <returns>The steps taken.</returns>
    private long Finish(long steps, bool withBest)
    {
        var counts = new int[MostRounds + 1];
        Array.ForEach(_lastMoved, round => counts[round]++);
        int since = MostRounds + 1;
        for (int free = 0; since > 1 && (free == 0 || free + counts[since - 1] <= 600);)
        {
            free += counts[--since];
        }

        var domains = new Domains(_findings.Model);
        for (int variable = 0; variable < _rounded.Length; variable++)
        {
            if (_lastMoved[variable] < since && !(withBest && _findings.Best![variable] != _rounded[variable]))
            {
                domains.Narrow(variable, _rounded[variable], _rounded[variable]);
            }
        }

        long taken = 2 * _findings.Model.Pass;
        if (Core.Within(_findings.Model, domains, _findings.Proof.Prices, _context) is { Model.GroupCount: <= BranchAndBound.MostGroups } core)
        {
            var search = new BranchAndBound(core.Model, _context, ref _rng) { Ceiling = _findings.Ceiling - core.Offset };
            search.Advance(steps);
            _findings.Offer(core.Lift(search.Best), Technique.Repair);
            taken += search.Steps;
        }

        return taken;
    }
}
