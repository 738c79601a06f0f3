<?xml version="1.0"?>
<ruleset name="comment-elements">
  <file>src/wordpress</file>
  <arg name="extensions" value="php"/>
  <rule ref="PSR12"/>
  <rule ref="Generic.PHP.RequireStrictTypes"/>
  <!-- Every file refuses direct access, as the plugin directory requires. -->
  <rule ref="PSR1.Files.SideEffects">
    <severity>0</severity>
  </rule>
  <!-- Each translatable text carries the plugin's name too. -->
  <rule ref="Generic.Files.LineLength">
    <properties>
      <property name="lineLimit" value="140"/>
    </properties>
  </rule>
</ruleset>
