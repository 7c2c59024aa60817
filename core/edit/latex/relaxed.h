/* What the planners of search paths, variants and variable commands share. */
#pragma once

#include "edit/latex/place.h"

void tc_plan_path(TcPlan *plan);
void tc_plan_variant(TcPlan *plan);
void tc_plan_variable(TcPlan *plan);

/* Among TcSearchPath. `family` is NULL for the encoding's path. */
const TcSearchPath *tc_find_path(const GPtrArray *paths, const char *encoding, const char *family);
/* Among TcVariable, the first that is declared. `argument` is NULL for the command itself. */
const TcVariable *tc_find_variable(const GPtrArray *variables, const char *encoding, const char *command,
                                   const char *argument);
/* "T1R/zcm/?/a" */
char *tc_variant_scope(const TcVariant *variant);
/* "\v{C}", or the command alone. */
char *tc_spell_use(const char *command, const char *argument);
/* A definition that makes the command put its accent on `letter`, whatever compositions it has. */
char *tc_spell_built(const char *command, const char *letter);
/* A declaration of the path, with LF between its lines. */
char *tc_spell_path(const char *encoding, const char *family, const char *const *blocks);

/* The part of a listing that an edit is about. NULL fields stand for nothing. */
typedef struct {
    const char *encoding;
    const char *path; /* "T1R" or "T1R/zcm" */
    const char *command, *argument;
    const char *scope; /* only the command's variants for these fonts; NULL for its declaration too */
} TcRelencSubject;

/* Whether both declare the same outside `subject`, and nothing has a new fault that stops it. */
gboolean tc_relenc_same_besides(const TcNfssListing *before, const TcNfssListing *after,
                                const TcRelencSubject *subject);
gboolean tc_relenc_is_here(const TcPlan *plan, const TcRelencCall *call);
/* The text that makes the declaration, even through a macro. */
TcSpan tc_relenc_place(const TcRelencCall *call);
/* Takes out the earlier calls that are spelled like this one in their first `count` arguments. */
gboolean tc_relenc_remove_twins(TcPlan *plan, const TcRelencCall *call, guint count);
/* Tells that documents need the package from now on, unless the file already did. */
void tc_relenc_warn_if_new(TcPlan *plan, const char *encoding);
