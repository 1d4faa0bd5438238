<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-matrix-market">
    <comment>Matrix Market file</comment>
    <comment xml:lang="de">Matrix-Market-Datei</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.mtx"/>
    <!-- Above the priority of MATLAB, whose files also start with a per cent sign. -->
    <magic priority="60">
      <match type="string" offset="0" value="%%MatrixMarket"/>
    </magic>
  </mime-type>
</mime-info>
