<?xml version="1.0" encoding="UTF-8"?>
<!-- A test starts each container itself, with the folder and free ports of web.TomcatBase. -->
<arquillian xmlns="http://jboss.org/schema/arquillian">
  <group qualifier="tomcats" default="true">
    <container qualifier="tomcat10" mode="manual" default="true">
      <configuration>
        <property name="catalinaHome">${tomcat10.home}</property>
        <property name="catalinaBase">${tomcat10.home}</property>
      </configuration>
    </container>
    <container qualifier="tomcat11" mode="manual">
      <configuration>
        <property name="catalinaHome">${tomcat11.home}</property>
        <property name="catalinaBase">${tomcat11.home}</property>
      </configuration>
    </container>
  </group>
</arquillian>
