<?xml version="1.0" encoding="UTF-8"?>
<!--
  The WAR carries this file as META-INF/context.xml. To change settings, copy it to
  conf/Catalina/localhost/NAME.xml, where NAME.war is the deployed file, and edit the copy.
  Each setting of docs/settings.md is a parameter, with "frog." before its name.

  unloadDelay gives the requests under way time to finish before the database closes.
-->
<Context unloadDelay="10000">
  <!-- <Parameter name="frog.database" value="/var/lib/froglingo/ROOT"/> -->
  <!-- <Parameter name="frog.proxy" value="127.0.0.1, ::1"/> -->
  <!-- <Parameter name="frog.default.site" value="example.com"/> -->
  <!-- <Parameter name="frog.limit.upload" value="1G"/> -->

  <!-- PostgreSQL instead of the embedded Derby, by its URL ... -->
  <!-- <Parameter name="frog.jdbc" value="jdbc:postgresql://localhost/frog?user=frog&amp;password=..."/> -->

  <!-- ... or by a data source. The driver is in the WAR. -->
  <!--
  <Parameter name="frog.datasource" value="jdbc/frog"/>
  <Resource name="jdbc/frog" type="javax.sql.DataSource" driverClassName="org.postgresql.Driver"
            url="jdbc:postgresql://localhost/frog" username="frog" password="..." maxTotal="20"/>
  -->

  <JarScanner scanClassPath="false">
    <JarScanFilter defaultPluggabilityScan="false" defaultTldScan="false"/>
  </JarScanner>
</Context>
