/* \bfseries, \scshape and their kin, which merge with the current font by the kernel's change rules. */
#include "latex/private.h"

typedef enum { AXIS_SERIES, AXIS_SHAPE } Axis;

static const char *const axis_names[] = {"series", "shape"};

static const char macros[] =
    "\\newcommand\\DeclareFontSeriesDefault[3][]{\\ifx\\relax#1\\relax"
    "\\@namedef{#2default}{#3}\\expandafter\\let\\csname#2default@previous\\expandafter\\endcsname"
    "\\csname#2default\\endcsname\\else\\expandafter\\edef\\csname#2series@#1\\endcsname{#3}\\fi}";

gboolean tc_nfss_is_switch(const char *name)
{
    static const char *const names[] = {"bfseries", "mdseries", "itshape",  "normalshape",
                                        "scshape",  "slshape",  "sscshape", "swshape",
                                        "ulcshape", "upshape",  NULL};
    return g_strv_contains(names, name);
}

static const char *rule_key(TcNfss *nfss, Axis axis, const char *current, const char *wanted)
{
    return tc_nfss_format(nfss, "%s@%s@%s", axis_names[axis], current, wanted);
}

static void run_rule(TcInvocation *call)
{
    TcNfss *nfss = call->context;
    TcChangeRule *rule = tc_nfss_new_record(nfss, sizeof *rule);
    *rule = (TcChangeRule){tc_nfss_argument(call, 2), tc_nfss_argument(call, 3), tc_nfss_origin(call)};
    const char *key = rule_key(nfss, call->operand, tc_nfss_argument(call, 0), tc_nfss_argument(call, 1));
    tc_nfss_put(nfss, nfss->latest[TC_RECORD_RULE], key, rule);
    if (!nfss->for_text)
        return;
    /* The kernel's own switches read the rule from a macro. */
    g_auto(TcTokens) body = {0};
    tc_tokens_append_group(&body, &call->arguments[2].tokens, &call->token);
    tc_tokens_append_group(&body, &call->arguments[3].tokens, &call->token);
    tc_tex_define(call->tex, tc_tex_symbol(call->tex, key), tc_tex_macro(call->tex, NULL, &body, 0), 0);
}

/* Whether the macro `name` is still the copy that the kernel keeps under `name` and `suffix`. */
static gboolean is_untouched(TcNfss *nfss, const char *name, const char *suffix)
{
    const TcMeaning now = tc_tex_meaning(nfss->tex, tc_tex_symbol(nfss->tex, name));
    const TcMeaning kept =
        tc_tex_meaning(nfss->tex, tc_tex_symbol(nfss->tex, tc_nfss_format(nfss, "%s%s", name, suffix)));
    return now.kind == TC_MACRO && kept.kind == TC_MACRO && now.macro == kept.macro;
}

/* `weight` is "bf" or "md". The document's three main families each have their own idea of them. */
static const char *wanted_series(TcNfss *nfss, const char *weight, const char *family)
{
    static const char *const roles[] = {"rm", "sf", "tt"};
    static const char *const bold_extended[] = {"cmr", "cmss", "cmtt", "lcmss", "lcmtt",
                                                "lmr", "lmss", "lmtt", NULL};
    const char *general = tc_nfss_format(nfss, "%sdefault", weight);
    for (gsize index = 0; index < G_N_ELEMENTS(roles) && is_untouched(nfss, general, "@previous"); index++) {
        if (!g_str_equal(family, tc_nfss_expand(nfss, tc_nfss_format(nfss, "%sdefault", roles[index]))))
            continue;
        const char *own = tc_nfss_format(nfss, "%sseries@%s", weight, roles[index]);
        return is_untouched(nfss, own, "@kernel") && !g_strv_contains(bold_extended, family)
                   ? "b"
                   : tc_nfss_expand(nfss, own);
    }
    return tc_nfss_expand(nfss, general);
}

static const char *wanted_value(TcNfss *nfss, const char *command, Axis axis, const char *family)
{
    g_autofree char *stem = g_strndup(command, strlen(command) - strlen(axis_names[axis]));
    if (axis == AXIS_SERIES)
        return wanted_series(nfss, stem, family);
    return tc_nfss_expand(nfss,
                          tc_nfss_format(nfss, "%sdefault", g_str_equal(stem, "normal") ? "shape" : stem));
}

static gboolean try_value(TcSelection *selection, TcNfssName *name, Axis axis, const char *value)
{
    if (axis == AXIS_SERIES)
        name->series = tc_nfss_normal_series(selection->nfss, value);
    else
        name->shape = value;
    return tc_selection_find(selection, name) != NULL;
}

void tc_selection_switch(TcSelection *selection, const char *command, TcNfssName *name)
{
    TcNfss *nfss = selection->nfss;
    const Axis axis = g_str_has_suffix(command, "series") ? AXIS_SERIES : AXIS_SHAPE;
    const char *current = axis == AXIS_SERIES ? name->series : name->shape;
    const char *wanted = wanted_value(nfss, command, axis, name->family);
    const TcChangeRule *rule =
        g_hash_table_lookup(nfss->latest[TC_RECORD_RULE], rule_key(nfss, axis, current, wanted));
    const TcFontLink link = {.kind = TC_LINK_SWITCH,
                             .subject = tc_nfss_format(nfss, "\\%s", command),
                             .span = rule ? rule->origin.site : (TcSpan){0}};
    if (!rule) {
        try_value(selection, name, axis, wanted);
        tc_selection_link(selection, link, _("%s replaces %s: %s"), wanted, current, tc_nfss_key(nfss, name));
    } else if (try_value(selection, name, axis, rule->first)) {
        tc_selection_link(selection, link, _("the rule for %s after %s gives %s"), wanted, current,
                          tc_nfss_key(nfss, name));
    } else if (try_value(selection, name, axis, rule->second)) {
        tc_selection_link(selection, link,
                          _("the rule for %s after %s gives %s, which is not declared, and then %s"), wanted,
                          current, rule->first, tc_nfss_key(nfss, name));
    } else {
        try_value(selection, name, axis, wanted);
        tc_selection_link(selection, link,
                          _("the rule for %s after %s gives nothing that is declared, which leaves %s"),
                          wanted, current, tc_nfss_key(nfss, name));
    }
}

void tc_nfss_install_switches(TcNfss *nfss)
{
    static const TcCommand commands[] = {
        {"DeclareFontSeriesChangeRule", TC_ACTION, 4, run_rule, AXIS_SERIES},
        {"DeclareFontShapeChangeRule", TC_ACTION, 4, run_rule, AXIS_SHAPE},
    };
    tc_tex_add_commands(nfss->tex, commands, G_N_ELEMENTS(commands), nfss);
    tc_tex_add_macros(nfss->tex, macros);
}
