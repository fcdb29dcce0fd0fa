using AtxCore.Certificates;
using AtxCore.Checking;
using AtxCore.Formats.Results;
using AtxCore.Graphs;
using AtxCore.Tests.Support;
using AtxCore.Transversals;
using CsCheck;
using Newtonsoft.Json.Linq;

namespace AtxCore.Tests.Certificates;

public sealed class InfeasibilityCheckerTests
{
    private static readonly long[] Extremes =
        [long.MinValue, long.MaxValue, long.MaxValue / 2, 1L << 32, CertificateStep.NumberLimit, -CertificateStep.NumberLimit];

    [Fact]
    public void NoProducedOrAlteredCertificateIsAcceptedForASolvableNeighbor()
    {
        int tried = 0;
        Gen.Select(ProverTests.Problems, Gen.Int).ForAll(1500, pair =>
        {
            (Problem problem, var random) = (pair.Item1, new Random(pair.Item2));
            if (ProverTests.Prove(problem).Certificate is not ChainCertificate certificate)
            {
                return;
            }

            foreach (Problem solvable in SolvableNeighbors(problem, random))
            {
                tried++;
                for (int changes = 0; changes < 12; changes++)
                {
                    Assert.False(InfeasibilityChecker.Check(solvable, Alter(certificate, random, changes % 4)).IsValid);
                }
            }
        });
        Assert.True(tried > 1000);
    }

