/* Temporary files and folders, which are removed even if the program must exit in a hurry. */
#ifndef VZ_BASE_TEMPORARY_H
#define VZ_BASE_TEMPORARY_H

/* The path must last until it is given up. */
void vz_temporary_note(const char *path);

/* Gives it up, as after it was renamed. */
void vz_temporary_forget(const char *path);

/* Gives it up, and removes it with all that it holds. */
void vz_temporary_remove(const char *path);
void vz_temporary_remove_all(void);

#endif
