/* What the command says of itself: its help and its example jobs. */
#ifndef VZ_HELP_H
#define VZ_HELP_H

void vz_print_help(void);
void vz_print_examples(void);

/* NULL if there is no such example. */
const char *vz_example_text(const char *name);
/* With blanks between. The caller frees them. */
char *vz_example_names(void);

#endif