    [Fact]
    public void RandomCertificatesAreAcceptedOnlyWhereThereIsNoSolution()
    {
        int accepted = 0;
        Gen.Select(Gen.OneOf(RandomProblems.Exact(5, 6, 2), RandomProblems.Bounded(5, 6, 2)), Gen.Int).ForAll(1500, pair =>
        {
            (Problem problem, var random) = (pair.Item1, new Random(pair.Item2));
            for (int i = 0; i < 100; i++)
            {
                CertificateStep[] steps = [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => RandomStep(problem, random))];
                var certificate = new ChainCertificate(steps);
                if (InfeasibilityChecker.Check(problem, certificate).IsValid)
                {
                    accepted++;
                    Assert.False(BruteForce.IsSolvable(problem));
                }
            }
        });
        Assert.True(accepted > 1000);
    }

    [Fact]
    public void NumbersThatWouldWrapAroundInSixtyFourBitsProveNothing()
    {
        // Sixteen times the limit is 2^64.
        const long Huge = CertificateStep.NumberLimit;
        int[] numbers = [.. Enumerable.Range(0, 16)];
        var solvable = Problem.Exact(Shapes.Graph(numbers.Select(edge => (2 * edge, (2 * edge) + 1, 0))), [16]);
        OddSet[] nested = [.. numbers.Select(set => new OddSet(set - 1, Huge))];
        CertificateStep[] wrapping =
        [
            new BoundStep([0], 1, Sources(Huge)),
            new BoundStep([1 - Huge], 0, Sources(0)),
            new BoundStep([long.MaxValue], long.MaxValue, Sources(-1)),
            new BoundStep([0], 1, Sources(0), [new OddSet(-1, Huge)], new int[32]),
            new BoundStep([0], 1, Sources(0), nested, [.. Enumerable.Repeat(15, 32)]),
            new CongruenceStep(3, [0], 0, Sources(Huge - 1)),
            new CongruenceStep(0, [long.MinValue], long.MinValue, Sources(0)),
        ];
        Assert.All(wrapping, step => Assert.False(InfeasibilityChecker.Check(solvable, new ChainCertificate(step)).IsValid));

        static long[] Sources(long potential) => [.. Enumerable.Range(0, 32).Select(vertex => vertex % 2 == 0 ? potential : 0)];
    }

    [Fact]
    public void ASumCertificateIsAcceptedOnlyWhereThereIsNoOrder()
    {
        var random = new Random(1);
        int accepted = 0;
        for (int i = 0; i < 4000; i++)
        {
            // A lies in one coset of a subgroup, and B is whole cosets with a few more residues.
            (int order, int index) = (random.Next(1, 5), random.Next(1, 4));
            (int modulus, int whole, int shift) = (order * index, random.Next(index + 1), random.Next(12));
            long[] b = [.. Enumerable.Range(0, modulus)
                .Where(residue => residue == 0 || residue % index < whole || random.Next(4) == 0)
                .Take(7)
                .Select(residue => (long)residue)];
            long[] a = [.. b.Select(_ => (long)shift + (random.Next(20) == 0 ? 1 : index * random.Next(order)))];
            var instance = new TransversalInstance(a, b, modulus);
            IEnumerable<long> claims = Extremes.Concat(Enumerable.Range(-1, 14).Select(claim => (long)claim));
            if (claims.Any(claim => TransversalChecker.Check(instance, new SumCertificate(claim)).IsValid))
            {
                accepted++;
                Assert.False(HasOrder(0, 0, 0));
            }

            bool HasOrder(int next, int used, int sums) => next == a.Length || Enumerable.Range(0, b.Length).Any(j =>
            {
                (int element, int sum) = (1 << j, 1 << (int)((a[next] + b[j]) % modulus));
                return (used & element) == 0 && (sums & sum) == 0 && HasOrder(next + 1, used | element, sums | sum);
            });
        }

        Assert.InRange(accepted, 200, 4000);
    }

    [Fact]
    public void MisshapenCertificatesAreRefusedWithAReason()
    {
        var problem = Problem.Exact(new DenseGraph(3, [0], [1], [0]), [2]);
        Assert.True(InfeasibilityChecker.Check(problem, new ChainCertificate(new BoundStep([0], 2, [1, 1, 1]))).IsValid);
        CertificateStep[][] misshapen =
        [
            [], [null], [new BoundStep([], 2, [1, 1, 1])], [new BoundStep([0], 2, [1, 1])],
            [new BoundStep([0], 2, [1, 1, 1], [new OddSet(0, 0)], [0, 0, 0])],
            [new BoundStep([0], 2, [1, 1, 1], [new OddSet(-1, -1)], [-1, 0, 0])],
            [new BoundStep([0], 2, [1, 1, 1], [new OddSet(-1, 0)], [1, 0, 0])],
            [new BoundStep([0], 2, [1, 1, 1], [new OddSet(-1, 0)], [0])],
            [new CongruenceStep(-2, [0], 0, [0, 0, 0])],
            [new CongruenceStep(2, [0], 0, [0, 0, 0]), new BoundStep([0], 2, [1, 1, 1])],
            [.. Enumerable.Repeat(new BoundStep([0], 2, [1, 1, 1]), ChainCertificate.MostSteps + 1)],
        ];
        Assert.All(misshapen, steps => Assert.Single(InfeasibilityChecker.Check(problem, new ChainCertificate(steps)).Problems));
    }

    [Fact]
    public void CertificatesSurviveJson() => Gen.Select(ProverTests.Problems, Gen.Int).ForAll(400, pair =>
    {
        if (ProverTests.Prove(pair.Item1).Certificate is ChainCertificate certificate)
        {
            Assert.True(InfeasibilityChecker.Check(pair.Item1, CertificateJson.Read(ToJson(certificate))).IsValid);
            ChainCertificate altered = Alter(certificate, new Random(pair.Item2), 3);
            Assert.Equivalent(altered, CertificateJson.Read(ToJson(altered)), strict: true);
        }
    });

    [Theory]
    [InlineData("[]")]
    [InlineData("{'kind': 'Hunch'}")]
    [InlineData("{'kind': 'Bound', 'steps': 1}")]
    [InlineData("{'kind': 'Bound', 'steps': [1]}")]
    [InlineData("{'kind': 'Bound', 'steps': [{'colorPrices': [0.5], 'sizePrice': 0, 'potentials': []}]}")]
    [InlineData("{'kind': 'Bound', 'steps': [{'colorPrices': [], 'sizePrice': 99999999999999999999, 'potentials': []}]}")]
    public void MalformedJsonIsAnError(string json) =>
        Assert.Equal(ErrorId.MalformedFile, Assert.Throws<AtxException>(() => CertificateJson.Read(JToken.Parse(json))).Id);

    private static JToken ToJson(Certificate certificate)
    {
        using var writer = new JTokenWriter();
        CertificateJson.Write(writer, certificate);
        return JToken.Parse(writer.Token.ToString());
    }

    /// <summary>The same graph, with the counts or the widened bounds of the matchings that come closest.</summary>
    private static IEnumerable<Problem> SolvableNeighbors(Problem problem, Random random) => BruteForce.Matchings(problem.Graph)
        .Select(edges => problem.CountColors(edges))
        .OrderBy(counts => Math.Abs(counts.Sum() - problem.Size) + counts
            .Select((count, color) => Math.Abs(count - Math.Clamp(count, problem.Lower[color], problem.Upper[color])))
            .Sum())
        .Take(3)
        .Select(counts => random.Next(2) == 0
            ? Problem.Exact(problem.Graph, counts)
            : new Problem(
                problem.Graph,
                [.. problem.Lower.Zip(counts, Math.Min)],
                [.. problem.Upper.Zip(counts, Math.Max)],
                counts.Sum()));

    private static ChainCertificate Alter(ChainCertificate certificate, Random random, int changes)
    {
        CertificateStep[] steps = [.. certificate.Steps];
        for (; changes > 0; changes--)
        {
            int index = random.Next(steps.Length);
            CertificateStep step = steps[index];
            long[] prices = [.. step.ColorPrices.Select(Nudge)];
            long sizePrice = Nudge(step.SizePrice);
            long[] potentials = [.. step.Potentials.Select(Nudge)];
            steps[index] = step is BoundStep bound
                ? new BoundStep(
                    prices,
                    sizePrice,
                    potentials,
                    [.. bound.OddSets.Select(set => new OddSet(Move(set.Parent), Nudge(set.Price)))],
                    [.. bound.InnermostSets.Select(Move)])
                : new CongruenceStep(Nudge(((CongruenceStep)step).Modulus), prices, sizePrice, potentials);
        }

        // A step may also be lost, repeated or moved.
        return new ChainCertificate(random.Next(8) == 0 ? random.GetItems(steps, random.Next(1, 4)) : steps);

        int Move(int set) => random.Next(8) == 0 ? random.Next(-1, 3) : set;

        long Nudge(long value) => random.Next(40) switch
        {
            0 => random.GetItems(Extremes, 1)[0],
            < 5 => value + random.Next(-1, 2),
            _ => value,
        };
    }

    private static CertificateStep RandomStep(Problem problem, Random random)
    {
        int vertices = problem.Graph.VertexCount;
        return random.Next(3) switch
        {
            0 => new CongruenceStep(random.Next(4), Numbers(problem.ColorCount, -1), Numbers(1, -1)[0], Numbers(vertices, 0)),
            1 => new BoundStep(Numbers(problem.ColorCount, -1), Numbers(1, -1)[0], Numbers(vertices, -1)),
            _ => new BoundStep(
                Numbers(problem.ColorCount, -1),
                Numbers(1, 0)[0],
                Numbers(vertices, 0),
                [new OddSet(-1, random.Next(2)), new OddSet(random.Next(-1, 1), random.Next(3))],
                [.. Enumerable.Range(0, vertices).Select(_ => random.Next(-1, 2))]),
        };

        long[] Numbers(int count, int least) =>
            [.. Enumerable.Range(0, count)
                .Select(_ => random.Next(30) == 0 ? random.GetItems(Extremes, 1)[0] : random.Next(least, 2))];
    }
}
