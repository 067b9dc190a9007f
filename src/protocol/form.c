#include "protocol/form.h"

void vz_fill_form(vz_work *w)
{
    vz_document *d = w->run->document;
    const char *const *fields = w->job->fields;
    const char *const labels[VZ_FIELD_COUNT] = {[VZ_FIELD_NUMBER] = vz_say(w, "Job number"),
                                                [VZ_FIELD_PLACE] = vz_say(w, "Place"),
                                                [VZ_FIELD_CLIENT] = vz_say(w, "Client"),
                                                [VZ_FIELD_SURVEYOR] = vz_say(w, "Surveyor"),
                                                [VZ_FIELD_INSTRUMENT] = vz_say(w, "Instrument"),
                                                [VZ_FIELD_DATE] = vz_say(w, "Date")};
    const vz_system *system = w->job->system;
    const vz_rule_set *rules = w->settings->rules;
    d->language = w->job->language;
    d->system = system->keyword;
    d->system_name = system->name;
    d->y_axis = system->y;
    d->x_axis = system->x;
    d->x_first = system->x_first;
    d->compass = system->compass;
    d->crossed = system->crossed;
    d->graded = rules != NULL;
    d->proved = w->job->proved;
    d->version = w->job->release ? w->job->release : VZ_VERSION;
    d->attestation = rules && rules->attestation ? rules->attestation : "";
    d->heading = vz_say(w, "Calculation protocol");
    d->title = fields[VZ_FIELD_TITLE] ? fields[VZ_FIELD_TITLE] : "";
    d->number = fields[VZ_FIELD_NUMBER] ? fields[VZ_FIELD_NUMBER] : "";
    d->entries = vz_array(w->arena, sizeof(vz_entry));
    for (size_t i = VZ_FIELD_NUMBER; i < VZ_FIELD_COUNT; i++) {
        const vz_entry entry = {labels[i], fields[i] ? fields[i] : ""};
        g_array_append_val(d->entries, entry);
    }
    d->page_of = vz_say(w, "page # of #");
    d->computed_by = vz_say(w, "Computed by");
    d->verified_by = vz_say(w, "Verified by");
    d->name_line = vz_say(w, "Name");
    d->date_line = vz_say(w, "Date");
    d->signature_line = vz_say(w, "Signature and stamp");
    d->north = vz_say(w, "N");
    d->scale = vz_say(w, "Scale");
    d->oval_scale = vz_say(w, "Error ellipses");
    d->continued = vz_say(w, "continued");

    d->inputs = vz_array(w->arena, sizeof(vz_input));
    VZ_EACH(const vz_source *, s, w->job->sources) {
        const vz_input input = {s->path,   s->name,     s->bytes, s->size,
                                s->sha256, s->encoding, s->text,  s->whole_sha256};
        g_array_append_val(d->inputs, input);
    }
}
