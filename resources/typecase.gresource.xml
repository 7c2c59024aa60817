<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/typecase/Typecase">
    <file>style.css</file>
    <file>sample/blank.etx</file>
    <file>sample/sample.etx</file>
    <file>languages/afm.lang</file>
    <file>languages/enc.lang</file>
    <file>languages/etx.lang</file>
    <file preprocess="xml-stripblanks">ui/shortcuts.ui</file>
    <file preprocess="xml-stripblanks">ui/file-list.ui</file>
    <file preprocess="xml-stripblanks">ui/inspector.ui</file>
    <file preprocess="xml-stripblanks">ui/ligature-form.ui</file>
    <file preprocess="xml-stripblanks">ui/ligature-list.ui</file>
    <file preprocess="xml-stripblanks">ui/palette.ui</file>
    <file preprocess="xml-stripblanks">ui/problems.ui</file>
    <file preprocess="xml-stripblanks">ui/review.ui</file>
    <file preprocess="xml-stripblanks">ui/slot-prompt.ui</file>
    <file preprocess="xml-stripblanks">ui/slots-view.ui</file>
    <file preprocess="xml-stripblanks">ui/source-view.ui</file>
    <file preprocess="xml-stripblanks">ui/tab.ui</file>
    <file preprocess="xml-stripblanks">ui/welcome.ui</file>
    <file preprocess="xml-stripblanks">ui/window.ui</file>
    <file alias="icons/scalable/apps/org.typecase.Typecase.svg">icons/org.typecase.Typecase.svg</file>
  </gresource>
</gresources>
