/* For a dialect that typesets: it runs the main loop itself, and hands back what is no typesetting. */
#pragma once

#include "tex/reader.h"

typedef struct {
    void *context;
    /* A problem inside a command of this text is reported at that command. */
    const TcSource *text;
    /* The current font's quad or x-height. */
    int (*font_unit)(void *context, gboolean x_height);
    /* An undefined command is about to be expanded. FALSE leaves the warning to the reader. */
    gboolean (*undefined)(void *context, const TcToken *token);
} TcTexHost;

/* Borrows `host`, which may be NULL. */
void tc_tex_set_host(TcTex *tex, const TcTexHost *host);
/* Like tc_tex_push_file, for text that stands in the middle of a line: the spaces at its ends count. */
void tc_tex_push_text(TcTex *tex, TcSource *source);

/* These three are about the token read last. */
TcMeaning tc_tex_last_meaning(const TcTex *tex);
void tc_tex_expand(TcTex *tex);
void tc_tex_execute(TcTex *tex, const TcToken *token, TcFlags flags);

void tc_tex_begin_group(TcTex *tex, const TcToken *token, gboolean braced);
void tc_tex_end_group(TcTex *tex, const TcToken *token, gboolean braced);
guint tc_tex_group_depth(const TcTex *tex);

/* Calls are numbered in their order, from 1. A call's site is the command that was expanded. */
guint32 tc_tex_call_count(const TcTex *tex);
TcToken tc_tex_call_site(const TcTex *tex, guint32 call);

gboolean tc_tex_next_nonblank(TcTex *tex, TcToken *token, gboolean skip_relax);
gboolean tc_tex_scan_keyword(TcTex *tex, const char *keyword);
void tc_tex_scan_equals(TcTex *tex);
int tc_tex_scan_bounded(TcTex *tex, int highest);
/* An integer, a dimension or glue. */
TcValue tc_tex_scan_value(TcTex *tex, TcValueKind kind);
TcValue tc_tex_get_value(const TcTex *tex, TcSymbol variable);
/* A new variable that no file can name. It holds 0 until tc_tex_define gives it another number. */
TcSymbol tc_tex_add_variable(TcTex *tex);
/* The variables that hold a character's codes. */
TcSymbol tc_tex_catcode(guint character);
TcSymbol tc_tex_sfcode(guint character);
TcSymbol tc_tex_mathcode(guint character);

static inline gboolean tc_meaning_is_command(const TcMeaning *meaning, TcCommandKind kind)
{
    return meaning->kind == TC_COMMAND && meaning->command->kind == kind;
}

static inline gboolean tc_meaning_is_character(const TcMeaning *meaning, TcCategory category)
{
    return meaning->kind == TC_CHARACTER && meaning->category == category;
}

static inline gboolean tc_meaning_expands(const TcMeaning *meaning)
{
    return meaning->kind == TC_UNDEFINED || meaning->kind == TC_MACRO ||
           (meaning->kind == TC_COMMAND && meaning->command->kind >= TC_EXPANDABLE);
}

/* Whether it begins an assignment, not counting a prefix such as \global. */
static inline gboolean tc_meaning_assigns(const TcMeaning *meaning)
{
    return meaning->kind == TC_REGISTER || tc_meaning_is_command(meaning, TC_FAMILY) ||
           tc_meaning_is_command(meaning, TC_ASSIGNMENT) || tc_meaning_is_command(meaning, TC_PROPERTY);
}
