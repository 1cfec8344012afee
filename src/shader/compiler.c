#include "shader/compiler.h"

#include "shader/dialect.h"
#include "shader/hlsl.h"

// One of the two kinds of code is NULL.
typedef struct Job {
  const DialectCode *dialect;
  const HlslCode *hlsl;
  const SourceFiles *files;
  Compilation compilation;
} Job;

static void run_job(Unit *unit, void *context) {
  Job *job = context;
  if (job->dialect) camtex_dialect_compile(&job->compilation, unit, job->dialect);
  else camtex_hlsl_compile(&job->compilation, unit, job->hlsl, job->files);
  camtex_compilation_finish(&job->compilation);
}

bool camtex_compile_dialect(const DialectCode *code, const Variant *variant, Compiled *compiled, Pool *pool,
                            CamtexError *error) {
  Job job = {.dialect = code, .compilation = {.variant = variant, .result = compiled, .pool = pool}};
  return camtex_unit_run(run_job, &job, error);
}

bool camtex_compile_hlsl(const HlslCode *code, const SourceFiles *files, const Variant *variant, Compiled *compiled,
                         Pool *pool, CamtexError *error) {
  Job job = {.hlsl = code, .files = files, .compilation = {.variant = variant, .result = compiled, .pool = pool}};
  return camtex_unit_run(run_job, &job, error);
}
