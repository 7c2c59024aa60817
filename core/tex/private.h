/* The reader's state, shared by the files of this folder only. */
#pragma once

#include "base/arena.h"
#include "base/limits.h"
#include "tex/excesses.h"
#include "tex/host.h"
#include "tex/recoder.h"

#include <glib/gi18n-lib.h>

enum { TC_MAX_DIMEN = 0x3FFFFFFF, TC_STREAM_COUNT = 16, TC_REGISTER_COUNT = 32768 };

/* The code tables lie in this order after the active characters; registers are made on first use. */
typedef enum {
    TC_FAMILY_CATCODE = 1,
    TC_FAMILY_LCCODE,
    TC_FAMILY_UCCODE,
    TC_FAMILY_SFCODE,
    TC_FAMILY_MATHCODE,
    TC_FAMILY_DELCODE,
    TC_FAMILY_COUNT,
    TC_FAMILY_DIMEN,
    TC_FAMILY_SKIP,
    TC_FAMILY_TOKS,
} TcFamily;

/* A control sequence or a variable: whatever a group restores. */
typedef struct {
    TcMeaning meaning;
    const char *name;
    guint level;
    TcValueKind holds; /* of a variable */
} TcCell;

typedef struct {
    TcSymbol symbol;
    guint level;
    TcMeaning meaning;
} TcSaved;

typedef struct {
    TcToken opener;
    gboolean braced; /* as opposed to \begingroup */
    guint saved_base;
    guint after_base;
} TcGroup;

/* In rising order of what may still come. */
typedef enum { TC_EXPECT_TEST, TC_EXPECT_FI, TC_EXPECT_ELSE, TC_EXPECT_OR } TcExpect;

typedef struct {
    TcToken opener;
    TcExpect expect;
} TcCondition;

typedef struct {
    TcToken site;
    guint32 root;    /* the outermost call */
    guint32 visible; /* the nearest call whose site is in a real file */
} TcCall;

typedef enum { TC_LINE_START, TC_LINE_MIDDLE, TC_LINE_BLANKS } TcLineState;

typedef struct {
    TcSource *source; /* NULL for opened tokens */
    guint16 source_index;
    guint pending_base;
    guint position;
    guint text_end; /* of the line, without trailing spaces */
    guint line_end; /* one more, if an end-of-line character is appended */
    guint next_line;
    guchar end_character;
    TcLineState state;
    gboolean last_line;
    gboolean within_line; /* the text starts and ends in the middle of a line */
    gboolean exhausted;   /* \everyeof has been given */

    /* Only with a recoder. */
    const guchar *codes;
    gboolean fresh;   /* nothing of the line has been taken */
    guint kept_until; /* no sequence starts before this */
} TcFrame;

typedef struct {
    TcSource *source;
    guint position;
} TcStream;

typedef struct {
    TcSymbol *places; /* 0 where empty */
    guint size, count;
} TcSymbolTable;

typedef struct TcHeritage TcHeritage;

enum { TC_SPARE_LISTS = 32 };

struct TcTex {
    const TcReadOptions *options;
    TcDiagnostics *diagnostics;
    const TcTexHost *host;
    const TcTexRecoder *recoder;
    const guchar *line_codes; /* a copy of the recoder's, shared by lines until those change */
    TcArena *arena;
    GString *transcript;
    GString *scratch;

    GArray *cells;
    TcSymbolTable symbols;
    GHashTable *primitives;
    GHashTable *registers;
    GHashTable *hints;
    gboolean shares_tables; /* the last three, with an image */
    TcHeritage *heritage;
    GArray *saved;
    GArray *groups;
    GArray *conditions;
    TcTokens after_groups;
    TcTokens after_assignment;
    int allocated[TC_FAMILY_TOKS + 1];
    int boxes;

