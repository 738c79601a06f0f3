<?xml version="1.0"?>
<ruleset name="comment-elements">
  <file>src/wordpress</file>
  <arg name="extensions" value="php"/>
  <rule ref="PSR12"/>
  <rule ref="Generic.PHP.RequireStrictTypes"/>
  <!-- A plugin's main file has to start it. -->
  <rule ref="PSR1.Files.SideEffects">
    <exclude-pattern>comment-elements.php</exclude-pattern>
  </rule>
</ruleset>
