/* Puts the faults that the reader found in relenc's declarations into words, each with what would work. */
#include "check/variant-private.h"

/* Where LaTeX stops with an error, the reader has said so already. */
TcFinding tc_variant_finding(const TcModel *model, const TcRelencCall *call, const char *code)
{
    TcFinding finding = {.diagnostic = {.severity = TC_WARNING, .code = code, .span = call->origin.site},
                         .slot = TC_TFM_NONE};
    for (guint index = 0; index < tc_diagnostics_length(model->diagnostics); index++) {
        const TcDiagnostic *told = tc_diagnostics_get(model->diagnostics, index);
        if (told->span.source == call->origin.span.source && told->span.start == call->origin.span.start &&
            g_str_equal(told->code, code)) {
            finding.from_reader = TRUE;
            finding.diagnostic.severity = told->severity;
        }
    }
    return finding;
}

static gboolean is_variable(const TcModel *model, const TcVariant *variant, const char *argument)
{
    const char *encoding = variant->font.encoding;
    return tc_find_variable(model->latex->variables, encoding, variant->command, argument) ||
           tc_find_variable(model->latex->outer_variables, encoding, variant->command, argument);
}

/* A letter's variant is found in one of two roles, and the encoding decides in which. */
static TcVariant find_working(const TcModel *model, const TcVariant *variant)
{
    TcVariant working = *variant;
    if (variant->argument && is_variable(model, variant, variant->argument))
        working.role = TC_VARIANT_OF_COMPOSITION;
    else if (variant->argument && variant->form != TC_FORM_UNCOMPOSED && is_variable(model, variant, NULL))
        working.role = TC_COMPOSITION_OF_VARIANT;
    return working;
}

static char *spell_declaration(const TcVariant *variant)
{
    if (!variant->argument)
        return g_strdup(variant->form == TC_FORM_SLOT     ? "\\DeclareTextVariableSymbol"
                        : variant->form == TC_FORM_ACCENT ? "\\DeclareTextVariableAccent"
                                                          : "\\DeclareTextVariableCommand");
    return g_strdup_printf("\\DeclareVariableTextComposition{%s}{%s}{%s%s}", variant->command,
                           variant->font.encoding, variant->argument[0] == '\\' ? "\\string" : "",
                           variant->argument);
}

static void report_unsought(const TcVariant *variant, TcFinding finding, TcFindings *findings)
{
    g_autofree char *use = tc_spell_use(variant->command, variant->argument);
    g_autofree char *declaration = spell_declaration(variant);
    TcVariant then = *variant;
    then.role = variant->argument ? TC_VARIANT_OF_COMPOSITION : variant->role;
    g_autofree char *spelled = tc_variant_spell(&then);
    if (variant->fault == TC_RELENC_NOT_VARIABLE && then.role == variant->role)
        tc_findings_add(findings, finding,
                        _("%s is not variable in %s, so no search looks for this variant; the encoding needs "
                          "%s"),
                        use, variant->font.encoding, declaration);
    else
        tc_findings_add(
            findings, finding,
            _("%s has a fixed meaning in %s, so no search looks for this variant; after %s in the "
              "encoding, %s works"),
            use, variant->font.encoding, declaration, spelled);
}

static void report_unreached(const TcModel *model, const TcVariant *variant, TcFinding finding,
                             TcFindings *findings)
{
    const TcNfssName *font = &variant->font;
    g_autofree char *block =
        g_strdup_printf("{\\cf@encoding/%s/%s/%s}", g_str_equal(font->family, "?") ? "?" : "\\f@family",
                        g_str_equal(font->series, "?") ? "?" : "\\f@series",
                        g_str_equal(font->shape, "?") ? "?" : "\\f@shape");
    if (variant->obstacle)
        tc_findings_add(
            findings, finding,
            _("no search gets as far as this variant, because it finds %s first; put the block %s "
              "earlier in the path"),
            variant->obstacle, block);
    else
        tc_findings_add(findings, finding,
                        _("no search path leads to the variants for %s/%s/%s/%s; the block %s would"),
                        font->encoding, font->family, font->series, font->shape, block);
    tc_variant_fix_reach(model, variant, findings);
}

