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
  <mime-type type="application/graphml+xml">
    <comment>GraphML graph</comment>
    <comment xml:lang="de">GraphML-Graph</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.graphml"/>
    <root-XML namespaceURI="http://graphml.graphdrawing.org/xmlns" localName="graphml"/>
  </mime-type>
  <mime-type type="application/gexf+xml">
    <comment>GEXF graph</comment>
    <comment xml:lang="de">GEXF-Graph</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.gexf"/>
  </mime-type>
  <!-- Geography Markup Language has this suffix too, so the content decides. -->
  <mime-type type="text/x-gml-graph">
    <comment>GML graph</comment>
    <comment xml:lang="de">GML-Graph</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.gml"/>
    <magic>
      <match type="string" offset="0" value="Creator"/>
      <match type="string" offset="0" value="graph ["/>
      <match type="string" offset="0" value="graph\n["/>
    </magic>
  </mime-type>
  <mime-type type="text/x-pajek">
    <comment>Pajek network</comment>
    <comment xml:lang="de">Pajek-Netzwerk</comment>
    <sub-class-of type="text/plain"/>
    <magic>
      <match type="string" offset="0:256" value="*Vertices"/>
      <match type="string" offset="0:256" value="*vertices"/>
    </magic>
  </mime-type>
  <mime-type type="text/x-harwell-boeing">
    <comment>Harwell-Boeing matrix</comment>
    <comment xml:lang="de">Harwell-Boeing-Matrix</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.rua"/>
    <glob pattern="*.hb"/>
  </mime-type>
  <mime-type type="application/x-graphspread-workspace">
    <comment>Graphspread workspace</comment>
    <comment xml:lang="de">Graphspread-Arbeitsbereich</comment>
    <magic>
      <match type="string" offset="0" value="Graphspread workspace "/>
    </magic>
    <glob pattern="*.graphspread"/>
  </mime-type>
</mime-info>
