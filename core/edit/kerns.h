/* What a row of intents asks of a file's kerns, whatever its kind. */
#pragma once

#include "edit/edit.h"

typedef struct {
    const char *left, *right;
    double amount;
    gboolean removes;
    gboolean over_base;
    guint index; /* in the list of changes */
} TcKernChange;

/* One change for each pair; the names are borrowed. */
typedef struct {
    GPtrArray *list; /* TcKernChange */
    GHashTable *by_pair;
} TcKernChanges;

/* The intents set or remove kerns. The last for a pair wins. */
TcKernChanges *tc_kern_changes_new(const TcIntent *intents, guint count);
void tc_kern_changes_free(TcKernChanges *changes);
const TcKernChange *tc_kern_changes_find(const TcKernChanges *changes, const char *left, const char *right);

/* For TC_EDIT_KERN_LIKE: call this with each kern that the file has, to learn what must change. */
void tc_kern_changes_mimic(TcKernChanges *changes, const TcIntent *intent, const char *left,
                           const char *right, double amount);

/* With a point and no needless zeros, in any locale. */
char *tc_amount_text(double amount, int decimals);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcKernChanges, tc_kern_changes_free)
