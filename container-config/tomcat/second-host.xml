<!--
  Goes beside the <Host> in conf/server.xml when the default host's ROOT is another application.
  Froglingo then serves only the names listed here. Give admin-scripts/install-war the same host
  and application folder.
-->
<Host name="example.com" appBase="froglingo-apps" unpackWARs="true" autoDeploy="true">
  <Alias>*.example.com</Alias>
  <Valve className="org.apache.catalina.valves.ErrorReportValve"
         showReport="false" showServerInfo="false"/>
</Host>
