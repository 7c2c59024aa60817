/* A size list as the form's fields hold it. It works on the spelling alone, so macros stay in it. */
#pragma once

#include <glib.h>

typedef struct {
    char *sizes; /* "5 6 7" for <5><6><7>, "10-" for <10-> */
    char *function, *option, *argument;
} TcSizeRule;

/* TcSizeRule. Text before the first size is a rule with no sizes. */
GArray *tc_size_list_split(const char *text);
/* Adds nothing for a rule with only an empty argument to give. */
void tc_size_list_append(GString *text, const TcSizeRule *rule);
void tc_size_rule_clear(TcSizeRule *rule);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TcSizeRule, tc_size_rule_clear)
