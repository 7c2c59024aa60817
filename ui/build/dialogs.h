/* The questions on the way to a folder of made files. */
#pragma once

#include "family/delivery.h"

#include <adwaita.h>

/* With ~ for the home folder. */
char *tc_output_folder_for_people(const char *folder);

/* Both list each TcForecast, and answer "write" or "cancel". `commands` may be NULL. */
AdwMessageDialog *tc_ask_to_replace(GtkWidget *owner, const char *folder, const GArray *forecast);
AdwMessageDialog *tc_ask_to_install(GtkWidget *owner, const char *tree, const GArray *forecast,
                                    const char *commands);
void tc_tell_of_commands(GtkWidget *owner, const char *commands);
