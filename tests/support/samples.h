/* A small sound file of every kind that is text. Each has a comment with an accent, in UTF-8. */
#pragma once

#include "edit/kind.h"

typedef struct {
    TcKind kind;
    const char *name;
    const char *text;
} TcSample;

/* The list ends with one that has no name. */
extern const TcSample tc_samples[];
