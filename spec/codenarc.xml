<ruleset xmlns="http://codenarc.org/ruleset/1.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://codenarc.org/ruleset/1.0 http://codenarc.org/ruleset-schema.xsd">
  <ruleset-ref path="rulesets/basic.xml"/>
  <ruleset-ref path="rulesets/braces.xml"/>
  <ruleset-ref path="rulesets/exceptions.xml"/>
  <ruleset-ref path="rulesets/imports.xml"/>
  <ruleset-ref path="rulesets/unused.xml"/>
  <ruleset-ref path="rulesets/formatting.xml">
    <rule-config name="LineLength">
      <property name="length" value="140"/>
    </rule-config>
    <include name="LineLength"/>
    <include name="TrailingWhitespace"/>
    <include name="ConsecutiveBlankLines"/>
    <include name="FileEndsWithoutNewline"/>
  </ruleset-ref>
</ruleset>
