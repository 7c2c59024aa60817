/* The relenc package of 1999/01/23: search paths, variable commands and their variants, faults included. */
#pragma once

#include "base/arena.h"
#include "base/limits.h"
#include "font/trail.h"
#include "latex/nfss.h"

enum { TC_RELENC_ARGUMENTS = 7 };

/* Where one declaration stands. `whole` and `arguments` have no source where a macro made the text. */
typedef struct {
    const char *declarer; /* "\DefineTextSymbolVariant" */
    TcNfssOrigin origin;
    TcSpan whole; /* from the declarer to the last brace */
    /* Between the braces, in their order. A macro's body is the last; its parameters are not among them. */
    TcSpan arguments[TC_RELENC_ARGUMENTS];
    guint argument_count;
} TcRelencCall;

/* Search paths */

typedef enum {
    TC_BLOCK_FONT,  /* encoding/family/series/shape */
    TC_BLOCK_NFSS,  /* \RE@convert@nfss: the ordinary commands of an encoding, or with ? the defaults */
    TC_BLOCK_OTHER, /* any other text, which only a font gives a meaning */
} TcBlockKind;

typedef struct {
    TcBlockKind kind;
    const char *text;    /* without braces or spaces: "\cf@encoding/\f@family/?/\f@shape" */
    const char *meaning; /* translated: "this family, any series, this shape" */
    /* A part is NULL where the block takes the current font's. TC_BLOCK_NFSS has only the encoding. */
    TcNfssName font;
    TcSpan span; /* with its braces; has no source if a macro made it */
    gboolean braced;
} TcPathBlock;

typedef struct {
    const char *encoding;
    const char *family; /* NULL for the encoding's path */
    const TcPathBlock *blocks;
    guint block_count;
    TcRelencCall call; /* its last argument is the list of blocks */
} TcSearchPath;

/* Variable commands and variants */

/* Why a declaration does not do what it says. */
typedef enum {
    TC_RELENC_SOUND,
    /* Bugs of the package. */
    TC_RELENC_INERT,            /* \DefineTextCompositionVariant(Command) defines a name that nothing tries */
    TC_RELENC_REPEATED,         /* a second \DeclareVariableTextComposition makes the search find itself */
    TC_RELENC_PROVIDED_FIRST,   /* \ProvideTextVariableCommand fails on an undeclared command */
    TC_RELENC_COMMAND_ARGUMENT, /* \i or its like as a composition's argument is an error */
    TC_RELENC_LOST_OPTION,      /* in an .fd file, a variant's optional argument becomes mandatory */
    /* Mistakes of the file. */
    TC_RELENC_IN_FD,        /* a command cannot be made variable in an .fd file */
    TC_RELENC_NOT_VARIABLE, /* the command or composition is not variable, so nothing searches for it */
    TC_RELENC_UNREACHED,    /* no block of a known path gives the variant's name */
    TC_RELENC_HIDDEN,       /* the encoding's own composite is taken before the search begins */
    TC_RELENC_DROPPED,      /* the variant was defined anew after this composition of it */
    TC_RELENC_NO_PATH,
    TC_RELENC_NO_DEFINITION, /* the search fails in a family that has no variants */
} TcRelencFault;

/* A command or composition whose definition is searched for at each use. */
typedef struct {
    const char *encoding;
    const char *command;  /* with its backslash */
    const char *argument; /* of a composition: "C" or "\i"; else NULL */
    TcRelencFault fault;
    TcRelencCall call;
} TcVariable;

typedef enum {
    TC_VARIANT_OF_COMMAND,
    TC_VARIANT_OF_COMPOSITION, /* of a variable composition */
    TC_COMPOSITION_OF_VARIANT, /* \DefineTextVariantComposition: what a variant makes of one argument */
} TcVariantRole;

typedef enum {
    TC_FORM_SLOT,
    TC_FORM_ACCENT,
    TC_FORM_MACRO,
    TC_FORM_UNCOMPOSED, /* what the command would do if it had no such composition */
} TcVariantForm;

