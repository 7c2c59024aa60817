/* A TeX that reads, expands and assigns, but typesets nothing. A dialect adds its commands as C functions. */
#pragma once

#include "base/diagnostics.h"
#include "base/lookup.h"
#include "tex/token.h"

enum { TC_MAX_ARGUMENTS = 9, TC_POINT = 0x10000 };

typedef struct TcTex TcTex;
typedef struct TcInvocation TcInvocation;

/* What commands mean */

typedef enum {
    TC_ACTION,
    TC_ASSIGNMENT, /* may follow \global */
    TC_PREFIX,
    TC_FAMILY,     /* \count and its kin: a number follows, and picks the variable */
    TC_QUANTITY,   /* can be read but not set */
    TC_PROPERTY,   /* can be read, and is set when `executed` */
    TC_EXPANDABLE, /* its `output` is read next */
    TC_VERBATIM,   /* the same, but \edef expands the output no further */
    TC_IF,         /* counted when text is skipped */
    TC_BRANCH,     /* \else, \or and \fi */
} TcCommandKind;

typedef struct {
    const char *name;
    TcCommandKind kind;
    guint arguments; /* read before `run`, as for a macro that is not \long */
    void (*run)(TcInvocation *call);
    int operand; /* lets one function serve several commands */
} TcCommand;

typedef enum {
    TC_FLAG_GLOBAL = 1 << 0,
    TC_FLAG_LONG = 1 << 1,
    TC_FLAG_OUTER = 1 << 2,
    TC_FLAG_PROTECTED = 1 << 3,
} TcFlags;

typedef struct {
    TcFlags flags;
    guint arguments;
    TcTokens pattern;
    TcTokens body;
} TcMacro;

/* An order of 0 is a length; 1 to 3 are fil, fill and filll. */
typedef struct {
    int width;
    int stretch, stretch_order;
    int shrink, shrink_order;
} TcGlue;

typedef enum {
    TC_UNDEFINED,
    TC_CHARACTER,
    TC_MACRO,
    TC_COMMAND,
    TC_CHAR_CONSTANT,
    TC_MATH_CONSTANT,
    TC_REGISTER,
    TC_FOREIGN, /* real TeX knows it, but we do not follow it */
} TcMeaningKind;

typedef struct {
    TcMeaningKind kind;
    TcCategory category; /* of a character */
    int number;          /* a character, a constant, or the TcSymbol of a register or foreign command */
    union {
        const TcMacro *macro;
        const TcCommand *command;
        const TcGlue *glue;
    };
    void *context; /* of a command */
} TcMeaning;

typedef enum { TC_VALUE_INTEGER, TC_VALUE_DIMEN, TC_VALUE_GLUE, TC_VALUE_TOKENS } TcValueKind;

typedef struct {
    TcValueKind kind;
    TcGlue glue; /* an integer or a dimension is the width */
    TcTokens tokens;
} TcValue;

typedef struct {
    TcTokens tokens;
    /* The outer braces, or the one token of an argument that has none. */
    TcToken first, last;
} TcArgument;

struct TcInvocation {
    TcTex *tex;
    TcToken token;
    int operand;
    void *context;
    TcFlags flags;
    gboolean executed; /* as opposed to expanded or read as a value */
    TcArgument arguments[TC_MAX_ARGUMENTS];
    TcTokens output; /* put in front of the input when `run` returns */
    TcValue value;   /* the answer of a quantity */
};

/* Making and running a reader */

typedef enum {
    TC_FORMAT_PLAIN,
    TC_FORMAT_LATEX, /* adds the programming layer that LaTeX's font files lean on */
} TcFormat;

/* Borrows `options` and `diagnostics`. */
TcTex *tc_tex_new(TcFormat format, const TcReadOptions *options, TcDiagnostics *diagnostics);
void tc_tex_free(TcTex *tex);

/* `commands` must outlive the reader. */
void tc_tex_add_commands(TcTex *tex, const TcCommand *commands, gsize count, void *context);
/* A command that no file can name or redefine. */
TcSymbol tc_tex_add_private_command(TcTex *tex, const TcCommand *command, void *context);
/* Runs definitions of our own, with @ and _ as letters. Problems inside them are blamed on their caller. */
void tc_tex_add_macros(TcTex *tex, const char *text);
/* `names` is a list between spaces. Those that have a meaning keep it. */
void tc_tex_add_foreign(TcTex *tex, const char *names);
/* Words to add when `name` is part of an unbalanced conditional. */
void tc_tex_set_hint(TcTex *tex, const char *name, const char *hint);

