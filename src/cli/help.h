/* What the command says of itself: its help and its example jobs. */
#ifndef VZ_HELP_H
#define VZ_HELP_H

void vz_print_help(void);
void vz_print_examples(void);

#endif
