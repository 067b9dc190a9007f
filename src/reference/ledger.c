#include "reference/ledger.h"

#include "reference/covariance.h"

#include <math.h>
#include <string.h>

/* A variance costs the square of the number of figures in its form. */
enum {
    MOST_FIGURES = 16,
    FEW_USERS = 2
};

vz_ledger *vz_ledger_new(void)
{
    vz_arena *arena = vz_arena_new();
    vz_ledger *ledger = VZ_NEW(arena, vz_ledger);
    *ledger = (vz_ledger){.arena = arena,
                          .accounts = vz_array(arena, sizeof(vz_account)),
                          .open = vz_array(arena, sizeof(vz_term)),
                          .keys = g_hash_table_new(NULL, NULL),
                          .known = vz_moments_new(),
                          .one = vz_wide_of_double(1)};
    vz_ledger_source(ledger); /* takes the number 0 */
    return ledger;
}

void vz_ledger_free(vz_ledger *ledger)
{
    g_hash_table_unref(ledger->keys);
    g_hash_table_unref(ledger->known);
    vz_arena_free(ledger->arena);
}

unsigned vz_ledger_find(const vz_ledger *ledger, const void *key)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(ledger->keys, key));
}

void vz_ledger_file(vz_ledger *ledger, const void *key, unsigned entry)
{
    // NOLINTNEXTLINE(performance-no-int-to-ptr): GLib takes no const key
    g_hash_table_insert(ledger->keys, (void *)(guintptr)key, GUINT_TO_POINTER(entry));
}

static unsigned enter(vz_ledger *ledger, const vz_form *form)
{
    const vz_account account = {.form = form};
    g_array_append_val(ledger->accounts, account);
    return ledger->accounts->len - 1;
}

unsigned vz_ledger_source(vz_ledger *ledger)
{
    return enter(ledger, NULL);
}

vz_caveats vz_ledger_caveats(const vz_ledger *ledger, unsigned figure)
{
    return vz_account_of(ledger, figure)->form->caveats;
}

static double reach_of(const vz_ledger *ledger, unsigned entry)
{
    const vz_form *form = vz_account_of(ledger, entry)->form;
    return form ? form->reach : 1;
}

/* `width` bounds the coefficient's error. The slack also covers adding it to others. */
static void add_term(vz_ledger *ledger, vz_term term, double width)
{
    const double reach = reach_of(ledger, term.entry);
    const double size = vz_wide_size(term.coefficient) * reach;
    ledger->slack += width * reach + 0x1p-150 * size;
    ledger->size += size;
    if (term.coefficient.sign)
        g_array_append_val(ledger->open, term);
}

void vz_ledger_term(vz_ledger *ledger, unsigned entry, mpfi_srcptr coefficient)
{
    MPFR_DECL_INIT(middle, VZ_WIDE_BITS);
    MPFR_DECL_INIT(width, 32);
    mpfr_add(middle, &coefficient->left, &coefficient->right, MPFR_RNDN);
    mpfr_div_2ui(middle, middle, 1, MPFR_RNDN);
    mpfr_sub(width, &coefficient->right, &coefficient->left, MPFR_RNDU);
    add_term(ledger, (vz_term){vz_wide_of(middle), entry}, mpfr_get_d(width, MPFR_RNDU));
}

bool vz_ledger_is_tight(const vz_ledger *ledger)
{
    return ledger->slack <= 0x1p-96 * ledger->size;
}

void vz_ledger_drop_terms(vz_ledger *ledger)
{
    g_array_set_size(ledger->open, 0);
    ledger->slack = ledger->size = 0;
}

static int figures_first(const void *a, const void *b, void *ledger)
{
    const unsigned first = ((const vz_term *)a)->entry;
    const unsigned second = ((const vz_term *)b)->entry;
    const int kinds = !vz_account_of(ledger, first)->form - !vz_account_of(ledger, second)->form;
    return kinds ? kinds : (first > second) - (first < second);
}

/* Sorts the open terms and adds up those of one entry. Returns how many are in figures. */
static unsigned collect(vz_ledger *ledger)
{
    g_array_sort_with_data(ledger->open, figures_first, ledger);
    vz_term *terms = (vz_term *)(void *)ledger->open->data;
    unsigned count = 0;
    unsigned figures = 0;
    for (guint i = 0; i < ledger->open->len; i++)
        if (count > 0 && terms[count - 1].entry == terms[i].entry) {
            terms[count - 1].coefficient = vz_wide_add_product(terms[count - 1].coefficient,
                                                               ledger->one, terms[i].coefficient);
        } else {
            figures += vz_account_of(ledger, terms[i].entry)->form != NULL;
            terms[count++] = terms[i];
        }
    g_array_set_size(ledger->open, count);
    return figures;
}

static int by_number(const void *a, const void *b, void *unused)
{
    (void)unused;
    return (GPOINTER_TO_UINT(a) > GPOINTER_TO_UINT(b)) -
           (GPOINTER_TO_UINT(a) < GPOINTER_TO_UINT(b));
}

/* Moves the open terms in figures, from this index on, to a tree of coefficients by entry. */
static void set_aside(vz_ledger *ledger, guint first, GTree *figures)
{
    guint count = first;
    for (guint i = first; i < ledger->open->len; i++) {
        const vz_term term = g_array_index(ledger->open, vz_term, i);
        void *key = GUINT_TO_POINTER(term.entry);
        vz_wide *sum = g_tree_lookup(figures, key);
        if (sum)
            *sum = vz_wide_add_product(*sum, ledger->one, term.coefficient);
        else if (vz_account_of(ledger, term.entry)->form)
            g_tree_insert(figures, key, g_memdup2(&term.coefficient, sizeof term.coefficient));
        else
            g_array_index(ledger->open, vz_term, count++) = term;
    }
    g_array_set_size(ledger->open, count);
}

