// OGDF's two multipole layouts at their default settings, for layout.py to call.

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <memory>
#include <thread>

#include <ogdf/basic/GraphAttributes.h>
#include <ogdf/energybased/FMMMLayout.h>
#include <ogdf/energybased/FastMultipoleEmbedder.h>

static std::unique_ptr<ogdf::LayoutModule> engine(bool embedder, int seed) {
    if (embedder) {
        auto module = std::make_unique<ogdf::FastMultipoleMultilevelEmbedder>();
        module->maxNumThreads(std::max(1u, std::thread::hardware_concurrency()));
        return module;
    }
    auto module = std::make_unique<ogdf::FMMMLayout>();
    module->randSeed(seed);
    return module;
}

// Fills `positions`, and returns the seconds of the layout alone.
extern "C" double lay_out(int embedder, int seed, int node_count, int edge_count,
                          const int32_t (*edges)[2], double (*positions)[2]) {
    ogdf::setSeed(seed);
    ogdf::Graph graph;
    ogdf::Array<ogdf::node> node(node_count);
    for (int k = 0; k < node_count; k++) node[k] = graph.newNode();
    for (int k = 0; k < edge_count; k++) graph.newEdge(node[edges[k][0]], node[edges[k][1]]);
    ogdf::GraphAttributes attributes(graph);
    const auto module = engine(embedder, seed);

    using Clock = std::chrono::steady_clock;
    const auto before = Clock::now();
    module->call(attributes);
    const std::chrono::duration<double> taken = Clock::now() - before;

    for (int k = 0; k < node_count; k++) {
        positions[k][0] = attributes.x(node[k]);
        positions[k][1] = attributes.y(node[k]);
    }
    return taken.count();
}
