<?xml version="1.0"?>
<ruleset name="aicpm">
  <file>integrations/wordpress</file>
  <file>tools/wordpress</file>
  <arg name="extensions" value="php"/>
  <rule ref="PSR12">
    <!-- WordPress asks each file to exit when it is requested directly. -->
    <exclude name="PSR1.Files.SideEffects"/>
  </rule>
  <rule ref="Generic.PHP.Syntax"/>
</ruleset>
