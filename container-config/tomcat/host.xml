<!--
  Replaces the <Host> in conf/server.xml. Tomcat gives every host name that it does not know to its
  default host, so this one serves all sites, and a new site needs no change here.

  It has no AccessLogValve: the stock one records whole URIs, and so field values and any password
  in a path. Froglingo keeps http_in.log instead.
-->
<Host name="localhost" appBase="webapps" unpackWARs="true" autoDeploy="true">
  <!-- What Tomcat refuses by itself, such as a malformed URI, then shows no stack trace. -->
  <Valve className="org.apache.catalina.valves.ErrorReportValve"
         showReport="false" showServerInfo="false"/>
</Host>
