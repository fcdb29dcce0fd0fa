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
    private const double NearlyWhole = 0.02;

    /// <summary>The first push, in units of cost. It only breaks ties, so it keeps the values optimal.</summary>
    private const double FirstPush = 0.02;

    /// <summary>The factor on the push after a round that leaves more than this share of the fractional variables.</summary>
    private const double PushGrowth = 1.2, SlowShare = 0.9;

    /// <summary>
    /// The share of the old pushes that each round forgets. Otherwise early mistakes would block the last variables.
    /// </summary>
    private const double Fading = 0.1;

    /// <summary>
    /// The program's weight, as a multiple of the push and at least as a share of its old one. Lighter ones drift out of
    /// bounds.
    /// </summary>
    private const double WeightPerPush = 30, LeastWeightShare = 0.1;

    private const int RoundIterations = 48, MostRounds = 400;

    /// <summary>A dive ends after so many rounds without fewer fractional variables than ever.</summary>
    private const int StalledRounds = 50;

    /// <summary>The search starts below so many fractional variables, and gets about so many variables.</summary>
    private const int FewFractional = 200, Searched = 600;

    /// <summary>
    /// One dive in so many starts at the fractional solution. The others start at the best one, and change only its waste.
    /// </summary>
    private const int FreshPeriod = 4;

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
        _program = new LinearProgram(origin, number % FreshPeriod == 0 ? null : findings.Best);
    }

    /// <summary>Dives again and again, each time from where the program then stands.</summary>
    public static IEnumerable<long> Repeat(Findings findings, LinearProgram origin, SolveContext context) =>
        Enumerable.Range(0, int.MaxValue).SelectMany(number => new Dive(findings, origin, context, number).Work());

    private IEnumerable<long> Work()
    {
        double leastWeight = LeastWeightShare * _program.Weight;
        double push = Math.Max(FirstPush * _findings.Unit, FirstPush * leastWeight / WeightPerPush);
        (int last, int fewest, int lastRound, int guessed, long credit) = (int.MaxValue, int.MaxValue, StalledRounds, 0, 0);
        for (int round = 1; round <= lastRound; round++)
        {
            long before = _program.Steps;
            _program.Burst(RoundIterations, Math.Max(WeightPerPush * push, leastWeight));
            _findings.Refute(_program.Refutation);
            int fractional = Push(push, round);
            long steps = _program.Steps - before + _findings.Model.Pass;
            if (_findings.Model.Admits(_rounded))
            {
                _findings.Offer([.. _rounded], Technique.LinearProgram);
                yield return steps;
                yield return Search(_program.Steps / 2, withBest: true);
                yield break;
            }

            // The walk gets a new guess whenever only a third of the fractions are left.
            if (fractional < guessed / 3)
            {
                _findings.Guess([.. _rounded]);
            }

            guessed = round == 1 || fractional < guessed / 3 ? fractional : guessed;
            yield return steps;

            // The searches may take half as long as the rounds.
            credit += steps / 2;
            if (fractional < FewFractional && credit > 0 && round > 3)
            {
                steps = Search(Math.Max(2 * credit, _program.Steps / 8), withBest: false);
                credit -= steps;
                yield return steps;
            }

            (fewest, lastRound) =
                fractional < fewest ? (fractional, Math.Min(round + StalledRounds, MostRounds)) : (fewest, lastRound);
            (push, last) = (fractional > SlowShare * last ? PushGrowth * push : push, fractional);
        }
    }

    /// <summary>Pushes each fractional variable toward its nearer whole value, and as much at random.</summary>
    /// <returns>Their number.</returns>
    private int Push(double push, int round)
    {
        (double[] values, double[] cost, int fractional) = (_program.Values, _program.Point.Cost, 0);
        for (int variable = 0; variable < values.Length; variable++)
        {
            double rounded = Math.Round(values[variable]), offset = values[variable] - rounded;
            cost[variable] += Fading * (_findings.Model.CostOf(variable) - cost[variable]);
            if (Math.Abs(offset) > NearlyWhole)
            {
                fractional++;
                cost[variable] += push * Inertia(variable) * (Math.Sign(offset) - (2 * offset) + (2 * _rng.NextDouble()) - 1);
            }

            if (Math.Abs(offset) > NearlyWhole || (round > 1 && rounded != _rounded[variable]))
            {
                _lastMoved[variable] = round;
            }

            _rounded[variable] = (long)rounded;
        }

        return fractional;
    }

    /// <summary>A variable with large coefficients, such as a switch, takes shorter steps, and needs a harder push.</summary>
    private double Inertia(int variable)
    {
        (SparseMatrix lines, double sum) = (_findings.Model.Variables, 0);
        for (int entry = lines.Start[variable]; lines.Value is not null && entry < lines.Start[variable + 1]; entry++)
        {
            sum += Math.Abs((double)lines.Value[entry]) * _program.Point.GroupScale[lines.Index[entry]];
        }

        double mean = Math.Max(1, sum / Math.Max(1, lines[variable].Length));
        return mean * mean;
    }

    /// <summary>Searches the variables that moved last, and perhaps those on which the best solution differs.</summary>
    /// <returns>The steps taken.</returns>
    private long Search(long steps, bool withBest)
    {
        (int[] counts, int since) = (new int[MostRounds + 1], MostRounds + 1);
        Array.ForEach(_lastMoved, round => counts[round]++);
        for (int free = 0; since > 1 && (free == 0 || free + counts[since - 1] <= Searched);)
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

        Core? core = Core.Within(_findings.Model, domains, _findings.Proof.Prices, _context);
        if (core is null || core.Model.GroupCount > BranchAndBound.MostGroups)
        {
            return 2 * _findings.Model.Pass;
        }

        var search = new BranchAndBound(core.Model, _context, ref _rng) { Ceiling = _findings.Ceiling - core.Offset };
        search.Advance(steps);
        _findings.Offer(core.Lift(search.Best), Technique.Repair);
        return (2 * _findings.Model.Pass) + search.Steps;
    }
}
