#include "base/arena.h"

#include <string.h>

enum {
    BLOCK_SIZE = 1 << 16,
    ALIGNMENT = 8
};

typedef struct {
    void *thing;
    GDestroyNotify destroy;
} possession;

struct vz_arena {
    GArray *possessions;
    char *next;
    size_t room, block;
};

vz_arena *vz_arena_new(void)
{
    vz_arena *arena = g_new0(vz_arena, 1);
    arena->possessions = g_array_new(FALSE, FALSE, sizeof(possession));
    return arena;
}

void vz_arena_free(vz_arena *arena)
{
    for (guint i = arena->possessions->len; i-- > 0;) {
        const possession p = g_array_index(arena->possessions, possession, i);
        p.destroy(p.thing);
    }
    g_array_unref(arena->possessions);
    g_free(arena);
}

void *vz_own(vz_arena *arena, void *thing, GDestroyNotify destroy)
{
    const possession p = {thing, destroy};
    g_array_append_val(arena->possessions, p);
    return thing;
}

void *vz_alloc(vz_arena *arena, size_t size)
{
    size = (MAX(size, 1) + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
#ifdef __SANITIZE_ADDRESS__
    /* Blocks would hide an overrun from the sanitizer. */
    const size_t largest_shared = 0;
#else
    const size_t largest_shared = BLOCK_SIZE / 8;
#endif
    if (size > largest_shared)
        return vz_own(arena, g_malloc0(size), g_free);
    if (size > arena->room) {
        arena->block = MIN(2 * (arena->block + size) + 512, BLOCK_SIZE);
        arena->next = vz_own(arena, g_malloc0(arena->block), g_free);
        arena->room = arena->block;
    }
    arena->room -= size;
    arena->next += size;
    return arena->next - size;
}

void *vz_scratch(size_t count, size_t size)
{
    return g_malloc0_n(MAX(count, 1), size);
}

char *vz_copy(vz_arena *arena, const char *text, size_t length)
{
    return memcpy(vz_alloc(arena, length + 1), text, length);
}

char *vz_vprintf(vz_arena *arena, const char *format, va_list arguments)
{
    if (strcmp(format, "%s") == 0) {
        const char *whole = va_arg(arguments, const char *);
        return vz_copy(arena, whole, strlen(whole));
    }
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    return vz_copy(arena, text, strlen(text));
}

char *vz_printf(vz_arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = vz_vprintf(arena, format, arguments);
    va_end(arguments);
    return text;
}

static void free_list(void *list)
{
    g_ptr_array_unref(list);
}

static void free_array(void *array)
{
    g_array_unref(array);
}

static void free_map(void *map)
{
    g_hash_table_unref(map);
}

GPtrArray *vz_list(vz_arena *arena)
{
    return vz_own(arena, g_ptr_array_new(), free_list);
}

GArray *vz_array(vz_arena *arena, size_t element_size)
{
    return vz_own(arena, g_array_new(FALSE, TRUE, (guint)element_size), free_array);
}

GHashTable *vz_map(vz_arena *arena)
{
    return vz_own(arena, g_hash_table_new(g_str_hash, g_str_equal), free_map);
}

GPtrArray *vz_list_at(vz_arena *arena, GHashTable *map, const char *key)
{
    GPtrArray *list = g_hash_table_lookup(map, key);
    if (!list) {
        list = vz_list(arena);
        g_hash_table_insert(map, vz_copy(arena, key, strlen(key)), list);
    }
    return list;
}
