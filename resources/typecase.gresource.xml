<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/typecase/Typecase">
    <file>style.css</file>
    <file>styles/build.css</file>
    <file>styles/commands.css</file>
    <file>styles/enctex.css</file>
    <file>styles/folder.css</file>
    <file>styles/fonts.css</file>
    <file>styles/log.css</file>
    <file>styles/kerning.css</file>
    <file>styles/glyphs.css</file>
    <file>sample/blank.def</file>
    <file>styles/ligatures.css</file>
    <file>styles/sidebar.css</file>
    <file>styles/shapes.css</file>
    <file>sample/blank.etx</file>
    <file>sample/blank.fd</file>
    <file>sample/blank.mtx</file>
    <file>sample/lsaenc.def</file>
    <file>sample/lsatcs.fd</file>
    <file>styles/variants.css</file>
    <file>sample/sample.etx</file>
    <file>languages/afm.lang</file>
    <file>languages/enc.lang</file>
    <file>languages/map.lang</file>
    <file>languages/pl.lang</file>
    <file>languages/tex.lang</file>
    <file preprocess="xml-stripblanks">ui/build-view.ui</file>
    <file preprocess="xml-stripblanks">ui/family-dialog.ui</file>
    <file preprocess="xml-stripblanks">ui/find-bar.ui</file>
    <file preprocess="xml-stripblanks">ui/member-row.ui</file>
    <file preprocess="xml-stripblanks">ui/preferences.ui</file>
    <file preprocess="xml-stripblanks">ui/search-list.ui</file>
    <file preprocess="xml-stripblanks">ui/sidebar.ui</file>
    <file preprocess="xml-stripblanks">ui/inspector.ui</file>
    <file preprocess="xml-stripblanks">ui/kerning-filter.ui</file>
    <file preprocess="xml-stripblanks">ui/kerning-glyphs.ui</file>
    <file preprocess="xml-stripblanks">ui/kerning-panel.ui</file>
    <file preprocess="xml-stripblanks">ui/kerning-view.ui</file>
    <file preprocess="xml-stripblanks">ui/ligature-form.ui</file>
    <file preprocess="xml-stripblanks">ui/ligature-list.ui</file>
    <file preprocess="xml-stripblanks">ui/ligatures-editor.ui</file>
    <file preprocess="xml-stripblanks">ui/ligatures-graph.ui</file>
    <file preprocess="xml-stripblanks">ui/ligatures-stepper.ui</file>
    <file preprocess="xml-stripblanks">ui/ligatures-table.ui</file>
    <file preprocess="xml-stripblanks">ui/ligatures-view.ui</file>
    <file preprocess="xml-stripblanks">ui/palette.ui</file>
    <file preprocess="xml-stripblanks">ui/chain-view.ui</file>
    <file preprocess="xml-stripblanks">ui/glyph-details.ui</file>
    <file preprocess="xml-stripblanks">ui/glyphs-view.ui</file>
    <file preprocess="xml-stripblanks">ui/command-row.ui</file>
    <file preprocess="xml-stripblanks">ui/commands-view.ui</file>
    <file preprocess="xml-stripblanks">ui/picker.ui</file>
    <file preprocess="xml-stripblanks">ui/preview-pane.ui</file>
    <file preprocess="xml-stripblanks">ui/preview-view.ui</file>
    <file preprocess="xml-stripblanks">ui/problems.ui</file>
    <file preprocess="xml-stripblanks">ui/folder-page.ui</file>
    <file preprocess="xml-stripblanks">ui/folder-pane.ui</file>
    <file preprocess="xml-stripblanks">ui/log-details.ui</file>
    <file preprocess="xml-stripblanks">ui/log-view.ui</file>
    <file preprocess="xml-stripblanks">ui/review.ui</file>
    <file preprocess="xml-stripblanks">ui/shape-form.ui</file>
    <file preprocess="xml-stripblanks">ui/shape-grid.ui</file>
    <file preprocess="xml-stripblanks">ui/shapes-view.ui</file>
    <file preprocess="xml-stripblanks">ui/size-row.ui</file>
    <file preprocess="xml-stripblanks">ui/slot-prompt.ui</file>
    <file preprocess="xml-stripblanks">ui/slots-view.ui</file>
    <file preprocess="xml-stripblanks">ui/source-view.ui</file>
    <file preprocess="xml-stripblanks">ui/tab.ui</file>
    <file preprocess="xml-stripblanks">ui/free-dialog.ui</file>
    <file preprocess="xml-stripblanks">ui/path-bar.ui</file>
    <file preprocess="xml-stripblanks">ui/variant-editor.ui</file>
    <file preprocess="xml-stripblanks">ui/variant-matrix.ui</file>
    <file preprocess="xml-stripblanks">ui/variants-view.ui</file>
    <file preprocess="xml-stripblanks">ui/way-in.ui</file>
    <file preprocess="xml-stripblanks">ui/welcome.ui</file>
    <file preprocess="xml-stripblanks">ui/window.ui</file>
    <file alias="icons/scalable/apps/org.typecase.Typecase.svg">icons/org.typecase.Typecase.svg</file>
    <file alias="icons/scalable/actions/typecase-ligature-symbolic.svg">icons/typecase-ligature-symbolic.svg</file>
  </gresource>
</gresources>
