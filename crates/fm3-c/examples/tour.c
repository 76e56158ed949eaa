/* Draws a mesh and a diagram, and evaluates a field. It is both C and C++.
 *
 *     cc tour.c $(pkg-config --cflags --libs fm3) -o tour
 */
#include <stdio.h>
#include <stdlib.h>

#include <fm3.h>

enum { SIDE = 40, NODES = SIDE * SIDE, EDGES = 2 * SIDE * (SIDE - 1) };

static void check(int32_t status) {
    if (status != FM3_OK) {
        fprintf(stderr, "error %d: %s\n", (int)status, fm3_last_error());
        exit(EXIT_FAILURE);
    }
}

/* Seventeen digits keep every bit. */
static void print(const char *title, int rows, int columns, const double *values) {
    printf("%s:\n", title);
    for (int i = 0; i < rows * columns; i++)
        printf("%.17g%c", values[i], (i + 1) % columns ? ' ' : '\n');
}

/* Any result but 0 would cancel. */
static int32_t show_progress(double share, void *stream) {
    fprintf((FILE *)stream, "\r%3.0f%%%s", 100 * share, share == 1 ? "\n" : "");
    return 0;
}

static void draw_mesh(double *positions) {
    static int32_t edges[2 * EDGES];
    int32_t *end = edges;
    for (int32_t node = 0; node < NODES; node++) {
        if (node % SIDE > 0) *end++ = node - 1, *end++ = node;
        if (node >= SIDE) *end++ = node - SIDE, *end++ = node;
    }

    fm3_options *options;
    check(fm3_options_new(&options));
    check(fm3_options_set_int(options, FM3_OPTION_SEED, 7));
    check(fm3_options_set_double(options, FM3_OPTION_EDGE_LENGTH, 10));
    check(fm3_options_set_progress(options, show_progress, stderr));
    check(fm3_layout(options, NODES, EDGES, edges, NULL, NULL, positions, NULL));
    fm3_options_free(options);
    print("mesh", NODES, 2, positions);
}

static void draw_diagram(void) {
    const int32_t edges[] = {0, 1, 0, 2, 1, 3, 2, 3}, members[] = {1, 2};
    const double sizes[] = {60, 20, 40, 20, 40, 20, 80, 30};
    double positions[8], box[4];

    fm3_options *options;
    fm3_report *report;
    check(fm3_options_new(&options));
    check(fm3_options_set_sizes(options, 4, sizes));
    check(fm3_options_set_arrows(options, 4, edges));
    check(fm3_options_set_int(options, FM3_OPTION_DIRECTION, FM3_DIRECTION_DOWN));
    check(fm3_options_add_group(options, 2, members, FM3_NONE, FM3_NONE, 50, 14, 0));
    check(fm3_layout(options, 4, 4, edges, NULL, NULL, positions, &report));
    check(fm3_report_group_boxes(report, 1, box));
    fm3_report_free(report);
    fm3_options_free(options);
    print("diagram", 4, 2, positions);
    print("box", 2, 2, box);
}

static void evaluate_field(const double *points) {
    static double charges[NODES], fields[2 * NODES], potentials[NODES];
    const double probes[] = {-100, 0, 200, 300};
    for (int i = 0; i < NODES; i++) charges[i] = i % 3 - 1;

    fm3_solver *solver;
    check(fm3_solver_new(1e-9, 0, &solver));
    check(fm3_solver_set_points(solver, NODES, points));
    check(fm3_solver_evaluate(solver, NODES, charges, NODES, fields, NULL));
    print("fields", NODES, 2, fields);

    check(fm3_solver_set_sources_and_targets(solver, NODES, points, 2, probes));
    check(fm3_solver_evaluate(solver, NODES, charges, 2, fields, potentials));
    print("fields at the probes", 2, 2, fields);
    print("potentials at the probes", 2, 1, potentials);
    fm3_solver_free(solver);
}

int main(void) {
    static double positions[2 * NODES];
    draw_mesh(positions);
    draw_diagram();
    evaluate_field(positions);
    return EXIT_SUCCESS;
}
