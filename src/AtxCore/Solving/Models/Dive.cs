using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>Rounds a fractional solution by pushing the costs of its fractional variables, a little more in each round.</summary>
internal sealed class Dive(Findings findings, LinearProgram origin, SolveContext context)
{
    public IEnumerable<long> Work()
    {
        Rng rng = context.CreateRng(nameof(Dive));
        while (true)
        {
            var program = new LinearProgram(origin);
            (double[] values, double[] cost) = (program.Values, program.Point.Cost);
            double push = findings.Unit * 0.02;
            int last = int.MaxValue;
            for (int round = 0; round < 300; round++)
            {
                int fractional = 0;
                var rounded = new long[values.Length];
                for (int variable = 0; variable < values.Length; variable++)
                {
                    rounded[variable] = (long)Math.Round(values[variable]);
                    double fraction = values[variable] - Math.Floor(values[variable]);
                    if (fraction is > 0.02 and < 0.98)
                    {
                        fractional++;
                        cost[variable] -= push * ((1 * ((2 * fraction) - 1)) + (1 * ((2 * rng.NextDouble()) - 1)));
                    }
                }

                if (findings.Model.Admits(rounded))
                {
                    findings.Offer(rounded, Technique.LinearProgram);
                    yield return 1;
                    break;
                }

                push *= fractional > 0.9 * last ? 1.2 : 1;
                last = fractional;
                long before = program.Steps;
                program.Burst((int)48, push * 4);
                yield return program.Steps - before + findings.Model.Pass / 2;
            }
        }
    }
}
