<configuration>
  <option exp-attribute="double-tag"/>
</configuration>
