/* When memory runs out, the command exits with VZ_TROUBLE and a message. */
#ifndef VZ_CLI_MEMORY_H
#define VZ_CLI_MEMORY_H

void vz_watch_memory(void);

#endif