    GPtrArray *sources;
    GHashTable *loaded; /* a name as asked for, and the path, to its source */
    const char *first_folder;
    TcFinder finder;
    TcExcesses *excesses; /* may be NULL */
    GArray *calls;
    GArray *frames;
    TcTokens pending; /* in reverse: the last item is read first */
    TcStream streams[TC_STREAM_COUNT];
    /* Empty lists that keep their memory, since most arguments live for one command. */
    TcTokens spare[TC_SPARE_LISTS];
    guint spare_count;

    /* The token read last, and its meaning, which \noexpand may have hidden. */
    TcToken token;
    TcMeaning meaning;

    struct {
        TcSymbol par, relax, escapechar, endlinechar, newlinechar, globaldefs, everyeof;
    } known;

    gint64 steps;
    gint64 step_limit;
    gint64 next_check;
    gsize input_bytes;
    guint files_opened;
    guint open_files;
    guint16 last_file; /* the source of the real file that ended last, or 0 */
    guint recursion;
    TcSpan last_problem;
    gboolean reading_file_name;
    gboolean writing; /* TeX is in no mode while it expands a \write */
    gboolean unless;  /* the next test of a dialect is turned round */
    gboolean stopped;
};

static inline TcCell *tc_tex_cell(const TcTex *tex, TcSymbol symbol)
{
    return &g_array_index(tex->cells, TcCell, symbol);
}

static inline TcSymbol tc_code_symbol(TcFamily family, guint character)
{
    return family * 256 + character;
}

static inline int tc_tex_code(const TcTex *tex, TcFamily family, guint character)
{
    return tc_tex_cell(tex, tc_code_symbol(family, character))->meaning.number;
}

static inline int tc_tex_parameter(const TcTex *tex, TcSymbol variable)
{
    return tc_tex_cell(tex, variable)->meaning.number;
}

static inline TcTokens tc_tex_borrow_list(TcTex *tex)
{
    return tex->spare_count > 0 ? tex->spare[--tex->spare_count] : (TcTokens){0};
}

static inline void tc_tex_return_list(TcTex *tex, TcTokens *list)
{
    enum { LARGEST_KEPT = 1024 };
    if (list->capacity > 0 && list->capacity <= LARGEST_KEPT && tex->spare_count < TC_SPARE_LISTS)
        tex->spare[tex->spare_count++] = (TcTokens){.items = list->items, .capacity = list->capacity};
    else
        tc_tokens_clear(list);
    *list = (TcTokens){0};
}

/* image.c */
/* Call this before changing the primitives, the registers or the hints. */
void tc_tex_own_tables(TcTex *tex);
/* Takes NULL too. */
void tc_heritage_unref(TcHeritage *heritage);

/* symbols.c */
TcSymbol tc_tex_sized_symbol(TcTex *tex, const char *name, gsize length);
void tc_tex_forget_symbol(TcTex *tex, TcSymbol symbol);

/* reader.c */
/* With room for this many cells, but no symbols and no tables. */
TcTex *tc_tex_new_blank(guint cells);
void tc_tex_invoke(TcTex *tex, const TcToken *token, const TcMeaning *meaning, TcInvocation *call);

/* excesses.c: if the file is known to pass a limit, says so and stops. */
gboolean tc_tex_repeat_excess(TcTex *tex, const TcSource *source);

/* origin.c */
/* Where a problem with this token is reported. */
TcSpan tc_tex_blame(const TcTex *tex, const TcToken *token);
void tc_tex_check_limits(TcTex *tex);
/* Guards the C stack. When it gives TRUE, tc_tex_leave must follow. */
gboolean tc_tex_enter(TcTex *tex);
void tc_tex_leave(TcTex *tex);
/* Appends, unless the list has reached its limit. */
void tc_tex_collect(TcTex *tex, TcTokens *list, const TcToken *token);

/* state.c */
void tc_tex_init_state(TcTex *tex);
TcSymbol tc_tex_add_cell(TcTex *tex, const char *name, TcValueKind holds);
/* A name may hold a zero byte, which symbols store as two other bytes. */
void tc_name_append(GString *name, guint character);
void tc_name_print(const char *name, GString *out);
TcSymbol tc_tex_register(TcTex *tex, TcFamily family, int number);
void tc_tex_set_value(TcTex *tex, TcSymbol variable, const TcValue *value, TcFlags flags);
gboolean tc_tex_is_relax(const TcTex *tex, const TcMeaning *meaning);

