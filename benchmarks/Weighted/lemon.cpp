// Times LEMON's weighted matching on one graph: lemon FILE any|perfect
// FILE holds 64-bit integers: the vertex count, then each edge's two ends and its weight.
// Prints the total weight and the seconds of the solve alone, the least of a few runs where they are short.
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <string>

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<std::int64_t>;

// As in WeightedRace.cs.
constexpr int MostRuns = 3;
constexpr double EnoughSeconds = 0.5;

template <typename Matching>
void report(const Graph& graph, const Weights& weights)
{
    std::int64_t total = 0;
    double least = 0, spent = 0;
    for (int run = 0; run < MostRuns && spent < EnoughSeconds; run++) {
        auto start = std::chrono::steady_clock::now();
        Matching matching(graph, weights);
        matching.run();
        total = matching.matchingWeight();
        double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        least = run == 0 ? seconds : std::min(least, seconds);
        spent += seconds;
    }

    std::cout << total << ' ' << least << '\n';
}

int main(int count, char** arguments)
{
    std::ifstream file(count == 3 ? arguments[1] : "", std::ios::binary);
    std::int64_t vertices, edge[3];
    if (!file.read(reinterpret_cast<char*>(&vertices), sizeof vertices)) {
        std::cerr << "Usage: lemon FILE any|perfect\n";
        return 2;
    }

    Graph graph;
    Weights weights(graph);
    while (graph.maxNodeId() + 1 < vertices) {
        graph.addNode();
    }

    while (file.read(reinterpret_cast<char*>(edge), sizeof edge)) {
        weights.set(graph.addEdge(graph.nodeFromId(edge[0]), graph.nodeFromId(edge[1])), edge[2]);
    }

    if (std::string(arguments[2]) == "perfect") {
        report<lemon::MaxWeightedPerfectMatching<Graph, Weights>>(graph, weights);
    } else {
        report<lemon::MaxWeightedMatching<Graph, Weights>>(graph, weights);
    }
}
