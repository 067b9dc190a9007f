/* Memory that is freed all at once. Like GMP and GLib, it aborts when memory runs out. */
#ifndef VZ_ARENA_H
#define VZ_ARENA_H

#include <glib.h>

typedef struct vz_arena vz_arena;

vz_arena *vz_arena_new(void);
void vz_arena_free(vz_arena *arena);

/* Zeroed, and aligned for pointers and doubles. */
void *vz_alloc(vz_arena *arena, size_t size) G_GNUC_MALLOC;
#define VZ_NEW(arena, type) ((type *)vz_alloc(arena, sizeof(type)))

/* Zeroed and never NULL, but of no arena. It is for g_autofree, which clang-tidy takes for a leak of
 * what g_new returns. */
void *vz_scratch(size_t count, size_t size) G_GNUC_MALLOC;
#define VZ_SCRATCH(type, count) ((type *)vz_scratch(count, sizeof(type)))

/* Hands something allocated elsewhere to the arena, and returns it. */
void *vz_own(vz_arena *arena, void *thing, GDestroyNotify destroy);

char *vz_copy(vz_arena *arena, const char *text, size_t length);
char *vz_printf(vz_arena *arena, const char *format, ...) G_GNUC_PRINTF(2, 3);
char *vz_vprintf(vz_arena *arena, const char *format, va_list arguments) G_GNUC_PRINTF(2, 0);

GPtrArray *vz_list(vz_arena *arena);
GArray *vz_array(vz_arena *arena, size_t element_size);
/* Keyed by strings, which it does not copy. */
GHashTable *vz_map(vz_arena *arena);

/* The list that a map holds under the key, which is made if need be. */
GPtrArray *vz_list_at(vz_arena *arena, GHashTable *map, const char *key);

/* Runs its body with `item` set to each element of a GPtrArray, which must hold no NULL. */
#define VZ_EACH(type, item, list)                                                               \
    for (guint item##_at = 0, item##_on = 1; item##_on; item##_on = 0)                          \
        for (type(item) = NULL; item##_at < (list)->len && ((item) = (list)->pdata[item##_at]); \
             item##_at++)

#endif