/* lexer.c: FALSE at the end of the file */
gboolean tc_tex_lex(TcTex *tex, TcFrame *frame, TcToken *token);
/* Takes the letters, other characters and spaces that come next on the line, and appends them unless `tokens`
 * is NULL. */
void tc_tex_lex_text(TcTex *tex, TcFrame *frame, TcTokens *tokens);

/* input.c */
/* Like tc_tex_next, but FALSE also at the end of a file and before an \outer macro. */
gboolean tc_tex_next_inner(TcTex *tex, TcToken *token);
/* A shortcut for loops over tc_tex_next_inner: takes some or all of the tokens that come next and are neither
 * commands nor braces, and appends them unless `tokens` is NULL. */
void tc_tex_take_text(TcTex *tex, TcTokens *tokens);
/* Says why tc_tex_next_inner failed while `owner` was reading. */
void tc_tex_report_runaway(TcTex *tex, const TcToken *owner, gboolean skipping);
TcFrame *tc_tex_current_file(const TcTex *tex);

/* macro.c */
void tc_tex_call_macro(TcTex *tex, const TcToken *token, const TcMacro *macro);

/* definition.c */
/* A group in braces, as after \message (`expand`) or \lowercase. */
gboolean tc_tex_read_text(TcTex *tex, const TcToken *owner, gboolean expand, TcTokens *text);
/* The same, printed. */
gboolean tc_tex_read_string(TcTex *tex, const TcToken *owner, gboolean expand, GString *out);

/* expand.c */
/* Like tc_tex_next_expanded, for text that is stored: what \the gives goes straight into `text`. */
gboolean tc_tex_next_for_text(TcTex *tex, TcToken *token, TcTokens *text);
/* What follows \csname. */
char *tc_tex_read_name(TcTex *tex, const TcToken *owner);
void tc_invocation_emit(TcInvocation *call, const GString *text);

/* scan.c */
void tc_tex_scan_optional_space(TcTex *tex);
/* Skips signs and spaces; `*token` is the first other one. Gives 1 or -1, or 0 at the end of the input. */
int tc_tex_scan_signs(TcTex *tex, TcToken *token);
int tc_tex_scan_digits(TcTex *tex, const TcToken *first, gboolean *decimal_follows);
/* These two look at the token read last, and give FALSE if it is nothing of the kind. */
gboolean tc_tex_scan_variable(TcTex *tex, TcSymbol *variable);
gboolean tc_tex_scan_internal(TcTex *tex, TcValue *value);

/* print.c */
void tc_tex_print_symbol(const TcTex *tex, TcSymbol symbol, GString *out);
void tc_tex_print_meaning(const TcTex *tex, const TcMeaning *meaning, GString *out);
void tc_tex_print_value(const TcValue *value, GString *out);

/* assign.c */
void tc_tex_assign_variable(TcTex *tex, const TcToken *owner, TcSymbol variable, TcFlags flags);

/* conditional.c */
gboolean tc_tex_same_meaning(TcTex *tex, const TcMeaning *left, const TcMeaning *right);

/* files.c */
void tc_tex_log(TcTex *tex, const TcTokens *tokens);

/* Each file of commands installs its own. */
void tc_tex_install_expansion(TcTex *tex);
void tc_tex_install_conditionals(TcTex *tex);
void tc_tex_install_assignments(TcTex *tex);
void tc_tex_install_expressions(TcTex *tex);
void tc_tex_install_control(TcTex *tex);
void tc_tex_install_files(TcTex *tex);
void tc_tex_install_parameters(TcTex *tex);
void tc_tex_install_plain(TcTex *tex);
void tc_tex_install_plain_names(TcTex *tex);
void tc_tex_install_latex(TcTex *tex);
