/* Every code that a check can give. docs/checks.md explains them, and a test compares both with the sources.
 */
#include "check/package.h"

static const char codes[] =
    " afm-comma afm-count afm-duplicate afm-fontinst afm-header afm-syntax afm-truncated already-defined "
    "ascii-slot bad-boundary bad-clause bad-defaults bad-error-font bad-file-name bad-font bad-parameter "
    "bad-size bad-size-list bad-slot bad-tfm bad-vf bitmap-font character-tags checksum design-size "
    "design-units duplicate-shape empty-family empty-sequence empty-slot enc-length enc-repeat enc-rest "
    "enc-syntax fd-name file-error file-warning font-range fontinst-version foreign-shape "
    "found-beside incomplete-conditional invalid-character kern-hidden kernel larger-circle "
    "ligature-boundary ligature-duplicate ligature-hidden ligature-kind ligature-loop ligature-missing "
    "ligature-monospaced ligature-unreachable limit long-scheme lookalike macro-mismatch many-pairs map-cycle "
    "map-duplicate map-format map-impossible map-invalid map-order map-outside map-replaced map-syntax "
    "map-unknown misplaced missing-argument missing-brace missing-character missing-control-sequence "
    "missing-encoding missing-endcsname missing-endmubyte missing-fd missing-file missing-font "
    "missing-glyph missing-map missing-name missing-number missing-outlines missing-relation missing-rule "
    "missing-shape missing-size missing-substitute missing-tfm missing-unit missing-vf needs-metrics "
    "no-driver no-encoding no-metrics no-search-path no-variant not-embedded not-followed not-plain-text not-variable "
    "open-conditional open-group out-of-range outside-glyph outside-install outside-reglyph outside-slot "
    "outside-transform overflow path-loop path-unbraced pl-conflict pl-fontinst pl-map pl-range pl-syntax "
    "pl-unknown placeholder-slot provides-name ps-name replaced-code replaced-rule round-trip runaway-argument "
    "size-function size-gap size-overlap slot-range slot-twice stray-text substitution-cycle "
    "table-overflow too-many ts1-subset unclosed-glyph unclosed-install unclosed-slot undefined-shape "
    "undefined-variant unencoded-glyph unencoded-piece unknown-command unknown-encoding unknown-family "
    "unknown-scheme unmatched-conditional unmatched-group unmatched-push unreadable unsafe-overlap "
    "unset-variable variable-in-fd variable-provided-first variant-command-argument variant-dropped "
    "variant-hidden variant-inert variant-loop variant-lost-option variant-unreached vf-cycle "
    "vf-duplicate vf-metrics vf-size wide-encoding width-mismatch wrong-character ";

gboolean tc_package_knows_code(const char *code)
{
    g_autofree char *word = g_strconcat(" ", code, " ", NULL);
    return !strchr(code, ' ') && strstr(codes, word) != NULL;
}
