// A model's errors and notices. Their text is a clause that follows the model's name and a colon.
#ifndef CAMTEX_MODEL_GLTF_REPORT_H
#define CAMTEX_MODEL_GLTF_REPORT_H

#include "model/gltf/state.h"

#include <stdbool.h>

// Each of these sets the error of the call in progress, marks the model as failed and returns false.
bool camtex_gltf_fail(Model *model, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool camtex_gltf_fail_limit(Model *model, int limit, const char *what);
bool camtex_gltf_fail_memory(Model *model);
bool camtex_gltf_fail_version_1(Model *model);

// Adds a notice, unless the model already has the same one. Returns false only when memory runs out.
bool camtex_gltf_notice(Model *model, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Turns the failure that was just reported into a notice that ends with `outcome`, for a fault that the model can do
// without. A limit or a lack of memory stays a failure, and then this returns false.
bool camtex_gltf_downgrade_to_notice(Model *model, const char *outcome);

#endif
