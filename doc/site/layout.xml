<doxygenlayout version="1.0">
  <!-- The description of a file or module comes before its lists. -->
  <navindex>
    <tab type="mainpage" visible="yes" title=""/>
    <tab type="pages" visible="yes" title="Manual" intro=""/>
    <tab type="modules" visible="yes" title="" intro="Each module includes only those before it."/>
    <tab type="files" visible="yes" title="Index">
      <tab type="filelist" visible="yes" title="Files" intro=""/>
      <tab type="globals" visible="yes" title="Names" intro=""/>
    </tab>
  </navindex>
  <file>
    <detaileddescription title="Overview"/>
    <sourcelink visible="yes"/>
    <memberdecl>
      <classes visible="yes" title=""/>
      <defines title=""/>
      <typedefs title=""/>
      <enums title=""/>
      <functions title=""/>
      <variables title=""/>
    </memberdecl>
    <memberdef>
      <inlineclasses title=""/>
      <defines title=""/>
      <typedefs title=""/>
      <enums title=""/>
      <functions title=""/>
      <variables title=""/>
    </memberdef>
  </file>
  <group>
    <detaileddescription title="Overview"/>
    <memberdecl>
      <nestedgroups visible="yes" title="Folders"/>
      <files visible="yes" title=""/>
    </memberdecl>
  </group>
</doxygenlayout>
