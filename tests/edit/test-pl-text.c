/* The very text that edits of property lists give. */
#include "edit/editing.h"

/* clang-format off */
#define CHARS "(CHARACTER C a)\n(CHARACTER O 142)\n(CHARACTER C c)\n"
#define TABLE(steps) "(LIGTABLE\n" steps "   )\n" CHARS
#define LABEL(name) "   (LABEL " name ")\n"
#define KRN(name, amount) "   (KRN " name " R " amount ")\n"
#define LIG(name, result) "   (LIG " name " " result ")\n"
#define STOP "   (STOP)\n"
#define SKIP(count) "   (SKIP D " count ")\n"
#define A "C a"
#define B "O 142"
#define C "C c"
#define OWN TABLE(LABEL(A) KRN(A, "0.1") STOP)

static const TcEditCase cases[] = {
    {"change", OWN, SET_KERN("97", "97", -50), TABLE(LABEL(A) KRN(A, "-0.05") STOP), NULL},
    {"same", OWN, SET_KERN("97", "97", 100), OWN, NULL},
    {"units", "(DESIGNUNITS R 10)\n" OWN, SET_KERN("97", "97", -80), "(DESIGNUNITS R 10)\n" TABLE(LABEL(A) KRN(A, "-0.8") STOP), NULL},
    {"add", OWN, SET_KERN("97", "98", 1000), TABLE(LABEL(A) KRN(A, "0.1") KRN(B, "1.0") STOP), NULL},
    {"add-program", OWN, JOIN("98", "/LIG/>>", "97", "99"), TABLE(LABEL(A) KRN(A, "0.1") STOP LABEL(B) "   (/LIG/>> C a C c)\n" STOP), NULL},
    {"add-table", CHARS, SET_KERN("97", "97", 100), OWN, NULL},
    {"one-line", "(LIGTABLE (LABEL C a) (KRN C a R 1)) " CHARS, SET_KERN("97", "99", 2000),
     "(LIGTABLE (LABEL C a) (KRN C a R 1) (KRN C c R 2.0) (STOP)) " CHARS, NULL},
    {"remove-last", TABLE(LABEL(A) KRN(A, "0.1") "   (KRN C c R 1) (COMMENT c)\n" STOP), REMOVE_KERN("97", "99"), OWN, NULL},
    {"remove-program", OWN, REMOVE_KERN("97", "97"), TABLE(""), NULL},
    {"shared-gets-no-skip", TABLE(LABEL(A) LABEL(B) KRN(A, "0.1") KRN(C, "0.2") STOP), SET_KERN("97", "97", 300),
     TABLE(LABEL(B) KRN(A, "0.1") KRN(C, "0.2") STOP LABEL(A) KRN(A, "0.3") KRN(C, "0.2") STOP), NULL},
    {"skip-grows", TABLE(LABEL(A) KRN(A, "0.1") SKIP("1") LABEL(B) KRN(B, "0.2") KRN(C, "0.3") STOP), SET_KERN("98", "97", 400),
     TABLE(LABEL(A) KRN(A, "0.1") SKIP("2") LABEL(B) KRN(B, "0.2") KRN(A, "0.4") KRN(C, "0.3") STOP), NULL},
    {"skip-goes", TABLE(LABEL(A) KRN(A, "0.1") SKIP("1") LABEL(B) KRN(B, "0.2") KRN(C, "0.3") STOP), REMOVE_KERN("98", "98"),
     TABLE(LABEL(A) KRN(A, "0.1") LABEL(B) KRN(C, "0.3") STOP), NULL},
    {"boundaries", OWN, SET_KERN("boundary", "boundary", 100),
     "(BOUNDARYCHAR O 377)\n" TABLE(LABEL(A) KRN(A, "0.1") STOP LABEL("BOUNDARYCHAR") KRN("O 377", "0.1") STOP), NULL},
    {"boundary-is-a-character", "(BOUNDARYCHAR C a)\n" OWN, REMOVE_KERN("97", "boundary"), "(BOUNDARYCHAR C a)\n" TABLE(""), "edit-boundary"},
    {"ligature-for-kern", OWN, JOIN("97", "LIG", "97", "98"), TABLE(LABEL(A) LIG(A, B) STOP), "edit-ligature"},
    {"kern-for-ligature", TABLE(LABEL(A) LIG(A, B) STOP), SET_KERN("97", "97", 1), NULL, "edit-ligature"},
    {"uncover", TABLE(LABEL(A) LIG(A, B) KRN(A, "0.1") STOP), PART("97", "97"), OWN, "edit-uncovered"},
    {"hidden-kern", TABLE(LABEL(A) LIG(A, B) KRN(A, "0.1") STOP), REMOVE_KERN("97", "97"), TABLE(LABEL(A) LIG(A, B) STOP), NULL},
    {"loop", OWN, JOIN("97", "/LIG", "98", "98"), NULL, "edit-loop"},
    {"like", OWN, KERN_LIKE("99", "97", TC_SIDE_BOTH),
     TABLE(LABEL(A) KRN(A, "0.1") KRN(C, "0.1") STOP LABEL(C) KRN(A, "0.1") KRN(C, "0.1") STOP), NULL},
    {"no-character", OWN, SET_KERN("97", "100", 1), NULL, "edit-no-glyph"},
    {"next-larger", OWN "(CHARACTER C d (NEXTLARGER C a))\n", SET_KERN("100", "97", 1), NULL, "edit-invalid"},
    {"name", OWN, SET_KERN("a", "97", 1), NULL, "edit-invalid"},
};
/* clang-format on */

/* A skip cannot grow past 127, so the program under it moves away. */
static void test_longest_skip(void)
{
    g_autoptr(GString) text = g_string_new(CHARS "(LIGTABLE\n" LABEL(A) KRN(A, "0.1") SKIP("127") LABEL(B));
    for (int step = 0; step < 127; step++)
        g_string_append(text, KRN(B, "0.2"));
    g_autoptr(TcModel) model =
        tc_editing_read(TC_KIND_PL, g_string_append(text, KRN(C, "0.3") STOP ")")->str);
    tc_editing_apply(&model, &(TcIntent)SET_KERN("98", "97", 400));
    const TcLigKern *steps[TC_SLOT_COUNT];
    g_assert_cmpuint(tc_tfm_list_steps(model->tfm, model->tfm->chars['a'].program, steps), ==, 2);
    g_assert_cmpuint(tc_tfm_list_steps(model->tfm, model->tfm->chars['b'].program, steps), ==, 3);
    tc_assert_diagnostics(model->diagnostics, "");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    tc_editing_add_cases(TC_KIND_PL, cases, G_N_ELEMENTS(cases));
    g_test_add_func("/pl/longest-skip", test_longest_skip);
    return g_test_run();
}
