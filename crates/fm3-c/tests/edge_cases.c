/* Mistakes give a code and a message, and change nothing. Empty and overlapping arrays are none. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include <fm3.h>

static int passed, failed;

static void count(int holds, int line) {
    if (!holds) fprintf(stderr, "line %d failed; the last error is: %s\n", line, fm3_last_error());
    ++*(holds ? &passed : &failed);
}

#define HOLDS(condition) count(condition, __LINE__)
#define OK(call) HOLDS((call) == FM3_OK)
#define FAILS(code, call, words) HOLDS((call) == (code) && strstr(fm3_last_error(), words))
#define BAD_POINTER(call, words) FAILS(FM3_ERROR_POINTER, call, words)
#define BAD_ARGUMENT(call, words) FAILS(FM3_ERROR_ARGUMENT, call, words)

static const int32_t path[] = {0, 1, 1, 2}, negative[] = {0, 1, -2, 2}, beyond[] = {0, 1, 1, 3};
static const double points[] = {0, 0, 2, 0, 0, 1};

static void setters(fm3_options *options) {
    BAD_POINTER(fm3_options_new(NULL), "`options` is null");
    BAD_POINTER(fm3_options_set_int(NULL, FM3_OPTION_SEED, 1), "`options`");
    BAD_POINTER(fm3_options_set_progress(NULL, NULL, NULL), "`options`");
    BAD_POINTER(fm3_options_set_sizes(options, 3, NULL), "`sizes`");
    BAD_POINTER(fm3_options_set_starts(options, 3, NULL, NULL), "`positions`");
    BAD_POINTER(fm3_options_set_arrows(options, 2, NULL), "`arrows`");
    BAD_POINTER(fm3_options_add_group(options, 1, NULL, -1, -1, 0, 0, 0), "`members`");
    BAD_POINTER(fm3_options_set_sizes(options, 1, (const double *)((uintptr_t)points + 4)), "misaligned");

    BAD_ARGUMENT(fm3_options_set_int(options, FM3_OPTION_TIGHTNESS, 1), "no integer option");
    BAD_ARGUMENT(fm3_options_set_double(options, FM3_OPTION_SEED, 1), "no double option");
    BAD_ARGUMENT(fm3_options_set_int(options, FM3_OPTION_PRESET, FM3_STYLE_EVEN), "FM3_PRESET_");
    BAD_ARGUMENT(fm3_options_set_int(options, FM3_OPTION_STYLE, (1LL << 32) + FM3_STYLE_EVEN), "FM3_STYLE_");
    BAD_ARGUMENT(fm3_options_set_int(options, FM3_OPTION_DIRECTION, 0), "FM3_DIRECTION_");
    BAD_ARGUMENT(fm3_options_set_int(options, FM3_OPTION_BOX_GROUPS, 2), "0 or 1");
    BAD_ARGUMENT(fm3_options_set_int(options, FM3_OPTION_THREADS, -1), "threads");
    BAD_ARGUMENT(fm3_options_set_int(options, FM3_OPTION_THREADS, 1025), "threads");
    BAD_ARGUMENT(fm3_options_set_sizes(options, -1, points), "count of `sizes`");
    BAD_ARGUMENT(fm3_options_set_starts(options, 3, points, negative), "kinds[2] is -2");
    BAD_ARGUMENT(fm3_options_set_arrows(options, 2, negative), "arrows[2]");
    BAD_ARGUMENT(fm3_options_add_group(options, 3, negative, -1, -1, 0, 0, 0), "members[2]");
    BAD_ARGUMENT(fm3_options_add_group(options, 1, path, -2, -1, 0, 0, 0), "`parent`");
    BAD_ARGUMENT(fm3_options_add_group(options, 1, path, -1, -2, 0, 0, 0), "`node`");
    BAD_ARGUMENT(fm3_options_add_group(options, 1, path, -1, -1, 0, 0, 2), "`title_below`");
}

static void reports(const fm3_options *options) {
    double positions[6];
    int32_t value = -1;
    fm3_report *report = NULL;
    OK(fm3_layout(options, 3, 2, path, NULL, NULL, positions, &report));
    BAD_POINTER(fm3_report_get(NULL, FM3_REPORT_STYLE, &value), "`report`");
    BAD_POINTER(fm3_report_get(report, FM3_REPORT_STYLE, NULL), "`value`");
    BAD_POINTER(fm3_report_group_boxes(NULL, 0, NULL), "`report`");
    BAD_ARGUMENT(fm3_report_get(report, FM3_OPTION_STYLE, &value), "FM3_REPORT_");
    BAD_ARGUMENT(fm3_report_group_boxes(report, 1, positions), "must be 0, not 1");
    HOLDS(value == -1);
    OK(fm3_report_group_boxes(report, 0, NULL));
    fm3_report_free(report);
}

static int32_t cancel_at(double share, void *limit) { return share >= *(double *)limit; }

static void layouts(fm3_options *options) {
    const double zero_second[] = {1, 0};
    double out[6], limit;
    fm3_report *report = NULL;
    memcpy(out, points, sizeof out);

    OK(fm3_layout(options, 0, 0, NULL, NULL, NULL, NULL, NULL));
    BAD_POINTER(fm3_layout(NULL, 3, 2, path, NULL, NULL, out, &report), "`options`");
    BAD_POINTER(fm3_layout(options, 3, 2, NULL, NULL, NULL, out, &report), "`edges`");
    BAD_POINTER(fm3_layout(options, 3, 2, path, NULL, NULL, NULL, &report), "`positions`");
    BAD_ARGUMENT(fm3_layout(options, -3, 2, path, NULL, NULL, out, &report), "-3");
    BAD_ARGUMENT(fm3_layout(options, 3, -2, path, NULL, NULL, out, &report), "count of `edges`");
    BAD_ARGUMENT(fm3_layout(options, 3, 2, negative, NULL, NULL, out, &report), "edges[2]");
    BAD_ARGUMENT(fm3_layout(options, 3, 2, beyond, NULL, NULL, out, &report), "edge 1 names node 3");
    BAD_ARGUMENT(fm3_layout(options, 3, 2, path, zero_second, NULL, out, &report), "edge 1 has length");
    BAD_ARGUMENT(fm3_layout(options, 3, 2, path, NULL, zero_second, out, &report), "edge 1 has weight");

#define DRAW fm3_layout(options, 3, 2, path, NULL, NULL, out, &report)
    OK(fm3_options_set_progress(options, cancel_at, &limit));
    for (limit = 0; limit <= 1; limit++) FAILS(FM3_ERROR_CANCELLED, DRAW, "cancelled");
    OK(fm3_options_set_progress(options, NULL, NULL));

    OK(fm3_options_set_double(options, FM3_OPTION_EDGE_LENGTH, NAN));
    BAD_ARGUMENT(DRAW, "edge length");
    OK(fm3_options_set_double(options, FM3_OPTION_EDGE_LENGTH, 1));
    OK(fm3_options_set_sizes(options, 2, points));
    BAD_ARGUMENT(DRAW, "2 sizes for 3 nodes");
    OK(fm3_options_set_sizes(options, 0, NULL));
    OK(fm3_options_set_arrows(options, 2, beyond));
    BAD_ARGUMENT(DRAW, "arrow 1 is no edge");
    OK(fm3_options_add_group(options, 1, beyond + 3, FM3_NONE, FM3_NONE, 0, 0, 0));
    BAD_ARGUMENT(DRAW, "group 0 names a node");
    HOLDS(report == NULL && memcmp(out, points, sizeof out) == 0);
}

static void solvers(void) {
    const double nan_second[] = {0, 0, NAN, 0};
    double charges[] = {0, 4, 0}, fields[6] = {7};
    fm3_solver *solver = NULL;

    BAD_POINTER(fm3_solver_new(1e-6, 1, NULL), "`solver`");
    BAD_ARGUMENT(fm3_solver_new(0, 1, &solver), "tolerance");
    BAD_ARGUMENT(fm3_solver_new(1e-6, -1, &solver), "threads");
    HOLDS(solver == NULL);
    OK(fm3_solver_new(1e-9, 2, &solver));
    OK(fm3_solver_evaluate(solver, 0, NULL, 0, NULL, NULL));
    BAD_ARGUMENT(fm3_solver_evaluate(solver, 3, charges, 3, fields, NULL), "must be 0, not 3");

    OK(fm3_solver_set_points(solver, 3, points));
    BAD_POINTER(fm3_solver_set_points(NULL, 3, points), "`solver`");
    BAD_POINTER(fm3_solver_set_points(solver, 3, NULL), "`points`");
    BAD_POINTER(fm3_solver_set_sources_and_targets(NULL, 3, points, 3, points), "`solver`");
    BAD_POINTER(fm3_solver_set_sources_and_targets(solver, 3, NULL, 3, points), "`sources`");
    BAD_POINTER(fm3_solver_set_sources_and_targets(solver, 3, points, 3, NULL), "`targets`");
    BAD_POINTER(fm3_solver_evaluate(NULL, 3, charges, 3, fields, NULL), "`solver`");
    BAD_POINTER(fm3_solver_evaluate(solver, 3, NULL, 3, fields, NULL), "`charges`");
    BAD_POINTER(fm3_solver_evaluate(solver, 3, charges, 3, NULL, NULL), "both null");
    BAD_ARGUMENT(fm3_solver_set_points(solver, 2, nan_second), "points[1]");
    BAD_ARGUMENT(fm3_solver_set_sources_and_targets(solver, 1, points, 2, nan_second), "targets[1]");
    BAD_ARGUMENT(fm3_solver_evaluate(solver, 2, charges, 3, fields, NULL), "2 charges for 3");
    BAD_ARGUMENT(fm3_solver_evaluate(solver, 3, charges, 2, fields, NULL), "must be 3, not 2");
    BAD_ARGUMENT(fm3_solver_evaluate(solver, 3, nan_second, 3, fields, NULL), "charges[2]");
    HOLDS(fields[0] == 7);

    /* It still has its three points, and the potentials may replace the charges. */
    OK(fm3_solver_evaluate(solver, 3, charges, 3, NULL, charges));
    HOLDS(fabs(charges[0] - 4 * log(2)) < 1e-9 && fabs(charges[2] - 2 * log(5)) < 1e-9);
    fm3_solver_free(solver);
}

int main(void) {
    fm3_options *options;
    HOLDS(strcmp(fm3_last_error(), "") == 0 && strcmp(fm3_version(), VERSION) == 0);
    OK(fm3_options_new(&options));
    /* The later two would fail if the refused calls of the first had left a trace. */
    setters(options);
    reports(options);
    layouts(options);
    solvers();
    fm3_options_free(options);
    fm3_options_free(NULL);
    fm3_report_free(NULL);
    fm3_solver_free(NULL);
    printf("%d passed, %d failed\n", passed, failed);
    return failed > 0;
}
