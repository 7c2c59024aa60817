/* What a typesetter needs of LaTeX: a document that can be begun, written in and taken back. */
#pragma once

#include "base/arena.h"
#include "latex/relenc.h"
#include "latex/resolve.h"

/* Like tc_nfss_new, with UTF-8 input, math declarations and the kernel's macros for text. */
TcNfss *tc_nfss_new_for_text(TcSource *subject, const TcReadOptions *options, TcDiagnostics *diagnostics);
TcTex *tc_nfss_reader(const TcNfss *nfss);
/* Problems go to this list from now on, and those with no place to the start of `subject`. */
void tc_nfss_report_to(TcNfss *nfss, TcSource *subject, TcDiagnostics *diagnostics);
void tc_nfss_run(TcNfss *nfss, const char *name);
/* What the macro expands to, or "" if there is none. */
const char *tc_nfss_expand(TcNfss *nfss, const char *name);

/* Checkpoints nest. Rolling back goes to the last one, and ends the life of all that was made since. */
void tc_nfss_push_checkpoint(TcNfss *nfss);
void tc_nfss_roll_back(TcNfss *nfss);
/* Rolls back, and drops the checkpoint. */
void tc_nfss_pop_checkpoint(TcNfss *nfss);
const TcNfssShape *tc_nfss_copy_shape(TcArena *arena, const TcNfssShape *shape);

/* In documents begun from now on, these texts replace what declares their families or encodings. */
void tc_nfss_use_fd(TcNfss *nfss, TcSource *source);
void tc_nfss_use_def(TcNfss *nfss, TcSource *source);

/* Reads the encoding's file, and does what \begin{document} does about fonts. */
void tc_nfss_begin_document(TcNfss *nfss, const char *encoding);
/* NULL if it is not declared. */
TcNfssEncoding *tc_nfss_find_encoding(TcNfss *nfss, const char *name);
/* Reads the family's .fd file, unless the family is known or the file was looked for before. */
void tc_nfss_load_family(TcNfss *nfss, const TcNfssName *name);
/* Adds the TcNfssShape of a loaded family, in their order. */
void tc_nfss_list_shapes(TcNfss *nfss, const TcNfssName *name, GPtrArray *shapes);
/* Resolves in a document that was begun. `name` gets what is asked for after the switches. */
TcFontChain *tc_nfss_select(TcNfss *nfss, const TcFontRequest *request, TcNfssName *name);
TcFontChain *tc_nfss_select_name(TcNfss *nfss, const TcNfssName *name, int size);
/* These two deal with \f@encoding and its kin. */
TcNfssName tc_nfss_current_name(TcNfss *nfss);
void tc_nfss_set_current(TcNfss *nfss, const TcNfssName *name, int size);
/* The value of a macro such as \f@size, in sp; 0 if it is no size that TeX loads a font at. */
int tc_nfss_get_size(TcNfss *nfss, const char *macro);
/* Runs the last arguments of \DeclareFontFamily and \DeclareFontShape. */
void tc_nfss_run_loading_code(TcNfss *nfss, const TcNfssName *name, int size);

/* Text commands */

typedef struct {
    void *context;
    /* Tokens that come from `origin` are explained by `link`, and stand for the input up to `last`. */
    void (*explain)(void *context, const TcToken *origin, const TcToken *last, const TcFontLink *link);
    /* LaTeX stops with an error at `origin`. */
    void (*refuse)(void *context, const TcToken *origin, const TcToken *last, const TcFontLink *link);
} TcTextListener;

/* Text commands run only while there is a listener. It is borrowed, and a rollback removes it. */
void tc_nfss_listen(TcNfss *nfss, const TcTextListener *listener);
/* Whether the macro only hands over to a definition that depends on the encoding or on further bytes. */
gboolean tc_nfss_is_text_command(TcNfss *nfss, const TcMacro *macro);
/* Adds the TcTextCommand that are in force, in every encoding. */
void tc_nfss_list_commands(const TcNfss *nfss, GPtrArray *commands);
/* Whether the command is an accent, or a macro that takes an argument. */
gboolean tc_nfss_takes_argument(TcNfss *nfss, const TcTextCommand *command);
/* As a person would type it; "" for a command that is no macro. */
const char *tc_nfss_spell_command(TcNfss *nfss, const TcTextCommand *command);
const char *tc_nfss_spell_macro(TcNfss *nfss, const TcMacro *macro);
/* A link that says what the declaration makes of the command. */
TcFontLink tc_nfss_command_link(TcNfss *nfss, const TcTextCommand *command);
/* "T1, LY1": the encodings, declared or installed, that have the command. NULL if none has. */
const char *tc_nfss_encodings_with(TcNfss *nfss, const char *command);
/* The link for a command that `encoding` lacks. */
TcFontLink tc_nfss_unavailable_link(TcNfss *nfss, const char *command, const char *encoding);

typedef struct {
    gunichar character;
    const char *definition;
    TcNfssOrigin origin;
} TcUnicodeCharacter;

/* TcUnicodeCharacter, in the order of declaration. */
const GPtrArray *tc_nfss_characters(const TcNfss *nfss);

/* relenc */

/* Whether the encoding has variable commands, so that what they give depends on the font. */
gboolean tc_nfss_is_relaxed(const TcNfss *nfss, const char *encoding);
/* NULL unless the command or composite is variable. */
const TcVariable *tc_nfss_variable_of(TcNfss *nfss, const TcTextCommand *command);
/* Makes the request the current font, for the next three, without setting text. */
void tc_nfss_enter_font(TcNfss *nfss, const TcFontRequest *request);
TcFontVariants *tc_nfss_font_variants(TcNfss *nfss);
/* These leave `diagnostics` NULL, and only the second fills in `again`. */
TcVariantSearch *tc_nfss_search(TcNfss *nfss, const char *command, const char *argument);
TcVariantSearch *tc_nfss_search_twice(TcNfss *nfss, const char *command, const char *argument);

/* Mathematics */

typedef enum {
    TC_MATH_SYMBOL,
    TC_MATH_DELIMITER,
    TC_MATH_ACCENT,
    TC_MATH_RADICAL,
    TC_MATH_ALPHABET,
} TcMathType;

typedef struct {
    TcMathType type;
    const char *name; /* with its backslash, or one character */
    int code;         /* class, family and slot, as for \mathchar; 0 for an alphabet */
    TcNfssOrigin origin;
} TcMathCommand;

typedef struct {
    const char *label; /* "letters", or an alphabet's command */
    TcNfssName name;
    TcNfssOrigin origin;
} TcMathFont;

/* Adds the TcMathCommand that are in force. */
void tc_nfss_list_math(const TcNfss *nfss, GPtrArray *commands);
/* These three give NULL for what is not declared. The fonts are those of the current math version. */
const TcMathCommand *tc_nfss_find_math(const TcNfss *nfss, const char *name);
const TcMathFont *tc_nfss_math_family(TcNfss *nfss, int family);
const TcMathFont *tc_nfss_math_alphabet(TcNfss *nfss, const char *command);