/* Problems go to this list from now on. */
void tc_tex_set_diagnostics(TcTex *tex, TcDiagnostics *diagnostics);
/* A folder to search before all others, or NULL. It is borrowed. */
void tc_tex_set_first_folder(TcTex *tex, const char *folder);

/* Takes the place of the lookup, for a dialect whose files are not all on disk. It owns what it gives. */
typedef struct {
    TcSource *(*find)(void *context, const char *name, GError **error);
    void *context;
} TcFinder;

void tc_tex_set_finder(TcTex *tex, TcFinder finder);

/* NULL if there is no such file; the reader owns the result. */
TcSource *tc_tex_load(TcTex *tex, const char *name, GError **error);
/* Reads a whole file at once, with @ as a letter. */
void tc_tex_read_file(TcTex *tex, TcSource *source);
void tc_tex_read_preloads(TcTex *tex);
/* These two put a file in front of the input. */
void tc_tex_push_file(TcTex *tex, TcSource *source);
gboolean tc_tex_input(TcTex *tex, const char *name, const TcToken *cause);
/* Executes up to the end of the input, or of the tokens last opened. */
void tc_tex_run(TcTex *tex);
/* Reports the groups and conditionals that are still open. */
void tc_tex_finish(TcTex *tex);
/* Whether a limit, \end or cancellation ended the reading. */
gboolean tc_tex_stopped(const TcTex *tex);

/* Checkpoints are made between files, and nest: only the last one may be used. Rolling back also takes
 * back what counts towards the limits, and ends the life of all that was made since, except loaded files. */
typedef struct TcCheckpoint TcCheckpoint;
TcCheckpoint *tc_tex_checkpoint(TcTex *tex);
void tc_tex_roll_back(TcTex *tex, const TcCheckpoint *checkpoint);
/* Rolls back, and frees the checkpoint. */
void tc_tex_release(TcTex *tex, TcCheckpoint *checkpoint);

/* An image has a reader's definitions as if they were global. It never changes, so threads may share it. It
 * keeps only the commands of `context` and of none. A reader that has a checkpoint cannot be frozen. */
typedef struct TcTexImage TcTexImage;
TcTexImage *tc_tex_freeze(TcTex *tex, const void *context);
/* A reader that goes on from the image, in which every symbol and source has the number that it had. */
TcTex *tc_tex_thaw(const TcTexImage *image, void *context, const TcReadOptions *options,
                   TcDiagnostics *diagnostics);
/* For questions about its symbols and sources. */
const TcTex *tc_tex_image_reader(const TcTexImage *image);
void tc_tex_image_free(TcTexImage *image);

/* Every meaning as it is now. */
GArray *tc_tex_note_meanings(const TcTex *tex);
/* The first symbol from `first` on that no longer means what was noted, or else the number of symbols. */
TcSymbol tc_tex_next_change(const TcTex *tex, const GArray *noted, TcSymbol first);

/* Adds a reference to each file that was read. */
void tc_tex_get_sources(const TcTex *tex, GPtrArray *sources);
/* What \message and \immediate\write gave, a line each. */
const char *tc_tex_transcript(const TcTex *tex);

/* Origins and diagnostics */

/* Where the token is spelled, or the nearest call in a real file if it comes from our own macros. */
TcSpan tc_tex_span(const TcTex *tex, const TcToken *token);
/* The token that was read straight from a file and led to this one. */
TcToken tc_tex_root(const TcTex *tex, const TcToken *token);
/* The origin for tokens that `token` makes. */
TcToken tc_tex_derive(TcTex *tex, const TcToken *token);
/* The text between the braces. FALSE, with an empty span, unless it was read straight from one file. */
gboolean tc_tex_argument_span(const TcTex *tex, const TcArgument *argument, TcSpan *span);

void tc_tex_report(TcTex *tex, TcSeverity severity, const char *code, const TcToken *token,
                   const char *format, ...) G_GNUC_PRINTF(5, 6);
/* Reports that more than `limit` of `what` were met, and stops reading. */
void tc_tex_overflow(TcTex *tex, const char *what, int limit);

/* Symbols */

