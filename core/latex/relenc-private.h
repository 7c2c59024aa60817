/* What the files about relenc share. */
#pragma once

#include "latex/private.h"
#include "tex/host.h"

typedef enum { TC_SEARCH_NONE, TC_SEARCH_COMMAND, TC_SEARCH_COMPOSITION, TC_SEARCH_RESUMED } TcSearchKind;

/* What follows the name in \def or \newcommand. */
typedef struct {
    TcTokens parameters; /* as for \def */
    TcArgument count, fallback;
    gboolean has_fallback;
    TcArgument *body;
} TcMacroText;

/* relenc-calls.c */
/* The command with its first `count` arguments. */
TcRelencCall tc_relenc_call(TcInvocation *call, guint count);
/* Whether the command stands where \string gives no backslash, as in an .fd file. */
gboolean tc_relenc_is_in_fd(TcNfss *nfss);
/* As a person would type them, even in an .fd file. */
const char *tc_relenc_spell(TcNfss *nfss, const TcTokens *tokens);
/* A composition's argument, as relenc puts it into a name. FALSE if that makes TeX fail; it is then spelled.
 */
gboolean tc_relenc_read_argument(TcInvocation *call, guint index, const char **argument);
/* These two read the body into argument `index` of the call, which tc_macro_text_clear empties. */
gboolean tc_relenc_read_def(TcInvocation *call, guint index, TcMacroText *text);
gboolean tc_relenc_read_newcommand(TcInvocation *call, guint index, TcMacroText *text);
void tc_macro_text_clear(TcMacroText *text);
/* Defines as \def does, or as \newcommand does if the text has an optional argument and `robust`. */
void tc_relenc_define_macro(TcInvocation *call, const char *name, const TcMacroText *text, gboolean robust,
                            TcFlags flags);

/* relenc-variants.c */
void tc_relenc_install_variants(TcNfss *nfss);
const char *tc_relenc_variant_name(TcNfss *nfss, const TcVariant *variant);
/* Lists a copy, with its name. If `defined`, it is what that name stands for from now on. */
const TcVariant *tc_relenc_add_variant(TcNfss *nfss, TcVariant variant, gboolean defined);
/* Defines a variant of the form TC_FORM_SLOT or TC_FORM_ACCENT. */
void tc_relenc_define_slot(TcInvocation *call, const TcVariant *variant, TcFlags flags);
gboolean tc_relenc_variant_holds(TcNfss *nfss, const TcVariant *variant);

/* relenc-variables.c */
void tc_relenc_install_variables(TcNfss *nfss);
/* NULL unless the command, or with an argument its composition, is variable in the encoding. */
const TcVariable *tc_relenc_find_variable(TcNfss *nfss, const char *encoding, const char *command,
                                          const char *argument);

/* relenc-paths.c */
void tc_relenc_install_paths(TcNfss *nfss);
/* NULL if there is none. `family` is NULL for the encoding's own. */
const TcSearchPath *tc_relenc_find_path(TcNfss *nfss, const char *encoding, const char *family);
const TcSearchPath *tc_relenc_current_path(TcNfss *nfss);
/* What the block makes of the command's name in the current font. */
const char *tc_relenc_block_name(TcNfss *nfss, const TcSearchPath *path, guint block, const TcToken *command,
                                 gboolean composition);

/* relenc-search.c */
void tc_relenc_install_search(TcNfss *nfss);
TcSymbol tc_relenc_searcher(TcNfss *nfss, TcSearchKind kind);
/* The search that the meaning begins with; the second token of its body is then what is searched for. */
TcSearchKind tc_relenc_search_kind(TcNfss *nfss, TcMeaning meaning);
/* Adds each TcVariantProbe. Gives the name that was found, or else NULL and what is wrong. */
const char *tc_relenc_search(TcNfss *nfss, TcSearchKind kind, const TcToken *command, GArray *probes,
                             TcFontLink *failure);
TcFontLink tc_relenc_probe_link(const TcVariantProbe *probe);
TcFontLink tc_relenc_loop_link(TcNfss *nfss, const TcToken *command);
/* The name that DefineFirst took this one's meaning from, or else the name itself. */
const char *tc_relenc_original_name(TcNfss *nfss, const char *name);
gboolean tc_relenc_defines_first(TcNfss *nfss);

/* relenc-font.c */
TcVariant *tc_relenc_copy_variant(TcArena *arena, const TcVariant *variant);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TcMacroText, tc_macro_text_clear)
