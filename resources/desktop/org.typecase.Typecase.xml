<?xml version="1.0" encoding="UTF-8"?>
<!-- Other formats have some of these extensions too. There the contents decide, and else the other format. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-fontinst-encoding">
    <comment>fontinst encoding</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.etx" weight="60"/>
  </mime-type>
  <mime-type type="text/x-fontinst-metrics">
    <comment>fontinst metrics</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.mtx" weight="40"/>
  </mime-type>
  <mime-type type="text/x-latex-font-definition">
    <comment>LaTeX font definitions</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.fd"/>
    <magic priority="45">
      <match type="string" value="\\DeclareFontFamily" offset="0:4096"/>
    </magic>
  </mime-type>
  <mime-type type="text/x-latex-encoding-definition">
    <comment>LaTeX encoding definitions</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*enc.def"/>
  </mime-type>
  <mime-type type="text/x-postscript-encoding">
    <comment>PostScript encoding vector</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.enc" weight="40"/>
  </mime-type>
  <mime-type type="text/x-tex-property-list">
    <comment>TeX font property list</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.vpl"/>
  </mime-type>
  <mime-type type="text/x-tex-character-translation">
    <comment>TeX character translation</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.tcx" weight="40"/>
  </mime-type>
  <mime-type type="application/x-font-tex-tfm">
    <glob pattern="*.tfm"/>
  </mime-type>
  <mime-type type="application/x-font-tex-vf">
    <comment>TeX virtual font</comment>
    <glob pattern="*.vf"/>
  </mime-type>
</mime-info>
