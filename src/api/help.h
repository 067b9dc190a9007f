/* What Vizura says of itself. The texts last as long as the library. */
#ifndef VIZURA_HELP_H
#define VIZURA_HELP_H

#include "types.h"
#include "values.h"

/** Every statement of the job language, and the limits. */
VZ_API const char *vz_language_help(void);

/** The methods that vz_study takes, and the example jobs. Each list ends with NULL. */
VZ_API const char *const *vz_study_methods(void);
VZ_API const char *const *vz_example_names(void);

/** NULL if there is no such example. Its first line is a comment that describes it. A name with
 * an extension is that of a file which an example reads. */
VZ_API const char *vz_example_text(const char *name);

/** The one of `candidates`, which end with NULL, that `word` most likely is a slip for; or NULL. */
VZ_API const char *vz_likely_word(const char *word, const char *const *candidates);

#endif
