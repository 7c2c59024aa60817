/* The edits that mend relenc's declarations. */
#include "check/variant-private.h"

#include "edit/latex/blocks.h"

static gboolean is_editable(const TcModel *model, const TcRelencCall *call)
{
    return call->whole.source == model->source;
}

/* An intent that is wrong whatever the file holds would only be refused. */
static void offer(const TcModel *model, const TcIntent *intent, const char *title, TcFindings *findings)
{
    if (!tc_edit_check(model->kind, intent))
        tc_findings_set_fix(findings, title, intent, 1);
}

void tc_variant_fix_spelling(const TcModel *model, const TcVariant *working, TcFindings *findings)
{
    if (!is_editable(model, &working->call) || *working->parameters)
        return;
    g_autofree char *scope = tc_variant_scope(working);
    const TcIntent intent = {.operation = TC_EDIT_SET_VARIANT,
                             .scope = scope,
                             .command = working->command,
                             .argument = working->argument,
                             .form = working->form,
                             .slot = working->slot,
                             .spec = working->form == TC_FORM_MACRO ? working->body : NULL};
    offer(model, &intent,
          working->fault == TC_RELENC_DROPPED ? _("Move it below the variant")
                                              : _("Use the spelling that works"),
          findings);
}

static guint count_named(const TcNfssName *font)
{
    return (g_strcmp0(font->family, "?") != 0) + (g_strcmp0(font->series, "?") != 0) +
           (g_strcmp0(font->shape, "?") != 0);
}

static const char *own_or_any(const char *part)
{
    return g_str_equal(part, "?") ? "?" : "*";
}

/* The path, with the variant's block before the first that is no more particular. */
static char *insert_block(const TcSearchPath *path, const TcNfssName *font)
{
    g_autofree char *wanted = g_strjoin("/", "*", own_or_any(font->family), own_or_any(font->series),
                                        own_or_any(font->shape), NULL);
    GString *blocks = g_string_new(NULL);
    gboolean placed = FALSE;
    for (guint index = 0; index < path->block_count; index++) {
        const TcPathBlock *block = &path->blocks[index];
        g_autofree char *notation = tc_block_notation(block);
        if (!placed && (block->kind != TC_BLOCK_FONT || count_named(&block->font) <= count_named(font))) {
            g_string_append_printf(blocks, "%s ", wanted);
            placed = TRUE;
        }
        if (!g_str_equal(notation, wanted))
            g_string_append_printf(blocks, "%s ", notation);
    }
    return g_strchomp(g_string_free(g_string_append(blocks, placed ? "" : wanted), FALSE));
}

const TcSearchPath *tc_variant_find_path(const TcModel *model, const char *encoding, const char *family)
{
    const TcSearchPath *path = tc_find_path(model->latex->paths, encoding, family);
    return path ? path : tc_find_path(model->latex->outer_paths, encoding, family);
}

/* An .fd file cannot change its encoding's path, so it gets one for the family. */
void tc_variant_fix_reach(const TcModel *model, const TcVariant *variant, TcFindings *findings)
{
    const TcNfssName *font = &variant->font;
    const TcSearchPath *own = tc_variant_find_path(model, font->encoding, font->family);
    const TcSearchPath *path = own ? own : tc_variant_find_path(model, font->encoding, NULL);
    const gboolean for_family = own || model->kind == TC_KIND_FD;
    if (!path || ((own || !for_family) && !is_editable(model, &path->call)))
        return;
    for (guint index = 0; index < path->block_count; index++)
        if (!path->blocks[index].braced)
            return;
    g_autofree char *scope = g_strjoin("/", font->encoding, for_family ? font->family : NULL, NULL);
    g_autofree char *blocks = insert_block(path, font);
    const TcIntent intent = {.operation = TC_EDIT_SET_PATH, .scope = scope, .spec = blocks};
    offer(model, &intent,
          variant->obstacle ? _("Move its block forward") : _("Add its block to the search path"), findings);
}

void tc_variant_fix_path(const TcModel *model, const TcSearchPath *path, const char *blocks,
                         const char *title, TcFindings *findings)
{
    g_autofree char *scope = g_strjoin("/", path->encoding, path->family, NULL);
    if (is_editable(model, &path->call))
        offer(model, &(TcIntent){.operation = TC_EDIT_SET_PATH, .scope = scope, .spec = blocks}, title,
              findings);
}

static gboolean has_earlier_composite(const TcModel *model, const TcVariable *variable)
{
    for (guint index = 0; index < model->latex->commands->len; index++) {
        const TcTextCommand *command = g_ptr_array_index(model->latex->commands, index);
        if (g_str_equal(command->encoding, variable->encoding) &&
            g_str_equal(command->name, variable->command) &&
            g_strcmp0(command->argument, variable->argument) == 0)
            return command->origin.site.source != model->source ||
                   command->origin.site.start < variable->call.whole.start;
    }
    return FALSE;
}

void tc_variant_fix_variable(const TcModel *model, const TcVariable *variable, TcFindings *findings)
{
    const TcIntent mend = {.operation = TC_EDIT_MAKE_VARIABLE,
                           .encoding = variable->encoding,
                           .command = variable->command,
                           .argument = variable->argument};
    if (variable->fault == TC_RELENC_NO_PATH)
        offer(
            model,
            &(TcIntent){.operation = TC_EDIT_SET_PATH, .scope = variable->encoding, .spec = TC_USUAL_BLOCKS},
            _("Add the usual search path"), findings);
    else if (!is_editable(model, &variable->call))
        return;
    else if (variable->fault == TC_RELENC_REPEATED)
        offer(model, &mend, _("Remove the second declaration"), findings);
    else if (variable->fault == TC_RELENC_PROVIDED_FIRST ||
             (variable->fault == TC_RELENC_COMMAND_ARGUMENT && has_earlier_composite(model, variable)))
        offer(model, &mend, _("Use the spelling that works"), findings);
}
