/* Bytes, tokens and rules as people read and type them. */
#pragma once

#include "enctex/table.h"
#include "tex/recoder.h"

/* "xordcode" or "mubytein". */
const char *tc_setting_primitive(TcVector vector, int index);
/* The vector or the switch of such a name, with or without its backslash. A vector leaves `*index` alone. */
gboolean tc_setting_parse(const char *name, TcVector *vector, int *index);

/* As TeX shows a character: itself, ^^M or ^^e9. */
typedef struct {
    char text[5];
} TcCaretForm;

TcCaretForm tc_caret_form(guchar code);

/* "C4 8D" */
char *tc_bytes_to_hex(const guchar *bytes, gsize length);
/* For messages, where a lone 20 would pass for a decimal code: "C4 8D", but TeX's "20 for one byte. */
char *tc_bytes_describe(const guchar *bytes, gsize length);
/* Takes pairs of digits in either case, with or without spaces between them. NULL for anything else. */
GByteArray *tc_bytes_from_hex(const char *text);
/* "^^c4^^8d": ASCII only, which tc_rule_parse_bytes takes back. */
char *tc_bytes_spell(const guchar *bytes, gsize length);
/* The text that the bytes are in UTF-8, or NULL if they are none, or nothing of it could be seen. */
char *tc_bytes_to_text(const guchar *bytes, gsize length);

/* "163", "\euro" or "active:126", which tc_rule_parse_token takes back. */
char *tc_table_token_spell(const TcTableToken *token);
/* For messages: "code 163" or "\euro". */
char *tc_table_token_describe(const TcTableToken *token);

/* "both", "in", "out", "insert" or "unexpanded". */
const char *tc_rule_form_keyword(TcRuleForm form);
/* The same, but "insert:2" with the number of bytes kept. */
char *tc_rule_spell_form(const TcRule *rule);
/* What encTeX makes of the number after #. */
guint tc_rule_kept_for(int number);

/* A rule that is being put together from text. Its token borrows that text. */
typedef struct {
    TcRule rule;
    guchar bytes[TC_MAX_SEQUENCE_BYTES];
} TcRuleDraft;

/* Each gives what is wrong with the text (translated), or NULL. */
const char *tc_rule_parse_token(TcRuleDraft *draft, const char *text);
/* ^^c4 and ^^M are one byte, and any other character stands for its own bytes. */
const char *tc_rule_parse_bytes(TcRuleDraft *draft, const char *text);
const char *tc_rule_parse_form(TcRuleDraft *draft, const char *text);
/* The same reading of ^^, for text of any length. */
GByteArray *tc_bytes_parse(const char *text);
