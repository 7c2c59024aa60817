#include "shapes/family.h"

#include "edit/latex/listing.h"
#include "edit/tex-call.h"

#include <glib/gi18n.h>

enum { SIZES_ARGUMENT = 4 };

static void add_name(GPtrArray *names, const char *encoding, const char *family)
{
    g_autofree char *name = g_strjoin("/", encoding, family, NULL);
    if (!g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
        g_ptr_array_add(names, g_steal_pointer(&name));
}

GPtrArray *tc_family_names(const TcModel *model)
{
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    for (guint index = 0; model->latex && index < model->latex->shapes->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(model->latex->shapes, index);
        add_name(names, shape->name.encoding, shape->name.family);
    }
    for (guint index = 0; model->latex && index < model->latex->families->len; index++) {
        const TcNfssFamily *family = g_ptr_array_index(model->latex->families, index);
        add_name(names, family->encoding, family->name);
    }
    return names;
}

TcFontRequest *tc_family_request(const TcSession *session, const char *series, const char *shape)
{
    const TcFontRequest *request = tc_font_choice_request(tc_session_choice(session));
    const TcNfssName name = {request->parts[TC_AXIS_ENCODING], request->parts[TC_AXIS_FAMILY],
                             series ? series : request->parts[TC_AXIS_SERIES],
                             shape ? shape : request->parts[TC_AXIS_SHAPE]};
    return tc_request_new(&name, request->size);
}

GPtrArray *tc_family_shapes(const TcSession *session)
{
    const GPtrArray *all = tc_session_model(session)->latex->shapes;
    GPtrArray *shapes = g_ptr_array_new();
    for (guint index = 0; index < all->len; index++) {
        TcNfssShape *shape = g_ptr_array_index(all, index);
        if (tc_request_is_in_family(tc_font_choice_request(tc_session_choice(session)), &shape->name))
            g_ptr_array_add(shapes, shape);
    }
    return shapes;
}

const TcNfssShape *tc_family_declaration(const TcModel *model, const TcFontRequest *request)
{
    g_autofree char *key = g_strjoinv("/", request->parts);
    return model->latex ? tc_listing_find_shape(model->latex, key) : NULL;
}

gboolean tc_family_is_changed(const TcSession *session, const TcFontRequest *request)
{
    const TcModel *saved = tc_document_saved_model(tc_session_document(session));
    const TcNfssShape *before = tc_family_declaration(saved, request);
    const TcNfssShape *now = tc_family_declaration(tc_session_model(session), request);
    return saved->latex && g_strcmp0(before ? before->spec : NULL, now ? now->spec : NULL) != 0;
}

char *tc_family_written_sizes(const TcNfssShape *shape)
{
    TcWrittenCall call;
    g_autofree char *written =
        tc_call_of_shape(shape, &call) ? tc_span_text(call.arguments[SIZES_ARGUMENT]) : NULL;
    GString *text = g_string_new(NULL);
    for (const char *at = written && !strchr(written, '#') ? written : shape->spec; *at; at++) {
        /* Room to wrap at, where a list is written as <5><6>. */
        if (*at != '%' && !g_ascii_isspace(*at) && g_str_has_suffix(text->str, ">"))
            g_string_append_c(text, ' ');
        if (*at == '%')
            at += strcspn(at, "\r\n") - 1;
        else if (!g_ascii_isspace(*at))
            g_string_append_c(text, *at);
        else if (text->len > 0 && text->str[text->len - 1] != ' ')
            g_string_append_c(text, ' ');
    }
    return g_strchomp(g_string_free(text, FALSE));
}

static gboolean substitutes_at_all_sizes(const TcNfssShape *shape, const char *key)
{
    return shape && shape->range_count == 1 && g_str_equal(shape->ranges[0].argument, strchr(key, '/') + 1);
}

/* A chain stops short of a substitute that is yet to be declared. */
static gboolean passes(const TcSession *session, const TcFontChain *chain, const char *key)
{
    for (guint index = 0; index < chain->links->len; index++) {
        const TcFontLink *link = &g_array_index(chain->links, TcFontLink, index);
        if (link->kind == TC_LINK_SIZE &&
            (g_str_equal(link->subject, key) ||
             substitutes_at_all_sizes(tc_listing_find_shape(tc_session_model(session)->latex, link->subject),
                                      key)))
            return TRUE;
    }
    return FALSE;
}

char *tc_family_find_circle(const TcSession *session, const TcFontRequest *from, const TcFontRequest *to)
{
    g_autoptr(TcFontChain) chain = tc_typesetter_resolve(tc_family_typesetter(session), from);
    g_autofree char *source = g_strjoinv("/", from->parts);
    g_autofree char *key = g_strjoinv("/", to->parts);
    if (g_str_equal(source, key))
        return g_strdup_printf(_("%s cannot be its own substitute"), key);
    return passes(session, chain, key)
               ? g_strdup_printf(_("%s leads to %s, so the substitutions would go in a circle"), source, key)
               : NULL;
}

void tc_family_substitute(TcSession *session, const TcFontRequest *from, const TcFontRequest *to)
{
    g_autoptr(TcFontChain) chain = tc_typesetter_resolve(tc_family_typesetter(session), from);
    g_autofree char *source = g_strjoinv("/", from->parts);
    g_autofree char *key = g_strjoinv("/", to->parts);
    const TcNfssShape *target = tc_family_declaration(tc_session_model(session), from);
    /* LaTeX stops at a substitute that is not declared. */
    if (!target && chain->selected &&
        g_str_equal(chain->selected->name.encoding, to->parts[TC_AXIS_ENCODING]))
        target = chain->selected;
    if (g_str_equal(source, key))
        return;
    g_autofree char *message = target ? tc_family_find_circle(session, from, to)
                                      : g_strdup_printf(_("%s has no font to give to %s"), source, key);
    if (!target || message) {
        g_signal_emit_by_name(session, "failed", message);
        return;
    }
    g_autofree char *spec = g_strconcat("<-> ssub * ", strchr(target->key, '/') + 1, NULL);
    tc_session_edit(session, &(TcIntent){TC_EDIT_SET_SHAPE, .shape = key, .spec = spec});
}

TcTypesetter *tc_family_typesetter(const TcSession *session)
{
    return tc_press_typesetter(tc_font_choice_press(tc_session_choice(session)));
}

TcShapeOutcome tc_shape_outcome(const TcSession *session, const TcFontRequest *request)
{
    TcShapeOutcome outcome = {tc_typesetter_shape_status(tc_family_typesetter(session), request),
                              tc_typesetter_resolve(tc_family_typesetter(session), request), NULL};
    const TcNfssShape *selected = outcome.chain->selected;
    if (outcome.status == TC_SHAPE_REAL)
        outcome.used = g_strdup(outcome.chain->tfm);
    else if (outcome.status != TC_SHAPE_BROKEN)
        outcome.used = tc_request_is_in_family(request, &selected->name)
                           ? g_strjoin("/", selected->name.series, selected->name.shape, NULL)
                           : g_strdup(selected->key);
    return outcome;
}

void tc_shape_outcome_clear(TcShapeOutcome *outcome)
{
    tc_font_chain_free(outcome->chain);
    g_free(outcome->used);
}

char *tc_shape_outcome_describe(const TcShapeOutcome *outcome)
{
    switch (outcome->status) {
    case TC_SHAPE_REAL:
        return g_strdup_printf(_("real, from %s"), outcome->used);
    case TC_SHAPE_SUBSTITUTED:
        return g_strdup_printf(_("substituted by %s"), outcome->used);
    case TC_SHAPE_DEFAULTED:
        return g_strdup_printf(_("falls back to %s"), outcome->used);
    default:
        return g_strdup(_("broken"));
    }
}
