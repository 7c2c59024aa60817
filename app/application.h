/* The program behind the window: its command line, settings and application actions. */
#pragma once

#include "window/window.h"

#define TC_APPLICATION_ID "org.typecase.Typecase"

G_DECLARE_FINAL_TYPE(TcApplication, tc_application, TC, APPLICATION, AdwApplication)

TcApplication *tc_application_new(TcLookup *lookup);