typedef struct {
    TcVariantRole role;
    TcVariantForm form;
    TcNfssName font; /* "?" for a part that was left empty */
    const char *command, *argument;
    /* As a search spells it: "T1R/zcm/?/a\u", "T1R/zcm/?/a\\'-C", and "\T1R/zcm/?/a\u-G" for a composition
     * of a variant. With a fault, it is the name that was meant. */
    const char *name;
    int slot;               /* of the character or accent, else -1 */
    const char *parameters; /* of a macro, as for \def: "#1", or "" */
    const char *body;       /* of a macro or an uncomposed variant, else "" */
    /* It is the ENC/?/?/? variant that comes with a variable command. `call` is then that command's, or
     * has only the origin of the ordinary composite that was made variable. */
    gboolean is_default;
    TcRelencFault fault;
    const char *obstacle; /* with TC_RELENC_UNREACHED: the name at which each search ends first, or NULL */
    TcRelencCall call;
} TcVariant;

/* A declaration that really defines such a variant, in a .def or an .fd file. It reads only `role`, `form`,
 * `font`, `command`, `argument`, `slot`, `parameters` and `body`. The package's own commands for a variant of
 * a composition are inert, so that is \DefineTextSymbolVariant{\\'-C}{T1R}{zcm}{}{a}{130}. */
char *tc_variant_spell(const TcVariant *variant);
/* Translated: "slot 135", "accent in slot 8", "stands for …". */
char *tc_variant_summarize(const TcVariant *variant);
/* The code of its diagnostics, such as "variant-inert"; NULL for TC_RELENC_SOUND. */
const char *tc_relenc_fault_code(TcRelencFault fault);
/* What a block with this text is. The texts of the result are in `arena`. */
TcPathBlock tc_path_block_parse(TcArena *arena, const char *text);

/* What a font sees. tc_typesetter_variants and tc_typesetter_search make these; their spans point into the
 * typesetter, and all else is their own. */

typedef struct {
    const char *command;
    const char *argument; /* NULL for the command itself */
    const char *usage;    /* as people type it: "\L", "\v{}", "\v{C}" */
    const char *sample;   /* text for tc_typesetter_set that shows it */
    TcSpan site;          /* what makes it variable, or the first variant with this composition */
} TcVariableUse;

typedef struct {
    TcNfssName font;          /* as requested, whatever font stands in for it */
    const TcSearchPath *path; /* the family's, or else the encoding's; NULL if there is none */
    const char **prefixes;    /* each of its blocks for this font: "T1R/zcm/?/a", "T1" */
    /* TcVariableUse, sorted by command and argument: variable commands, variable compositions and
     * compositions of variants. Empty unless the encoding is a relaxed one. */
    GArray *uses;
    GPtrArray *variants; /* TcVariant: those in force for the encoding, of every family that is loaded */
    gboolean define_first;
    TcArena *arena;
} TcFontVariants;

typedef struct {
    const char *name;
    guint block;      /* in the path in force */
    guint round;      /* from 0; a search that is resumed or begun anew has the next number */
    gboolean resumed; /* its round goes on where the one before stopped */
    gboolean defined;
    TcSpan site;        /* the definition if there is a known one, else the block */
    const char *remark; /* translated: "not defined", "found: accent in slot 8" */
} TcVariantProbe;

typedef enum {
    TC_OUTCOME_SYMBOL,
    TC_OUTCOME_COMPOSITE,
    TC_OUTCOME_ACCENT,
    TC_OUTCOME_COMMAND,
    TC_OUTCOME_ERROR,
} TcVariantOutcome;

typedef struct TcVariantSearch {
    GArray *probes; /* TcVariantProbe; empty if nothing variable is met */
    TcVariantOutcome outcome;
    int slot;                 /* of a symbol, composite or accent, else -1 */
    const char *summary;      /* translated: "slot 131", "accent in slot 7", or what is wrong */
    TcSpan site;              /* of the definition that finally runs; may have no source */
    const TcVariant *variant; /* that definition, unless it is an ordinary text command */
    TcTrail *trail;           /* the whole way in words, as a glyph's trace has it */
    /* The second use in the same document, under \ActivateDefineFirst; else NULL. */
    struct TcVariantSearch *again;
    TcDiagnostics *diagnostics; /* of the request, its files and the search; NULL in `again` */
    TcArena *arena;
} TcVariantSearch;

void tc_font_variants_free(TcFontVariants *variants);
void tc_variant_search_free(TcVariantSearch *search);
/* "symbol", "error" and so on; never translated. */
const char *tc_variant_outcome_keyword(TcVariantOutcome outcome);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcFontVariants, tc_font_variants_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcVariantSearch, tc_variant_search_free)
