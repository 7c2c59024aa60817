<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="typecase">
  <enum id="org.typecase.Typecase.NumberBase">
    <value nick="octal" value="8"/>
    <value nick="decimal" value="10"/>
    <value nick="hexadecimal" value="16"/>
  </enum>
  <!-- The last part of the path is the version of the format. Keys may be added to it, but never changed. -->
  <schema id="org.typecase.Typecase" path="/org/typecase/Typecase/v1/">
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>The URIs of the files opened last, newest first</summary>
    </key>
    <key name="ignored-codes" type="a{sas}">
      <default>{}</default>
      <summary>For the URI of a folder, the codes of the findings that are switched off there</summary>
    </key>
    <key name="number-base" enum="org.typecase.Typecase.NumberBase">
      <default>'decimal'</default>
      <summary>How slot numbers are shown</summary>
    </key>
    <key name="slot-size" type="i">
      <default>0</default>
      <summary>The side of a slot in pixels, or 0 to fit all slots in the view</summary>
    </key>
    <key name="window-size" type="(iib)">
      <default>(1280, 800, false)</default>
      <summary>The width and height of the window, and whether it is maximized</summary>
    </key>
    <key name="further-trees" type="aay">
      <default>[]</default>
      <summary>The paths of TeX trees that are searched before the installation</summary>
    </key>
  </schema>
</schemalist>