TcSymbol tc_tex_symbol(TcTex *tex, const char *name);
/* Symbols are numbered from 0 in the order of their making. */
guint tc_tex_symbol_count(const TcTex *tex);
/* NULL for one that no file can name. */
const char *tc_tex_symbol_name(const TcTex *tex, TcSymbol symbol);
TcMeaning tc_tex_meaning(const TcTex *tex, TcSymbol symbol);
void tc_tex_define(TcTex *tex, TcSymbol symbol, TcMeaning meaning, TcFlags flags);
/* Copies the lists. `pattern` may be NULL. */
TcMeaning tc_tex_macro(TcTex *tex, const TcTokens *pattern, const TcTokens *body, TcFlags flags);
/* Whether the symbol is neither undefined nor \relax. */
gboolean tc_tex_is_set(const TcTex *tex, TcSymbol symbol);
/* A symbol that always means the primitive of this name. */
TcSymbol tc_tex_primitive(TcTex *tex, const char *name);
/* The value of an integer or dimension register or constant. */
int tc_tex_get_number(const TcTex *tex, TcSymbol symbol);
void tc_tex_set_number(TcTex *tex, TcSymbol symbol, int value, TcFlags flags);

/* Reading; FALSE means the end of the input */

gboolean tc_tex_next(TcTex *tex, TcToken *token);
gboolean tc_tex_next_expanded(TcTex *tex, TcToken *token);
void tc_tex_back(TcTex *tex, const TcToken *token);
void tc_tex_push(TcTex *tex, const TcTokens *tokens);
/* Until they are closed, these tokens are all the input there is. */
void tc_tex_open_tokens(TcTex *tex, const TcTokens *tokens);
void tc_tex_close_tokens(TcTex *tex);
/* Appends the one line at `*position` of `source`, and moves on to the next. */
void tc_tex_read_line(TcTex *tex, TcSource *source, guint *position, TcTokens *tokens);

/* One macro argument for `owner`, up to `delimiter` unless that is NULL. FALSE after an error. */
gboolean tc_tex_read_argument(TcTex *tex, const TcToken *owner, const TcTokens *delimiter, TcFlags flags,
                              TcArgument *argument);
/* An argument in [brackets], if one comes next. */
gboolean tc_tex_read_optional(TcTex *tex, const TcToken *owner, TcArgument *argument);
/* Reads the character if it comes next, after any spaces. */
gboolean tc_tex_read_character(TcTex *tex, char character);
/* The control sequence that `owner` is about to define. */
gboolean tc_tex_read_symbol(TcTex *tex, const TcToken *owner, TcSymbol *symbol);
/* The same as a macro argument, so with or without braces. */
gboolean tc_tex_read_name_argument(TcTex *tex, const TcToken *owner, TcSymbol *symbol);
/* What follows the name in \def, or in \edef if `expand`. */
gboolean tc_tex_read_macro(TcTex *tex, const TcToken *owner, gboolean expand, TcFlags flags,
                           TcMeaning *meaning);
int tc_tex_scan_integer(TcTex *tex);
int tc_tex_scan_dimen(TcTex *tex);
/* Reports a result that TeX cannot hold, and gives 0 for it. */
int tc_tex_check_integer(TcTex *tex, const TcToken *token, gint64 value);

/* Appends what \edef would make of `tokens`. */
void tc_tex_expand_fully(TcTex *tex, const TcTokens *tokens, TcTokens *result);
/* The same, as the text that \write would give. */
char *tc_tex_expand_to_text(TcTex *tex, const TcTokens *tokens);
/* Opens a conditional whose test gave `truth`. */
void tc_tex_branch(TcTex *tex, const TcToken *token, gboolean truth);
guint tc_tex_conditional_depth(const TcTex *tex);

/* Printing */

/* As \write does. */
void tc_tex_print_tokens(const TcTex *tex, const TcTokens *tokens, GString *out);
/* As a person would type them: no space after a control word unless a letter follows. */
void tc_tex_spell_tokens(const TcTex *tex, const TcTokens *tokens, GString *out);
void tc_tex_print_dimen(int scaled, GString *out);
/* For messages; lives as long as the reader. */
const char *tc_tex_token_name(TcTex *tex, const TcToken *token);

/* The `run` of a command that only takes its arguments. */
void tc_tex_ignore(TcInvocation *call);
void tc_argument_clear(TcArgument *argument);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcTex, tc_tex_free)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TcArgument, tc_argument_clear)