/* For the faults that another spelling of the same line mends. */
static void report_spelling(const TcVariant *variant, const TcVariant *working, TcFinding finding,
                            TcFindings *findings)
{
    g_autofree char *use = tc_spell_use(variant->command, variant->argument);
    g_autofree char *spelled = tc_variant_spell(working);
    if (variant->fault == TC_RELENC_INERT)
        tc_findings_add(findings, finding,
                        _("%s does nothing, because a bug of relenc gives it a name that no search tries; %s "
                          "works"),
                        variant->call.declarer, spelled);
    else if (variant->fault == TC_RELENC_COMMAND_ARGUMENT)
        tc_findings_add(findings, finding, _("relenc cannot take %s as an argument; %s works"),
                        variant->argument, spelled);
    else if (variant->fault == TC_RELENC_DROPPED)
        tc_findings_add(findings, finding,
                        _("%s is lost, because this variant of %s is defined anew further on; it works after "
                          "that definition"),
                        use, variant->command);
    else if (working->role == TC_VARIANT_OF_COMPOSITION)
        tc_findings_add(
            findings, finding,
            _("%s is a variable composition, so its search tries another name than this; %s works"), use,
            spelled);
    else
        tc_findings_add(findings, finding,
                        _("%s is no variable composition, so nothing looks for this name; %s works"), use,
                        spelled);
}

static void check_variant(const TcModel *model, const TcVariant *variant, TcFindings *findings)
{
    const TcFinding finding = tc_variant_finding(model, &variant->call, tc_relenc_fault_code(variant->fault));
    const TcVariant working = find_working(model, variant);
    const gboolean unsought = variant->fault == TC_RELENC_NOT_VARIABLE || variant->fault == TC_RELENC_HIDDEN;
    if (variant->fault == TC_RELENC_UNREACHED) {
        report_unreached(model, variant, finding, findings);
    } else if (variant->fault == TC_RELENC_LOST_OPTION) {
        tc_findings_add(
            findings, finding,
            _("if LaTeX reads this file while it picks a font, relenc makes this optional argument a mandatory one; it always works as "
              "{\\escapechar=92\\relax%s…}"),
            variant->call.declarer);
    } else if (unsought && working.role == variant->role) {
        report_unsought(variant, finding, findings);
    } else {
        report_spelling(variant, &working, finding, findings);
        tc_variant_fix_spelling(model, &working, findings);
    }
}

static void check_variable(const TcModel *model, const TcVariable *variable, TcFindings *findings)
{
    TcFinding finding = tc_variant_finding(model, &variable->call, tc_relenc_fault_code(variable->fault));
    g_autofree char *use = tc_spell_use(variable->command, variable->argument);
    switch (variable->fault) {
    case TC_RELENC_REPEATED:
        tc_findings_add(
            findings, finding,
            _("%s is variable already; through a bug of relenc, this second declaration makes TeX "
              "loop for ever on it, and it works without this line"),
            use);
        break;
    case TC_RELENC_PROVIDED_FIRST:
        tc_findings_add(findings, finding,
                        _("relenc fails here, because %s is not declared in %s yet; "
                          "\\DeclareTextVariableCommand works, with the same arguments"),
                        use, variable->encoding);
        break;
    case TC_RELENC_COMMAND_ARGUMENT:
        tc_findings_add(findings, finding,
                        _("relenc cannot take %s as an argument; after an ordinary composite for it, "
                          "\\DeclareVariableTextComposition{%s}{%s}{\\string%s} works"),
                        variable->argument, variable->command, variable->encoding, variable->argument);
        break;
    case TC_RELENC_IN_FD:
        tc_findings_add(findings, finding,
                        _("%s does not work in an .fd file; move it to the encoding's .def file"),
                        variable->call.declarer);
        break;
    case TC_RELENC_NOT_VARIABLE:
        finding.harmless = TRUE;
        tc_findings_add(findings, finding, _("%s is declared in %s already, so relenc ignores this line"),
                        use, variable->encoding);
        break;
    case TC_RELENC_NO_PATH:
        tc_findings_add(
            findings, finding,
            _("%s has no \\SetEncodingSearchPath, so %s and any other variable command are errors in "
              "a family that has no path of its own"),
            variable->encoding, use);
        break;
    default:
        tc_findings_add(
            findings, finding,
            _("the search path of %s leads to no definition of %s, so it is an error in a family that "
              "has no variant of it"),
            variable->encoding, use);
    }
    tc_variant_fix_variable(model, variable, findings);
}

void tc_check_variants(const TcModel *model, TcFindings *findings)
{
    const TcNfssListing *listing = model->latex;
    if (!listing)
        return;
    tc_variant_check_paths(model, findings);

    g_autoptr(GHashTable) pathless = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint index = 0; index < listing->variables->len; index++) {
        const TcVariable *variable = g_ptr_array_index(listing->variables, index);
        if (variable->fault != TC_RELENC_SOUND && (variable->fault != TC_RELENC_NO_PATH ||
                                                   g_hash_table_add(pathless, (gpointer)variable->encoding)))
            check_variable(model, variable, findings);
    }
    for (guint index = 0; index < listing->variants->len; index++) {
        const TcVariant *variant = g_ptr_array_index(listing->variants, index);
        if (variant->fault != TC_RELENC_SOUND)
            check_variant(model, variant, findings);
    }
}
