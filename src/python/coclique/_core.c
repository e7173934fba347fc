/* The bridge from Python to libcoclique. It knows vertices by number; labels stay in Python. */
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "coclique.h"

static const char CAPSULE[] = "coclique.instance";

static PyObject *error_type(const coclique_error *error) {
    return error->code == COCLIQUE_ERROR_MEMORY     ? PyExc_MemoryError
           : error->code == COCLIQUE_ERROR_SYSTEM   ? PyExc_OSError
           : error->code == COCLIQUE_ERROR_STOPPED  ? PyExc_TimeoutError
           : error->code == COCLIQUE_ERROR_INTERNAL ? PyExc_RuntimeError
                                                    : PyExc_ValueError;
}

static PyObject *raise_error(const coclique_error *error) {
    return PyErr_Format(error_type(error), "%s", error->message);
}

/* From bytes, or from None to NULL. */
static int unwrap_path(PyObject *bytes, void *path) {
    *(char **)path = NULL;
    return bytes == Py_None || PyBytes_AsStringAndSize(bytes, path, NULL) == 0;
}

static void free_instance(PyObject *capsule) {
    coclique_instance_free(PyCapsule_GetPointer(capsule, CAPSULE));
}

static PyObject *wrap_instance(coclique_instance *instance, const coclique_error *error) {
    if (!instance) return raise_error(error);
    PyObject *capsule = PyCapsule_New(instance, CAPSULE, free_instance);
    if (!capsule) coclique_instance_free(instance);
    return capsule;
}

static int unwrap_instance(PyObject *capsule, void *instance) {
    return (*(coclique_instance **)instance = PyCapsule_GetPointer(capsule, CAPSULE)) != NULL;
}

static PyObject *make_board(PyObject *Py_UNUSED(module), PyObject *arguments) {
    long long side, dimension;
    coclique_error error;
    if (!PyArg_ParseTuple(arguments, "LL", &side, &dimension)) return NULL;
    return wrap_instance(coclique_board(side, dimension, &error), &error);
}

static PyObject *make_graph(PyObject *Py_UNUSED(module), PyObject *arguments) {
    Py_buffer ends, weights;
    if (!PyArg_ParseTuple(arguments, "y*y*", &ends, &weights)) return NULL;
    coclique_error error = {COCLIQUE_ERROR_LIMIT, "too many vertices"};
    size_t vertices = (size_t)weights.len / sizeof(int64_t);
    size_t edges = (size_t)ends.len / (2 * sizeof(int));
    PyThreadState *state = PyEval_SaveThread();
    coclique_instance *instance =
        vertices > INT_MAX ? NULL
                           : coclique_graph((int)vertices, edges, ends.buf, weights.buf, &error);
    PyEval_RestoreThread(state);
    PyBuffer_Release(&ends);
    PyBuffer_Release(&weights);
    return wrap_instance(instance, &error);
}

/* A call into the library without the interpreter's lock, which the callbacks take for a moment.
 * An exception that they meet, such as KeyboardInterrupt, stops the run and stays set. */
typedef struct {
    PyThreadState *state;
    PyObject *on_progress, *on_warning;
    bool raised;
} Call;

static bool tell_progress(PyObject *callback, const coclique_progress *progress) {
    PyObject *answer =
        PyObject_CallFunction(callback, "sLLKdd", progress->phase, (long long)progress->lower_bound,
                              (long long)progress->upper_bound, (unsigned long long)progress->nodes,
                              progress->seconds, progress->remaining);
    bool go_on = answer && answer != Py_False;
    Py_XDECREF(answer);
    return go_on;
}

static bool hear_progress(void *context, const coclique_progress *progress) {
    Call *call = context;
    if (call->raised) return false;
    PyEval_RestoreThread(call->state);
    bool go_on = PyErr_CheckSignals() == 0 &&
                 (call->on_progress == Py_None || tell_progress(call->on_progress, progress));
    call->raised = PyErr_Occurred() != NULL;
    call->state = PyEval_SaveThread();
    return go_on;
}

static void hear_warning(void *context, const char *message) {
    Call *call = context;
    if (call->raised) return;
    PyEval_RestoreThread(call->state);
    PyObject *answer = PyObject_CallFunction(call->on_warning, "s", message);
    call->raised = !answer;
    Py_XDECREF(answer);
    call->state = PyEval_SaveThread();
}

static void begin_call(Call *call, coclique_options *options) {
    options->on_progress = hear_progress;
    options->on_warning = hear_warning;
    options->context = call;
    call->state = PyEval_SaveThread();
}

static PyObject *load(PyObject *Py_UNUSED(module), PyObject *arguments) {
    coclique_options options = COCLIQUE_OPTIONS_INIT;
    Call call = {.on_progress = Py_None};
    const char *path;
    int unweighted;
    if (!PyArg_ParseTuple(arguments, "yzzO&zpO", &path, &options.format, &options.columns,
                          unwrap_path, &options.weights, &options.weight_attribute, &unweighted,
                          &call.on_warning))
        return NULL;
    options.unweighted = unweighted;
    coclique_error error;
    begin_call(&call, &options);
    coclique_instance *instance = coclique_load(path, &options, &error);
    PyEval_RestoreThread(call.state);
    if (!call.raised) return wrap_instance(instance, &error);
    coclique_instance_free(instance);
    return NULL;
}

