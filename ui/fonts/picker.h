/* A popover that lists values, and takes any other that is typed. Signal: "picked" (const char *). */
#pragma once

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcPicker, tc_picker, TC, PICKER, GtkPopover)

typedef struct {
    const char *value;
    const char *words; /* what it means */
    const char *note;  /* what comes of it */
    gboolean solid;    /* it gives what it says; the others are dimmed */
    gboolean current;
} TcPickerRow;

TcPicker *tc_picker_new(const char *title, const char *placeholder);
void tc_picker_clear(TcPicker *self);
void tc_picker_add(TcPicker *self, const TcPickerRow *row);