/* Replaces figures by their forms, the latest first, until few are left. */
static void shorten(vz_ledger *ledger)
{
    g_autoptr(GTree) figures = g_tree_new_full(by_number, NULL, NULL, g_free);
    const vz_wide zero = {0};
    set_aside(ledger, 0, figures);
    for (GTreeNode *last = g_tree_node_last(figures); last; last = g_tree_node_last(figures)) {
        const vz_term term = {*(const vz_wide *)g_tree_node_value(last),
                              GPOINTER_TO_UINT(g_tree_node_key(last))};
        if (g_tree_nnodes(figures) <= MOST_FIGURES)
            break;
        g_tree_remove(figures, GUINT_TO_POINTER(term.entry));
        const vz_form *form = vz_account_of(ledger, term.entry)->form;
        const guint first = ledger->open->len;
        ledger->slack += vz_wide_size(term.coefficient) * form->slack;
        for (const vz_term *t = form->terms; t < form->terms + form->count; t++)
            add_term(
                ledger,
                (vz_term){vz_wide_add_product(zero, term.coefficient, t->coefficient), t->entry},
                0);
        set_aside(ledger, first, figures);
    }
    for (GTreeNode *n = g_tree_node_first(figures); n; n = g_tree_node_next(n))
        add_term(
            ledger,
            (vz_term){*(const vz_wide *)g_tree_node_value(n), GPOINTER_TO_UINT(g_tree_node_key(n))},
            0);
}

static void note_user(vz_ledger *ledger, vz_account *source, unsigned figure)
{
    if (source->used == 0 || source->used == FEW_USERS) {
        unsigned *users =
            vz_alloc(ledger->arena, (source->used ? VZ_MOST_USERS : FEW_USERS) * sizeof *users);
        if (source->used)
            memcpy(users, source->users, FEW_USERS * sizeof *users);
        source->users = users;
    }
    if (source->used < VZ_MOST_USERS)
        source->users[source->used] = figure;
    source->used++;
}

static void find_variance(vz_ledger *ledger, vz_form *form, unsigned figure)
{
    double scale = form->slack / VZ_LOSS;
    for (const vz_term *t = form->terms; t < form->terms + form->count; t++) {
        form->variance =
            vz_moment_add(form->variance, t->coefficient, vz_moment_of(ledger, figure, t->entry));
        scale += vz_wide_size(t->coefficient) * reach_of(ledger, t->entry);
    }
    /* Doubling covers the rounding of these doubles. */
    form->variance.padded = vz_wide_add_product(
        form->variance.padded, vz_wide_of_double(2 * VZ_PADDING * scale), vz_wide_of_double(scale));
    form->reach = sqrt(vz_wide_size(form->variance.padded)) * (1 + 0x1p-20);
}

unsigned vz_ledger_figure(vz_ledger *ledger, vz_caveats caveats)
{
    unsigned figures = collect(ledger);
    if (figures > MOST_FIGURES) {
        shorten(ledger);
        figures = collect(ledger);
    }
    const unsigned count = ledger->open->len;
    vz_form *form = vz_alloc(ledger->arena, sizeof *form + count * sizeof(vz_term));
    const unsigned figure = enter(ledger, form);
    *form = (vz_form){.slack = caveats.recomputed ? 0 : ledger->slack,
                      .caveats = caveats,
                      .oldest = figure,
                      .figures = figures,
                      .count = count};
    for (unsigned i = 0; i < count; i++) {
        const vz_term term = form->terms[i] = g_array_index(ledger->open, vz_term, i);
        vz_account *account = vz_account_of(ledger, term.entry);
        form->oldest = MIN(form->oldest, account->form ? account->form->oldest : term.entry);
        if (!account->form)
            note_user(ledger, account, figure);
    }
    vz_ledger_drop_terms(ledger);
    find_variance(ledger, form, figure);
    return figure;
}

/* The root of what the padding has added to a variance. */
static double growth_of(const vz_form *form)
{
    return sqrt(vz_wide_size(
        vz_wide_add_product(form->variance.padded, vz_wide_of_double(-1), form->variance.plain)));
}

void vz_ledger_covariance(vz_ledger *ledger, unsigned a, unsigned b, mpfi_ptr range)
{
    const vz_form *first = vz_account_of(ledger, a)->form;
    const vz_form *second = vz_account_of(ledger, b)->form;
    const vz_wide middle =
        a == b ? first->variance.plain : vz_moment_of(ledger, MAX(a, b), MIN(a, b)).plain;
    double radius = 16 * VZ_LOSS / VZ_PADDING * MAX(a, b) * growth_of(first) * growth_of(second);
    /* Estimated bounds are too wide to be carried, so an estimate takes their place. */
    if (first->caveats.recomputed || second->caveats.recomputed)
        radius += 0x1p-56 * first->reach * second->reach;
    vz_wide_get(&range->left, middle, MPFR_RNDD);
    vz_wide_get(&range->right, middle, MPFR_RNDU);
    mpfr_sub_d(&range->left, &range->left, radius, MPFR_RNDD);
    mpfr_add_d(&range->right, &range->right, radius, MPFR_RNDU);
}