static PyObject *try_paths(PyObject *Py_UNUSED(module), PyObject *arguments) {
    coclique_options options = COCLIQUE_OPTIONS_INIT;
    coclique_paths paths = {.size = sizeof paths};
    if (!PyArg_ParseTuple(arguments, "yO&O&O&", &paths.instance, unwrap_path, &options.weights,
                          unwrap_path, &options.proof, unwrap_path, &paths.model))
        return NULL;
    coclique_error error;
    return coclique_try_paths(&paths, &options, &error) ? Py_NewRef(Py_None) : raise_error(&error);
}

static PyObject *list_names(PyObject *Py_UNUSED(module), PyObject *capsule) {
    coclique_instance *instance;
    if (!unwrap_instance(capsule, &instance)) return NULL;
    const coclique_shape *shape = coclique_describe(instance);
    PyObject *list = PyList_New(shape->vertices);
    for (int v = 0; list && v < shape->vertices; v++) {
        char buffer[COCLIQUE_NAME_SIZE];
        const char *text = coclique_name(instance, v, buffer);
        PyObject *name =
            shape->numbered ? PyLong_FromString(text, NULL, 10) : PyUnicode_FromString(text);
        if (name)
            PyList_SET_ITEM(list, v, name);
        else
            Py_CLEAR(list);
    }
    return list;
}

/* The fields of a Result, its packed solution, and the exception for what failed beside it. */
static PyObject *convert_result(const coclique_result *result) {
    const coclique_set *set = &result->solution;
    PyObject *failure =
        result->failure.code == COCLIQUE_OK
            ? Py_NewRef(Py_None)
            : PyObject_CallFunction(error_type(&result->failure), "s", result->failure.message);
    if (!failure) return NULL;
    return Py_BuildValue(
        "{ss sL sL sL sK sd si ss sK sL sO sL}y#N", "status", coclique_status_name(result->status),
        "value", (long long)result->value, "lower_bound", (long long)result->lower_bound,
        "upper_bound", (long long)result->upper_bound, "nodes", (unsigned long long)result->nodes,
        "seconds", result->seconds, "threads", result->threads, "kernel",
        coclique_kernel_name(result->kernel), "count", (unsigned long long)result->count, "orbits",
        (long long)result->orbits, "verified", result->verified ? Py_True : Py_False, "receipts",
        (long long)result->receipts, set->vertices, (Py_ssize_t)((size_t)set->count * sizeof(int)),
        failure);
}

static PyObject *solve(PyObject *Py_UNUSED(module), PyObject *arguments, PyObject *keywords) {
    static char *names[] = {"instance",   "objective",   "at_least",     "start",
                            "time_limit", "threads",     "seed",         "proof",
                            "checker",    "on_progress", "on_warning",   "count",
                            "at_most",    "gap",         "relative_gap", NULL};
    coclique_instance *instance;
    coclique_options options = COCLIQUE_OPTIONS_INIT;
    Call call = {0};
    int objective, counting;
    long long at_least, at_most;
    unsigned long long seed;
    Py_buffer start;
    if (!PyArg_ParseTupleAndKeywords(
            arguments, keywords, "O&iLz*diKO&O&OOpLdd", names, unwrap_instance, &instance,
            &objective, &at_least, &start, &options.time_limit, &options.threads, &seed,
            unwrap_path, &options.proof, unwrap_path, &options.checker, &call.on_progress,
            &call.on_warning, &counting, &at_most, &options.gap, &options.relative_gap))
        return NULL;
    coclique_set set = {start.buf, (int)((size_t)start.len / sizeof(int))};
    options.objective = objective;
    options.at_least = at_least;
    options.has_at_most = at_most >= 0;
    options.at_most = at_most;
    options.start = start.obj ? &set : NULL;
    options.seed = seed;
    options.check = options.checker != NULL;
    options.keep_result = true;

    coclique_error error;
    begin_call(&call, &options);
    coclique_result *result = counting ? coclique_count(instance, &options, 0, NULL, &error)
                                       : coclique_solve(instance, &options, &error);
    PyEval_RestoreThread(call.state);
    PyBuffer_Release(&start);
    PyObject *answer = call.raised ? NULL : result ? convert_result(result) : raise_error(&error);
    coclique_result_free(result);
    return answer;
}

static PyObject *export(PyObject *Py_UNUSED(module), PyObject *arguments) {
    coclique_instance *instance;
    const char *path;
    Call call = {.on_progress = Py_None};
    if (!PyArg_ParseTuple(arguments, "O&yO", unwrap_instance, &instance, &path, &call.on_warning))
        return NULL;
    coclique_options options = COCLIQUE_OPTIONS_INIT;
    coclique_error error;
    begin_call(&call, &options);
    bool written = coclique_export(instance, &options, path, &error);
    PyEval_RestoreThread(call.state);
    if (call.raised) return NULL;
    return written ? Py_NewRef(Py_None) : raise_error(&error);
}

static PyObject *version(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(nothing)) {
    return PyUnicode_FromString(coclique_version());
}

static PyMethodDef methods[] = {
    {"board", make_board, METH_VARARGS, NULL},
    {"graph", make_graph, METH_VARARGS, NULL},
    {"load", load, METH_VARARGS, NULL},
    {"try_paths", try_paths, METH_VARARGS, NULL},
    {"names", list_names, METH_O, NULL},
    {"solve", (PyCFunction)(void (*)(void))solve, METH_VARARGS | METH_KEYWORDS, NULL},
    {"export", export, METH_VARARGS, NULL},
    {"version", version, METH_NOARGS, NULL},
    {0},
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_core", .m_methods = methods};

PyMODINIT_FUNC PyInit__core(void);
PyMODINIT_FUNC PyInit__core(void) { return PyModuleDef_Init(&definition); }
