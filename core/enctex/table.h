/* What encTeX tables and TCX files make of bytes: three codes for each, rules for sequences, and switches. */
#pragma once

#include "base/diagnostics.h"
#include "base/limits.h"
#include "base/lookup.h"

enum {
    TC_END_OF_LINE = '\r',
    /* A rule that asks to keep more than 50 bytes keeps this many. */
    TC_KEEP_LINE = 10 * 1000,
};

typedef enum { TC_XORD, TC_XCHR, TC_XPRN, TC_SWITCHES, TC_VECTOR_COUNT } TcVector;
typedef enum { TC_MUBYTE_IN, TC_MUBYTE_OUT, TC_MUBYTE_LOG, TC_SPECIAL_OUT, TC_SWITCH_COUNT } TcSwitch;

typedef struct {
    /* If `written`, a whole rule, a setting's primitive, or the numbers of a TCX line. Otherwise the place
     * where the code or the sequence is spelled, which mostly is the argument of a macro. */
    TcSpan span;
    TcSpan call; /* the command, read straight from a file, that led to it */
    gboolean written;
} TcTableOrigin;

typedef struct TcSetting TcSetting;
struct TcSetting {
    TcVector vector;
    int index; /* a byte, a code or a TcSwitch */
    int value;
    TcTableOrigin origin;
    const TcSetting *replaces; /* may be NULL */
};

typedef struct {
    const char *name; /* with its backslash; NULL for a character */
    guchar code;
    gboolean active; /* to encTeX, an active character is a control sequence */
} TcTableToken;

typedef enum {
    TC_RULE_BOTH,       /* \mubyte T bytes */
    TC_RULE_IN,         /* \mubyte T _bytes */
    TC_RULE_OUT,        /* \mubyte T __bytes */
    TC_RULE_INSERT,     /* \mubyte T #N bytes */
    TC_RULE_UNEXPANDED, /* \mubyte T \relax */
    TC_RULE_FORM_COUNT,
} TcRuleForm;

typedef struct TcRule TcRule;
struct TcRule {
    TcTableToken token;
    const guchar *bytes;
    guint length;
    TcRuleForm form;
    guint kept; /* bytes after an inserted token that no rule converts; 0 for those that match */
    TcTableOrigin origin;
    guint index; /* among the table's rules */
    /* The later rules that took its place on each side, or removed it. */
    const TcRule *input_successor, *output_successor;
};

typedef struct {
    GPtrArray *settings; /* TcSetting: every assignment, in order */
    GPtrArray *rules;    /* TcRule: every \mubyte, in order, those that only remove others included */
    guchar codes[TC_SWITCHES][TC_SLOT_COUNT];
    int switches[TC_SWITCH_COUNT];
    const TcSetting *in_force[TC_VECTOR_COUNT][TC_SLOT_COUNT]; /* NULL where the initial value holds */
    guint longest;                                             /* no input sequence is longer */
    GString *messages;                                         /* what \message gave, a line each */
    GPtrArray *sources;                                        /* TcSource: every file that was read */
} TcByteTable;

/* Reads the preloads and then `sources` in their order, after plain TeX. A name in .tcx makes a TCX file. */
TcByteTable *tc_byte_table_read(TcSource *const *sources, guint count, const TcReadOptions *options,
                                TcDiagnostics *diagnostics);
void tc_byte_table_free(TcByteTable *table);

int tc_byte_table_value(const TcByteTable *table, TcVector vector, int index);
int tc_byte_table_initial(TcVector vector, int index);
/* Whether \write gives the code as one byte, if it has no sequence. */
gboolean tc_byte_table_prints(const TcByteTable *table, guchar code);
/* The input rule with the longest sequence that `text` begins with, or NULL. */
const TcRule *tc_byte_table_match(const TcByteTable *table, const guchar *text, gsize length);
/* The rules in force for just this sequence, and for this token; or NULL. */
const TcRule *tc_byte_table_input(const TcByteTable *table, const guchar *bytes, guint length);
const TcRule *tc_byte_table_output(const TcByteTable *table, const TcTableToken *token);

gboolean tc_table_token_is_character(const TcTableToken *token);
gboolean tc_table_token_equal(const TcTableToken *left, const TcTableToken *right);

/* Whether it adds nothing: \mubyte A A, or \mubyte T __ with no bytes. */
gboolean tc_rule_removes(const TcRule *rule);
/* The sides that its form concerns. */
gboolean tc_rule_has_input(const TcRule *rule);
gboolean tc_rule_has_output(const TcRule *rule);
/* The sides on which it is in force at the end. */
gboolean tc_rule_reads(const TcRule *rule);
gboolean tc_rule_writes(const TcRule *rule);
gboolean tc_rule_same_bytes(const TcRule *left, const TcRule *right);
/* In token, bytes and form. */
gboolean tc_rule_equal(const TcRule *left, const TcRule *right);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcByteTable, tc_byte_table_free)
