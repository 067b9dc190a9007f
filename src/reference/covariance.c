#include "reference/covariance.h"

#include <stdlib.h>

/* The covariance of two entries, or the derivative of the later by the earlier. */
typedef struct {
    unsigned later, earlier;
    bool derivative;
} question;

typedef struct {
    question question; /* first, so that it is the key */
    vz_moment moment;
} answer;

static guint hash_of(const void *key)
{
    const question *q = key;
    return (q->later * 0x9e3779b1U ^ q->earlier) * 2 + q->derivative;
}

static gboolean same(const void *a, const void *b)
{
    const question *p = a;
    const question *q = b;
    return p->later == q->later && p->earlier == q->earlier && p->derivative == q->derivative;
}

GHashTable *vz_moments_new(void)
{
    return g_hash_table_new(hash_of, same);
}

vz_moment vz_moment_add(vz_moment sum, vz_wide factor, vz_moment moment)
{
    return (vz_moment){vz_wide_add_product(sum.plain, factor, moment.plain),
                       vz_wide_add_product(sum.padded, factor, moment.padded)};
}

/* If the answer is still unknown, it is 0, and the question is added to those wanted. */
static vz_moment ask(struct vz_ledger *ledger, question q)
{
    const vz_form *form = vz_account_of(ledger, q.later)->form;
    if (q.later == q.earlier)
        return form && !q.derivative ? form->variance : (vz_moment){ledger->one, ledger->one};
    if (!form || q.earlier < form->oldest || q.later < q.earlier)
        return (vz_moment){0};
    if (q.derivative && (form->figures == 0 || form->terms[form->figures - 1].entry < q.earlier))
        return (vz_moment){0};
    const answer *known = g_hash_table_lookup(ledger->known, &q);
    if (known)
        return known->moment;
    g_array_append_val(ledger->wanted, q);
    return (vz_moment){0};
}

static int by_entry(const void *entry, const void *term)
{
    const unsigned a = *(const unsigned *)entry;
    const unsigned b = ((const vz_term *)term)->entry;
    return (a > b) - (a < b);
}

static vz_wide coefficient_of(const vz_form *form, unsigned source)
{
    const vz_term *term = bsearch(&source, form->terms + form->figures, form->count - form->figures,
                                  sizeof *term, by_entry);
    return term ? term->coefficient : (vz_wide){0};
}

/* Through the few figures that use a source. Their derivatives serve all the sources that they
 * share, such as the angles of a traverse in its misclosure. */
static vz_moment through_users(struct vz_ledger *ledger, question q)
{
    const vz_account *source = vz_account_of(ledger, q.earlier);
    vz_moment sum = {0};
    for (unsigned i = 0; i < MIN(source->used, VZ_MOST_USERS) && source->users[i] <= q.later; i++) {
        const unsigned user = source->users[i];
        const vz_wide derivative = ask(ledger, (question){q.later, user, true}).plain;
        if (derivative.sign)
            sum.plain =
                vz_wide_add_product(sum.plain, derivative,
                                    coefficient_of(vz_account_of(ledger, user)->form, q.earlier));
    }
    sum.padded = sum.plain;
    return sum;
}

/* It counts only if nothing more was wanted. */
static vz_moment attempt(struct vz_ledger *ledger, question q)
{
    const vz_form *form = vz_account_of(ledger, q.later)->form;
    const vz_account *other = vz_account_of(ledger, q.earlier);
    if (!other->form &&
        (other->used <= VZ_MOST_USERS || other->users[VZ_MOST_USERS - 1] >= q.later))
        return through_users(ledger, q);
    vz_moment sum = {0};
    if (!other->form)
        sum.plain = sum.padded = coefficient_of(form, q.earlier);
    const unsigned count = other->form && !q.derivative ? form->count : form->figures;
    for (const vz_term *t = form->terms; t < form->terms + count; t++) {
        const bool turned = !q.derivative && t->entry < q.earlier;
        sum = vz_moment_add(sum, t->coefficient,
                            ask(ledger, turned ? (question){q.earlier, t->entry, false}
                                               : (question){t->entry, q.earlier, q.derivative}));
    }
    return sum;
}

/* With a stack of its own, because a chain may be long. */
static void answer_wanted(struct vz_ledger *ledger)
{
    GArray *wanted = ledger->wanted;
    while (wanted->len > 0) {
        const guint count = wanted->len;
        const question q = g_array_index(wanted, question, count - 1);
        if (!g_hash_table_contains(ledger->known, &q)) {
            const vz_moment moment = attempt(ledger, q);
            if (wanted->len > count)
                continue;
            answer *a = VZ_NEW(ledger->arena, answer);
            *a = (answer){q, moment};
            g_hash_table_add(ledger->known, a);
        }
        g_array_set_size(wanted, count - 1);
    }
}

vz_moment vz_moment_of(struct vz_ledger *ledger, unsigned figure, unsigned entry)
{
    const question q = {figure, entry, false};
    if (!ledger->wanted)
        ledger->wanted = vz_array(ledger->arena, sizeof q);
    const vz_moment moment = attempt(ledger, q);
    if (ledger->wanted->len == 0)
        return moment;
    answer_wanted(ledger);
    return attempt(ledger, q);
}
