<configuration id="depot">
  <option concrete-attribute="attribute-content"/>
  <schema targetNamespace="http://example.org/store"><namespace prefix="d"/></schema>
  <uosElement name="d:stock"/>
  <entity select="Thing">
    <inverse select="Tags" exp-attribute="double-tag"/>
    <inverse select="Seals" exp-attribute="attribute-tag"/>
  </entity>
  <entity select="Tag"><attribute select="Things" keep="false"/></entity>
  <entity select="Seal"><attribute select="Sealed" keep="false"/></entity>
  <entity select="Mesh">
    <attribute select="Loops" exp-attribute="attribute-tag"/>
    <attribute select="Cells" exp-attribute="double-tag"/>
  </entity>
</configuration>
