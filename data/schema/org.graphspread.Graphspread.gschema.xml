<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="graphspread">
  <schema id="org.graphspread.Graphspread" path="/org/graphspread/Graphspread/">
    <key name="window-width" type="i">
      <default>1180</default>
      <summary>Width of the last window closed</summary>
    </key>
    <key name="window-height" type="i">
      <default>760</default>
      <summary>Height of the last window closed</summary>
    </key>
    <key name="window-maximised" type="b">
      <default>false</default>
      <summary>Whether the last window closed was maximised</summary>
    </key>
    <key name="show-sidebar" type="b">
      <default>true</default>
      <summary>Whether a new window shows the sidebar</summary>
    </key>
    <key name="colour-scheme" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>"system"</default>
      <summary>Light, dark, or as the desktop is</summary>
    </key>
    <key name="reload-files" type="b">
      <default>true</default>
      <summary>Whether a file is read again when it changes</summary>
    </key>
  </schema>
</schemalist>
