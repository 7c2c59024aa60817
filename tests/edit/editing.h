/* What the tests of edits share. */
#pragma once

#include "edit/document.h"
#include "support/support.h"

/* clang-format off */
#define SET_GLYPH(number, name) {.operation = TC_EDIT_SET_GLYPH, .slot = (number), .glyph = (name)}
#define CLEAR(number) {.operation = TC_EDIT_CLEAR_SLOT, .slot = (number)}
#define MOVE(from, to) {.operation = TC_EDIT_MOVE_SLOT, .slot = (from), .target = (to)}
#define SWAP(one, other) {.operation = TC_EDIT_SWAP_SLOTS, .slot = (one), .target = (other)}
#define SET_LIGATURE(number, kind, after, result) \
    {.operation = TC_EDIT_SET_LIGATURE, .slot = (number), .op = (kind), .next = (after), .glyph = (result)}
#define REMOVE_LIGATURE(number, after) \
    {.operation = TC_EDIT_REMOVE_LIGATURE, .slot = (number), .next = (after)}
#define COMMENT(number, text) {.operation = TC_EDIT_SET_COMMENT, .slot = (number), .comment = (text)}
#define SET_KERN(first, second, value) \
    {.operation = TC_EDIT_SET_KERN, .left = (first), .next = (second), .amount = (value)}
#define REMOVE_KERN(first, second) {.operation = TC_EDIT_REMOVE_KERN, .left = (first), .next = (second)}
#define KERN_LIKE(name, model, side) \
    {.operation = TC_EDIT_KERN_LIKE, .glyph = (name), .like = (model), .sides = (side)}
#define JOIN(first, kind, second, result) \
    {.operation = TC_EDIT_SET_LIGATURE, .left = (first), .op = (kind), .next = (second), .glyph = (result)}
#define PART(first, second) {.operation = TC_EDIT_REMOVE_LIGATURE, .left = (first), .next = (second)}
/* clang-format on */

typedef struct {
    const char *name;
    const char *before;
    TcIntent intent;
    const char *after; /* NULL for a refusal */
    const char *code;  /* of the refusal or the one warning, or NULL */
} TcEditCase;

/* Each becomes a test, which also runs with CRLF line ends. */
void tc_editing_add_cases(TcKind kind, const TcEditCase *cases, gsize count);

/* A document that is in no file, and has been read. */
TcDocument *tc_editing_open(TcKind kind, const char *text);
/* Fails unless undoing all gives the saved bytes, and redoing all the present ones. */
void tc_editing_assert_history(TcDocument *document);

TcModel *tc_editing_read(TcKind kind, const char *text);
char *tc_editing_text(const TcModel *model);
/* Plans the edit, and checks what holds for every plan: a refusal is one error with no patches, and otherwise
 * the patches give the result and their inverse gives the old bytes. */
TcEdit *tc_editing_plan(TcModel *model, const TcIntent *intent);
/* Replaces `*model` by the result. A refusal fails the test. */
void tc_editing_apply(TcModel **model, const TcIntent *intent);
void tc_editing_assert_text(const TcModel *model, const char *expected);
